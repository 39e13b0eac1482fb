using Stride.Model.Core.Threading;
using Stride.Model.Population.People;

namespace Stride.Model.Engine;

/// <summary>Runs a whole scenario without actors, for when many small runs go side by side.</summary>
internal static class InlineRun
{
    /// <param name="scenario">The run.</param>
    /// <param name="stored">By region, the population read from a file, if any.</param>
    /// <param name="recorder">Where results go.</param>
    /// <param name="built">What an earlier run on the same plan and cut returned, to save building it again.</param>
    /// <param name="workers">The threads to use; null for the calling one.</param>
    /// <param name="isDone">Asked between phases whether to stop short of the last day.</param>
    /// <returns>Each district's population.</returns>
    public static DistrictPopulation[] Execute(
        Scenario scenario,
        IReadOnlyList<StoredPopulation?> stored,
        IRunRecorder recorder,
        DistrictPopulation[]? built = null,
        WorkerPool? workers = null,
        Func<bool>? isDone = null
    ) =>
        Follow(
            new Director(scenario, stored, recorder, populationIsBuilt: built is not null),
            scenario,
            built,
            workers ?? WorkerPool.Alone,
            _ => isDone?.Invoke() != true
        );

    /// <summary>Only builds each district's population.</summary>
    public static DistrictPopulation[] Build(Scenario scenario, IReadOnlyList<StoredPopulation?> stored, WorkerPool workers) =>
        Follow(new Director(scenario, stored, new Recorders()), scenario, null, workers, first => first.Population is null);

    private static DistrictPopulation[] Follow(
        Director director,
        Scenario scenario,
        DistrictPopulation[]? built,
        WorkerPool workers,
        Func<District, bool> goesOn
    )
    {
        LocalDistricts districts = new(scenario, built);
        while (goesOn(districts.All[0]) && director.Next(districts.Reports()) is { } instruction)
        {
            districts.Step(instruction, workers, director.Record, (district, order, inbox) => district.Execute(order, inbox));
        }

        director.Record();
        return Array.ConvertAll(districts.All, district => district.Population!);
    }
}
