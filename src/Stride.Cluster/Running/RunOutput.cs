using Serilog;
using Stride.Cluster.Checkpoints;
using Stride.Model.Formats.Loading;
using Stride.Model.Formats.Outputs;

namespace Stride.Cluster.Running;

/// <summary>An earlier run's files, to go on from.</summary>
/// <param name="Place">Where they are.</param>
/// <param name="Record">Its run.json.</param>
/// <param name="BranchDay">For a branch into another folder, the first day that may differ; null to resume the run itself.</param>
internal sealed record EarlierRun(OutputPlace Place, RunRecord Record, int? BranchDay = null)
{
    /// <summary>Whether this program would give it other results, so that a branch must not start from its checkpoints.</summary>
    public bool IsOutdated { get; init; }
}

/// <summary>A run's output folder through all its epochs: when earlier files give way, its record, and its checkpoints.</summary>
internal sealed class RunOutput(RunDefinition run, OutputFolder folder, EarlierRun? earlier, ILogger log)
{
    private readonly Lock _recordLock = new();
    private RunRecord _record = earlier is { BranchDay: null } ? earlier.Record : NewRecord(run, earlier);
    private RunMeasures? _measures;
    private bool _hasOpened;

    public OutputFolder Folder => folder;

    public CheckpointStore Checkpoints => field ??= new CheckpointStore(folder, _record.RunId, run.PlanPopulation(), log);

    /// <summary>Whether the folder holds this run, so that it could be resumed.</summary>
    public bool HasBegun { get; private set; } = earlier is { BranchDay: null };

    /// <summary>Called once, when the folder is this run's: with whether it was so before.</summary>
    public Action<bool> Opened { get; init; } = _ => { };

    /// <summary>Null to start from before day 0.</summary>
    public Checkpoint? LatestCheckpoint()
    {
        // A parent's days by location are gone once it has finished, and may end on another last day, so those are replayed.
        if (!HasBegun && earlier is { BranchDay: { } day, IsOutdated: false } && run.EpiFormat is null)
        {
            Inherit(new CheckpointStore(earlier.Place, earlier.Record.RunId, run.PlanPopulation(), log).Latest(day));
        }

        return HasBegun ? Checkpoints.Latest() : null;
    }

    /// <summary>Makes the folder this run's. The record goes first, which already disowns an earlier run's checkpoints.</summary>
    public void Begin()
    {
        bool wasOurs = HasBegun;
        if (!wasOurs)
        {
            lock (_recordLock)
            {
                WriteRecord();
                HasBegun = true;
            }

            folder.RemoveResults();
            Checkpoints.Clear();
        }

        if (!_hasOpened)
        {
            _hasOpened = true;
            Opened(wasOurs);
        }
    }

    /// <summary>Keeps warnings for the report. They are written at once, since a resumed run may not come to give them again.</summary>
    /// <param name="warnings">Those that bear on the results.</param>
    /// <param name="day">How many days have been simulated; null before the run starts.</param>
    public void RecordWarnings(IEnumerable<string> warnings, int? day)
    {
        lock (_recordLock)
        {
            int before = _record.Warnings.Count;
            _record = _record.WithWarnings(warnings, day);
            if (HasBegun && _record.Warnings.Count > before)
            {
                WriteRecord();
            }
        }
    }

    public void Finish(RunMeasures measures, int initialCases)
    {
        PopulationTargets.Write(run.PlanPopulation(), folder);
        lock (_recordLock)
        {
            _record = _record with { Finished = true, InitialCases = initialCases };
            _measures = measures;
            WriteRecord();
        }
    }

    // A branch shares its parent's earlier days, and so what was warned of on them. Its settings are checked anew.
    private static RunRecord NewRecord(RunDefinition run, EarlierRun? parent)
    {
        RunRecord record = RunRecord.Of(run, Guid.NewGuid().ToString("N")).WithWarnings(run.Configuration.Findings.Warnings);
        IEnumerable<RecordedWarning> inherited = parent?.Record.Warnings.Where(warning => warning.Day < parent.BranchDay) ?? [];
        return record with { Warnings = [.. record.Warnings, .. inherited] };
    }

    private void WriteRecord()
    {
        _record = _record.WithWarnings(run.Configuration.Findings.Warnings);
        RunRecordFile.Write(folder.PathOf(OutputPlace.Record), _record, _measures);
    }

    private void Inherit(Checkpoint? checkpoint)
    {
        if (checkpoint is not null && checkpoint.State.CanContinueAs(run.Epidemic))
        {
            Begin();
            folder.CopyResults(earlier!.Place, checkpoint.Output);
            Checkpoints.Save(checkpoint.State, checkpoint.Output);
        }
    }
}
