using Akka.Actor;

namespace Stride.Cluster.Actors;

/// <summary>
/// An actor that tells the time by ticks, each asked for when the last has been handled. Periodic ones would pile up while the process is
/// busy or asleep, and then pass for another's long silence.
/// </summary>
internal abstract class TickingActor(TimeSpan interval) : UntypedActor, IWithTimers
{
    public ITimerScheduler Timers { get; set; } = null!;

    /// <summary>Starts the ticks, or puts the next one off for a whole interval.</summary>
    protected void WaitAnInterval() => Timers.StartSingleTimer(nameof(Tick), new Tick(), interval);

    protected abstract void OnTick();

    protected abstract void OnMessage(object message);

    protected sealed override void OnReceive(object message)
    {
        if (message is Tick)
        {
            OnTick();
            WaitAnInterval();
        }
        else
        {
            OnMessage(message);
        }
    }

    private sealed record Tick : INoSerializationVerificationNeeded;
}
