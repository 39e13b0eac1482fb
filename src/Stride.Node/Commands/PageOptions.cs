using System.CommandLine;
using Stride.Node.Display;
using Stride.Node.View;

namespace Stride.Node.Commands;

/// <summary>The flags of a command that serves the page.</summary>
internal sealed class PageOptions
{
    private readonly Option<int> _port = new("--port")
    {
        Description = "The page's port on loopback. [default: a free one]",
        HelpName = "N",
    };
    private readonly Option<bool> _noBrowser = new("--no-browser") { Description = "Only prints the page's address." };

    public PageOptions(Command command) => Array.ForEach<Option>([_port, _noBrowser], command.Options.Add);

    public bool AreGiven(ParseResult parsed) => parsed.GetValue(_port) != 0 || parsed.GetValue(_noBrowser);

    public Task StartAsync(ViewServer server, ParseResult parsed, Terminal terminal)
    {
        Usage.Require(
            parsed.GetValue(_port) is >= 0 and <= ushort.MaxValue,
            $"--port: expected a whole number from 0 to {ushort.MaxValue}"
        );
        return server.StartAsync(parsed.GetValue(_port), !parsed.GetValue(_noBrowser), terminal);
    }
}
