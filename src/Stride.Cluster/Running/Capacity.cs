using System.Diagnostics;
using Stride.Model;
using Stride.Model.Core.Text;

namespace Stride.Cluster.Running;

/// <param name="Nodes">How many processes simulate.</param>
/// <param name="Threads">Their simulation threads in all.</param>
/// <param name="BytesPerNode">The memory of the smallest of them.</param>
internal sealed record Capacity(int Nodes, int Threads, long BytesPerNode)
{
    private const double GiB = 1 << 30;

    /// <summary>The threads to use here, given num_threads.</summary>
    public static int LocalThreads(int atMost) => atMost > 0 ? Math.Min(atMost, Environment.ProcessorCount) : Environment.ProcessorCount;

    /// <summary>This process's memory, within any container's limit.</summary>
    public static long LocalBytes() => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>The most memory that this process has held.</summary>
    public static long PeakBytes()
    {
        using var process = Process.GetCurrentProcess();
        return process.PeakWorkingSet64;
    }

    /// <summary>Collects now, and returns what is free to the system. A process that allocates little would otherwise keep it.</summary>
    public static void HandBackMemory() => GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);

    /// <summary>Why work that cannot be sharded does not fit.</summary>
    public static string TooLargeForOne(long needed, long bytesPerNode) =>
        FormattableString.Invariant(
            $"this needs about {needed / GiB:0.0#} GiB of memory on one node, but there is {bytesPerNode / GiB:0.0#} GiB"
        );

    /// <summary>Its threads, and on a cluster its nodes, in words.</summary>
    public string Describe(IRunner runner) =>
        Wording.Counted(Threads, "thread") + (runner is LocalRunner ? "" : $" of {Wording.Counted(Nodes, "node")}");

    /// <summary>Why a run cannot fit, or null if it can.</summary>
    public string? Shortfall(MemoryEstimate run)
    {
        if (NodesFor(run) <= Nodes)
        {
            return null;
        }

        long needed = run.Bytes + (Nodes * MemoryEstimate.BytesPerProcess);
        string have = Nodes == 1 ? "there is" : $"each of {Nodes} nodes has";
        string advice = BytesPerNode > MemoryEstimate.BytesPerProcess ? $"; {NodesFor(run)} such nodes would do" : "";
        return FormattableString.Invariant($"{run.People} people need about {needed / GiB:0.0#} GiB of memory, ")
            + FormattableString.Invariant($"but {have} {BytesPerNode / GiB:0.0#} GiB{advice}");
    }

    /// <summary>How many nodes like these hold a run.</summary>
    public int NodesFor(MemoryEstimate run) =>
        (int)Math.Min(int.MaxValue, (run.Bytes / Math.Max(1, BytesPerNode - MemoryEstimate.BytesPerProcess)) + 1);

    /// <summary>Refuses a run that cannot fit.</summary>
    public void Check(MemoryEstimate run, string origin)
    {
        if (Shortfall(run) is { } shortfall)
        {
            throw new InputException($"{origin}: {shortfall}");
        }
    }
}
