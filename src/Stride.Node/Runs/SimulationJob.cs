using System.Diagnostics;
using Stride.Cluster.Running;
using Stride.Model;
using Stride.Model.Formats.Configuration;
using Stride.Model.Formats.Fitting;
using Stride.Model.Formats.Loading;
using Stride.Model.Formats.Outputs;
using Stride.Model.Formats.Studies;
using Stride.Node.Display;
using Stride.Node.Fitting;
using Stride.Node.Reports;
using Stride.Node.Studies;

namespace Stride.Node.Runs;

/// <summary>
/// One run for a user, new or resumed: its output folder, log, progress and closing summary. Its clock starts when it is made.
/// </summary>
/// <param name="terminal">The user.</param>
/// <param name="createRunner">Makes the runner, given num_threads.</param>
internal sealed class SimulationJob(Terminal terminal, Func<int, IRunner> createRunner)
{
    // Above this the run's memory is handed back before the report is drawn, which would otherwise add to its peak.
    private const int MostPeopleBesideReport = 2_000_000;

    private readonly Stopwatch _clock = Stopwatch.StartNew();

    public IRunWatcher? Watcher { get; init; }

    public async Task SweepAsync(RunRequest request, EarlierRun? earlier, CancellationToken interruption)
    {
        Study study = SweepLoader.Load(request);
        await using IRunner runner = createRunner(study.Threads);
        await RunStudyAsync(study, request, earlier, runner, interruption);
    }

    public async Task FitAsync(RunRequest request, EarlierRun? earlier, CancellationToken interruption)
    {
        FitDefinition fit = new(request);
        await using IRunner runner = createRunner(fit.Typical.Threads);
        using FitJob job = new(fit, earlier, terminal, _clock);
        await job.RunAsync(runner, interruption);
    }

    public async Task RunAsync(RunRequest request, EarlierRun? earlier, CancellationToken interruption)
    {
        RunConfiguration configuration = ConfigurationFile.Read(request);
        await using IRunner runner = createRunner(configuration.Run.Get(RunKeys.Threads));
        if (configuration.StanCount > 0)
        {
            await RunStudyAsync(Study.Stochastic(request, configuration), request, earlier, runner, interruption);
            return;
        }

        // The runner starts up while the inputs are read.
        runner.Expect(configuration.Regions.Count);
        bool hasSpareCore = Capacity.LocalThreads(configuration.Run.Get(RunKeys.Threads)) > 1;
        Task warmUp =
            hasSpareCore && configuration.Run.Get(RunKeys.OutputReport)
                ? Task.Run(ReportWarmUp.Run, CancellationToken.None)
                : Task.CompletedTask;
        try
        {
            await RunOnceAsync(
                RunLoader.Load(request with { IsWatched = Watcher is not null }, configuration),
                earlier,
                runner,
                interruption
            );
        }
        finally
        {
            await warmUp.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task RunStudyAsync(Study study, RunRequest request, EarlierRun? earlier, IRunner runner, CancellationToken interruption)
    {
        using StudyJob job = new(study, request, earlier, terminal, _clock);
        await job.RunAsync(runner, interruption);
        Watcher?.Reported(job.ReportPath);
    }

    private async Task RunOnceAsync(RunDefinition run, EarlierRun? earlier, IRunner runner, CancellationToken interruption)
    {
        CheckBranch(run, earlier);
        using RunLog log = new(terminal, run.LogLevel);
        LogInputs(run, earlier, log);
        using OutputFolder folder = earlier is { BranchDay: null }
            ? new OutputFolder(earlier.Place.Prefix)
            : Folders.Open(run.OutputPrefix);
        RunOutput output = new(run, folder, earlier, log.Everywhere)
        {
            Opened = goesOn => log.OpenFile(folder.PathOf(OutputPlace.Log), goesOn),
        };
        RunProgress progress = new(terminal, log, run);
        output.RecordWarnings(log.ResultWarnings, day: null);
        log.ResultWarningGiven = warning => output.RecordWarnings([warning], progress.DaysDone);
        Watcher?.Attach(run, runner);
        Model.Engine.IRunRecorder observer = Watcher is null ? progress : new Model.Engine.Recorders(progress, Watcher);
        try
        {
            RunOutcome outcome = await progress.ShowWhile(() =>
                new RunSession(run, runner, output, log.Everywhere, _clock) { Observer = observer }.RunAsync(interruption)
            );
            log.FileOnly.Information(
                "Finished: day loop {DayLoop:0} ms, {Total:0} ms in all",
                outcome.Measures.DayLoopMs,
                outcome.Measures.TotalMs
            );
            ClosingSummary.Write(terminal, outcome);
        }
        catch (Exception failure) when (output.HasBegun && failure is not InputException)
        {
            log.FileOnly.Error(failure is OperationCanceledException ? null : failure, "The run did not finish");
            throw new UnfinishedRunException(failure, folder.Prefix);
        }

        if (run.WritesReport)
        {
            if (run.People > MostPeopleBesideReport)
            {
                Capacity.HandBackMemory();
            }

            string? report = ClosingSummary.WriteReport(terminal, log, folder, run.Threads);
            Watcher?.Reported(report);
        }

        terminal.Output.WriteLine($"Output: {Terminal.OneLine(folder.Description)}");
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

        log.Inputs(run.Inputs);
        foreach (string note in run.Configuration.Findings.Notes)
        {
            log.FileOnly.Information("{Note:l}", note);
        }

        if (run.UnusedSettings().Select(setting => setting.Name).Distinct().ToList() is [_, ..] unused)
        {
            log.FileOnly.Information("Set, but without effect in this run: {Keys:l}", string.Join(", ", unused));
        }

        long expected = MemoryEstimate.BytesPerProcess + MemoryEstimate.Of(run).Bytes;
        log.FileOnly.Information("Expected peak memory in one process: {Megabytes} MB", expected / 1_000_000);
        log.FileOnly.Information("Beta is {Beta:g6} under the {Rule} rule", run.Epidemic.Beta, run.Epidemic.Rule);
    }
}
