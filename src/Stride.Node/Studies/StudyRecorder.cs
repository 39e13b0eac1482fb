using Stride.Cluster.Checkpoints;
using Stride.Model;
using Stride.Model.Formats.Outputs;
using Stride.Node.Display;

namespace Stride.Node.Studies;

/// <summary>Keeps the run.json, the log and the journal of a study or a fit, from which it can be resumed.</summary>
internal sealed class StudyRecorder : IDisposable
{
    private readonly OutputFolder _folder;
    private readonly RunLog _log;
    private readonly bool _isResumed;
    private readonly Lock _recordLock = new();
    private RunRecord _record;
    private bool _ownsFolder;
    private RunJournal? _journal;

    /// <param name="folder">Where it writes.</param>
    /// <param name="log">Its warnings about the results go into the record.</param>
    /// <param name="record">What is run.</param>
    /// <param name="isResumed">Whether the folder holds its earlier part.</param>
    /// <exception cref="InputException">It would overwrite one of its own inputs.</exception>
    public StudyRecorder(OutputFolder folder, RunLog log, RunRecord record, bool isResumed)
    {
        string[] results = [.. OutputPlace.Results.Select(name => Path.GetFullPath(folder.PathOf(name)))];
        if (record.Request.EarlierInputs.FirstOrDefault(input => results.Contains(input.Path)) is { } input)
        {
            throw new InputException($"output_prefix: expected another place, since results there would replace the input {input.Path}");
        }

        _folder = folder;
        _log = log;
        _isResumed = isResumed;
        _record = record.WithWarnings(log.ResultWarnings);
        log.ResultWarningGiven = RecordWarning;
        log.Inputs(record.Request.EarlierInputs);
    }

    /// <summary>Whether anything has been written, so that there is something to resume.</summary>
    public bool HasBegun => _journal is not null;

    /// <summary>Earlier results give way only when this is first asked for, so work that is refused leaves them as they were.</summary>
    public RunJournal Journal()
    {
        if (_journal is null)
        {
            WriteRecord(measures: null);
            if (!_isResumed)
            {
                _folder.RemoveResults();
            }

            _log.OpenFile(_folder.PathOf(OutputPlace.Log), goesOn: _isResumed);
            _journal = new RunJournal(_folder.PathOf(OutputPlace.StudyJournal), _record.RunId);
        }

        return _journal;
    }

    /// <summary>Whether a run's result is in the journal.</summary>
    public bool Has(int run) => (_isResumed || HasBegun) && Journal().Has(run);

    /// <summary>For when all results have been written.</summary>
    public void Finish(RunMeasures measures)
    {
        WriteRecord(measures);
        Journal().Delete();
    }

    public void Dispose() => _journal?.Dispose();

    private void RecordWarning(string warning)
    {
        lock (_recordLock)
        {
            _record = _record.WithWarnings([warning]);
            if (_ownsFolder)
            {
                WriteRecord(measures: null);
            }
        }
    }

    // Only work that has finished has measures.
    private void WriteRecord(RunMeasures? measures)
    {
        lock (_recordLock)
        {
            RunRecordFile.Write(_folder.PathOf(OutputPlace.Record), _record with { Finished = measures is not null }, measures);
            _ownsFolder = true;
        }
    }
}
