using System.Diagnostics;
using Akka.Actor;
using Stride.Cluster.Actors;
using Stride.Cluster.Network;
using Stride.Cluster.Protocol;
using Stride.Cluster.Wire;
using Stride.Model.Engine;

namespace Stride.Cluster.Workers;

/// <summary>A node's share of one epoch of a run. It owns the districts' memory, so disposing it frees that at once.</summary>
internal sealed class HostedRun : IDisposable
{
    private readonly Lock _lock = new();
    private readonly OpenRun _order;
    private readonly string _node;
    private readonly Action<Action> _simulationThreads;
    private readonly Queue<Action> _waitingWork = [];
    private readonly CancellationTokenSource _ended = new();
    private readonly RunLink _link;
    private volatile District?[]? _districts;
    private volatile Scenario? _scenario;
    private readonly Action<TimeSpan> _waited;
    private int _busyThreads;
    private long _idleSince = Stopwatch.GetTimestamp();

    /// <param name="order">What the submitter asked.</param>
    /// <param name="node">This node's name.</param>
    /// <param name="submitter">Takes what is for the coordinator or the index.</param>
    /// <param name="region">Takes what is for a district on any node.</param>
    /// <param name="simulationThreads">Runs an action on the simulation's dispatcher.</param>
    /// <param name="waited">Takes each stretch of time in which the run had no work here.</param>
    public HostedRun(
        OpenRun order,
        string node,
        IActorRef submitter,
        IActorRef region,
        Action<Action> simulationThreads,
        Action<TimeSpan> waited
    )
    {
        (_order, _node, _simulationThreads, _waited) = (order, node, simulationThreads, waited);
        _districts = new District?[order.NodeOfDistrict.Length];
        _link = new RunLink(
            order.Start,
            Framing.Network,
            message => (message.To < 0 ? submitter : region).Tell(message, ActorRefs.NoSender),
            _ended.Token
        );
    }

    public int DistrictsHere => _order.NodeOfDistrict.Count(node => _order.Nodes[node] == _node);

    public bool IsWorking => Volatile.Read(ref _busyThreads) > 0;

    /// <summary>The day of the last phase that started here.</summary>
    public int Day { get; private set; }

    /// <summary>Null for a number that is no district's.</summary>
    public string? NodeOf(int district) =>
        (uint)district < _order.NodeOfDistrict.Length ? _order.Nodes[_order.NodeOfDistrict[district]] : null;

    public Props PropsOf(int district) => ActorProps.Of(() => new DistrictActor(_link, district, turn => Work(district, turn), Schedule));

    public void Dispose()
    {
        _ended.Cancel();
        _ended.Dispose();
        lock (_lock)
        {
            (_districts, _scenario) = (null, null);
            _waitingWork.Clear();
        }
    }

    private PhaseResult Work(int district, Turn turn)
    {
        Day = turn.Order!.Day;
        if (turn.Order.Phase == Phase.Brief)
        {
            if (turn.Inbox.Batches.Count > 0)
            {
                _scenario = ScenarioCodec.Decode(turn.Inbox);
            }

            return new PhaseResult([]);
        }

        return _districts is { } districts && _scenario is { } scenario
            ? (districts[district] ??= new District(scenario, district)).Execute(turn.Order, turn.Inbox)
            : throw new InvalidOperationException("the run is no longer held here");
    }

    // Runs on a node share its threads, and each takes no more of them than its num_threads.
    private void Schedule(Action work)
    {
        lock (_lock)
        {
            if (_order.MaxThreads > 0 && _busyThreads == _order.MaxThreads)
            {
                _waitingWork.Enqueue(work);
                return;
            }

            if (_busyThreads++ == 0)
            {
                _waited(Stopwatch.GetElapsedTime(_idleSince));
            }
        }

        _simulationThreads(() => RunThenNext(work));
    }

    private void RunThenNext(Action work)
    {
        work();
        lock (_lock)
        {
            if (_waitingWork.TryDequeue(out Action? next))
            {
                _simulationThreads(() => RunThenNext(next));
            }
            else
            {
                _busyThreads--;
                _idleSince = Stopwatch.GetTimestamp();
            }
        }
    }
}
