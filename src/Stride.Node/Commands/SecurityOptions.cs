using System.CommandLine;
using Stride.Cluster.Network;
using Stride.Model;

namespace Stride.Node.Commands;

/// <summary>The flags that secure a worker or a submitter.</summary>
internal sealed class SecurityOptions
{
    private readonly Option<string> _certificate = new("--tls-cert")
    {
        Description = "This process's certificate, in PEM, for mutual TLS.",
        HelpName = "FILE",
    };
    private readonly Option<string> _key = new("--tls-key") { Description = "Its private key, in PEM.", HelpName = "FILE" };
    private readonly Option<string> _authority = new("--tls-ca")
    {
        Description = "The authority that all certificates must come from, in PEM.",
        HelpName = "FILE",
    };
    private readonly Option<bool> _insecure = new("--insecure") { Description = "Allows listening beyond loopback without TLS." };

    public SecurityOptions(Command command) => Array.ForEach(All, command.Options.Add);

    public Option[] All => [_certificate, _key, _authority, _insecure];

    public NetworkOptions Read(ParseResult parsed) =>
        new()
        {
            AllowsInsecure = parsed.GetValue(_insecure),
            Tls = (parsed.GetValue(_certificate), parsed.GetValue(_key), parsed.GetValue(_authority)) switch
            {
                (null, null, null) => null,
                ({ Length: > 0 } certificate, { Length: > 0 } key, { Length: > 0 } authority) => new MutualTls(certificate, key, authority),
                _ => throw new InputException("--tls-cert, --tls-key and --tls-ca: expected all three or none"),
            },
        };
}
