namespace Stride.Cluster;

/// <summary>A run was started and could not be finished.</summary>
/// <param name="message">What went wrong, in one line.</param>
public sealed class SimulationException(string message) : Exception(message);
