using System.Runtime.CompilerServices;
using Stride.Model.Core.Randomness;
using Stride.Model.Spatial.Disease;
using Stride.Model.Spatial.People;
using Stride.Model.Spatial.Results;
using static Stride.Model.Spatial.Parameters.PolicyLabels;

namespace Stride.Model.Spatial.Outbreaks;

/// <summary>Closes and opens places, for holidays and for the policy, and keeps their members and those members' carers at home.</summary>
/// <param name="world">The population.</param>
/// <param name="state">Its state.</param>
/// <param name="absences">The carer rule.</param>
/// <param name="tally">Any shard: absences are only reported for the whole.</param>
/// <param name="seed">The realisation's.</param>
internal sealed class Closures(SpatialWorld world, OutbreakState state, Absences absences, Shard tally, ulong seed)
{
    private readonly Places _places = world.Places;
    private readonly double[] _holidayStarts = world.Parameters.All(HolidayStarts);
    private readonly double[] _staysOpen = world.Parameters.All(OpenInClosure);
    private readonly int _delay = world.Clock.StepsIn(world.Parameters[ClosureDelay]);
    private readonly int _steps = world.Clock.StepsIn(world.Parameters[ClosureDays]);
    private readonly bool _closesOnce = world.Parameters.IsOn(ClosesOnce);
    private readonly bool _keepsDraws = world.Parameters.Edition.KeepsClosureDraws;
    private readonly (double Cases, double Share) _caseThreshold = (world.Parameters[ClosureCases], world.Parameters[ClosureShare]);

    // By place, its detected cases since it last closed; -1 once it may not close again.
    private readonly int[] _cases = new int[world.Places.Positions.Length];

    /// <summary>From the decision to close to the end of that closure.</summary>
    public int StepsUntilOver => _delay + _steps;

    /// <summary>Whether the policy, as opposed to a holiday, has closed any place so far.</summary>
    public bool HasClosed { get; private set; }

    /// <summary>Whether, with this offset, a holiday would have been started before a step.</summary>
    public bool HasHolidayBefore(int step, double offsetDays) =>
        Array.Exists(_holidayStarts, day => day + offsetDays > 0 && world.Clock.FirstStepFrom(day + offsetDays) <= step);

    /// <summary>Starts the holidays that begin by the next step.</summary>
    public void StartHolidays(int step, double offsetDays)
    {
        for (int holiday = 0; holiday < _holidayStarts.Length; holiday++)
        {
            double start = _holidayStarts[holiday] + offsetDays;
            if (start > 0 && world.Clock.FirstStepFrom(start) == step + 1)
            {
                StartHoliday(
                    holiday,
                    Window.Of(world.Clock.StepsIn(start), world.Clock.StepsIn(world.Parameters.All(HolidayDays)[holiday]))
                );
            }
        }
    }

    /// <summary>One of a place's members has been detected.</summary>
    public void CountCase(int place, int step)
    {
        if (_cases[place] < 0 || state.Closure[place].End > step)
        {
            return;
        }

        int cases = ++_cases[place];
        if (_caseThreshold.Share > 0 ? cases > _caseThreshold.Share * _places.Rosters[place].Size : cases >= _caseThreshold.Cases)
        {
            Close(place, step);
        }
    }

    public void Close(int place, int step)
    {
        Window window = Window.Of(step + _delay, _steps);
        int type = _places.OfType.RangeOf(place);
        if (_cases[place] < 0 || state.Closure[place].End >= window.End || type == _places.HotelType)
        {
            return;
        }

        _cases[place] = _closesOnce ? -1 : 0;
        RandomKey key = new RandomKey(seed, Purpose.Closure).For(place);
        RandomStream stream = (_keepsDraws ? key : key.For(step)).Stream();
        if (!stream.Chance(_staysOpen[type]))
        {
            MarkClosed(place, window);
            HasClosed = true;
            foreach (int member in absences.AreModelled ? _places.MembersOf(place) : [])
            {
                SendHome(member, state.ClosesThroughAbsence ? window : state.Closure[place], step, ref stream);
            }
        }
    }

    /// <summary>Ends a closure early, and with it the absences that would have ended when it did.</summary>
    /// <param name="place">One of a microcell whose spell of closure is cut short.</param>
    /// <param name="step">The present one.</param>
    /// <param name="plannedEnd">Of that spell.</param>
    public void Reopen(int place, int step, int plannedEnd)
    {
        if (state.ClosesThroughAbsence)
        {
            Release(place, step, Math.Clamp(plannedEnd, state.Closure[place].End, Clock.Never));
            return;
        }

        Window closure = state.Closure[place];
        foreach (int member in closure.End > step ? _places.MembersOf(place) : [])
        {
            (int person, int end) = absences.IsChild(member) ? world.Population.HouseholdOf(member) : (member, member + 1);
            for (; person < end; person++)
            {
                if (state.Absence[person].End == closure.End && (person == member || absences.IsWorker(person)))
                {
                    state.Absence[person] = default;
                }
            }
        }

        state.Closure[place] = default;
    }

    /// <summary>By type.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] CountClosed(int step)
    {
        int[] closed = new int[_places.TypeCount];
        for (int type = 0; type < closed.Length && step < state.ClosuresEnd; type++)
        {
            foreach (Window closure in state.Closure.AsSpan(_places.OfType.Start(type), _places.CountOf(type)))
            {
                closed[type] += closure.Holds(step) ? 1 : 0;
            }
        }

        return closed;
    }

    // A place that stayed open releases its members too, who are then carers. A window keeps its start, which a later one takes over.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Release(int place, int step, int end)
    {
        // The carer rule draws nothing from it in these editions.
        RandomStream unused = default;
        foreach (int member in absences.AreModelled ? _places.MembersOf(place) : [])
        {
            EndAbsence(member);
            if (
                absences.IsChild(member)
                && !state.IsQuarantined(member, step)
                && absences.CarerFor(member, step, countsTheAbsent: false, ref unused) != Absences.Nobody
            )
            {
                for ((int person, int last) = world.Population.HouseholdOf(member); person < last; person++)
                {
                    if (!absences.IsChild(person))
                    {
                        EndAbsence(person);
                    }
                }
            }
        }

        state.Closure[place] = state.Closure[place].EndingBy(step);

        void EndAbsence(int person)
        {
            if (state.Absence[person].End == end)
            {
                state.Absence[person] = state.Absence[person].EndingBy(step);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StartHoliday(int holiday, Window window)
    {
        RandomKey key = new RandomKey(seed, Purpose.Holidays).For(holiday);
        double[] staysOpen = world.Parameters.All(OpenInHolidays);
        for (int place = 0; place < _places.Positions.Length; place++)
        {
            if (_places.OfType.RangeOf(place) is var type && type != _places.HotelType && !key.For(place).Chance(staysOpen[type]))
            {
                MarkClosed(place, window);
                foreach (int member in _places.MembersOf(place))
                {
                    state.Absence[member] = state.Absence[member].Merge(window);
                }
            }
        }
    }

    private void MarkClosed(int place, Window window)
    {
        state.Closure[place] = state.Closure[place].Merge(window);
        state.ClosuresEnd = Math.Max(state.ClosuresEnd, window.End);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SendHome(int member, Window window, int step, ref RandomStream stream)
    {
        bool wasPresent = !state.Absence[member].Holds(step) && !state.IsQuarantined(member, step);
        if (wasPresent && (absences.IsChild(member) || absences.IsWorker(member)))
        {
            tally.Count(absences.IsChild(member) ? Event.ChildOfClosedPlace : Event.WorkerOfClosedPlace, 0);
        }

        if (
            wasPresent
            && absences.IsChild(member)
            && absences.CarerFor(member, step, countsTheAbsent: !state.ClosesThroughAbsence, ref stream)
                is not Absences.Nobody and int carer
        )
        {
            state.Absence[carer] = state.Absence[carer].Merge(window);
            tally.Count(Event.CarerOfClosure, 0);
        }

        state.Absence[member] = state.Absence[member].Merge(window);
    }
}
