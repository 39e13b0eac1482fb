using Stride.Cluster.Running;
using Stride.Model.Engine.Measures;
using Stride.Model.Formats.Loading;

namespace Stride.Cluster.Tests.Modules;

/// <summary>With outcomes, campaigns, variants and policies on, the books balance, and neither the cut nor a checkpoint shows.</summary>
public sealed class ScenarioSameBytesTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void The_books_balance_every_day()
    {
        var results = TestRun.Execute(Define());
        var rows = results.Table("daily.csv");
        foreach (var region in rows.GroupBy(row => row["region"]))
        {
            Dictionary<string, string>? yesterday = null;
            foreach (var today in region)
            {
                int Now(string measure) => Results.Number(today[measure]);
                int Change(string measure) => Now(measure) - (yesterday is null ? 0 : Results.Number(yesterday[measure]));

                Assert.Equal(Now("population"), CoreMeasures.States.Sum(Now) + Now("cumulative_deaths"));
                Assert.Equal(region.First()["population"], today["population"]);
                Assert.Equal(Now("new_cases"), Change("cumulative_cases"));
                Assert.Equal(Now("new_cases"), Now("new_cases_original") + Now("new_cases_B_1") + Now("new_cases_late"));
                Assert.Equal(Now("new_deaths"), Change("cumulative_deaths"));
                Assert.Equal(Now("new_admissions") - Now("new_discharges"), Change("ward_beds") + Change("icu_beds"));
                Assert.InRange(Now("ward_beds"), 0, Now("ward_capacity"));
                Assert.InRange(Now("icu_beds"), 0, Now("icu_capacity"));
                Assert.True(Now("turned_away_ward") == 0 || Now("ward_beds") == Now("ward_capacity"));
                Assert.True(Now("turned_away_icu") == 0 || Now("icu_beds") == Now("icu_capacity"));
                yesterday = today;
            }
        }

        Assert.Equal(EverythingOfToday.WardBeds, Total("ward_capacity")[0]);
        int[] doses = Total("doses");
        Assert.Equal([0, 0, 0, .. Enumerable.Repeat(EverythingOfToday.DosesADay, 27)], doses[..30]);
        Assert.Equal(EverythingOfToday.DosesADay + EverythingOfToday.BoostersADay, doses[30]);
        Assert.Equal(doses[30], doses.Max());
        Assert.Equal(Total("cumulative_deaths")[^1], results.Column("persons.csv", "is_dead").Sum());
        Assert.Equal(results.Cases[^1], results.Column("rt.csv", "cases").Sum());
        Assert.All(
            "turned_away_ward turned_away_icu reinfections new_cases_late policy_breaker contacts_traced travellers_away".Split(' '),
            measure => Assert.True(Total(measure).Sum() > 0, measure)
        );

        int[] Total(string measure) => [.. results.Column("daily.csv", measure).Chunk(2).Select(day => day.Sum())];
    }

    [Fact]
    public async Task On_2_and_17_districts_and_after_checkpoints_with_a_new_cut()
    {
        var whole = TestRun.Execute(Define("num_districts=2"));
        (await Sessions.RunAsync(Define("num_districts=17"), new LocalRunner(2))).AssertSameAs(whole);
        var parent = await RunAsync("parent", Define("num_districts=5", "checkpoint_interval=11"));
        foreach (int day in (int[])[22, 55, 66])
        {
            await BranchAsync(parent, $"from_{day}", day, "num_districts=13");
            new Results(_scratch.PathOf($"from_{day}")).AssertSameAs(whole);
        }
    }

    [Theory]
    [InlineData("variants.late.initial_cases=0", 37)]
    [InlineData("campaigns.booster.doses_per_day=5", 30)]
    [InlineData("campaigns.mrna.priority=18+", 3)]
    [InlineData("policies.breaker.until=19", 20)]
    public void Scenarios_agree_until_they_first_differ(string change, int day)
    {
        var rows = TestRun.Execute(Define()).Table("daily.csv");
        var changed = TestRun.Execute(Define(change)).Table("daily.csv");
        Assert.Equal(rows.Take(2 * day), changed.Take(2 * day));
        Assert.NotEqual(rows, changed);
    }

    [Fact]
    public async Task A_branch_that_adds_a_variant_and_a_policy_equals_a_run_that_had_them_all_along()
    {
        string[] plain = [.. TestRun.Small, "num_days=50", "r0=3", "output_rt=true"];
        string[] added =
        [
            "variants=[{name: v, escape: 0.8, from: 30, initial_cases: 100}]",
            "policies=[{name: p, from: 32, measures: {close: [Workplace]}}]",
        ];
        var whole = TestRun.Execute(TestRun.Define([.. plain, .. added]));
        await BranchAsync(await RunAsync("parent", TestRun.Define([.. plain, "checkpoint_interval=10"])), "branch", 30, added);
        Results branch = new(_scratch.PathOf("branch"));
        Assert.True(whole.Column("daily.csv", "reinfections").Sum() > 100);
        Assert.All(["cases.csv", "policies.csv", "rt.csv", "variants.csv"], name => Assert.Equal(whole.Files[name], branch.Files[name]));
        Assert.Equal(whole.Column("daily.csv", "reinfections"), branch.Column("daily.csv", "reinfections"));
    }

    private RunDefinition Define(params string[] overrides) => TestRun.DefineFrom(EverythingOfToday.WriteTo(_scratch), overrides);

    private Task<EarlierRun> BranchAsync(EarlierRun parent, string name, int day, params string[] overrides) =>
        Sessions.BranchAsync(_scratch.PathOf(name), parent, day, overrides);

    private Task<EarlierRun> RunAsync(string name, RunDefinition run) => Sessions.RunInAsync(_scratch.PathOf(name), run);
}
