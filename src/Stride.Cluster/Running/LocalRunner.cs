using Akka.Actor;
using Akka.Configuration;
using Stride.Cluster.Actors;
using Stride.Cluster.Protocol;
using Stride.Model.Engine;
using Stride.Model.Populations;

namespace Stride.Cluster.Running;

/// <summary>Runs the actors in this process, with no cluster.</summary>
internal sealed class LocalRunner : IRunner
{
    private readonly int _threads;
    private readonly Task<ActorSystem> _system;

    /// <summary>Starts the actor system in the background, so that the inputs can be read meanwhile.</summary>
    /// <param name="maxThreads">0 for all cores.</param>
    public LocalRunner(int maxThreads)
    {
        _threads = Capacity.LocalThreads(maxThreads);
        _system = Task.Run(() => ActorSystem.Create("stride", Settings(_threads)));
    }

    /// <summary>Starts a run's actors in a system, and stops them when it has ended.</summary>
    public static async Task RunAsync(ActorSystem system, Scenario scenario, IDirector director, CancellationToken cancellation)
    {
        var parties = new IActorRef[scenario.Map.Count - Party.Index];
        RunLink link = new(default, Framing.Whole, message => parties[message.To - Party.Index].Tell(message, ActorRefs.NoSender));
        TaskCompletionSource outcome = new(TaskCreationOptions.RunContinuationsAsynchronously);
        IActorRef index = parties[0] = system.ActorOf(ActorProps.Of(() => new TravellerIndex(link, scenario.Map.Count, Patience.Default, Party.Name)));
        IActorRef coordinator = parties[Party.Coordinator - Party.Index] = system.ActorOf(ActorProps.Of(() => new RunCoordinator(link, director, outcome)));
        foreach (int number in Enumerable.Range(0, scenario.Map.Count))
        {
            // The actors are on the simulation's threads already, so they do their work in place.
            District district = new(scenario, number);
            parties[number - Party.Index] =
                system.ActorOf(ActorProps.Of(() => new DistrictActor(link, number, turn => district.Execute(turn.Order!, turn.Inbox), work => work())));
        }

        try
        {
            using CancellationTokenRegistration abort =
                cancellation.Register(() => coordinator.Tell(new RunCoordinator.Abort(new OperationCanceledException(cancellation))));
            index.Tell(new TravellerIndex.Open());
            await outcome.Task.ConfigureAwait(false);
        }
        finally
        {
            Array.ForEach(parties, system.Stop);
        }
    }

    public Task<Capacity> ReadyAsync(CancellationToken cancellation) => Task.FromResult(new Capacity(1, _threads, Capacity.LocalBytes()));

    public async Task RunAsync(Scenario scenario, IReadOnlyList<StoredPopulation?> stored, IRunRecorder recorder, CancellationToken cancellation) =>
        await RunAsync(await _system.ConfigureAwait(false), scenario, new Director(scenario, stored, recorder), cancellation).ConfigureAwait(false);

    /// <summary>Does not wait for the shutdown, which holds nothing that anyone needs.</summary>
    public ValueTask DisposeAsync()
    {
        _ = Task.Run(async () => await (await _system.ConfigureAwait(false)).Terminate().ConfigureAwait(false));
        return ValueTask.CompletedTask;
    }

    // With no heartbeats to protect, the simulation's dispatcher is the default one: a message then needs no thread to be woken
    // for it, and num_threads bounds all the work, output included.
    private static Config Settings(int threads) => ConfigurationFactory.ParseString($$"""
        akka {
          loglevel = OFF
          stdout-loglevel = OFF
          loggers = []
          log-dead-letters = off
          coordinated-shutdown.run-by-clr-shutdown-hook = off
          actor.default-dispatcher {
            executor = fork-join-executor
            fork-join-executor.dedicated-thread-pool { thread-count = {{threads}}, threadtype = background }
            dedicated-thread-pool { thread-count = {{threads}}, threadtype = background }
          }
        }
        """);
}
