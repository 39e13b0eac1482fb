using Stride.Model.Spatial.Disease;
using Stride.Model.Spatial.Land;
using Stride.Model.Spatial.Parameters;
using static Stride.Model.Spatial.Parameters.PolicyLabels;

namespace Stride.Model.Spatial.Outbreaks;

/// <summary>Starts and ends place closure and distancing, microcell by microcell.</summary>
internal sealed class AreaPolicies
{
    // In place of the step at which a microcell's spell ends.
    private const int Idle = 0;
    private const int Finished = -1;

    private readonly SpatialWorld _world;
    private readonly ParameterSet _parameters;
    private readonly Microcells _cells;
    private readonly OutbreakState _state;
    private readonly Schedule _schedule;
    private readonly Closures _closures;
    private readonly int[] _detected;
    private readonly Policy _closure;
    private readonly Policy _distancing;

    /// <param name="world">The population.</param>
    /// <param name="state">Its state.</param>
    /// <param name="schedule">When the policies start.</param>
    /// <param name="closures">Closes the places.</param>
    /// <param name="detected">By microcell, its cases so far.</param>
    public AreaPolicies(SpatialWorld world, OutbreakState state, Schedule schedule, Closures closures, int[] detected)
    {
        _world = world;
        _parameters = world.Parameters;
        _cells = world.Population.Cells;
        _state = state;
        _schedule = schedule;
        _closures = closures;
        _detected = detected;
        _closure = Describe(ClosureTrigger, ClosureEndTrigger, ClosesOnce, needsMore: schedule.IsByUnit);
        _distancing = Describe(DistancingTrigger, DistancingEndTrigger, DistancesOnce, needsMore: false);
    }

    private delegate void Switch(int cell, bool isOn, int plannedEnd);

    /// <summary>Whether any microcell has been distancing so far.</summary>
    public bool HasDistanced { get; private set; }

    /// <summary>Whether a place closes on its own members' cases too.</summary>
    private bool ClosesOnCases => !_schedule.IsByUnit && !(_schedule.IsGlobal && _parameters[ClosureTrigger] < 1e9);

    public bool HasDistancingChanged(int step) => step > _schedule.Distancing + _world.Clock.StepsIn(_parameters[ChangeDelay]);

    /// <param name="step">The present one.</param>
    /// <param name="placesWithNewCases">Of its detected cases.</param>
    public void Apply(int step, IEnumerable<int> placesWithNewCases)
    {
        if (step >= _schedule.Closure && !IsClosureOver(step))
        {
            foreach (int place in ClosesOnCases ? placesWithNewCases : [])
            {
                _closures.CountCase(place, step);
            }

            UpdateMicrocells(_closure, step, _closures.StepsUntilOver, (cell, isOn, end) => ClosePlaces(cell, step, isOn, end));
        }

        if (step >= _schedule.Distancing)
        {
            UpdateMicrocells(
                _distancing,
                step,
                _world.Clock.FirstStepFrom(_parameters[HasDistancingChanged(step) ? LaterDistancingDays : DistancingDays]),
                (cell, isOn, _) => SetDistancing(cell, isOn)
            );
        }
    }

    // With no threshold at all it would start again for ever.
    private bool IsClosureOver(int step) =>
        _parameters[ClosureTrigger] + _parameters[ClosureCases] + _parameters[ClosureShare] == 0
        && step >= _schedule.Closure + Math.Max(1, _world.Clock.StepsIn(_parameters[ClosureDays]));

    private Policy Describe(Label trigger, Label endTrigger, Label isOnce, bool needsMore)
    {
        return new Policy(
            new Lazy<(double, double)[]>(() => [.. Enumerable.Range(0, _cells.Count).Select(Thresholds)]),
            _parameters.IsOn(isOnce),
            new int[_cells.Count]
        );

        (double, double) Thresholds(int cell)
        {
            int people = _schedule.IsGlobal || _schedule.IsByUnit ? _schedule.PeopleOf(_cells.Sites[cell].Unit) : _cells.PeopleIn(cell);
            return (_schedule.Threshold(trigger, people) + (needsMore ? 1 : 0), _schedule.Threshold(endTrigger, people));
        }
    }

    private void UpdateMicrocells(Policy policy, int step, int steps, Switch turn)
    {
        // Counts that are not a microcell's own change only at samples.
        bool isLocal = !_schedule.IsGlobal && !_schedule.IsByUnit;
        if (!isLocal && step < policy.NextEnd && step % _world.Clock.StepsPerSample != 0)
        {
            return;
        }

        (double Start, double End)[] thresholds = policy.Thresholds.Value;
        int[] ends = policy.Ends;
        int nextEnd = Clock.Never;
        for (int cell = 0; cell < ends.Length; cell++)
        {
            int count = isLocal ? _detected[cell] : _schedule.RecentAround(_cells.Sites[cell].Unit);
            if (ends[cell] > Idle && (step >= ends[cell] || count < thresholds[cell].End))
            {
                turn(cell, isOn: false, ends[cell]);
                ends[cell] = policy.IsOnce ? Finished : Idle;
            }

            if (ends[cell] == Idle && count >= thresholds[cell].Start && _cells.PeopleIn(cell) > 0)
            {
                ends[cell] = step + Math.Max(1, steps);
                turn(cell, isOn: true, ends[cell]);
            }

            nextEnd = ends[cell] > Idle ? Math.Min(nextEnd, ends[cell]) : nextEnd;
        }

        policy.NextEnd = nextEnd;
    }

    private void SetDistancing(int cell, bool isOn)
    {
        _state.IsDistancing[cell] = isOn;
        _state.MicrocellsDistancing += isOn ? 1 : -1;
        HasDistanced |= isOn;
    }

    private void ClosePlaces(int cell, int step, bool isOn, int plannedEnd)
    {
        foreach (int place in _world.Places.InMicrocell(cell))
        {
            if (isOn)
            {
                _closures.Close(place, step);
            }
            else if (step < plannedEnd)
            {
                _closures.Reopen(place, step, plannedEnd);
            }
        }
    }

    // All by microcell.
    private sealed record Policy(Lazy<(double Start, double End)[]> Thresholds, bool IsOnce, int[] Ends)
    {
        public int NextEnd { get; set; }
    }
}
