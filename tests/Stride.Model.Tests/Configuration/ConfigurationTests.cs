using System.Text.RegularExpressions;
using Stride.Model.Formats.Loading;

namespace Stride.Model.Tests.Configuration;

public sealed partial class ConfigurationTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void All_faults_are_reported_at_once_each_with_its_place()
    {
        string path = Edited(
            ("<num_days>50</num_days>", "<num_dayz>50</num_dayz>"),
            ("<r0>11</r0>", "<r0>eleven</r0>"),
            ("measles.xml", "mumps.xml")
        );
        var faults = Assert.Throws<InputException>(() => TestRun.DefineFrom(path, "vaccine_rate=1.5")).Faults;
        Assert.Collection(
            faults.Select(fault => fault.Replace(path, "FILE")),
            fault => Assert.Equal("FILE, line 4: unknown key 'num_dayz'; did you mean num_days?", fault),
            fault => Assert.Equal("FILE, line 11: r0: expected a number from 0 to 1000, but found 'eleven'", fault),
            fault => Assert.Equal("-o: vaccine_rate: expected a number from 0 to 1, but found '1.5'", fault),
            fault => Assert.Matches("^FILE, line 9: disease_config_file: cannot find 'mumps.xml'; tried .*mumps.xml, .*mumps.xml", fault)
        );
    }

    [Theory]
    [InlineData("colour=red", "-o: unknown key 'colour'")]
    [InlineData("population_size=5", "did you mean geopop_gen.population_size?")]
    [InlineData("r0", "expected KEY=VALUE")]
    [InlineData("r0=500", "500 is out of reach; the disease file's curve goes no higher than")]
    [InlineData("geopop_gen.population_size=600,000", "expected a whole number")]
    [InlineData("geopop_gen.population_size=600.000", "expected a whole number")]
    [InlineData("geopop_gen.pools_per_Daycare=11", "expected at most geopop_gen.people_per_Daycare (10)")]
    [InlineData("start_date=2020-02-30", "expected a date")]
    [InlineData("seeding_age_min=100", "expected at most seeding_age_max (99)")]
    [InlineData("rng_seed=1,,2", "expected whole numbers")]
    [InlineData("behaviour_policy=Vaccination", "expected NoBehaviour")]
    [InlineData("immunity_profile=AgeDependent", "immunity_distribution_file is missing")]
    [InlineData("geopop_gen.commuting_model=file", "geopop_gen.commuting_file is missing")]
    [InlineData("stan_count=-5", "expected a whole number from 0 to 1000000")]
    public void A_faulty_setting_is_refused(string setting, string expected) =>
        Assert.Contains(expected, Assert.Single(Assert.Throws<InputException>(() => TestRun.Define(setting)).Faults));

    [Fact]
    public void A_key_given_twice_with_different_values_is_refused() =>
        Assert.Contains(
            "r0: is given a second time",
            Assert.Throws<InputException>(() => TestRun.DefineFrom(Edited(("<r0>11</r0>", "<r0>11</r0><r0>2</r0>")))).Message
        );

    [Fact]
    public void What_has_no_effect_is_warned_of() =>
        Assert.Collection(
            TestRun
                .DefineFrom(Edited(("<r0>", "<project_note>x</project_note><r0>")), "immunity_rate=0.5", "start_date=2027-12-01")
                .Configuration.Findings.Warnings,
            warning => Assert.EndsWith("unknown key 'project_note' has no effect", warning, StringComparison.Ordinal),
            warning => Assert.Contains("no calendar has holidays for 2028", warning),
            warning => Assert.StartsWith("-o: immunity_rate has no effect", warning, StringComparison.Ordinal)
        );

    [Fact]
    public void The_names_of_other_editions_mean_the_same() =>
        TestRun
            .Execute("geopop_gen.participation_workplace=0.3", "geopop_gen.participation_college=0.1")
            .AssertSameAs(
                TestRun.Execute(
                    "geopop_gen.particpation_workplace=0,3",
                    "run.geopop_gen.fraction_1826_years_which_are_students=0.1",
                    "geopop_type=generate"
                )
            );

    [Fact]
    public void Files_are_looked_for_in_the_data_folder_then_beside_the_configuration_then_among_the_shipped()
    {
        string configuration = Edited();
        string disease = File.ReadAllText(Repository.PathOf("data/measles.xml"));
        Assert.StartsWith(AppContext.BaseDirectory, Found(), StringComparison.Ordinal);
        Assert.Equal(_scratch.Write("data/measles.xml", disease), Found());
        Assert.Equal(_scratch.Write("config/measles.xml", disease), Found());
        Assert.Equal(_scratch.Write("measles.xml", disease), Found());

        string Found() =>
            RunLoader.Load(new RunRequest(configuration, [], _scratch.Folder))
                .Inputs.Single(input => input.Key == "disease_config_file")
                .Path;
    }

    [Fact]
    public void Every_link_in_the_docs_leads_somewhere()
    {
        string[] pages =
        [
            Repository.PathOf("README.md"),
            Repository.PathOf("CONTRIBUTING.md"),
            Repository.PathOf("data/README.md"),
            .. Directory.GetFiles(Repository.PathOf("docs"), "*.md"),
        ];
        Assert.All(pages, page =>
            Assert.All(RelativeLink().Matches(File.ReadAllText(page)), link =>
                Assert.True(Path.Exists(Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value)), $"{page}: {link}")
            )
        );
    }

    [GeneratedRegex(@"\]\((?!http|#)([^)#]+)")]
    private static partial Regex RelativeLink();

    private string Edited(params (string Old, string New)[] edits) =>
        _scratch.Write(
            "config/run.xml",
            edits.Aggregate(File.ReadAllText(Repository.PathOf("config/run_generate_default.xml")), (text, edit) =>
                text.Replace(edit.Old, edit.New)
            )
        );
}
