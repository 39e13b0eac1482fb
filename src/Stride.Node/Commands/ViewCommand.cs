using System.CommandLine;
using Stride.Model;
using Stride.Model.Core.Text;
using Stride.Model.Formats.Loading;
using Stride.Node.Display;
using Stride.Node.View;

namespace Stride.Node.Commands;

/// <summary>stride view: the page with the map, the launcher and the controller.</summary>
internal sealed class ViewCommand : Command
{
    private readonly Argument<string> _path = new("PATH")
    {
        Description = "A GeoGrid, an epi-output, an output folder or prefix (SpatialSim's too), or a configuration.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<string> _dataFolder = ConfigurationOptions.DataFolderOption();
    private readonly PageOptions _page;
    private readonly SecurityOptions _security;
    private readonly Terminal _terminal;

    public ViewCommand(Terminal terminal)
        : base("view", "Serves a page that shows populations and epidemics on a map, and edits, starts and steps runs.")
    {
        _terminal = terminal;
        Arguments.Add(_path);
        _page = new PageOptions(this);
        Options.Add(_dataFolder);
        _security = new SecurityOptions(this);
        SetAction(ExecuteAsync);
    }

    private async Task ExecuteAsync(ParseResult parsed, CancellationToken interruption)
    {
        string? path = parsed.GetValue(_path);
        string? dataFolder = parsed.GetValue(_dataFolder);
        Usage.Require(dataFolder is null || Directory.Exists(dataFolder), $"--data-dir: there is no folder '{dataFolder}'");
        if (
            path is not null
            && !Path.Exists(path)
            && !new Model.Formats.Outputs.OutputPlace(path).HasRecord
            && SpatialReplay.RecordAt(path, mayRead: _ => true) is null
        )
        {
            path = ConfigurationFile.Find(new RunRequest(path, [], dataFolder), RunRequest.ConfigurationKey, "PATH").Path;
        }

        // A shipped configuration may be read, but is never saved over.
        bool isShipped =
            path is not null && Path.GetFullPath(path).StartsWith(InputLocator.ShippedFolder, StringComparison.Ordinal);
        Workspace workspace = new(isShipped ? null : path, dataFolder);
        if (path is not null)
        {
            Opener.AllowFilesOf(path, workspace);
        }

        Cluster.Network.NetworkOptions network = _security.Read(parsed);
        await using ViewServer server = new(workspace, (order, threads) =>
            RunnerOptions.Create(order.Nodes, order.Cluster, network, threads)
        );
        try
        {
            if (path is not null)
            {
                server.Opener.Open(path);
            }
        }
        catch (InputException failure)
        {
            server.Session.SetFault(failure.Message);
        }

        await _page.StartAsync(server, parsed, _terminal);
        _terminal.Error.WriteLine("Press Ctrl+C to stop.");
        await Task.Delay(Timeout.Infinite, interruption).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
