using Stride.Model.Engine;
using Stride.Model.Populations;

namespace Stride.Cluster.Running;

/// <summary>Somewhere to run a scenario: this process, or a cluster.</summary>
internal interface IRunner : IAsyncDisposable
{
    /// <summary>Waits until it can run, and says what it has to run on.</summary>
    Task<Capacity> ReadyAsync(CancellationToken cancellation);

    /// <exception cref="SimulationException">The run failed.</exception>
    Task RunAsync(Scenario scenario, IReadOnlyList<StoredPopulation?> stored, IRunRecorder recorder, CancellationToken cancellation);
}

/// <param name="Nodes">How many processes simulate.</param>
/// <param name="Threads">Their simulation threads in all.</param>
/// <param name="BytesPerNode">The memory of the smallest of them.</param>
internal sealed record Capacity(int Nodes, int Threads, long BytesPerNode)
{
    /// <summary>What a large run takes at its peak, with room for a fast epidemic: see docs/performance.md.</summary>
    public const int BytesPerPerson = 48;

    /// <summary>The threads to use here, given num_threads.</summary>
    public static int LocalThreads(int atMost) => atMost > 0 ? Math.Min(atMost, Environment.ProcessorCount) : Environment.ProcessorCount;

    /// <summary>This process's memory, within any container's limit.</summary>
    public static long LocalBytes() => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>Refuses a population that cannot fit.</summary>
    public void Check(int people, string origin)
    {
        const double GiB = 1 << 30;
        long needed = (long)people * BytesPerPerson;
        if (needed / Nodes > BytesPerNode)
        {
            string have = Nodes == 1 ? "there is" : $"each of {Nodes} nodes has";
            throw new Model.InputException(FormattableString.Invariant(
                $"{origin}: {people} people need about {needed / GiB:0.0#} GiB of memory, but {have} {BytesPerNode / GiB:0.0#} GiB; {(needed / BytesPerNode) + 1} such nodes would do"));
        }
    }
}
