using Stride.Model.Disease;
using Stride.Model.Engine;
using Stride.Model.Exchange;
using Stride.Model.Formats.Loading;
using Stride.Model.Populations;

namespace Stride.Model.Formats.Outputs;

/// <summary>Writes a run's result files as it goes, and gives them their real names when it has finished.</summary>
internal sealed class ResultFiles(RunDefinition run, Scenario scenario, OutputFolder folder) : IRunRecorder, IDisposable
{
    private readonly GrowingFiles _files = new(folder);
    private readonly Labels _labels = new(scenario.Atlas, run.Stored);
    private readonly List<int> _cumulativeCases = [];
    private RunRecord? _record;
    private DailyTables? _tables;
    private ContactLog? _contactLog;
    private TravelLog? _travelLog;

    public void Begin()
    {
        _record = RunRecord.Of(run);
        _record.Write(folder.PathOf(OutputFolder.Record), measures: null);
        folder.RemoveResults();
        _tables = new DailyTables(_files, scenario);
        _contactLog = run.WritesContactLog ? new ContactLog(_files.Create(OutputFolder.ContactLog, ' '), scenario.Epidemic, _labels) : null;
        _travelLog = scenario.Epidemic.LogsTrips ? new TravelLog(_files.Create(OutputFolder.TravelLog, ' '), scenario, _labels) : null;
    }

    public void Record(Order order, Inbox reports)
    {
        _contactLog?.Record(order, reports);
        _travelLog?.Record(order, reports);
        if (order.Phase == Phase.ListPersons)
        {
            PersonsTable.Write(_files, scenario.Epidemic, _labels, reports);
        }
    }

    public void EndSetUp(IReadOnlyList<Tally> regions) => _cumulativeCases.Add(regions.Sum(region => region.CumulativeCases));

    public void EndDay(int day, IReadOnlyList<Tally> regions)
    {
        _cumulativeCases.Add(regions.Sum(region => region.CumulativeCases));
        _tables!.EndDay(day, regions);
    }

    public void Finish(RunMeasures measures)
    {
        if (run.WritesCases)
        {
            _files.Create(OutputFolder.Cases, ',', string.Join(',', _cumulativeCases));
        }

        if (run.WritesSummary)
        {
            SummaryTable.Write(_files, run.Configuration.Run, scenario, folder.Prefix, _cumulativeCases[^1], measures);
        }

        _files.Publish();
        (_record! with { Finished = true }).Write(folder.PathOf(OutputFolder.Record), measures);
    }

    public void Dispose() => _files.Dispose();
}
