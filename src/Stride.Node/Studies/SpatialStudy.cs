using System.Diagnostics;
using Stride.Cluster.Checkpoints;
using Stride.Cluster.Jobs;
using Stride.Cluster.Running;
using Stride.Model;
using Stride.Model.Core.Text;
using Stride.Model.Core.Threading;
using Stride.Model.Spatial;
using Stride.Model.Spatial.Checks;
using Stride.Model.Spatial.Disease;
using Stride.Model.Spatial.Formats;
using Stride.Model.Spatial.Outbreaks;
using Stride.Model.Spatial.Parameters;
using Stride.Model.Spatial.Reporting;
using Stride.Model.Spatial.Results;
using Stride.Node.Display;
using Stride.Node.Reports;
using static System.FormattableString;

namespace Stride.Node.Studies;

/// <summary>Runs SpatialSim's realisations for a user, writes their files, and says what in them might mislead.</summary>
internal sealed class SpatialStudy(SpatialSetup setup, SpatialRequest request, RunJournal journal, Terminal terminal, RunLog log)
{
    private readonly SpatialJobInputs _inputs = new(setup);
    private readonly string _prefix = request["O"]!;

    /// <summary>The SHA-256 of each input file, by its path.</summary>
    public required IReadOnlyDictionary<string, string> InputHashes { get; init; }

    /// <summary>Those that have been shown already.</summary>
    public required IReadOnlyList<string> InputWarnings { get; init; }

    /// <summary>From --data-dir.</summary>
    public required string? DataFolder { get; init; }

    public async Task RunAsync(IRunner runner, Stopwatch clock, CancellationToken interruption)
    {
        Capacity capacity = await runner.ReadyAsync(interruption);
        if (_inputs.BytesFor(1) > capacity.BytesPerNode)
        {
            throw new InputException(
                $"{setup.Territory.People} people: {Capacity.TooLargeForOne(_inputs.BytesFor(1), capacity.BytesPerNode)}"
            );
        }

        await Task.Run(() => SaveInputs(interruption), interruption);
        RealisationPlan plan = new(setup.Parameters);
        JobProgress progress = new(terminal, log, plan.Most, journal.Add);
        List<RealisationSummary> summaries = await RunRealisationsAsync(plan, progress, runner, interruption);

        // Each file reads them from the journal again, so that no more than one is in memory.
        IEnumerable<(int, Realisation)> runs = Enumerable.Range(0, plan.Count).Where(journal.Has).Select(number => (number, Read(number)));
        int files = new SpatialTables(setup, _prefix, plan.Count == 1 ? [.. runs] : runs).Write();

        List<string> warnings = new OutcomeChecks(setup, summaries).Warnings();
        if (progress.Failures.Count > 0)
        {
            warnings.Add(
                $"{Wording.Counted(progress.Failures.Count, "realisation")} failed; the means are over the {summaries.Count} others"
            );
        }

        log.Warn(warnings);
        var record = SpatialRunRecord.Of(request, InputHashes, setup.Parameters, summaries, [.. InputWarnings, .. warnings]);
        (record with { DataFolder = DataFolder is null ? null : Path.GetFullPath(DataFolder) }).Write(_prefix);
        MapFiles maps = await Task.Run(() => DrawMaps(summaries, interruption), interruption);
        Describe(summaries, files, clock);
        if (maps.Count > 0)
        {
            terminal.Output.WriteLine($"Maps: {Terminal.OneLine(Path.GetFullPath(maps.Folder))} ({Wording.Counted(maps.Count, "file")})");
        }

        progress.ThrowIfAnyFailed();
    }

    private Realisation Read(int number) => SpatialJobInputs.ResultOf(journal.Read(number).Span);

    private WorkerPool LocalWorkers(CancellationToken interruption) =>
        new(Capacity.LocalThreads((int)request.Number("c", 0)), interruption);

    // Which pass is reported is known only afterwards, so it is run again here, wherever the realisation ran.
    private MapFiles DrawMaps(List<RealisationSummary> runs, CancellationToken interruption)
    {
        MapFiles maps = new(_prefix);
        maps.DeleteStale();
        if (setup.Parameters.IsOn(RunLabels.WritesMaps))
        {
            using WorkerPool workers = LocalWorkers(interruption);
            runs.ForEach(run => maps.Write(_inputs.World(workers), run.Pass, request.MapFormat, workers));
        }

        return maps;
    }

    private void SaveInputs(CancellationToken interruption)
    {
        if (request["M"] is { } density)
        {
            DensityFile.Write(density, setup.Territory);
        }

        if (request["S"] is { } network)
        {
            using WorkerPool workers = LocalWorkers(interruption);
            NetworkFile.Write(network, _inputs.World(workers), request.Seeds);
        }
    }

    private async Task<List<RealisationSummary>> RunRealisationsAsync(
        RealisationPlan plan,
        JobProgress progress,
        IRunner runner,
        CancellationToken interruption
    )
    {
        List<RealisationSummary> summaries = [];
        while (!plan.IsComplete && progress.Failures.Count == 0)
        {
            int[] batch = plan.NextBatch();
            Job[] jobs = [.. batch.Where(number => !journal.Has(number)).Select(number => _inputs.JobFor(number, plan.Settled))];
            await progress.RunAsync(runner, jobs, batch.Length, Path.GetFileName(request["P"]!), interruption);
            foreach (int number in batch.Where(journal.Has))
            {
                Realisation run = Read(number);
                plan.Add(run);
                summaries.Add(new RealisationSummary(setup, number, run));
            }
        }

        return summaries;
    }

    private void Describe(List<RealisationSummary> runs, int files, Stopwatch clock)
    {
        RateFit fit = runs[0].Census.Fit;
        terminal.Output.WriteLine(
            Invariant($"{setup.Territory.People:N0} people; R0 is {fit.Household:0.00} in households, {fit.Place:0.00} in places ")
                + Invariant($"and {fit.Spatial:0.00} over the kernel.")
        );
        double[] seedingDays = [.. runs.Select(run => run.SeedingDay).Distinct().Order()];
        string seeded = seedingDays is [double only] ? Invariant($"day {only}") : Invariant($"days {seedingDays[0]} to {seedingDays[^1]}");
        terminal.Output.WriteLine(
            $"{Wording.Counted(runs.Count, "realisation")}, {runs.Count(run => run.IsExtinct)} of them extinct, "
                + Invariant($"seeded on {seeded}, in {clock.Elapsed.TotalSeconds:0.0#} s.")
        );
        terminal.Output.WriteLine($"Output: {Terminal.OneLine(Path.GetFullPath(_prefix))}.*xls ({Wording.Counted(files, "file")})");
    }
}
