using System.CommandLine;
using System.Diagnostics;
using Stride.Cluster.Running;
using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;
using Stride.Model.Spatial;
using Stride.Model.Spatial.Editions;
using Stride.Model.Spatial.Formats;
using Stride.Model.Spatial.Parameters;
using Stride.Node.Display;
using Stride.Node.Reports;
using Stride.Node.Studies;

namespace Stride.Node.Commands;

/// <summary>stride spatialsim: the flags and the four seeds of Imperial College's SpatialSim.</summary>
internal sealed class SpatialSimCommand : Command
{
    private readonly Argument<string[]> _arguments = new("/FLAG:VALUE... SEED1 SEED2 SEED3 SEED4")
    {
        Description = """
            /P parameters and /O output prefix (both required); /PP pre-parameters; /A admin units; /D density; /s schools;
            /AP air travel; /M writes the density as binary; /S saves and /L loads the network; /R scales R0; /T alert threshold;
            /CLP1 and so on, wildcards; /KO and /KP scale the kernel; /C closes at this many cases; /c threads;
            /NR the number of realisations; /BM png or bmp, for maps.
            """,
        Arity = ArgumentArity.ZeroOrMore,
    };
    private readonly Option<string> _edition = new("--edition")
    {
        Description = $"Whose files and model: {EditionNames}. By default it is told from the files and flags.",
    };

    private readonly Option<string> _dataFolder = ConfigurationOptions.DataFolderOption();
    private readonly RunnerOptions _runner;
    private readonly Terminal _terminal;

    public SpatialSimCommand(Terminal terminal)
        : base("spatialsim", "Runs the model of SpatialSim and CovidSim, for severity and hospital demand, from their files.")
    {
        _terminal = terminal;
        Arguments.Add(_arguments);
        Options.Add(_edition);
        Options.Add(_dataFolder);
        _runner = new RunnerOptions(this);
        SetAction(ExecuteAsync);
    }

    private static string EditionNames => string.Join(", ", SpatialEdition.All.Select(edition => edition.Name));

    private async Task ExecuteAsync(ParseResult parsed, CancellationToken interruption)
    {
        var clock = Stopwatch.StartNew();
        Findings findings = new();
        string[] arguments = parsed.GetValue(_arguments) ?? [];
        string? stray = Array.Find(arguments, argument => argument.StartsWith("--", StringComparison.Ordinal));
        Usage.Require(stray is null, $"{stray} is not an option. See stride spatialsim --help.");
        string? edition = parsed.GetValue(_edition);
        Usage.Require(
            edition is null || SpatialEdition.Named(edition) is not null,
            $"--edition: expected one of {EditionNames}, but found {InputFile.Quote(edition)}"
        );
        SpatialRequest request = new(arguments, findings.Warn) { Edition = SpatialEdition.Named(edition) };
        foreach (string flag in ((string[])["O", "M", "S"]).Where(flag => request[flag] is not null))
        {
            Usage.RequirePlace($"/{flag}", flag == "O" ? $"{request[flag]}.xls" : request[flag]!);
        }

        await using IRunner runner = _runner.Create(parsed, (int)request.Number("c", 0, 0, 4096));
        using RunLog log = new(_terminal, "info", willHaveFile: false);
        SpatialLoader loader = new(request, parsed.GetValue(_dataFolder), findings);
        SpatialSetup setup;
        try
        {
            setup = loader.Load();
        }
        finally
        {
            // The edition, or a misspelt label, may explain a fault.
            if (loader.Choice is { } choice)
            {
                _terminal.Output.WriteLine(Terminal.OneLine($"Edition {choice.Edition.Name}, since {choice.Reason}."));
            }

            log.Warn(findings.Warnings);
        }


        string maps = new MapFiles(request["O"]!).Folder;
        bool isBlocked = setup.Parameters.IsOn(RunLabels.WritesMaps) && File.Exists(maps);
        Usage.Require(!isBlocked, $"/O: '{maps}' is a file, but the maps need a folder of that name");
        var hashes = loader.Files.DistinctBy(file => file.Path).ToDictionary(file => file.Path, file => file.Sha256());
        string[] definition =
        [
            .. arguments.Where(argument => !argument.StartsWith("/c:", StringComparison.Ordinal)),
            .. loader.Files.Select(file => hashes[file.Path]),

            // Journals from before there were editions name none.
            .. setup.Parameters.Edition == SpatialEdition.April2020 ? [] : (string[])[setup.Parameters.EditionName],
        ];
        using RepeatableWork work = new(request["O"]!, definition);
        SpatialStudy study = new(setup, request, work.Journal, _terminal, log)
        {
            InputHashes = hashes,
            InputWarnings = findings.Warnings,
            DataFolder = parsed.GetValue(_dataFolder),
        };
        await work.DoAsync(() =>
        {
            // A command that goes on from its journal has saved them itself.
            if (setup.Parameters.Edition.IsStrict && work.Journal.Count == 0)
            {
                request.RequireNewSavedFiles();
            }

            return study.RunAsync(runner, clock, interruption);
        });
    }
}
