using System.Diagnostics;
using Serilog;
using Stride.Cluster.Running;
using Stride.Model.Engine;
using Stride.Model.Engine.Studies;
using Stride.Model.Formats.Loading;
using Stride.Model.Formats.Outputs;
using Stride.Model.Formats.Studies;

namespace Stride.Cluster.Jobs;

/// <summary>Makes a study's runs into jobs.</summary>
/// <param name="study">The study.</param>
/// <param name="runner">Takes the runs that go as ordinary ones.</param>
/// <param name="folderOf">By run number, the output prefix for those.</param>
/// <param name="log">Takes their log.</param>
internal sealed class StudyJobs(Study study, IRunner runner, Func<int, string> folderOf, ILogger log)
{
    /// <summary>Runs on the same population come together, so that a node builds it once and then drops it.</summary>
    public IEnumerable<Job> Of(IEnumerable<StudyRun> runs) =>
        runs.GroupBy(run => run.Scenario.Definition.PopulationSettings)
            .SelectMany(sameRegions =>
            {
                RunDefinition first = sameRegions.First().Scenario.Definition;
                bool isFixed = first.HasFixedPopulation && study.Scenarios.All(scenario => scenario.Definition.HasFixedPopulation);
                RegionsJobInputs inputs = new(first.Regions, MemoryEstimate.Of(first), isFixed);
                return sameRegions
                    .GroupBy(run => run.PopulationSeed)
                    .SelectMany(samePeople => samePeople)
                    .Select(run => JobFor(run, run.Scenario.Drawn is { VariesPopulation: true } ? OwnInputs(run.Define()) : inputs));
            });

    private static RegionsJobInputs OwnInputs(RunDefinition run) => new(run.Regions, MemoryEstimate.Of(run), isFixed: false);

    private Job JobFor(StudyRun run, RegionsJobInputs inputs) =>
        new(run.Number, inputs, () => RegionsJobInputs.OrderFor(run.PopulationSeed, run.Epidemic))
        {
            MustBeSharded = study.Sweep is not null && run.Scenario.Definition.WritesDetail,
            Sharded = cancellation => RunAloneAsync(run, cancellation),
        };

    private async Task<byte[]> RunAloneAsync(StudyRun run, CancellationToken cancellation)
    {
        string[] quiet = study.Sweep is null ? ["contact_log_level=None", "contact_output_file=false", "output_persons=false"] : [];
        RunDefinition alone = RunLoader.Load(run.Alone([.. quiet, $"output_prefix={folderOf(run.Number)}"]), shared: study.Shared);
        using OutputFolder folder = new(alone.OutputPrefix);
        RunHistory history = new();
        await new RunSession(alone, runner, new RunOutput(alone, folder, null, log), log, Stopwatch.StartNew()) { Observer = history }
            .RunAsync(cancellation)
            .ConfigureAwait(false);
        return RunCurves.Of(history, alone.Epidemic).ToBytes();
    }
}
