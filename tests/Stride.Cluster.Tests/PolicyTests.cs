using Stride.Model;
using Stride.Model.Engine.Policies;

namespace Stride.Cluster.Tests;

/// <summary>A library user's own interventions.</summary>
public class PolicyTests
{
    private static readonly SimulationOptions Covid = new()
    {
        Configuration = "run_generate_default.xml",
        Overrides =
        [
            .. TestRun.Small,
            "disease_config_file=covid19.xml",
            "r0=3",
            "start_date=2020-03-02",
            "holidays_file=calendar_belgium_2020.json",
        ],
    };

    [Fact]
    public async Task A_policy_that_does_nothing_changes_nothing_and_sees_each_earlier_day()
    {
        List<long> seen = [];
        var result = await RunAsync(day => seen.Add(day.Measures.Series("new_cases").Sum()));
        Assert.Equal((await Simulation.RunAsync(Covid)).Daily, result.Daily);
        Assert.Equal(result.Measures.Series("cumulative_cases", "all").SkipLast(1).Prepend(0), seen);
    }

    [Fact]
    public async Task Closures_and_reductions_give_exactly_the_calendars_lockdown()
    {
        string[] lockdown =
            ["holidays_file=calendar_belgium_2020.json,lockdown_belgium_2020.json", "cnt_reduction_work=0.3", "cnt_reduction_other=0.6"];
        var byCalendar = await Simulation.RunAsync(Covid with { Overrides = [.. Covid.Overrides, .. lockdown] });
        var byPolicy = await RunAsync(day =>
        {
            if (day.Date >= new DateOnly(2020, 3, 14))
            {
                Array.ForEach([PoolType.Daycare, PoolType.PreSchool, PoolType.K12School, PoolType.College], type => day.Close(type));
                day.ReduceContacts(PoolType.Workplace, 0.3);
                day.ReduceContacts(PoolType.PrimaryCommunity, 0.6, "all");
                day.ReduceContacts(PoolType.SecondaryCommunity, 0.6);
            }
        });
        Assert.Equal(byCalendar.Daily, byPolicy.Daily);
        Assert.True(byPolicy.Daily[^1].CumulativeCases < (await Simulation.RunAsync(Covid)).Daily[^1].CumulativeCases);
    }

    [Fact]
    public async Task A_mistake_in_a_policy_comes_out_as_its_own_exception()
    {
        Assert.Contains(
            "It has population, ", (await Assert.ThrowsAsync<ArgumentException>(() => RunAsync(day => day.Measures.Series("beds")))).Message
        );
        await Assert.ThrowsAsync<ArgumentException>(() => RunAsync(day => day.Close(PoolType.College, "Atlantis")));
        await Assert.ThrowsAsync<ArgumentOutOfRangeException>(() => RunAsync(day => day.ReduceContacts(PoolType.College, 50)));
        PolicyDay? first = null;
        await Assert.ThrowsAsync<InvalidOperationException>(() => RunAsync(day => (first ??= day).Close(PoolType.College)));
    }

    [Fact]
    public void A_run_that_starts_again_repeats_the_decisions_without_asking()
    {
        int asked = 0;
        RememberedPolicy policy = new(new Policy(day => day.ReduceContacts(PoolType.Workplace, 1.0 / ++asked)));
        var scenario = TestRun.Define([.. Covid.Overrides]).Plan(threads: 1);
        Assert.Equal(
            new PolicyRunner(scenario, [policy]).Decide().Decision.Cells, new PolicyRunner(scenario, [policy]).Decide().Decision.Cells
        );
        Assert.Equal(1, asked);
    }

    [Fact]
    public async Task Overrides_that_ask_for_files_are_warned_of() =>
        Assert.Equal(
            ["-o: output_persons has no effect: Simulation.RunAsync writes no files"],
            (await Simulation.RunAsync(Covid with { Overrides = [.. TestRun.Small, "output_persons=true"] })).Warnings
        );

    private static Task<SimulationResult> RunAsync(Action<PolicyDay> decide) =>
        Simulation.RunAsync(Covid with { Policy = new Policy(decide) });

    internal sealed class Policy(Action<PolicyDay> decide) : IPolicy
    {
        public void Decide(PolicyDay day) => decide(day);
    }
}
