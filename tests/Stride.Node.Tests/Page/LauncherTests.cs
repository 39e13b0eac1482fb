using Microsoft.Playwright;
using static Stride.Node.Tests.StrideProcess;

namespace Stride.Node.Tests.Page;

[Collection(nameof(Chromium))]
public sealed class LauncherTests(Chromium chromium) : PageTest(chromium)
{
    private const string Configuration = """
        <run>
          <!-- Keep me. -->
          <num_days>12</num_days>
          <disease_config_file>influenza.xml</disease_config_file>
          <age_contact_matrix_file>contacts_by_age_band.xml</age_contact_matrix_file>
          <r0>2</r0>
          <seeding_rate>0.002</seeding_rate>
          <output_prefix>out/</output_prefix>
          <population_type>generate</population_type>
          <geopop_gen>
            <population_size>20000</population_size>
            <cities_file>places_flanders.csv</cities_file>
            <household_file>households_census_flanders.csv</household_file>
            <particpation_workplace>0.5</particpation_workplace>
          </geopop_gen>
        </run>
        """;

    [SkippableFact]
    public async Task A_configuration_is_edited_checked_saved_and_stepped_on_a_cluster_with_the_results_of_a_plain_run()
    {
        Scratch.Write("mine.xml", Configuration);
        Scratch.Write("broken.csv", "id,province,population,latitude,longitude,name\n1,1,many,51,4,A\n");
        var node = StartNode(null);
        await OpenAsync("view", "mine.xml");
        await Shows("#verdict", "Ready to run.");
        await Mentions("#key-0-r0-meaning", "The basic reproduction number.");
        await Field("r0").FillAsync("three");
        await Field("num_days").FillAsync("");
        await Field("geopop_gen.cities_file").FillAsync("broken.csv");
        await Shows("#verdict", "3 faults.");
        await Shows("#key-0-r0-remark", "expected a number from 0 to 1000, but found 'three'");
        await Shows("#key-0-num_days-remark", "is missing");
        await Mentions("[id='key-0-geopop_gen.cities_file-remark']", "broken.csv, line 2: population: expected a number");
        await Button("Save and run").ClickAsync();
        await Assertions.Expect(Field("num_days")).ToBeFocusedAsync();
        Assert.Equal(Configuration, File.ReadAllText(Scratch.PathOf("mine.xml")));

        await Field("r0").FillAsync("3");
        await Field("num_days").FillAsync("12");
        await Field("geopop_gen.cities_file").FillAsync("places_flanders.csv");
        await Field("output_persons").SelectOptionAsync("true");
        await Field("output_epi.step_size").FillAsync("5");
        await Field("Find a setting").FillAsync("num_districts");
        await Field("num_districts").FillAsync("3");
        await Field("File").FillAsync("edited.xml");
        await Button("Save").ClickAsync();
        await Shows("#verdict", "Saved as edited.xml. Ready to run.");
        Assert.All(["<!-- Keep me. -->", "<r0>3</r0>", "<particpation_workplace>"], text =>
            Assert.Contains(text, File.ReadAllText(Scratch.PathOf("edited.xml")))
        );
        var plain = TestRun.Execute(TestRun.DefineFrom(Scratch.PathOf("edited.xml")));

        await Page.Locator("#where").SelectOptionAsync("cluster");
        await Field("A node of the cluster").FillAsync(node.Address());
        await Button("Run").ClickAsync();
        await Shows("#run-state", "paused");
        await Mentions("#node-list", $"{node.Address()}Districts 0, 1, 2");
        await Assertions.Expect(Field("seconds between days")).ToHaveValueAsync("2");
        await Field("Recovered").CheckAsync();
        await Button("Step one day").ClickAsync();
        await ShowsDays(1);
        await Field("days at once").FillAsync("5");
        await Button("Step").ClickAsync();
        await ShowsDays(6);

        await Field("seconds between days").FillAsync("3600");
        await Button("Start").ClickAsync();
        await Shows("#run-state", "running");
        await Button("Pause").ClickAsync();
        await Page.ReloadAsync();
        await Field("Recovered").CheckAsync();
        await ShowsDays(6);
        await Field("seconds between days").FillAsync("0.01");
        await Button("Start").ClickAsync();
        await Shows("#run-state", "finished");
        await Shows("#chosen", Whole(plain.Cases[^1]));
        Results("out").AssertSameAs(plain);

        async Task ShowsDays(int days)
        {
            await Shows("#run-days", $"{days} of 12 days done");
            await Shows("#run-state", "paused");
            await Mentions("#day", $"Day {days - 1} ");
            await Shows("#chosen", Whole(plain.Cases[days]));
        }
    }

    [SkippableFact]
    public async Task A_shipped_configuration_gets_a_region_less_is_saved_here_and_its_run_can_be_stopped()
    {
        await OpenAsync("view", "run_regions_default.xml");
        for (int left = 6; left > 1; left--)
        {
            await Button("Remove this region").Last.ClickAsync();
        }

        await Field("traveller_amount").FillAsync("0");
        await Field("geopop_gen.population_size").Last.FillAsync("5000");
        await Button("Add a region").ClickAsync();
        await Shows("#key-2-name-remark", "is missing");
        await Button("Remove this region").Last.ClickAsync();
        await Button("Save and run").ClickAsync();
        await Shows("#run-state", "paused");
        await Mentions("#selection-about", "296 locations");
        await Button("Stop").ClickAsync();
        await Shows("#run-state", "stopped");
        Assert.Single(TestRun.DefineFrom(Scratch.PathOf("run_regions_default.xml")).Regions);
    }

    [SkippableFact]
    public async Task Minus_v_shows_a_run_live_and_changes_no_result()
    {
        var stride = await OpenAsync(["-v", "-c", "run_generate_default.xml", .. Overrides([.. TestRun.Small, "output_prefix=out/"])]);
        await Shows("#run-state", "finished");
        await Field("Recovered").CheckAsync();
        await Shows("#chosen", Whole(Results("out").Cases[^1]));
        Results("out").AssertSameAs(TestRun.Execute());

        // A shell has its background jobs ignore SIGINT, so that would depend on how the tests were started.
        stride.Signal("TERM");
        stride.ExpectExit(0);
    }
}
