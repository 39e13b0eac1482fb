namespace Stride.Cluster.Protocol;

/// <summary>How batches are cut up for the way.</summary>
/// <param name="MaxPieceBytes">The most payload in a piece; a single chunk always goes.</param>
/// <param name="Window">How many pieces of a batch may be under way at once, so that a large one cannot crowd out heartbeats.</param>
internal sealed record Framing(int MaxPieceBytes, int Window)
{
    /// <summary>The largest message between nodes. Akka drops a larger one without telling its sender.</summary>
    public const int FrameBytes = 256 * 1024;

    /// <summary>Inside a process a batch is passed by reference.</summary>
    public static Framing Whole { get; } = new(int.MaxValue, 1024);

    /// <summary>Between nodes a piece leaves room in its frame for addresses.</summary>
    public static Framing Network { get; } = new(FrameBytes - (16 * 1024), 4);
}
