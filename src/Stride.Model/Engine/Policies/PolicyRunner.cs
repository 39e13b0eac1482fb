using System.Runtime.InteropServices;
using Stride.Model.Core.Exchange;
using Stride.Model.Core.Randomness;
using Stride.Model.Engine.Measures;
using Stride.Model.Engine.Saving;

namespace Stride.Model.Engine.Policies;

/// <summary>One day's value of a measure in a checkpoint, under the hash of its name.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct SavedMeasure(int Day, int Region, ulong Measure, long Value);

/// <summary>
/// Asks a run's policies about each day. Checkpoints hold the measures so far, from which the policies regain their state.
/// </summary>
internal sealed class PolicyRunner(Scenario scenario, IReadOnlyList<IPolicy> policies)
{
    public static readonly SavedTable<SavedMeasure> SavedHistory = new("measure_history", null);

    private readonly MeasureHistory _history = new(scenario);

    public MeasureHistory History => _history;

    /// <summary>Asks about the next day.</summary>
    public PolicyDay Decide()
    {
        PolicyDay day = new(scenario.Epidemic.StartDate.AddDays(_history.Days), _history);
        foreach (IPolicy policy in policies)
        {
            policy.Decide(day);
        }

        day.End();
        return day;
    }

    public void EndDay(DayMeasures measures) => _history.Add(measures.Day, measures.ByRegion);

    public List<Chunk> Save()
    {
        ulong[] hashes = [.. _history.Columns.Select(NameHash.Of)];
        IEnumerable<SavedMeasure> rows =
            from day in _history.Rows.Index()
            from region in day.Item.Index()
            from value in region.Item.Index()
            select new SavedMeasure(day.Index, region.Index, hashes[value.Index], value.Item);
        return Chunk.Of<SavedMeasure>(SavedHistory.Topic, [.. rows]);
    }

    public void Restore(RunState state)
    {
        ulong[] hashes = [.. _history.Columns.Select(NameHash.Of)];
        ILookup<int, SavedMeasure> byDay = state.Records.Read(SavedHistory.Topic).ToArray().ToLookup(saved => saved.Day);
        for (int day = 0; day < state.Day; day++)
        {
            if (!byDay.Contains(day))
            {
                throw new InvalidOperationException($"The checkpoint lacks the measures of day {day}, which the run's policies need.");
            }

            long[][] byRegion = [.. _history.Regions.Select(_ => new long[hashes.Length])];
            foreach (SavedMeasure saved in byDay[day])
            {
                byRegion[saved.Region][Array.IndexOf(hashes, saved.Measure)] = saved.Value;
            }

            Decide();
            _history.Add(day, byRegion);
        }
    }
}
