using Stride.Model.Core.Exchange;
using Stride.Model.Core.Text;
using Stride.Model.Engine;
using Stride.Model.Engine.Disease;
using Stride.Model.Engine.Measures;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Formats.Epi;
using Stride.Model.Formats.Loading;
using Stride.Model.Formats.Results;
using Stride.Model.Population.People;

namespace Stride.Model.Formats.Outputs;

/// <summary>How far the results have been written, so that they can be cut back to here.</summary>
/// <param name="CumulativeCases">Before day 0, and after each day so far.</param>
/// <param name="Lengths">By file name.</param>
internal sealed record OutputMark(IReadOnlyList<long> CumulativeCases, IReadOnlyDictionary<string, long> Lengths);

/// <summary>Writes a run's result files as it goes, and gives them their real names when it has finished.</summary>
/// <param name="run">The run.</param>
/// <param name="scenario">Its population, under any cut.</param>
/// <param name="folder">Where to write.</param>
/// <param name="from">Where to go on from; null to start afresh.</param>
internal sealed class ResultFiles(RunDefinition run, Scenario scenario, OutputFolder folder, OutputMark? from = null)
    : IRunRecorder,
        IDisposable
{
    private readonly GrowingFiles _files = new(folder, from?.Lengths ?? new Dictionary<string, long>());
    private readonly Labels _labels = new(scenario.Atlas, run.Stored);
    private readonly List<long> _cumulativeCases = [.. from?.CumulativeCases ?? []];
    private IReadOnlyList<Tally> _atStart = [];
    private DailyTables? _tables;
    private StateCountFiles? _stateCounts;
    private Recorders _logs = new();
    private EpiSpool? _epi;

    /// <summary>Before day 0, and after each day so far.</summary>
    public IReadOnlyList<long> CumulativeCases => _cumulativeCases;

    /// <summary>Empty until the run has ended.</summary>
    public IReadOnlyDictionary<RunTotal, long> Totals { get; private set; } = new Dictionary<RunTotal, long>();

    public void Begin()
    {
        _tables = new DailyTables(_files, scenario);
        _stateCounts = run.WritesCases && scenario.Epidemic.Edition == Edition.Stride2021 ? new StateCountFiles(_files) : null;
        LineWriter? log = run.WritesContactLog ? _files.Open(OutputPlace.ContactLog, ' ') : null;
        ModuleOutputs outputs = new(scenario, _labels, log, OpenForModule)
        {
            EventLog = scenario.Epidemic.LogsEvents() ? _files.Open(OutputPlace.EventLog, ' ') : null,
        };
        IEnumerable<IRunRecorder?> writers = scenario.Epidemic.Modules.Select(module => module.CreateWriter(outputs));
        writers = writers.Append(log is null ? null : new ContactLog(log, scenario.Epidemic, _labels));
        _logs = new Recorders([.. writers.OfType<IRunRecorder>()]);
        _epi = run.EpiFormat is null ? null : new EpiSpool(_files.OpenSpool(OutputPlace.EpiSpool), scenario);
    }

    public void Record(Order order, Inbox reports)
    {
        _logs.Record(order, reports);
        _epi?.Record(order, reports);
        if (order.Phase == Phase.ListPersons)
        {
            PersonsTable.Write(_files, scenario.Epidemic, _labels, reports);
        }
    }

    public void EndSetUp(IReadOnlyList<Tally> regions)
    {
        _atStart = regions;
        _stateCounts?.EndSetUp(regions);
        if (from is null)
        {
            _cumulativeCases.Add(regions.Sum(region => region.CumulativeCases));
        }
    }

    public void EndDay(int day, IReadOnlyList<Tally> regions)
    {
        _cumulativeCases.Add(regions.Sum(region => region.CumulativeCases));
        _tables!.WriteInfections(day, regions);
        _stateCounts?.EndDay(regions);
        _logs.EndDay(day, regions);
    }

    public void Measured(DayMeasures measures)
    {
        _tables!.WriteMeasures(measures);
        _logs.Measured(measures);
    }

    public void EndRun(MeasureHistory history)
    {
        Totals = RunTotal.Of(history.Names, measure => history.Series(measure));
        _logs.EndRun(history);
    }

    /// <summary>Call it between days.</summary>
    public OutputMark Mark() => new([.. _cumulativeCases], _files.Secure());

    public void Finish(RunMeasures measures)
    {
        _tables!.WriteBrackets(_atStart);
        _stateCounts?.Finish();
        if (run.WritesCases)
        {
            _files.Open(OutputPlace.Cases, ',', string.Join(',', _cumulativeCases));
        }

        if (run.WritesSummary)
        {
            SummaryTable.Write(_files, run.Configuration.Run, scenario, folder.Prefix, _cumulativeCases, measures);
        }

        _epi?.Finish(folder.PathOf($"{OutputPlace.EpiOutput}.{run.EpiFormat}"));
        _files.Publish();
    }

    public void Dispose() => _files.Dispose();

    private LineWriter OpenForModule(string name, char separator, string? header) =>
        OutputPlace.Results.Contains(name)
            ? _files.Open(name, separator, header)
            : throw new InvalidOperationException($"{name} is missing from its module's Files.");
}
