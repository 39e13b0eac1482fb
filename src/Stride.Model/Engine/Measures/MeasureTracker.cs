using System.Runtime.InteropServices;
using Stride.Model.Core.Exchange;
using Stride.Model.Core.Randomness;
using Stride.Model.Engine.Disease;
using Stride.Model.Engine.Saving;

namespace Stride.Model.Engine.Measures;

/// <summary>A measure's total in a checkpoint, under the hash of its name.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct SavedTotal(ulong Measure, bool IsColumn, int Region, int Bracket, long Value);

/// <summary>The director's side of the measures: adds up what the districts count, and carries the running ones from day to day.</summary>
internal sealed class MeasureTracker(Measure[] measures, AgeGroups groups, int regions)
{
    public static readonly SavedTable<SavedTotal> SavedTotals = new("measure_totals", null);

    // By region, then measure, then age group.
    private readonly long[] _totals = new long[regions * measures.Length * groups.Cells];
    private readonly int _shown = measures.Count(measure => measure.IsColumn());
    private readonly int _inHistory = measures.Count(measure => measure.Use == MeasureUse.InHistory);

    // False after a checkpoint of format 1, which has no totals.
    private bool _coversWholeRun = true;

    /// <summary>Whether a saved run had added the same columns to daily.csv as these measures do.</summary>
    public static bool HasSameColumns(Inbox saved, Measure[] measures) =>
        saved
            .Read(SavedTotals.Topic)
            .ToArray()
            .Where(total => total.IsColumn)
            .Select(total => total.Measure)
            .Distinct()
            .SequenceEqual(measures.Where(measure => measure.Use == MeasureUse.Everywhere).Select(measure => NameHash.Of(measure.Name)));

    /// <summary>Adds 1 to today's total of a measure that the director counts itself.</summary>
    public void Add(int region, Measure measure) =>
        Groups(region, Array.FindIndex(measures, known => known.Name == measure.Name))[groups.None]++;

    public DayMeasures EndDay(int day, Tally[] tallies, Inbox reports)
    {
        foreach (MeasureCount count in reports.Read(Topics.MeasureCounts).ToArray())
        {
            Groups(count.Region, count.Measure)[count.Group] += count.Count;
        }

        List<MeasureByAge> byAge = [];
        long[][] byRegion = new long[regions][];
        for (int region = 0; region < regions; region++)
        {
            byRegion[region] = CloseRegion(region, tallies[region], byAge);
        }

        return new DayMeasures(day, byRegion, byAge);
    }

    /// <summary>The warnings of the measures that have stayed at 0, or should have.</summary>
    public IEnumerable<string> Warnings() =>
        measures
            .Select((measure, position) =>
                Enumerable.Range(0, regions).All(
                    region => Sum(Groups(region, position)) == 0
                ) ? measure.WarningIfZero : measure.WarningIfAny
            )
            .Where(_ => _coversWholeRun)
            .OfType<string>();

    public List<Chunk> Save()
    {
        // The first row shows that totals were kept, even in a run that has none.
        List<SavedTotal> rows = [default];
        for (int cell = 0; cell < _totals.Length; cell++)
        {
            (int region, int position) = Math.DivRem(cell / groups.Cells, measures.Length);
            Measure measure = measures[position];
            bool isColumn = measure.Use == MeasureUse.Everywhere;
            rows.Add(new SavedTotal(NameHash.Of(measure.Name), isColumn, region, cell % groups.Cells, _totals[cell]));
        }

        return Chunk.Of<SavedTotal>(SavedTotals.Topic, [.. rows]);
    }

    public void Restore(Inbox saved)
    {
        SavedTotal[] rows = saved.Read(SavedTotals.Topic).ToArray();
        _coversWholeRun = rows.Length > 0;
        ulong[] hashes = Array.ConvertAll(measures, measure => NameHash.Of(measure.Name));
        foreach (SavedTotal total in rows)
        {
            if (Array.IndexOf(hashes, total.Measure) is >= 0 and int measure)
            {
                Groups(total.Region, measure)[total.Bracket] = total.Value;
            }
        }
    }

    private static long Sum(ReadOnlySpan<long> values)
    {
        long sum = 0;
        foreach (long value in values)
        {
            sum += value;
        }

        return sum;
    }

    // Returns the region's row, and starts its daily measures afresh.
    private long[] CloseRegion(int region, in Tally tally, List<MeasureByAge> byAge)
    {
        long[] row = new long[CoreMeasures.Names.Length + _shown + _inHistory];
        CoreMeasures.Read(tally, row);
        int column = CoreMeasures.Names.Length;
        int keptColumn = column + _shown;
        for (int position = 0; position < measures.Length; position++)
        {
            Measure measure = measures[position];
            Span<long> counts = Groups(region, position);
            if (measure.IsColumn())
            {
                row[column++] = Sum(counts);
            }
            else if (measure.Use == MeasureUse.InHistory)
            {
                row[keptColumn++] = Sum(counts);
            }

            for (int group = 0; measure.Use is MeasureUse.Everywhere or MeasureUse.ByAgeOnly && group < groups.None; group++)
            {
                if (counts[group] != 0)
                {
                    byAge.Add(new MeasureByAge(region, measure.Name, groups.Names[group], counts[group]));
                }
            }

            if (measure.Kind == MeasureKind.Daily)
            {
                counts.Clear();
            }
        }

        return row;
    }

    private Span<long> Groups(int region, int measure) =>
        _totals.AsSpan(((region * measures.Length) + measure) * groups.Cells, groups.Cells);
}
