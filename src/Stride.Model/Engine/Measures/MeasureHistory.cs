using Stride.Model.Engine;
using Stride.Model.Engine.Measures;

namespace Stride.Model;

/// <summary>The counts of daily.csv, by name, for the days that have been simulated.</summary>
public sealed class MeasureHistory
{
    private readonly string[] _names;
    private readonly string[] _regions;

    // By day, then region, then measure.
    private readonly List<long[][]> _days = [];

    internal MeasureHistory(Scenario scenario)
    {
        _names = scenario.Epidemic.MeasureNames();
        Columns = [.. _names, .. scenario.Epidemic.Measures.Where(each => each.Use == MeasureUse.InHistory).Select(each => each.Name)];
        _regions = Array.ConvertAll(scenario.Population.Regions, region => region.Name);
    }

    /// <summary>The measures that this run has, such as <c>new_cases</c> and <c>symptomatic</c>.</summary>
    public IReadOnlyList<string> Names => Array.AsReadOnly(_names);

    /// <summary>The regions' names; just <c>all</c> in a run without regions.</summary>
    public IReadOnlyList<string> Regions => Array.AsReadOnly(_regions);

    /// <summary>The number of days so far.</summary>
    public int Days => _days.Count;

    /// <summary>What a row holds: <see cref="Names"/>, and then the measures that modules keep for themselves.</summary>
    internal string[] Columns { get; }

    internal IReadOnlyList<long[][]> Rows => _days;

    /// <summary>A measure at the end of each day so far, from day 0.</summary>
    /// <param name="measure">One of <see cref="Names"/>.</param>
    /// <param name="region">One of <see cref="Regions"/>, or null for their sum.</param>
    /// <exception cref="ArgumentException">The run has no such measure or region.</exception>
    public IReadOnlyList<long> Series(string measure, string? region = null)
    {
        int column = PositionOf(measure, _names, nameof(measure));
        if (region is null)
        {
            return _days.ConvertAll(day => day.Sum(row => row[column]));
        }

        int position = PositionOfRegion(region);
        return _days.ConvertAll(day => day[position][column]);
    }

    internal int ColumnOf(string measure) => PositionOf(measure, Columns, nameof(measure));

    internal int PositionOfRegion(string region) => PositionOf(region, _regions, nameof(region));

    /// <summary>A day that comes again replaces the earlier one, and those after it.</summary>
    internal void Add(int day, long[][] byRegion)
    {
        _days.RemoveRange(day, _days.Count - day);
        _days.Add(byRegion);
    }

    private static int PositionOf(string name, string[] names, string kind) =>
        Array.IndexOf(names, name) is >= 0 and int position
            ? position
            : throw new ArgumentException($"This run has no {kind} '{name}'. It has {string.Join(", ", names)}.", kind);
}
