using System.Text;
using Stride.Cluster.Running;
using Stride.Model;
using Stride.Model.Core.Exchange;
using Stride.Model.Engine;
using Stride.Model.Engine.Disease;
using Stride.Model.Formats.Loading;
using Stride.Node.Commands;
using Stride.Node.Runs;

namespace Stride.Node.View;

/// <param name="Number">From 0.</param>
/// <param name="Node">HOST:PORT.</param>
/// <param name="FirstLocation">Its locations start here.</param>
/// <param name="EndLocation">They end before this one.</param>
internal sealed record HostedDistrict(int Number, string Node, int FirstLocation, int EndLocation);

/// <summary>What the controller shows. The state is starting, paused, running, finished, stopped or failed.</summary>
internal sealed record RunStatus(
    string State,
    bool IsReplay,
    int DaysDone,
    int Days,
    double Seconds,
    IReadOnlyList<string> Log,
    IReadOnlyList<HostedDistrict> Districts
);

/// <summary>A run that the page watches and paces. It only ever holds the run up, so the results are those of any other.</summary>
/// <param name="title">What to call it.</param>
/// <param name="pace">When it may go on.</param>
/// <param name="session">Shows its map, and hears of each change.</param>
internal sealed class LiveRun(string title, Pace pace, ViewSession session) : IRunWatcher, IDisposable
{
    private const int LinesKept = 200;

    private readonly CancellationTokenSource _stop = new();
    private readonly Queue<string> _log = [];
    private (RunDefinition Run, IRunner Runner)? _attached;
    private Scenario? _scenario;
    private MapDocument? _document;
    private HostedDistrict[] _districts = [];
    private string? _ending;
    private bool _isSetUp;
    private bool _isFull;

    public Pace Pace => pace;

    public bool IsReplay { get; init; }

    public bool HasEnded => _ending is not null;

    public Task MayGoOn { get; private set; } = Task.CompletedTask;

    public RunStatus Status
    {
        get
        {
            lock (_log)
            {
                string progress = pace.IsMoving ? "running" : "paused";
                string state = _ending ?? (_isSetUp ? progress : "starting");
                return new RunStatus(
                    state,
                    IsReplay,
                    pace.DaysDone,
                    _scenario?.Epidemic.Days ?? 0,
                    pace.Interval.TotalSeconds,
                    [.. _log],
                    _districts
                );
            }
        }
    }

    /// <summary>Takes what the run would print.</summary>
    public TextWriter Output => new LineCollector(Note);

    /// <summary>Does the work, and notes how it ended. A failure is passed on too.</summary>
    public async Task FollowAsync(Func<CancellationToken, Task> work, CancellationToken interruption)
    {
        string ending = "finished";
        try
        {
            using (interruption.Register(Stop))
            {
                await Task.Run(() => work(_stop.Token), CancellationToken.None);
            }
        }
        catch (Exception failure)
        {
            ending = _stop.IsCancellationRequested ? "stopped" : "failed";
            Failures.Explain(failure, _stop.IsCancellationRequested).Lines.ToList().ForEach(Note);
            throw;
        }
        finally
        {
            _ending = ending;
            session.Touch();
        }
    }

    public void Stop() => _stop.Cancel();

    public void Dispose() => _stop.Dispose();

    public void Attach(RunDefinition run, IRunner runner) => _attached = (run, runner);

    public void Reported(string? path) => session.SetReport(path);

    public void Planned(Scenario scenario)
    {
        _scenario = scenario;
        MayGoOn = Task.CompletedTask;
        session.Show(_document ??= DocumentReader.OfRun(title, _attached!.Value.Run, scenario), isNew: false);
    }

    public void EndSetUp(IReadOnlyList<Tally> regions)
    {
        _districts =
        [
            .. _attached!.Value.Runner.Hosts.Select(
                (node, district) =>
                    new HostedDistrict(district, node, _scenario!.Map.LocationsOf(district).First, _scenario.Map.LocationsOf(district).End)
            ),
        ];
        if (!_isSetUp)
        {
            MayGoOn = pace.AfterAsync(0);
            _isSetUp = true;
        }

        session.Touch();
    }

    public void Record(Order order, Inbox reports)
    {
        try
        {
            if (order.Phase == Phase.Infect && !_isFull)
            {
                int[] measures = reports.Read(Topics.LocationMeasures).ToArray();
                _document!.Timeline!.Add(order.Day, reports.Read(Topics.LocationCounts).ToArray(), measures);
            }
        }
        catch (InputException full)
        {
            // The run matters more than its map.
            _isFull = true;
            Note($"warning: {full.Message}");
        }
    }

    public void EndDay(int day, IReadOnlyList<Tally> regions)
    {
        Task next = pace.AfterAsync(day + 1);
        MayGoOn = day + 1 < _scenario!.Epidemic.Days ? next : Task.CompletedTask;
        session.Touch();
    }

    private void Note(string line)
    {
        lock (_log)
        {
            _log.Enqueue(line);
            if (_log.Count > LinesKept)
            {
                _log.Dequeue();
            }
        }

        session.Touch();
    }

    private sealed class LineCollector(Action<string> take) : TextWriter
    {
        private readonly StringBuilder _line = new();

        public override Encoding Encoding => Encoding.UTF8;

        public override void Write(char value)
        {
            if (value == '\n')
            {
                take(_line.ToString().TrimEnd('\r'));
                _line.Clear();
            }
            else
            {
                _line.Append(value);
            }
        }
    }
}
