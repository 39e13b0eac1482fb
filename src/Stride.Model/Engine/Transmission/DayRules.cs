using System.Runtime.CompilerServices;
using Stride.Model.Core.Randomness;
using Stride.Model.Engine.Calendars;
using Stride.Model.Population.People;

namespace Stride.Model.Engine.Transmission;

/// <summary>What governs the encounters in one region's pools on one day.</summary>
internal sealed class DayRules(int day, int region, Attendance attendance, ContactProbability[] probabilities, RandomKey key)
{
    public int Day { get; } = day;

    public int Region { get; } = region;

    public Attendance Attendance { get; } = attendance;

    /// <summary>By <see cref="PoolType"/>.</summary>
    public ContactProbability[] Probabilities { get; } = probabilities;

    /// <summary>Null on a day on which no module changes any contacts.</summary>
    public ContactAdjustments? Adjustments { get; init; }

    /// <summary>A person is in at most one pool of a type on a day, so the type names the pool.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RandomKey KeyOf(PersonId person, PoolType type) => key.For(PoolTypes.RandomSubject(person, type));
}

/// <summary>Makes a region's <see cref="DayRules"/>: for infection at a strength of beta, or for mere contacts at 1.</summary>
internal sealed class DayRulesFactory(Epidemic epidemic, int region, double strength, Purpose purpose)
{
    private readonly ContactProbability[] _ordinary = ContactProbability.ForAllTypes(epidemic, strength, lockdown: false, region);
    private readonly ContactProbability[] _lockdown = ContactProbability.ForAllTypes(epidemic, strength, lockdown: true, region);
    private readonly IContactAdjuster[] _adjusters = [.. epidemic.Modules.OfType<IContactAdjuster>()];
    private readonly IBetaByDay? _season = purpose == Purpose.Transmission ? epidemic.Modules.OfType<IBetaByDay>().SingleOrDefault() : null;

    public DayRules On(Attendance attendance)
    {
        DayKind day = attendance.KindOfDay(region);
        ContactProbability[] probabilities = day.Lockdown ? _lockdown : _ordinary;
        ContactAdjustments? adjustments = _adjusters.Length == 0 ? null : new ContactAdjustments();
        Array.ForEach(_adjusters, adjuster => adjuster.Adjust(day, adjustments!));
        if (day.Lockdown && adjustments is { TypesWithNonCompliers.IsEmpty: false })
        {
            probabilities = [.. _lockdown];
            foreach (PoolType type in PoolTypes.All.Where(adjustments.TypesWithNonCompliers.Contains))
            {
                probabilities[(int)type] = _ordinary[(int)type];
                adjustments.ReduceForCompliers(type, epidemic.Behaviour.LockdownReductionIn(type));
            }
        }

        double season = _season?.FactorOn(attendance.Day) ?? 1;
        if (!attendance.Decision.IsEmpty || season != 1)
        {
            probabilities =
            [
                .. PoolTypes.All.Select(type => probabilities[(int)type].Times(season * (1 - attendance.Decision.Reduction(region, type)))),
            ];
        }

        return new DayRules(attendance.Day, region, attendance, probabilities, new RandomKey(epidemic.Seed, purpose).For(attendance.Day))
        {
            Adjustments = adjustments is { Types.IsEmpty: false } ? adjustments : null,
        };
    }
}
