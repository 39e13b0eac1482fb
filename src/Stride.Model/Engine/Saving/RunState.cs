using Stride.Model.Core.Exchange;
using Stride.Model.Core.Storage;
using Stride.Model.Engine.Measures;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Engine.Policies;

namespace Stride.Model.Engine.Saving;

/// <summary>
/// All that a run has come to before a day, beyond what its seed implies. It names people by id and no district,
/// so a run can go on from it under any cut.
/// </summary>
/// <param name="Day">The next day to simulate.</param>
/// <param name="Records">The records of each <see cref="SavedTable"/>.</param>
internal sealed record RunState(int Day, Inbox Records)
{
    /// <summary>The engine's tables, and those of these modules.</summary>
    public static SavedTable[] TablesOf(IEnumerable<ModuleDefinition> modules) =>
        [
            SavedHealth.Words,
            SavedHealth.Cases,
            .. SavedHistory.Tables,
            MeasureTracker.SavedTotals,
            PolicyRunner.SavedHistory,
            .. modules.SelectMany(module => module.State),
        ];

    /// <summary>
    /// Whether a branch with these settings can go on from here. It cannot if its daily table has other columns, or if it has a policy
    /// and the earlier days' measures were not kept.
    /// </summary>
    public bool CanContinueAs(Epidemic epidemic) =>
        MeasureTracker.HasSameColumns(Records, epidemic.Measures)
        && (!epidemic.KeepsHistory || Records.Read(PolicyRunner.SavedHistory.Topic).Count() > 0);

    /// <summary>Each district's part.</summary>
    public IReadOnlyList<Batch> Slices(Scenario scenario)
    {
        SavedTable[] tables = TablesOf(scenario.Epidemic.Modules.Select(module => module.GetDefinition()));
        if (Records.Batches.SelectMany(batch => batch.Chunks).Any(chunk => !tables.Any(table => table.TopicNumber == chunk.Topic)))
        {
            throw new InvalidOperationException("The checkpoint holds the state of a module that is off in this run.");
        }

        Outbox outbox = new(Batch.Director, scenario.Map.Count, new ChunkPool());
        Array.ForEach(tables, table => table.Distribute(Records, scenario, outbox));
        return outbox.Seal();
    }
}
