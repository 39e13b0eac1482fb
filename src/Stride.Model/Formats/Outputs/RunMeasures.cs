namespace Stride.Model.Formats.Outputs;

/// <summary>What a run cost. The model has no clock, so whoever drives the run measures it.</summary>
/// <param name="Threads">Simulation threads, over all nodes.</param>
/// <param name="Districts">How many districts the population was cut into.</param>
/// <param name="DayLoopMs">From the start of day 0 to the end of the last day.</param>
/// <param name="TotalMs">From reading the configuration to the last result.</param>
/// <param name="PeakBytes">The most memory that this process has held.</param>
internal sealed record RunMeasures(int Threads, int Districts, double DayLoopMs, double TotalMs, long PeakBytes)
{
    /// <summary>On a cluster, each process's part, since the districts were last placed.</summary>
    public IReadOnlyList<NodeMeasures> Nodes { get; init; } = [];
}

/// <param name="Address">HOST:PORT, or "submitter".</param>
/// <param name="People">How many lived in its districts.</param>
/// <param name="PeakBytes">The most memory that its process has held.</param>
/// <param name="BytesSent">To other processes, without Akka's envelopes and heartbeats.</param>
/// <param name="MessagesSent">The same in messages.</param>
internal sealed record NodeMeasures(string Address, int People, long PeakBytes, long BytesSent, long MessagesSent);
