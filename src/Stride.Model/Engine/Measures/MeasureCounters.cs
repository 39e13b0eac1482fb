using System.Runtime.CompilerServices;
using Stride.Model.Core.Exchange;

namespace Stride.Model.Engine.Measures;

/// <summary>What a district counted today for one measure, by its position in <see cref="Epidemic.Measures"/>, and age group.</summary>
internal readonly record struct MeasureCount(int Region, int Measure, int Group, int Count);

/// <summary>Counts a district's residents for one measure.</summary>
internal readonly struct MeasureCounter(int[] counts, int firstCell, AgeGroups groups)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int age, int count = 1) => counts[firstCell + groups.GroupOfAge[age]] += count;

    /// <summary>Adds to the total only.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddWithoutAge(int count) => counts[firstCell + groups.None] += count;
}

/// <summary>A district's counts since the end of the last day. Only the director keeps totals, so no cut can affect them.</summary>
internal sealed class MeasureCounters(Measure[] measures, AgeGroups groups, int region)
{
    private readonly int[] _counts = new int[measures.Length * groups.Cells];
    private readonly List<MeasureCount> _inOtherRegions = [];

    public MeasureCounter For(Measure measure) => new(_counts, PositionOf(measure) * groups.Cells, groups);

    /// <summary>Adds 1 to another region's total.</summary>
    public void AddIn(int otherRegion, int position) => _inOtherRegions.Add(new MeasureCount(otherRegion, position, groups.None, 1));

    public int PositionOf(Measure measure) =>
        Array.FindIndex(measures, known => known.Name == measure.Name) is >= 0 and int position
            ? position
            : throw new InvalidOperationException($"{measure.Name} is missing from its module's Measures.");

    public void ReportAndClear(Outbox outbox)
    {
        Outbox.Writer<MeasureCount> reports = outbox.Open(Topics.MeasureCounts);
        for (int cell = 0; cell < _counts.Length; cell++)
        {
            if (_counts[cell] != 0)
            {
                reports.Report(new MeasureCount(region, cell / groups.Cells, cell % groups.Cells, _counts[cell]));
            }
        }

        for (int index = 0; index < _inOtherRegions.Count; index++)
        {
            reports.Report(_inOtherRegions[index]);
        }

        Array.Clear(_counts);
        _inOtherRegions.Clear();
    }
}
