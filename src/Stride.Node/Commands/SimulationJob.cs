using System.Diagnostics;
using System.Globalization;
using Stride.Cluster.Running;
using Stride.Model;
using Stride.Model.Configuration;
using Stride.Model.Formats.Loading;
using Stride.Model.Formats.Outputs;
using Stride.Node.Display;

namespace Stride.Node.Commands;

/// <summary>One run for a user, new or resumed: its output folder, log, progress and closing summary. Its clock starts when it is made.</summary>
/// <param name="terminal">The user.</param>
/// <param name="createRunner">Makes the runner, given num_threads.</param>
internal sealed class SimulationJob(Terminal terminal, Func<int, IRunner> createRunner)
{
    private readonly Stopwatch _clock = Stopwatch.StartNew();

    /// <summary>An empty prefix gives a new folder named by the time.</summary>
    public static OutputFolder OpenFolder(string prefix) =>
        prefix.Length > 0
            ? new OutputFolder(prefix)
            : OutputFolder.CreateNew(string.Create(CultureInfo.InvariantCulture, $"stride_{DateTime.Now:yyyyMMdd_HHmmss}"));

    public async Task RunAsync(RunRequest request, EarlierRun? earlier, CancellationToken interruption)
    {
        // The runner starts up while the inputs are read.
        RunConfiguration configuration = ConfigurationFile.Read(request);
        await using IRunner runner = createRunner(configuration.Run.Get(RunKeys.Threads));
        RunDefinition run = new(request, configuration);
        CheckBranch(run, earlier);
        using RunLog log = new(terminal, run.LogLevel);
        LogInputs(run, earlier, log);
        using OutputFolder folder = earlier is { BranchDay: null } ? new OutputFolder(earlier.Place.Prefix) : OpenFolder(run.OutputPrefix);
        RunOutput output = new(run, folder, earlier, log.Everywhere)
        {
            Opened = goesOn => log.OpenFile(folder.PathOf(OutputPlace.Log), goesOn),
        };
        RunProgress progress = new(terminal, log, run.Epidemic.Days);
        try
        {
            RunOutcome outcome = await progress.ShowWhile(() =>
                new RunSession(run, runner, output, log.Everywhere, _clock) { Observer = progress }.RunAsync(interruption)
            );
            log.FileOnly.Information(
                "Finished: day loop {DayLoop:0} ms, {Total:0} ms in all",
                outcome.Measures.DayLoopMs,
                outcome.Measures.TotalMs
            );
            ClosingSummary.Write(terminal, outcome, folder.Description);
        }
        catch (Exception failure) when (output.HasBegun && failure is not InputException)
        {
            log.FileOnly.Error(failure is OperationCanceledException ? null : failure, "The run did not finish");
            throw new UnfinishedRunException(failure, folder.Prefix);
        }
    }

    private static void CheckBranch(RunDefinition run, EarlierRun? earlier)
    {
        if (earlier?.BranchDay is not { } day)
        {
            return;
        }

        if (run.Epidemic.Days <= day)
        {
            throw new InputException($"--from-day: expected a day before the branch's num_days ({run.Epidemic.Days}), but found {day}");
        }

        if (run.OutputPrefix.Length > 0 && new OutputPlace(run.OutputPrefix) is { HasRecord: true } target && IsSameRun(target, earlier))
        {
            throw new InputException("-o: output_prefix: expected another place than that of the run that is branched from");
        }

        static bool IsSameRun(OutputPlace target, EarlierRun earlier) =>
            File.ReadAllBytes(target.PathOf(OutputPlace.Record)).SequenceEqual(File.ReadAllBytes(earlier.Place.PathOf(OutputPlace.Record)));
    }

    private static void LogInputs(RunDefinition run, EarlierRun? earlier, RunLog log)
    {
        log.Warn(run.Configuration.Findings.Warnings);
        if (earlier is not null && earlier.Record.ProgramVersion != RunRecord.ThisProgram)
        {
            log.Warn([$"the run was started by stride {earlier.Record.ProgramVersion}, and goes on under {RunRecord.ThisProgram}"]);
        }

        log.FileOnly.Information("stride {Version:l}", RunRecord.ThisProgram);
        foreach (InputRecord input in run.Inputs)
        {
            log.FileOnly.Information("{Key:l}: {Path:l}", input.Key, Terminal.OneLine(input.Path));
        }

        if (run.UnusedSettings().Select(setting => setting.Name).Distinct().ToList() is [_, ..] unused)
        {
            log.FileOnly.Information("Set, but without effect in this run: {Keys:l}", string.Join(", ", unused));
        }

        log.FileOnly.Information("Beta is {Beta:g6} under the {Rule} rule", run.Epidemic.Beta, run.Epidemic.Rule);
    }
}
