using Akka.Actor;
using Akka.TestKit.Xunit2;
using Stride.Cluster.Actors;
using Stride.Cluster.Protocol;
using Stride.Cluster.Running;
using Stride.Model.Core.Exchange;
using Stride.Model.Engine;
using Status = Stride.Cluster.Protocol.Status;

namespace Stride.Cluster.Tests.Actors;

public class ActorTests() : TestKit("akka.test.single-expect-default = 30s, akka.loglevel = WARNING")
{
    private static readonly Stamp First = new(1, 0, 0);
    private static readonly Order Order = new(Phase.Advance, 4);

    // Districts 0 and 1 are on node 0, and 2 and 3 on node 1. Whatever an actor sends comes to the test.
    private RunLink Link =>
        new(new EpochLayout(First, 2, [0, 0, 1, 1], new Framing(MaxPieceBytes: 250, Window: 2)), message => TestActor.Tell(message));

    [Fact]
    public void A_traveller_sends_a_window_of_frame_sized_pieces_and_the_rest_on_request()
    {
        var link = Link;
        var traveller = Sys.ActorOf(ActorProps.Of(() => new Traveller(link)));
        BundleItem[] items = [.. Enumerable.Range(0, 5).Select(topic => new BundleItem(0, 2, new Chunk((uint)topic, new byte[100])))];
        traveller.Tell(new Bundle(First, 0, 1, items));
        traveller.Tell(new Fetch(First.Next(), 1, 0, [0]));
        traveller.Tell(new Fetch(First, 1, 0, [2]));
        Assert.Equal(
            ["0/3: 0 1", "1/3: 2 3", "2/3: 4"],
            ReceiveN(3)
                .Cast<Piece>()
                .Select(piece => $"{piece.Number}/{piece.Count}: {string.Join(' ', piece.Items.Select(item => item.Chunk.Topic))}")
        );
    }

    [Fact]
    public void A_node_answers_reminders_while_its_districts_work_and_then_sends_one_bundle_and_one_report()
    {
        var link = Link;
        var districts = CreateTestProbe();
        var group = Sys.ActorOf(ActorProps.Of(() => new DistrictGroup(link, 0, threads: 1, turn => districts.Ref.Tell(turn))));
        Release release = new(First, 0, [Order], AwaitsSubmitter: true, AwaitsPeers: false);

        group.Tell(release);
        group.Tell(release);
        ExpectMsg<Fetch>(fetch => fetch.To == Party.Submitter);
        Assert.Equal(Party.Submitter, ExpectMsg<Status>().StuckOn);

        group.Tell(new Piece(First, Party.Submitter, 0, 0, 1, []));
        foreach (int district in new[] { 0, 1 })
        {
            var turn = districts.ExpectMsg<DistrictTurn>(turn => turn.District == district);
            group.Tell(release);
            Assert.Equal(Party.None, ExpectMsg<Status>().StuckOn);
            Assert.False(districts.HasMessages);
            Chunk[] chunks = [new Chunk(9, new byte[1])];
            turn.Step.Finish(district, new PhaseResult([.. Enumerable.Range(-1, 5).Select(to => new Batch(district, to, chunks))]));
        }

        Assert.Equal(
            ["step 0 to -1: 0>-1 1>-1", "step 1 to 1: 0>2 0>3 1>2 1>3"],
            ReceiveN(2).Cast<Piece>().Select(Describe).Order(StringComparer.Ordinal)
        );

        static string Describe(Piece piece) =>
            $"step {piece.Stamp.Step} to {piece.To}: {string.Join(' ', piece.Items.Select(item => $"{item.From}>{item.To}"))}";
    }

    [Fact]
    public void A_district_that_throws_is_reported_with_the_exceptions_type_and_stack_at_every_reminder()
    {
        var link = Link;
        var district = Sys.ActorOf(ActorProps.Of(() => new DistrictActor(BreakDown)));
        var group = Sys.ActorOf(ActorProps.Of(() => new DistrictGroup(link, 1, threads: 1, turn => district.Tell(turn))));
        Release release = new(First, 1, [Order], AwaitsSubmitter: false, AwaitsPeers: false);
        group.Tell(release);
        var failed = ExpectMsg<Failed>();
        Assert.Equal($"district 2 of node 1 failed in phase {Order}: InvalidOperationException: broken", failed.Reason);
        Assert.Contains(nameof(BreakDown), failed.Trace);
        group.Tell(release);
        ExpectMsg(failed);
    }

    [Fact]
    public void The_index_reminds_a_silent_node_and_then_gives_up_on_it()
    {
        var link = Link;
        Reminders reminders = new(Interval: TimeSpan.FromMilliseconds(50), Limit: TimeSpan.FromMilliseconds(150));
        var index = Sys.ActorOf(ActorProps.Of(() => new TravellerIndex(link, reminders, message => TestActor.Tell(message))));
        index.Tell(new OrderSequence([Order], []));
        index.Tell(new Piece(First, 0, Party.Submitter, 0, 1, []));
        int releases = 0;
        var abort = (RunCoordinator.Abort)FishForMessage(message =>
        {
            releases += message is Release { To: 1 } ? 1 : 0;
            return message is RunCoordinator.Abort;
        });
        Assert.InRange(releases, 4, 7);
        Assert.Contains($"the run is stuck in phase {Order}: no report comes from node 1;", abort.Cause.Message);
    }

    [Fact]
    public void Within_one_process_no_time_limit_runs_while_a_phase_does()
    {
        var link = Link;
        var index = ActorOfAsTestActorRef<TravellerIndex>(ActorProps.Of(() => new TravellerIndex(link, reminders: null, _ => { })));
        index.Tell(new OrderSequence([Order], []));
        ReceiveN(2);
        Assert.Empty(index.UnderlyingActor.Timers.ActiveTimers);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_run_on_two_threads_gives_the_bytes_of_one(bool hasActors)
    {
        var run = TestRun.Define([.. TestRun.Everything, "num_districts=5"]);
        TestRun
            .Execute(run, (scenario, files) => RunAsync(hasActors, scenario, new Director(scenario, run.Stored, files), default).Wait())
            .AssertSameAs(TestRun.Execute(run));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_run_ends_when_it_is_cancelled_or_cannot_write(bool hasActors)
    {
        var run = TestRun.Define([.. TestRun.Small, "num_days=30000", "num_districts=2"]);
        var scenario = run.Plan(1);
        using CancellationTokenSource cancellation = new();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => Run(cancellation.Cancel, cancellation.Token));
        await Assert.ThrowsAsync<IOException>(() => Run(() => throw new IOException("disk full"), CancellationToken.None));

        Task Run(Action eachDay, CancellationToken token) =>
            RunAsync(hasActors, scenario, new Director(scenario, run.Stored, new EachDay(eachDay)), token);
    }

    private Task RunAsync(bool hasActors, Scenario scenario, Director director, CancellationToken token) =>
        hasActors ? LocalRunner.RunAsync(Sys, 2, scenario, director, token) : DirectRun.RunAsync(2, scenario, director, token);

    private static PhaseResult BreakDown(Turn turn) => throw new InvalidOperationException("broken");

    private sealed class EachDay(Action action) : IRunRecorder
    {
        public void EndDay(int day, IReadOnlyList<Model.Engine.Disease.Tally> regions) => action();
    }
}
