using Akka.Actor;
using Stride.Cluster.Protocol;
using Barrier = Stride.Cluster.Protocol.Barrier;

namespace Stride.Cluster.Actors;

/// <summary>How long a barrier waits.</summary>
/// <param name="Interval">The time between reminders.</param>
/// <param name="Reminders">How many in a row may pass without a sign of progress. A district that is working shows progress.</param>
internal sealed record Patience(TimeSpan Interval, int Reminders)
{
    public static Patience Default { get; } = new(TimeSpan.FromSeconds(0.5), 60);
}

/// <summary>Keeps the ledger of who is abroad and of the batches under way, and releases the barriers.</summary>
internal sealed class TravellerIndex(RunLink link, int districts, Patience patience, Func<int, string> nameOf)
    : TickingActor(patience.Interval)
{
    private readonly Barrier _barrier = new(link.Start, districts, patience.Reminders, link.Send) { NameOf = nameOf };

    protected override void OnMessage(object message)
    {
        switch (message)
        {
            case Open:
                _barrier.Start();
                WaitAnInterval();
                break;
            case Done done:
                _barrier.Receive(done);
                break;
            case Protocol.Status status:
                _barrier.Receive(status);
                break;
            default:
                Unhandled(message);
                break;
        }
    }

    protected override void OnTick() => _barrier.Tick();

    /// <summary>Every party can be reached: start the first step.</summary>
    internal sealed record Open : INoSerializationVerificationNeeded;
}
