using System.Text.RegularExpressions;
using static Stride.Node.Tests.StrideProcess;

namespace Stride.Node.Tests;

/// <summary>Real processes are killed, started and stopped under a run, which must end with the bytes of an undisturbed one.</summary>
public sealed partial class RecoveryTests : ProcessTest
{
    private const int Days = 250;

    private static readonly string[] Settings =
    [
        .. TestRun.Everything,
        .. TestRun.Travel,
        "num_participants_survey=5",
        $"num_days={Days}",
        "checkpoint_interval=10",
    ];
    private static readonly Results Undisturbed = TestRun.Execute(TestRun.Define(Settings));

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void A_killed_worker_is_survived_whether_it_is_the_oldest_or_not(int victim)
    {
        var nodes = StartCluster(3);
        var submitter = Submit(nodes[0]);
        Midway(submitter, () => nodes[victim].Signal("KILL"));
        AssertFinishes(submitter, lastOn: "2 nodes");
        Assert.Contains($"lost a node: node {nodes[victim].Output.Trim()} does not answer", submitter.Error);
    }

    [Fact]
    public void A_second_loss_during_recovery_is_survived()
    {
        var nodes = StartCluster(5);
        var submitter = Submit(nodes[0]);
        Midway(submitter, () => nodes[3].Signal("KILL"));
        nodes[1].WaitFor("does not answer");
        nodes[0].Signal("KILL");
        AssertFinishes(submitter, lastOn: "3 nodes");
    }

    [Fact]
    public void When_the_majority_is_lost_the_rest_stop_and_the_run_says_how_to_resume()
    {
        var nodes = StartCluster(3);
        var submitter = Submit(nodes[0]);
        Midway(submitter, () => Array.ForEach(nodes[1..], node => node.Signal("KILL")));
        nodes[0].ExpectExit(1);
        submitter.ExpectExit(1);
        Assert.EndsWith("To go on: stride resume out/\n", submitter.Error, StringComparison.Ordinal);
        Assert.False((bool)Record("out/")["finished"]!);
        AssertFinishes(Start("resume", "out/"), lastOn: "2 threads");
    }

    [Fact]
    public void A_killed_submitter_is_resumed_on_another_number_of_nodes_and_the_workers_free_its_run()
    {
        var nodes = StartCluster(2);
        var submitter = Submit(nodes[0]);
        Midway(submitter, () => submitter.Signal("KILL"));
        submitter.ExpectExit(137);
        AssertFinishes(Start("resume", "out", "--nodes", "3"), lastOn: "3 nodes");
        Array.ForEach(nodes, node => node.WaitFor("its submitter is gone; its memory is freed"));
    }

    [Fact]
    public void A_worker_that_joins_gets_districts()
    {
        var nodes = StartCluster(1);
        var submitter = Submit(nodes[0]);
        Midway(submitter, () => StartNode(nodes[0]).Address());
        AssertFinishes(submitter, lastOn: "2 nodes");
        Assert.All(Record("out/")["measures"]!["nodes"]!.AsArray().Take(2), node => Assert.InRange((int)node!["people"]!, 10_000, 20_000));
    }

    [Fact]
    public void A_worker_that_is_told_to_stop_hands_its_districts_over_and_no_day_is_redone()
    {
        var nodes = StartCluster(2);
        var submitter = Submit(nodes[0]);
        Midway(submitter, () => nodes[0].Signal("TERM"));
        AssertFinishes(submitter, lastOn: "1 node");
        nodes[0].ExpectExit(0);
        Assert.Contains("is stopping: the districts are placed anew", submitter.Error);
        Assert.Equal(Days, File.ReadLines(Scratch.PathOf("out/stride_log.txt")).Count(line => line.Contains("] Day ")));
    }

    [GeneratedRegex(@"going on from day (\d+); .*")]
    private static partial Regex NewEpoch();

    private StrideProcess Submit(StrideProcess contact) =>
        Start(["-c", "run_generate_default.xml", .. Overrides([.. Settings, "output_prefix=out/"]), "--cluster", contact.Address()]);

    // The submitter is frozen meanwhile, so that the run cannot end before the event has happened, however slow that is.
    private void Midway(StrideProcess submitter, Action happen)
    {
        WaitForLog(submitter, "out", "Day 25 of");
        submitter.Signal("STOP");
        happen();
        submitter.Signal("CONT");
    }

    private void AssertFinishes(StrideProcess submitter, string lastOn)
    {
        submitter.ExpectExit(0);
        var epoch = NewEpoch().Matches(submitter.Error)[^1];
        Assert.InRange(global::Stride.Tests.Results.Number(epoch.Groups[1].Value), 20, Days - 1);
        Assert.EndsWith(lastOn, epoch.Value, StringComparison.Ordinal);
        Results("out").AssertSameAs(Undisturbed);
    }
}
