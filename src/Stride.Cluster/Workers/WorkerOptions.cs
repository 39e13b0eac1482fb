using Akka.Configuration;
using Serilog;
using Stride.Cluster.Network;

namespace Stride.Cluster.Workers;

internal sealed record WorkerOptions
{
    public required HostAndPort Listen { get; init; }

    public required int Threads { get; init; }

    public NetworkOptions Network { get; init; } = new();

    public ILogger Log { get; init; } = Serilog.Core.Logger.None;

    /// <summary>Akka settings for finding the other nodes.</summary>
    public Config Discovery { get; init; } = Config.Empty;

    /// <summary>How long a submitter may be silent before its run is freed.</summary>
    public TimeSpan SubmitterTimeout { get; init; } = TimeSpan.FromSeconds(10);
}
