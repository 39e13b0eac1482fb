using System.Net;
using Stride.Model;

namespace Stride.Cluster.Network;

/// <summary>How a process takes part in a cluster's network.</summary>
internal sealed record NetworkOptions
{
    /// <summary>Null for no encryption.</summary>
    public MutualTls? Tls { get; init; }

    /// <summary>Whether it may listen beyond loopback without TLS.</summary>
    public bool AllowsInsecure { get; init; }

    /// <summary>Whether Akka's own log is published, for a worker to pass on to its own.</summary>
    public bool LogsAkka { get; init; }

    /// <summary>What it says its version is, and demands of others.</summary>
    public string Version { get; init; } = Greeting.ThisVersion;

    /// <summary>Resolves an address to listen on, and refuses it if anyone on the network could then use the process.</summary>
    public async Task<IPEndPoint> CheckListeningAsync(HostAndPort listen, CancellationToken cancellation)
    {
        IPEndPoint endPoint = (await listen.ResolveAsync(cancellation).ConfigureAwait(false)).FirstOrDefault()
            ?? throw new InputException($"{listen.Flag}: there is no host named {listen.Host}");
        if (!IPAddress.IsLoopback(endPoint.Address) && Tls is null && !AllowsInsecure)
        {
            throw new InputException(
                $"{listen.Flag}: listening on {listen.Host}, beyond loopback, needs --tls-cert, --tls-key and --tls-ca, or else an explicit --insecure"
            );
        }

        return endPoint.Address.Equals(IPAddress.Any) || endPoint.Address.Equals(IPAddress.IPv6Any)
            ? throw new InputException($"{listen.Flag}: expected the address at which others reach this machine, not {listen.Host}")
            : endPoint;
    }
}
