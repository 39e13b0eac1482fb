using System.Text.RegularExpressions;
using static Stride.Node.Tests.StrideProcess;

namespace Stride.Node.Tests;

/// <summary>Real processes are killed, started and stopped under a run, which must end with the bytes of an undisturbed one.</summary>
[Trait("Category", "Slow")]
public sealed partial class RecoveryTests : ProcessTest
{
    // Enough that the run outlasts the news of a node that joins or stops, even on a fast machine.
    private const int Days = 500;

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

    [Theory]
    [InlineData("the 2021 edition")]
    [InlineData("beds, vaccines, variants and policies")]
    public void A_killed_worker_is_survived_with_all_features_on(string features)
    {
        using Scratch scratch = new();
        bool is2021 = features.Contains("2021", StringComparison.Ordinal);
        string configuration = is2021 ? "run_generate_default.xml" : EverythingOfToday.WriteTo(scratch);
        string[] settings = [.. is2021 ? EverythingOf2021.Settings : [], $"num_days={Days}", "checkpoint_interval=10"];
        var nodes = StartCluster(3);
        var submitter = Start(["-c", configuration, .. Overrides([.. settings, "output_prefix=out/"]), "--cluster", nodes[0].Address()]);
        Midway(submitter, () => nodes[1].Signal("KILL"));
        submitter.ExpectExit(0);
        Assert.Matches(NewEpoch(), submitter.Error);
        Results("out").AssertSameAs(TestRun.Execute(TestRun.DefineFrom(configuration, settings)));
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
    public void When_the_majority_stays_lost_the_rest_stop_and_the_run_says_how_to_resume()
    {
        var oldest = StartNode(null, "--wait", "8");
        StrideProcess[] nodes = [oldest, StartNode(oldest), StartNode(oldest)];
        Array.ForEach(nodes, node => node.Address());
        var submitter = Submit(nodes[0], "--wait", "8");
        Midway(submitter, () => Array.ForEach(nodes[1..], node => node.Signal("KILL")));
        nodes[0].ExpectExit(1);
        submitter.ExpectExit(1);
        Assert.Contains("could not join again in 8 seconds (--wait): there is no answer from nodes", nodes[0].Error);
        Assert.All(nodes[1..], node => Assert.Matches($"error: .*no answer from nodes .*{node.Output.Trim()}", submitter.Error));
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

    [Fact]
    public void A_stall_of_all_nodes_is_waited_out()
    {
        var nodes = StartCluster(3);
        var submitter = Submit(nodes[0]);
        Midway(submitter, () => Array.ForEach(nodes, node => node.Signal("STOP")));
        Thread.Sleep(TimeSpan.FromSeconds(20));
        Array.ForEach(nodes, node => node.Signal("CONT"));
        submitter.ExpectExit(0);
        Assert.Matches("warning: no answer from nodes .*; waiting up to 300 seconds", submitter.Error);
        Assert.DoesNotContain("majority", submitter.Error);
        Results("out").AssertSameAs(Undisturbed);
    }

    [Fact]
    public void A_paused_worker_joins_again_by_itself_and_a_paused_submitter_blames_no_worker()
    {
        var nodes = StartCluster(3);
        var submitter = Submit(nodes[0]);
        Midway(submitter, () => Array.ForEach(nodes, node => node.WaitFor("its submitter is gone")));
        submitter.WaitFor("warning: this process was suspended or cut off for so long that the nodes freed the run's memory");
        submitter.ExpectExit(0);
        Assert.DoesNotContain("lost a node", submitter.Error);
        Results("out").AssertSameAs(Undisturbed);

        nodes[0].Signal("STOP");
        nodes[1].WaitFor($"Node {nodes[0].Address()} is out of the cluster");
        nodes[0].Signal("CONT");
        nodes[0].WaitFor("This node has joined its cluster again");
        var again = Submit(nodes[1], "--min-nodes", "3", "-o", "num_days=5");
        again.ExpectExit(0);
        Assert.Contains("of 3 nodes", again.Error);
    }

    [Fact]
    public void A_cluster_whose_members_were_all_dropped_forms_again_and_the_run_goes_on()
    {
        var nodes = StartCluster(3);
        var submitter = Submit(nodes[0]);
        Midway(submitter, () =>
        {
            // One finds itself alone, and then the others, who are stopped in turn, do.
            Array.ForEach(nodes[1..], node => node.Signal("STOP"));
            nodes[0].WaitFor("this node is out of its cluster");
            nodes[1].Signal("CONT");
            nodes[1].WaitFor("This node has joined its cluster again");
            nodes[2].Signal("CONT");
        });
        submitter.ExpectExit(0);
        Results("out").AssertSameAs(Undisturbed);
    }

    [GeneratedRegex(@"going on from day (\d+); .*")]
    private static partial Regex NewEpoch();

    private StrideProcess Submit(StrideProcess contact, params string[] more) =>
        Start([
            "-c",
            "run_generate_default.xml",
            .. Overrides([.. Settings, "output_prefix=out/"]),
            "--cluster",
            contact.Address(),
            .. more,
        ]);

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
