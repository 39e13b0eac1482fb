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
    private const int Spent = -1;

    private readonly SpatialWorld _world;
    private readonly ParameterSet _parameters;
    private readonly Microcells _cells;
    private readonly Conditions _now;
    private readonly Schedule _schedule;
    private readonly Closures _closures;
    private readonly int[] _detected;
    private readonly Policy _closure;
    private readonly Policy _distancing;

    /// <param name="world">The population.</param>
    /// <param name="now">Its state.</param>
    /// <param name="schedule">When the policies start.</param>
    /// <param name="closures">Closes the places.</param>
    /// <param name="detected">By microcell, its cases so far.</param>
    public AreaPolicies(SpatialWorld world, Conditions now, Schedule schedule, Closures closures, int[] detected)
    {
        (_world, _parameters, _cells, _now, _schedule, _closures, _detected) = (
            world,
            world.Parameters,
            world.Residents.Cells,
            now,
            schedule,
            closures,
            detected
        );
        _closure = Describe(ClosureTrigger, ClosureEndTrigger, ClosesOnce, needsMore: schedule.IsByUnit);
        _distancing = Describe(DistancingTrigger, DistancingEndTrigger, DistancesOnce, needsMore: false);
    }

    /// <summary>Whether a place closes on its own members' cases too.</summary>
    private bool ClosesOnCases => !_schedule.IsByUnit && !(_schedule.IsGlobal && _parameters[ClosureTrigger] < 1e9);

    public bool HasDistancingChanged(int step) => step > _schedule.Distancing + _world.Clock.StepsIn(_parameters[ChangeDelay]);

    /// <param name="step">The present one.</param>
    /// <param name="alarmedPlaces">Of its detected cases.</param>
    public void Apply(int step, IEnumerable<int> alarmedPlaces)
    {
        if (step >= _schedule.Closure && !IsClosureOver(step))
        {
            foreach (int place in ClosesOnCases ? alarmedPlaces : [])
            {
                _closures.Alarm(place, step);
            }

            Sweep(_closure, step, _closures.StepsUntilOver, (cell, isOn, isEarly) => ClosePlaces(cell, step, isOn, isEarly));
        }

        if (step >= _schedule.Distancing)
        {
            Sweep(
                _distancing,
                step,
                _world.Clock.FirstStepFrom(_parameters[HasDistancingChanged(step) ? LaterDistancingDays : DistancingDays]),
                (cell, isOn, _) =>
                    (_now.IsDistancing[cell], _now.MicrocellsDistancing) = (isOn, _now.MicrocellsDistancing + (isOn ? 1 : -1))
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

    private void Sweep(Policy policy, int step, int steps, Action<int, bool, bool> turn)
    {
        // Counts that are not a microcell's own change only at samples.
        bool isLocal = !_schedule.IsGlobal && !_schedule.IsByUnit;
        if (!isLocal && step < policy.NextEnd && step % _world.Clock.StepsPerSample != 0)
        {
            return;
        }

        ((double Start, double End)[] thresholds, int[] ends, int nextEnd) = (policy.Thresholds.Value, policy.Ends, Clock.Never);
        for (int cell = 0; cell < ends.Length; cell++)
        {
            int count =
                isLocal ? _detected[cell]
                : _schedule.IsGlobal ? _schedule.Recent
                : _schedule.RecentByUnit[_cells.Sites[cell].Unit];
            if (ends[cell] > Idle && (step >= ends[cell] || count < thresholds[cell].End))
            {
                turn(cell, false, step < ends[cell]);
                ends[cell] = policy.IsOnce ? Spent : Idle;
            }

            if (ends[cell] == Idle && count >= thresholds[cell].Start && _cells.PeopleIn(cell) > 0)
            {
                turn(cell, true, false);
                ends[cell] = step + Math.Max(1, steps);
            }

            nextEnd = ends[cell] > Idle ? Math.Min(nextEnd, ends[cell]) : nextEnd;
        }

        policy.NextEnd = nextEnd;
    }

    private void ClosePlaces(int cell, int step, bool isOn, bool isEarly)
    {
        foreach (int place in isOn || isEarly ? PlacesByMicrocell[cell] : [])
        {
            (isOn ? _closures.Close : (Action<int, int>)_closures.Reopen)(place, step);
        }
    }

    private ILookup<int, int> PlacesByMicrocell =>
        field ??= Enumerable.Range(0, _world.Places.Spots.Length).ToLookup(place => _world.Places.Spots[place].Microcell);

    // All by microcell.
    private sealed record Policy(Lazy<(double Start, double End)[]> Thresholds, bool IsOnce, int[] Ends)
    {
        public int NextEnd { get; set; }
    }
}
