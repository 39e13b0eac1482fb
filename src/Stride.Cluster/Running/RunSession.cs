using System.Diagnostics;
using Serilog;
using Stride.Cluster.Checkpoints;
using Stride.Model.Core.Exchange;
using Stride.Model.Core.Text;
using Stride.Model.Engine;
using Stride.Model.Engine.Disease;
using Stride.Model.Engine.Saving;
using Stride.Model.Formats.Loading;
using Stride.Model.Formats.Outputs;
using Stride.Model.Formats.Results;

namespace Stride.Cluster.Running;

/// <summary>What a finished run came to.</summary>
internal sealed record RunOutcome(
    int People,
    IReadOnlyList<long> CumulativeCases,
    IReadOnlyDictionary<RunTotal, long> Totals,
    RunMeasures Measures
);

/// <summary>
/// Takes a run to its end, an epoch at a time. A lost node, one that joins or leaves, a resumed run and a branch's change of settings
/// are all handled alike: new districts are cut and built for the nodes at hand, and go on from the last checkpoint.
/// </summary>
/// <param name="run">The run.</param>
/// <param name="runner">Where its districts live.</param>
/// <param name="output">Its files.</param>
/// <param name="log">Takes what the user should hear of.</param>
/// <param name="clock">Started when the configuration was read.</param>
internal sealed class RunSession(RunDefinition run, IRunner runner, RunOutput output, ILogger log, Stopwatch clock)
{
    private readonly Epochs _epochs = new(run, runner, log);
    private readonly CheckpointCadence _cadence = new(run.CheckpointInterval, () => clock.Elapsed);
    private readonly Stopwatch _dayLoop = new();
    private int _pausedBefore;

    /// <summary>Follows the days as they are simulated; after a loss some come twice.</summary>
    public IRunRecorder Observer { get; init; } = new Recorders();

    public async Task<RunOutcome> RunAsync(CancellationToken cancellation)
    {
        runner.LogTo(log);
        try
        {
            return await _epochs.RunAsync(capacity => RunEpochAsync(capacity, cancellation), cancellation).ConfigureAwait(false);
        }
        catch (SimulationException failure) when (failure.InnerException is { } cause)
        {
            LogTrace(cause);
            throw;
        }
    }

    private void LogTrace(Exception cause)
    {
        if (output.HasBegun)
        {
            log.Error(cause, "a district failed; the stack trace is in stride_log.txt");
        }
        else
        {
            // There is no log file yet.
            log.Error("a district failed: {Trace:l}", cause.ToString());
        }
    }

    // Null if the epoch paused at a checkpoint.
    private async Task<RunOutcome?> RunEpochAsync(Capacity capacity, CancellationToken cancellation)
    {
        Checkpoint? from = output.LatestCheckpoint();
        if ((from?.State.Day ?? 0) < _pausedBefore)
        {
            // Going back would only come to the same pause again.
            throw new SimulationException($"the checkpoint that was just written before day {_pausedBefore} cannot be read back");
        }

        _pausedBefore = 0;
        Scenario scenario = run.Plan(capacity.Threads, capacity.Nodes, from?.State.Day ?? 0);
        log.Information(
            "{Configuration:l}: {People:N0} people, {Days} days{From:l}; {Districts:l} on {Threads:l}",
            Path.GetFileName(run.Configuration.File.Path),
            scenario.Atlas.People.Total,
            scenario.Epidemic.Days,
            output.HasBegun ? $", going on from day {from?.State.Day ?? 0}" : "",
            Wording.Counted(scenario.Map.Count, "district"),
            capacity.Describe(runner)
        );

        Observer.Planned(scenario);
        using ResultFiles files = new(run, scenario, output.Folder, from?.Output);
        EpochRecorder recorder = new(this, files);
        Director director = new(scenario, run.Stored, new Recorders(recorder, files, Observer))
        {
            From = from?.State,
            Between = recorder.Between,
        };
        await runner.RunAsync(scenario, director, cancellation).ConfigureAwait(false);
        if (director.IsPaused)
        {
            _pausedBefore = files.CumulativeCases.Count - 1;
            return null;
        }

        RunMeasures measures = new(
            capacity.Threads,
            scenario.Map.Count,
            _dayLoop.Elapsed.TotalMilliseconds,
            clock.Elapsed.TotalMilliseconds,
            Capacity.PeakBytes()
        )
        {
            Nodes = runner.NodeMeasures,
        };
        files.Finish(measures);
        output.Finish(measures, (int)files.CumulativeCases[0]);
        return new RunOutcome(scenario.Atlas.People.Total, files.CumulativeCases, files.Totals, measures);
    }

    private Interlude Between(int day, IReadOnlyList<Tally> regions)
    {
        bool isDue = _cadence.IsDue(day, regions);
        if (runner.RegroupReason is { } reason)
        {
            log.Information("{Reason:l}: the districts are placed anew before day {Day}", reason, day);
            return Interlude.SaveAndPause;
        }

        if (run.ChangesOn(day))
        {
            return Interlude.SaveAndPause;
        }

        return isDue ? Interlude.Save : Interlude.None;
    }

    private void Save(RunState state, ResultFiles files, Stopwatch sinceAsked)
    {
        long bytes = output.Checkpoints.Save(state, files.Mark());
        _cadence.Taken(sinceAsked.Elapsed);
        _epochs.ReachedCheckpoint();
        log.Debug("Checkpoint before day {Day}: {Bytes} bytes in {Cost:0} ms", state.Day, bytes, sinceAsked.Elapsed.TotalMilliseconds);
    }

    private void Begin() => output.Begin();

    private bool IsLast(int day) => day == run.Epidemic.Days - 1;

    /// <summary>Passes one epoch's events to the session. The coordinator calls it, never two threads at once.</summary>
    private sealed class EpochRecorder(RunSession session, ResultFiles files) : IRunRecorder
    {
        private readonly Stopwatch _sinceAsked = new();

        public Interlude Between(int day, IReadOnlyList<Tally> regions)
        {
            _sinceAsked.Restart();
            return session.Between(day, regions);
        }

        public void Begin() => session.Begin();

        public void Record(Order order, Inbox reports)
        {
            if (order.Phase == Phase.Save)
            {
                session.Save(new RunState(order.Day, reports), files, _sinceAsked);
            }
        }

        public void EndSetUp(IReadOnlyList<Tally> regions) => session._dayLoop.Start();

        public void EndDay(int day, IReadOnlyList<Tally> regions)
        {
            if (session.IsLast(day))
            {
                session._dayLoop.Stop();
            }
        }
    }
}
