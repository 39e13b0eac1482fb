using Stride.Model.Modules.Outcomes;

namespace Stride.Model.Tests.Scenarios;

/// <summary>
/// Most runs here seed everyone and transmit nothing, so that chances and delays can be read off. Symptoms start on day 3.
/// </summary>
public sealed class OutcomeTests : IDisposable
{
    private const int People = 30_000;

    private readonly MixedWorld _world = new() { People = People, AgeOf = id => id % 3 == 0 ? 85 : 30 };

    public void Dispose() => _world.Dispose();

    [Theory]
    [InlineData("7", 7, 0)]
    [InlineData("2.5", 2.5, 0.01)]
    [InlineData("{mean: 4, sd: 4}", 4, 0.03)]
    public void Bed_days_are_admissions_times_stay(string stay, double mean, double tolerance)
    {
        var results = AllInfected($"outcomes={{admission: 0.5, death: 0.1, days_in_ward: {stay}}}");
        Statistics.AssertShare(0.5, Sum(results, "new_admissions"), People);
        Statistics.AssertWithin(tolerance, mean * Sum(results, "new_admissions"), Sum(results, "ward_beds"));
    }

    [Fact]
    public void Chances_go_by_age_and_intensive_care_follows_the_ward()
    {
        var results = AllInfected(
            "outcomes={ages: [0, 80], admission: [0.1, 0.3], icu: [0.5, 0.2], death: [0.01, 0.4]}",
            "outcomes={days_to_admission: 2, days_in_ward: 5, days_to_icu: 1, days_in_icu: 10}",
            "age_bands=0-79,80+"
        );
        Statistics.AssertShare(0.1, InBand(results, "new_admissions", "0-79"), 20_000);
        Statistics.AssertShare(0.3, InBand(results, "new_admissions", "80+"), 10_000);
        Statistics.AssertShare(0.05, InBand(results, "new_icu_admissions", "0-79"), 20_000);
        Statistics.AssertShare(0.01, InBand(results, "new_deaths", "0-79"), 20_000);
        Statistics.AssertShare(0.4, InBand(results, "new_deaths", "80+"), 10_000);
        Assert.Equal(10_000, InBand(results, "new_cases", "80+"));

        int admitted = Sum(results, "new_admissions");
        int critical = Sum(results, "new_icu_admissions");
        Assert.Equal(admitted, results.Column("daily.csv", "new_admissions")[3 + 2]);
        Assert.Equal(critical, results.Column("daily.csv", "new_icu_admissions")[3 + 2 + 1]);
        Assert.Equal((5 * (admitted - critical)) + critical, Sum(results, "ward_beds"));
        Assert.Equal(10 * critical, Sum(results, "icu_beds"));
    }

    [Theory]
    [InlineData("symptomatic", 0.1)]
    [InlineData("infections", 0.2)]
    public void Only_cases_with_symptoms_fall_ill(string of, double expected) =>
        Statistics.AssertShare(
            expected,
            Sum(AllInfected($"outcomes={{admission: 0.2, of: {of}}}", "symptomatic_probability=0.5"), "new_admissions"),
            People
        );

    [Theory]
    [InlineData("admission: 1, days_in_ward: 30")]
    [InlineData("death: 1, days_in_ward: 0")]
    public void The_admitted_and_the_dead_infect_nobody(string outcome)
    {
        // They are infectious for one day before their symptoms, out of five.
        var results = _world.Run(2.5, 8, 2000, $"outcomes={{{outcome}, days_to_admission: 0}}");
        int[] cases = results.Column("daily.csv", "new_cases");
        Statistics.AssertWithin(0.1, 2000 * 0.5 * 28 / 30, cases[2]);
        Assert.Equal([0, 0], cases[3..5]);
    }

    [Fact]
    public void Those_without_a_bed_are_counted_and_may_die_more()
    {
        const string Outcomes = "outcomes={admission: 0.2, death: 0.05, days_to_admission: 0, days_in_ward: 5, ward_capacity: 1000}";
        var harmless = AllInfected(Outcomes);
        var harmful = AllInfected(Outcomes, "outcomes.turned_away_death_factor=3");
        int turnedAway = Sum(harmful, "turned_away_ward");
        Assert.Equal(1000, Sum(harmful, "new_admissions"));
        Statistics.AssertShare(0.2, turnedAway + 1000, People);
        Statistics.AssertShare(0.05, Sum(harmless, "new_deaths"), People);
        Statistics.AssertShare(0.5, Sum(harmful, "new_deaths") - Sum(harmless, "new_deaths"), turnedAway);
    }

    [Theory]
    [InlineData("leaky")]
    [InlineData("all_or_nothing")]
    public void A_trial_in_the_model_finds_the_efficacies_that_were_given(string mechanism)
    {
        // A waning outbreak starts among children. The old are all vaccinated, and the other adults are the controls.
        using MixedWorld world = new() { People = 200_000, AgeOf = id => id % 5 == 0 ? 10 : id % 2 == 0 ? 85 : 30 };
        var results = world.Run(
            0.5,
            40,
            40_000,
            "seeding_age_max=17",
            "age_bands=18-79,80+",
            "outcomes={admission: 0.8, death: 0.4}",
            "vaccines=[{name: v, doses: [{against_infection: 0.5, against_admission: 0.8, against_death: 0.9}]}]",
            $"vaccines.v.mechanism={mechanism}",
            "campaigns=[{vaccine: v, doses_per_day: 1000000, priority: [80+]}]"
        );
        Assert.Equal(0.5, Efficacy("new_cases"), 0.03);
        Assert.Equal(0.8, Efficacy("new_admissions"), 0.025);
        Assert.Equal(0.9, Efficacy("new_deaths"), 0.025);

        double Efficacy(string measure) => 1 - ((double)InBand(results, measure, "80+") / InBand(results, measure, "18-79"));
    }

    [Fact]
    public void A_variant_scales_the_chances()
    {
        var results = _world.Run(
            0, 150, 0, "outcomes={admission: 0.1, death: 0.02}", $"variants=[{{name: v, severity: 2.2, initial_cases: {People}}}]"
        );
        Statistics.AssertShare(0.22, Sum(results, "new_admissions"), People);
        Statistics.AssertShare(0.044, Sum(results, "new_deaths"), People);
    }

    [Theory]
    [InlineData("covid19", 85, 0.2457, 0.08292)]
    [InlineData("influenza", 70, 0.0606, 0.00633)]
    [InlineData("measles", 5, 0.2, 0.002)]
    public void The_shipped_files_give_their_sources_figures(string disease, int age, double admitted, double dead)
    {
        var run = TestRun.Define([.. TestRun.Small, $"disease_config_file={disease}.xml", $"outcomes=outcomes_{disease}.yaml"]);
        var outcomes = run.Epidemic.Find<OutcomesModule>()!;
        Assert.Equal(admitted, outcomes.Admission[age], 4);
        Assert.Equal(dead, outcomes.Death[age], 5);
        Assert.Empty(run.Configuration.Findings.Warnings);
    }

    private static int Sum(Results results, string measure) => results.Column("daily.csv", measure).Sum();

    private static int InBand(Results results, string measure, string band) => MixedWorld.InBand(results, measure, band).Sum();

    private Results AllInfected(params string[] settings) => _world.Run(0, 200, People, settings);
}
