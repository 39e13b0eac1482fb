using System.Diagnostics;
using System.Globalization;
using Stride.Cluster.Running;
using Stride.Model;
using Stride.Model.Core.Text;
using Stride.Model.Engine.Fitting;
using Stride.Model.Formats.Fitting;
using Stride.Model.Formats.Outputs;
using Stride.Node.Display;
using Stride.Node.Reports;
using Stride.Node.Runs;
using Stride.Node.Studies;

namespace Stride.Node.Fitting;

/// <summary>A fit for a user, new or resumed: its folder, generations, tables and report.</summary>
/// <param name="fit">The fit.</param>
/// <param name="earlier">Its files so far, if it is resumed.</param>
/// <param name="terminal">The user.</param>
/// <param name="clock">Started when the fit file was read.</param>
internal sealed class FitJob(FitDefinition fit, EarlierRun? earlier, Terminal terminal, Stopwatch clock) : IDisposable
{
    private readonly RunLog _log = new(terminal, fit.Typical.LogLevel);
    private readonly OutputFolder _folder = Folders.Open(earlier?.Place.Prefix ?? fit.Typical.OutputPrefix, "fit");

    public async Task RunAsync(IRunner runner, CancellationToken interruption)
    {
        _log.Warn(fit.Warnings);
        RunRecord record = earlier?.Record ?? RunRecord.Of(fit, Guid.NewGuid().ToString("N"));
        using StudyRecorder recorder = new(_folder, _log, record, isResumed: earlier is not null);
        Capacity capacity = await runner.ReadyAsync(interruption);
        (capacity with { Nodes = 1 }).Check(MemoryEstimate.Of(fit.Typical), fit.Typical.Configuration.File.Path);
        _log.Everywhere.Information(
            "{Name:l}: {Parameters:l} from {Observations:l}, in at most {Runs:l} on {Threads:l}",
            Path.GetFileName(fit.Request.Configuration),
            Wording.Counted(fit.Parameters.Count, "parameter"),
            Wording.Counted(fit.Series.Sum(series => series.OnlyFitted().Observations.Length), "observation"),
            Wording.Counted(fit.MaxRuns, "run"),
            capacity.Describe(runner)
        );
        StudyJob.MentionIdleCores(runner, capacity, fit.MaxRuns, _log);
        try
        {
            FitRuns runs = new(fit, runner, recorder, terminal, _log);
            FitResults results = await runs.DoAllAsync(interruption);
            double runsMs = clock.Elapsed.TotalMilliseconds;
            _log.Warn(FitWarnings.Of(results, runs.End));
            FitTables.Write(results, _folder);
            recorder.Finish(new RunMeasures(capacity.Threads, 0, runsMs, clock.Elapsed.TotalMilliseconds, Capacity.PeakBytes()));
            WriteSummary(results, runs.End);
        }
        catch (Exception failure) when (recorder.HasBegun && failure is not InputException)
        {
            _log.FileOnly.Error(failure is OperationCanceledException ? null : failure, "The fit did not finish");
            throw new UnfinishedRunException(failure, _folder.Prefix);
        }

        if (fit.Typical.WritesReport)
        {
            ClosingSummary.WriteReport(terminal, _log, _folder, fit.Typical.Threads);
        }

        terminal.Output.WriteLine($"Output: {Terminal.OneLine(_folder.Description)}");
    }

    public void Dispose()
    {
        _log.Dispose();
        _folder.Dispose();
    }

    private void WriteSummary(FitResults results, FitEnd end)
    {
        foreach (FittedParameter parameter in results.Parameters)
        {
            terminal.Output.WriteLine(
                $"{Terminal.OneLine(parameter.Name)}: a median of {Style.Rounded(parameter.Sample.Quantile(0.5))}; "
                    + $"90% lie from {FitReport.Interval(parameter.Sample.Quantile)}."
            );
        }

        string reason = end switch
        {
            FitEnd.ExactMatch => "every particle matched the data exactly",
            FitEnd.LowAcceptance => FormattableString.Invariant($"under {100 * AbcSmc.LowestAcceptance}% of the runs were accepted"),
            _ => "max_runs was reached",
        };
        terminal.Output.WriteLine(
            string.Create(
                CultureInfo.InvariantCulture,
                $"{Wording.Counted(results.Generations.Sum(generation => generation.Runs), "run")} in "
                    + $"{Wording.Counted(results.Generations.Count, "generation")} and {clock.Elapsed.TotalSeconds:0.0#} s, until {reason}."
            )
        );
    }
}
