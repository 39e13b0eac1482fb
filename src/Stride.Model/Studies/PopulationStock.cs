using Stride.Model.Engine;
using Stride.Model.Generation;
using Stride.Model.Geography;
using Stride.Model.Populations;
using Stride.Model.Threading;

namespace Stride.Model.Studies;

/// <summary>Runs epidemics on some regions' people, on several threads at once. Runs on the same population share one copy of it.</summary>
internal sealed class PopulationStock(IReadOnlyList<RegionSource> regions)
{
    private readonly StoredPopulation?[] _stored = [.. regions.Select(region => (region as StoredRegion)?.People)];
    private readonly Lending<ulong, (Scenario Scenario, DistrictPopulation[] Districts)> _built = new();

    public RunCurves Run(ulong populationSeed, Epidemic epidemic, Team team)
    {
        // Only a generated population depends on the seed.
        ulong key = _stored.Contains(null) ? populationSeed : 0;
        using Lending<ulong, (Scenario Scenario, DistrictPopulation[] Districts)>.Loan built = _built.Borrow(key, () =>
            Build(key, epidemic, team)
        );
        TallyHistory history = new();
        InlineRun.Execute(built.Value.Scenario.With(epidemic), _stored, history, built.Value.Districts, team);
        return RunCurves.Of(history);
    }

    private (Scenario, DistrictPopulation[]) Build(ulong seed, Epidemic epidemic, Team team)
    {
        PopulationPlan plan = PopulationPlanner.Plan(seed, regions);
        Scenario scenario = new(plan, epidemic, DistrictCut.Suggest(plan, team.Size, nodes: 1));
        return (scenario, InlineRun.Build(scenario, _stored, team));
    }
}
