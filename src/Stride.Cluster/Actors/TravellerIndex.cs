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
internal sealed class TravellerIndex(RunLink link, int districts, Patience patience, Func<int, string> nameOf) : UntypedActor, IWithTimers
{
    private readonly Barrier _barrier = new(link.Start, districts, patience.Reminders, link.Send) { NameOf = nameOf };

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void OnReceive(object message)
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
            case Tick:
                _barrier.Tick();
                WaitAnInterval();
                break;
            default:
                Unhandled(message);
                break;
        }
    }

    // One at a time: periodic ticks would pile up while this process is busy, and then pass for a long silence.
    private void WaitAnInterval() => Timers.StartSingleTimer(nameof(Tick), new Tick(), patience.Interval);

    /// <summary>Every party can be reached: start the first step.</summary>
    internal sealed record Open : INoSerializationVerificationNeeded;

    private sealed record Tick : INoSerializationVerificationNeeded;
}
