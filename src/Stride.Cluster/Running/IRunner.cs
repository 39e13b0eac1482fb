using Serilog;
using Stride.Model.Engine;
using Stride.Model.Formats.Outputs;

namespace Stride.Cluster.Running;

/// <summary>Somewhere to run epochs and jobs: this process, or a cluster.</summary>
internal interface IRunner : IAsyncDisposable
{
    /// <summary>Why the current epoch's districts should be placed anew at the next chance, or null. Any thread may ask.</summary>
    string? RegroupReason => null;

    /// <summary>What the last epoch cost each process of a cluster.</summary>
    IReadOnlyList<NodeMeasures> NodeMeasures => [];

    /// <summary>On a cluster, the node of each of the current epoch's districts.</summary>
    IReadOnlyList<string> Hosts => [];

    /// <summary>The processes that take whole jobs, as it last found them.</summary>
    IReadOnlyList<Jobs.IJobExecutor> Executors => [];

    /// <summary>Says where to tell the user what it is waiting for.</summary>
    void LogTo(ILogger log) { }

    /// <summary>Says that an epoch of this many regions will be asked for, so that it may get ready in the background.</summary>
    void Expect(int regions) { }

    /// <summary>Waits until it can run an epoch, and says what it has to run it on.</summary>
    Task<Capacity> ReadyAsync(CancellationToken cancellation);

    /// <summary>The same, after a loss has left too few nodes: it waits for this many.</summary>
    Task<Capacity> WaitForNodesAsync(int leastNodes, CancellationToken cancellation) => ReadyAsync(cancellation);

    /// <summary>Brings <see cref="Executors"/> up to date while jobs run. It waits only while there is none.</summary>
    /// <param name="waitingRuns">How many jobs wait for a free thread.</param>
    /// <param name="cancellation">Stops the wait.</param>
    Task<Capacity> RefreshAsync(int waitingRuns, CancellationToken cancellation) => ReadyAsync(cancellation);

    /// <summary>Runs an epoch: new districts follow the director until it has no more orders.</summary>
    /// <exception cref="NodeLostException">Another epoch may succeed.</exception>
    /// <exception cref="RunFreedException">The same.</exception>
    /// <exception cref="SimulationException">The run failed.</exception>
    Task RunAsync(Scenario scenario, IDirector director, CancellationToken cancellation);
}

/// <summary>A node is gone, and its districts or jobs with it.</summary>
internal sealed class NodeLostException(string message) : Exception(message);

/// <summary>The nodes are well, but took the submitter for dead.</summary>
internal sealed class RunFreedException()
    : Exception("this process was suspended or cut off for so long that the nodes freed the run's memory");
