using System.Runtime.InteropServices;
using Stride.Model.Engine.Disease;
using Stride.Model.Engine.Measures;

namespace Stride.Model.Engine;

/// <summary>Keeps the counts of a run in memory, following it from the start. Days that come again replace the earlier ones.</summary>
internal sealed class RunHistory : IRunRecorder
{
    private readonly List<string> _warnings = [];
    private readonly List<IReadOnlyList<MeasureByAge>> _byAge = [];
    private MeasureHistory? _measures;

    /// <summary>By day, then region.</summary>
    public List<IReadOnlyList<Tally>> Days { get; } = [];

    /// <summary>By region, before day 0.</summary>
    public IReadOnlyList<Tally> AtStart { get; private set; } = [];

    public MeasureHistory Measures => _measures ?? throw new InvalidOperationException("The run has not been planned.");

    public IReadOnlyList<string> Warnings => [.. _warnings.Distinct()];

    public void Planned(Scenario scenario) => _measures ??= new MeasureHistory(scenario);

    public void EndSetUp(IReadOnlyList<Tally> regions) => AtStart = AtStart.Count == 0 ? regions : AtStart;

    public void Measured(DayMeasures measures)
    {
        Measures.Add(measures.Day, measures.ByRegion);
        _byAge.RemoveRange(measures.Day, _byAge.Count - measures.Day);
        _byAge.Add(measures.ByAge);
    }

    /// <summary>Each measure in each age group, by region and then day. One that stayed at 0 is missing.</summary>
    public Dictionary<(string Measure, string Group), long[][]> SeriesByAge()
    {
        Dictionary<(string, string), long[][]> series = [];
        foreach ((int day, IReadOnlyList<MeasureByAge> counts) in _byAge.Index())
        {
            foreach (MeasureByAge count in counts)
            {
                ref long[][]? byRegion = ref CollectionsMarshal.GetValueRefOrAddDefault(series, (count.Name, count.Group), out _);
                byRegion ??= [.. Measures.Regions.Select(_ => new long[_byAge.Count])];
                byRegion[count.Region][day] = count.Value;
            }
        }

        return series;
    }

    public void EndDay(int day, IReadOnlyList<Tally> regions)
    {
        Days.RemoveRange(day, Days.Count - day);
        Days.Add(regions);
    }

    public void Warn(string warning) => _warnings.Add(warning);
}
