using Stride.Cluster.Running;
using Stride.Model.Formats.Loading;

namespace Stride.Cluster.Tests.Modules;

/// <summary>With all of the 2021 edition on, neither the cut nor a checkpoint shows in the results.</summary>
public sealed class Stride2021SameBytesTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("isolate-pool")]
    [InlineData("trace")]
    public async Task On_1_and_17_districts_and_after_a_checkpoint_with_a_new_cut(string strategy)
    {
        string[] settings = [.. EverythingOf2021.Settings, $"unitest_isolation_strategy={strategy}"];
        var whole = TestRun.Execute(TestRun.Define([.. settings, "num_districts=1"]));
        Assert.All(
            "index_cases cases_over_tracing_capacity contacts_traced tests_used people_isolated travellers_away".Split(' '),
            measure => Assert.True(whole.Column("daily.csv", measure).Sum() > 0, measure)
        );
        (await Sessions.RunAsync(TestRun.Define([.. settings, "num_districts=17"]), new LocalRunner(2))).AssertSameAs(whole);

        var parent = await RunAsync("parent", TestRun.Define([.. settings, "num_districts=3", "checkpoint_interval=16", "num_days=17"]));
        await BranchAsync(parent, 16, "num_districts=17", "num_days=30");
        new Results(_scratch.PathOf("branch")).AssertSameAs(whole);
    }

    [Fact]
    public async Task A_branch_that_starts_tracing_equals_a_calendar_that_starts_it_on_that_day()
    {
        string[] plain = [.. TestRun.Small, "disease_config_file=covid19.xml", "r0=4", "start_date=2027-01-01", "holidays_file="];
        string[] tracing =
            "detection_probability=1 tracing_efficiency_other=1 case_finding_capacity=1000 tracing_register=contacts".Split(' ');
        string days = string.Concat(Enumerable.Range(11, 20).Select(day => $"contact_tracing,2027-01-{day},1\n"));
        var byCalendar = TestRun.Execute(
            TestRun.Define([.. plain, .. tracing, $"holidays_file={_scratch.Write("days.csv", $"category,date,value\n{days}")}"])
        );
        await BranchAsync(await RunAsync("parent", TestRun.Define([.. plain, "checkpoint_interval=10"])), 10, tracing);
        Assert.True(byCalendar.Column("daily.csv", "contacts_traced").Sum() > 100);
        new Results(_scratch.PathOf("branch")).AssertSameAs(byCalendar);
    }

    private Task<EarlierRun> BranchAsync(EarlierRun parent, int day, params string[] overrides) =>
        Sessions.BranchAsync(_scratch.PathOf("branch"), parent, day, overrides);

    private Task<EarlierRun> RunAsync(string name, RunDefinition run) => Sessions.RunInAsync(_scratch.PathOf(name), run);
}
