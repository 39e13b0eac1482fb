using System.Diagnostics;
using System.Globalization;
using Stride.Cluster.Running;
using Stride.Model.Disease;
using Stride.Model.Engine;
using Stride.Model.Formats.Loading;
using Stride.Model.Formats.Outputs;
using Stride.Model.Formats.Text;
using Stride.Node.Display;

namespace Stride.Node.Commands;

/// <summary>One run for a user: its output folder, log, progress and closing summary. Its clock starts when it is made.</summary>
internal sealed class SimulationJob(Terminal terminal)
{
    private readonly Stopwatch _clock = Stopwatch.StartNew();

    public async Task RunAsync(RunDefinition run, IRunner runner, CancellationToken interruption)
    {
        using RunLog log = new(terminal, run.LogLevel);
        LogInputs(run, log);
        using OutputFolder folder = run.OutputPrefix.Length > 0
            ? new OutputFolder(run.OutputPrefix)
            : OutputFolder.CreateNew(string.Create(CultureInfo.InvariantCulture, $"stride_{DateTime.Now:yyyyMMdd_HHmmss}"));
        Capacity capacity = await runner.ReadyAsync(interruption);
        capacity.Check(run.People, run.Configuration.File.Path);
        Scenario scenario = run.Plan(capacity.Threads, capacity.Nodes);
        log.Everywhere.Information(
            "{Configuration:l}: {People:N0} people, {Days} days; {Districts:l} on {Threads:l}{Nodes:l}",
            Path.GetFileName(run.Configuration.File.Path),
            scenario.Atlas.People.Total,
            scenario.Epidemic.Days,
            Counted(scenario.Map.Count, "district"),
            Counted(capacity.Threads, "thread"),
            capacity.Nodes > 1 ? $" of {capacity.Nodes} nodes" : "");

        using ResultFiles files = new(run, scenario, folder);
        RunProgress progress = new(terminal, log, scenario.Epidemic);
        try
        {
            await progress.ShowWhile(() => runner.RunAsync(scenario, new Director(scenario, run.Stored, new Recorders(new LogOpener(log, folder), files, progress)), interruption));
            RunMeasures measures = new(capacity.Threads, scenario.Map.Count, progress.DayLoop.TotalMilliseconds, _clock.Elapsed.TotalMilliseconds, Capacity.PeakBytes())
            {
                Nodes = runner.NodeMeasures,
            };
            files.Finish(measures);
            log.FileOnly.Information("Finished: day loop {DayLoop:0} ms, {Total:0} ms in all", measures.DayLoopMs, measures.TotalMs);
            ClosingSummary.Write(terminal, progress, measures, folder.Description);
        }
        catch (Exception failure)
        {
            log.FileOnly.Error(failure is OperationCanceledException ? null : failure, "The run did not finish");
            throw;
        }
    }

    private static string Counted(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    private static void LogInputs(RunDefinition run, RunLog log)
    {
        log.Warn(run.Configuration.Findings.Warnings);
        log.FileOnly.Information("stride {Version:l}", RunRecord.ThisProgram);
        foreach ((string key, InputFile file) in run.Inputs)
        {
            log.FileOnly.Information("{Key:l}: {Path:l}", key, Terminal.OneLine(file.Path));
        }

        if (run.UnusedSettings().Select(setting => setting.Name).Distinct().ToList() is [_, ..] unused)
        {
            log.FileOnly.Information("Set, but without effect in this run: {Keys:l}", string.Join(", ", unused));
        }

        log.FileOnly.Information("Beta is {Beta:g6} under the {Rule} rule", run.Epidemic.Beta, run.Epidemic.Rule);
    }

    private sealed class LogOpener(RunLog log, OutputFolder folder) : IRunRecorder
    {
        public void Begin() => log.OpenFile(folder.PathOf(OutputFolder.Log));

        public void EndDay(int day, IReadOnlyList<Tally> regions)
        {
        }
    }
}
