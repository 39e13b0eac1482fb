using Akka.Actor;
using Akka.Configuration;
using Stride.Cluster.Actors;
using Stride.Cluster.Protocol;
using Stride.Model.Engine;

namespace Stride.Cluster.Running;

/// <summary>Runs in this process, with no cluster: several regions as actors, and one without.</summary>
internal sealed class LocalRunner : IRunner
{
    private static bool _isWarm;

    private readonly int _threads;
    private readonly Lazy<Task<ActorSystem>> _system;

    /// <param name="maxThreads">0 for all cores.</param>
    public LocalRunner(int maxThreads)
    {
        _threads = Capacity.LocalThreads(maxThreads);
        _system = new Lazy<Task<ActorSystem>>(() => Task.Run(() => ActorSystem.Create("stride", Settings(_threads))));
        Executors = [new Jobs.LocalJobExecutor(_threads)];
    }

    public IReadOnlyList<Jobs.IJobExecutor> Executors { get; }

    /// <summary>Has a spare core compile the hot loops, the first time that it is called.</summary>
    public static void WarmUp()
    {
        if (Environment.ProcessorCount > 1 && !Interlocked.Exchange(ref _isWarm, true))
        {
            _ = Task.Run(HotLoops.Compile);
        }
    }

    /// <summary>Starts a run's actors in a system, and stops them when it has ended.</summary>
    public static async Task RunAsync(
        ActorSystem system,
        int threads,
        Scenario scenario,
        IDirector director,
        CancellationToken cancellation
    )
    {
        IActorRef[] districts = [.. Enumerable.Range(0, scenario.Map.Count).Select(number => StartDistrict(system, scenario, number))];
        EpochLayout oneNode = new(default, 1, new int[districts.Length], Framing.Whole) { NameOf = _ => "this process" };
        IActorRef group = ActorRefs.Nobody;
        using RunLeaders leaders = new(system, new RunLink(oneNode, message => group.Tell(message, ActorRefs.NoSender)), director);
        RunLink toIndex = new(oneNode, message => leaders.Index.Tell(message, ActorRefs.NoSender));
        group = system.ActorOf(
            ActorProps.Of(() => new DistrictGroup(toIndex, 0, threads, turn => districts[turn.District].Tell(turn, ActorRefs.NoSender)))
        );
        try
        {
            leaders.Start();
            await leaders.WaitAsync(cancellation).ConfigureAwait(false);
        }
        finally
        {
            Array.ForEach([group, .. districts], system.Stop);
        }
    }

    public void Expect(int regions)
    {
        WarmUp();
        if (regions > 1)
        {
            _ = _system.Value;
        }
    }

    public Task<Capacity> ReadyAsync(CancellationToken cancellation) => Task.FromResult(new Capacity(1, _threads, Capacity.LocalBytes()));

    public Task RunAsync(Scenario scenario, IDirector director, CancellationToken cancellation) =>
        scenario.Atlas.RegionCount > 1
            ? RunActorsAsync(scenario, director, cancellation)
            : DirectRun.RunAsync(_threads, scenario, director, cancellation);

    /// <summary>Does not wait for the shutdown, which holds nothing that anyone needs.</summary>
    public ValueTask DisposeAsync()
    {
        if (_system.IsValueCreated)
        {
            _ = Task.Run(async () => await (await _system.Value.ConfigureAwait(false)).Terminate().ConfigureAwait(false));
        }

        return ValueTask.CompletedTask;
    }

    private async Task RunActorsAsync(Scenario scenario, IDirector director, CancellationToken cancellation) =>
        await RunAsync(await _system.Value.ConfigureAwait(false), _threads, scenario, director, cancellation).ConfigureAwait(false);

    private static IActorRef StartDistrict(ActorSystem system, Scenario scenario, int number)
    {
        District district = new(scenario, number);
        return system.ActorOf(ActorProps.Of(() => new DistrictActor(turn => district.Execute(turn.Order, turn.InboxOf(number)))));
    }

    // With no heartbeats or time limits, the simulation's dispatcher is the default one: a message then needs no thread to be woken
    // for it, and num_threads bounds all the work, output included.
    private static Config Settings(int threads) =>
        ConfigurationFactory.ParseString(
            $$"""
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
            """
        );
}
