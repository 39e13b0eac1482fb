using Microsoft.Playwright;

namespace Stride.Node.Tests.Page;

[Collection(nameof(Chromium))]
public sealed class FeaturePageTests(Chromium chromium) : PageTest(chromium)
{
    private const string Configuration = """
        # Keep me.
        base_config: run_generate_default.xml
        disease_config_file: covid19.xml
        r0: 4
        vaccine_profile: None
        seeding_rate: 0.02
        num_days: 25
        num_districts: 3
        geopop_gen: {population_size: 20000}
        output_prefix: out/
        output_report: false
        output_epi: {format: proto}
        outcomes: {admission: 0.3, icu: 0.3, death: 0.1, days_to_admission: 1, days_in_ward: 4, days_in_icu: 5}
        variants:
          - {name: delta, from: 3, initial_cases: 200}   # and me
        vaccines: [{name: mrna, doses: [{against_infection: 0.5}]}]
        campaigns: [{vaccine: mrna, doses_per_day: 100, priority: [65+]}]

        """;

    [SkippableFact]
    public async Task YAML_is_edited_and_run_and_the_map_has_the_counts_of_the_daily_table()
    {
        Scratch.Write("mine.yaml", Configuration);
        await OpenAsync("view", "mine.yaml");
        await Mentions("#verdict", "Ready to run.");
        await Field("variants").FillAsync("- {name: delta");
        await Mentions("#key-0-variants-remark", "not valid YAML");
        await Field("variants").FillAsync("- {name: delta, from: 3, initial_cases: 200, escape: 2}");
        await Mentions("#key-0-variants-remark", "variants.delta.escape: expected a number from 0 to 1");
        await Field("variants").FillAsync("- {name: delta, from: 3, initial_cases: 300}   # and me");
        await Button("Save and run").ClickAsync();
        await Shows("#run-state", "paused");
        Assert.Equal(Configuration.Replace("cases: 200", "cases: 300"), File.ReadAllText(Scratch.PathOf("mine.yaml")));

        await Field("seconds between days").FillAsync("0");
        await Button("Start").ClickAsync();
        await Shows("#run-state", "finished");
        await ShowsLastDayOf("In a ward", "ward_beds");
        await Mentions("#legend", "In a ward (per 100,000 people)");
        await ShowsLastDayOf("In intensive care", "icu_beds");
        await ShowsLastDayOf("Dead", "cumulative_deaths");
        await ShowsLastDayOf("New cases of delta", "new_cases_delta");
        await ShowsLastDayOf("Vaccinated", "people_vaccinated");
        await Field("Retired 65+").UncheckAsync();
        await Shows("#chosen", "0");

        await Page.CloseAsync();
        await OpenAsync("view", "out");
        await Assertions.Expect(Page.Locator("#slider")).ToHaveAttributeAsync("max", "24", new() { Timeout = 60_000 });
        await Page.Locator("#slider").FillAsync("24");
        await ShowsLastDayOf("Dead", "cumulative_deaths");

        async Task ShowsLastDayOf(string label, string column)
        {
            int expected = Results("out").Column("daily.csv", column).Last();
            Assert.True(expected > 0, column);
            await Page.Locator("#measure").SelectOptionAsync(new SelectOptionValue { Label = label });
            await Shows("#counted", label);
            await Shows("#chosen", Whole(expected));
        }
    }
}
