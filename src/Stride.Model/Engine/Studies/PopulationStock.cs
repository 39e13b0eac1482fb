using Stride.Model.Core.Threading;
using Stride.Model.Engine.Fitting;
using Stride.Model.Population.Generation;
using Stride.Model.Population.Geography;
using Stride.Model.Population.People;

namespace Stride.Model.Engine.Studies;

/// <summary>Runs epidemics on some regions' people, on several threads at once. Runs on the same population share one copy of it.</summary>
internal sealed class PopulationStock(IReadOnlyList<RegionSource> regions)
{
    private readonly StoredPopulation?[] _stored = [.. regions.Select(region => (region as StoredRegion)?.People)];
    private readonly RefCountedCache<ulong, (Scenario Scenario, DistrictPopulation[] Districts)> _built = new();

    public RunCurves Run(ulong populationSeed, Epidemic epidemic, WorkerPool workers)
    {
        RunHistory history = new();
        Run(populationSeed, epidemic, workers, history, isDone: null);
        return RunCurves.Of(history, epidemic);
    }

    /// <summary>Runs only as far as a fit needs, and gives <see cref="ComparedRun.Expected"/>.</summary>
    public double[] Compare(ulong populationSeed, Epidemic epidemic, DataComparison comparison, WorkerPool workers)
    {
        ComparedRun run = new(comparison, epidemic);
        Run(populationSeed, epidemic, workers, run, () => run.IsDone);
        return run.Expected;
    }

    private void Run(ulong populationSeed, Epidemic epidemic, WorkerPool workers, IRunRecorder recorder, Func<bool>? isDone)
    {
        // Only a generated population depends on the seed.
        ulong key = _stored.Contains(null) ? populationSeed : 0;
        using RefCountedCache<ulong, (Scenario Scenario, DistrictPopulation[] Districts)>.Loan built = _built.Borrow(key, () =>
            Build(key, epidemic, workers)
        );
        Scenario scenario = built.Value.Scenario.With(epidemic);
        recorder.Planned(scenario);
        InlineRun.Execute(scenario, _stored, recorder, built.Value.Districts, workers, isDone);
    }

    private (Scenario, DistrictPopulation[]) Build(ulong seed, Epidemic epidemic, WorkerPool workers)
    {
        PopulationPlan plan = PopulationPlanner.Plan(seed, regions);
        Scenario scenario = new(plan, epidemic, DistrictCut.Suggest(plan, workers.Size, nodes: 1));
        return (scenario, InlineRun.Build(scenario, _stored, workers));
    }
}
