using System.Diagnostics;
using System.Globalization;
using Stride.Cluster.Jobs;
using Stride.Cluster.Running;
using Stride.Model;
using Stride.Model.Core.Text;
using Stride.Model.Engine.Studies;
using Stride.Model.Formats.Configuration;
using Stride.Model.Formats.Hubverse;
using Stride.Model.Formats.Loading;
using Stride.Model.Formats.Outputs;
using Stride.Model.Formats.Studies;
using Stride.Node.Display;
using Stride.Node.Runs;

namespace Stride.Node.Studies;

/// <summary>A stochastic analysis or a sweep for a user, new or resumed: its folder, journal, tables and report.</summary>
/// <param name="study">The study.</param>
/// <param name="request">What was asked.</param>
/// <param name="earlier">Its files so far, if it is resumed.</param>
/// <param name="terminal">The user.</param>
/// <param name="clock">Started when the configuration was read.</param>
internal sealed class StudyJob(Study study, RunRequest request, EarlierRun? earlier, Terminal terminal, Stopwatch clock) : IDisposable
{
    private readonly RunLog _log = new(terminal, study.First.LogLevel);
    private readonly OutputFolder _folder = Folders.Open(earlier?.Place.Prefix ?? study.First.OutputPrefix, study.Tag);

    /// <summary>Null until the report has been written.</summary>
    public string? ReportPath { get; private set; }

    // Made once the study's own warnings are in the log.
    private StudyRecorder Recorder =>
        field ??= new StudyRecorder(
            _folder,
            _log,
            earlier?.Record ?? RunRecord.Of(study, request, Guid.NewGuid().ToString("N")),
            isResumed: earlier is not null
        );

    /// <summary>Stride's files often say one thread.</summary>
    public static void MentionIdleCores(IRunner runner, Capacity capacity, int runs, RunLog log)
    {
        if (runner is LocalRunner && capacity.Threads < Math.Min(Environment.ProcessorCount, runs))
        {
            log.Everywhere.Information(
                "num_threads is {Threads}; with -o num_threads=0 the runs use all {Cores} cores",
                capacity.Threads,
                Environment.ProcessorCount
            );
        }
    }

    public async Task RunAsync(IRunner runner, CancellationToken interruption)
    {
        _log.Warn(study.Warnings);
        using StudyRecorder recorder = Recorder;
        Capacity capacity = await runner.ReadyAsync(interruption);
        study
            .Scenarios.ToList()
            .ForEach(scenario => capacity.Check(MemoryEstimate.Of(scenario.Definition), scenario.Definition.Configuration.File.Path));
        MentionIdleCores(runner, capacity, study.Runs.Count, _log);
        try
        {
            StudyJobs jobs = new(study, runner, run => _folder.PathOf($"{OutputPlace.StudyRunFolder}{run}/"), _log.FileOnly);
            JobProgress progress = new(terminal, _log, study.Runs.Count, (run, result) => recorder.Journal().Add(run, result));
            await progress.RunAsync(
                runner,
                [.. jobs.Of(study.Runs.Where(run => !recorder.Has(run.Number)))],
                study.Runs.Count,
                Path.GetFileName(request.Configuration),
                interruption
            );
            Finish(capacity, isWhole: progress.Failures.Count == 0);
            progress.ThrowIfAnyFailed();
        }
        catch (Exception failure) when (recorder.HasBegun && failure is not InputException)
        {
            _log.FileOnly.Error(failure is OperationCanceledException ? null : failure, "The study did not finish");
            throw new UnfinishedRunException(failure, _folder.Prefix);
        }
    }

    public void Dispose()
    {
        _log.Dispose();
        _folder.Dispose();
    }

    private RunCurves? CurvesOf(StudyRun run) =>
        Recorder.Has(run.Number) ? RunCurves.FromBytes(Recorder.Journal().Read(run.Number).Span) : null;

    private void Finish(Capacity capacity, bool isWhole)
    {
        double runsMs = clock.Elapsed.TotalMilliseconds;
        _log.Warn(StudyWarnings.OfRuns(study, CurvesOf));
        SensitivityTable.Write(study, _folder, CurvesOf);
        new StudyTables(study, _folder, CurvesOf).Write();
        PopulationTargets.Write(study.First.PlanPopulation(), _folder);
        WriteSummary();
        if (study.Hubverse is { } hubverse)
        {
            WriteForHub(hubverse, isWhole);
        }

        if (isWhole)
        {
            Recorder.Finish(new RunMeasures(capacity.Threads, 0, runsMs, clock.Elapsed.TotalMilliseconds, Capacity.PeakBytes()));
        }

        if (study.First.WritesReport)
        {
            ReportPath = ClosingSummary.WriteReport(terminal, _log, _folder, study.Threads);
        }

        terminal.Output.WriteLine($"Output: {Terminal.OneLine(_folder.Description)}");
    }

    // A hub's file cannot say that runs are missing, and an earlier study's would be taken for this one's.
    private void WriteForHub(HubverseFile file, bool isWhole)
    {
        string path = Path.GetFullPath(file.PathIn(_folder));
        if (isWhole)
        {
            file.Write(study, _folder, run => CurvesOf(run)!);
            terminal.Output.WriteLine($"For the hub: {Terminal.OneLine(path)}");
            return;
        }

        _log.Everywhere.Warning("the hub's file is not written, since runs have failed");
        if (File.Exists(path))
        {
            File.Delete(path);
        }
    }

    private void WriteSummary()
    {
        const int MostListed = 20;
        foreach (IGrouping<string, StudyRun> runs in study.Runs.GroupBy(run => run.Scenario.Name).Take(MostListed))
        {
            var cases = Spread.Of(runs.Select(CurvesOf).OfType<RunCurves>().Select(run => (double)run.Cases));
            string outcome = cases.Count switch
            {
                0 => "failed",
                1 => string.Create(CultureInfo.InvariantCulture, $"{cases.Median:N0} cases"),
                _ => string.Create(
                    CultureInfo.InvariantCulture,
                    $"a median of {cases.Median:N0} cases; 95% of {cases.Count:N0} runs have {cases.Lowest95:N0} to {cases.Highest95:N0}"
                ),
            };
            int failed = runs.Count() - cases.Count;
            string leftOut = cases.Count > 0 && failed > 0 ? $", leaving out {Wording.Counted(failed, "run")} that failed" : "";
            terminal.Output.WriteLine($"{Terminal.OneLine(runs.Key)}: {outcome}{leftOut}.");
        }

        if (Numbers.Real(study.First.Configuration.Run.TextOf(RunKeys.RealPopulation)) is { } real)
        {
            int people = study.First.People;
            terminal.Output.WriteLine(FormattableString.Invariant($"These count the model's {people:N0} people, not the real {real:N0}."));
        }

        if (study.Scenarios.Count > MostListed)
        {
            terminal.Output.WriteLine($"Listed: {MostListed} of the {study.Scenarios.Count} scenarios in {OutputPlace.StudyRuns}.");
        }

        terminal.Output.WriteLine(
            string.Create(
                CultureInfo.InvariantCulture,
                $"{Wording.Counted(Recorder.Journal().Count, "run")} in {clock.Elapsed.TotalSeconds:0.0#} s."
            )
        );
    }
}
