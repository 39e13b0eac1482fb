using System.Runtime.CompilerServices;
using Stride.Model.Core.Randomness;
using Stride.Model.Engine.Calendars;
using Stride.Model.Engine.Policies;
using Stride.Model.Population.People;

namespace Stride.Model.Engine.Transmission;

/// <summary>Who is where on one day. A pool follows the calendar and the policies of the region that it is in.</summary>
internal sealed class Attendance
{
    private const int OldestWithSchoolHolidays = 18;

    private static readonly int CommunityTypes = PoolTypes.In(PoolSetting.Community).Bits;
    private static readonly int WorkAndSchoolTypes = PoolTypes.In(PoolSetting.Work).Bits | PoolTypes.In(PoolSetting.School).Bits;
    private static readonly int TypesForTheHealthy = PoolTypeSet
        .Of(PoolTypes.All.Where(type => type.Row().Schedule == PoolSchedule.WhenOpened))
        .Bits;

    private readonly DayKind[] _dayByRegion;

    // By region, then pool type.
    private readonly Presence[] _presence;
    private readonly RandomKey _stayingHomeKey;
    private readonly double _staysFromWorkAndSchool;
    private readonly double _staysFromCommunity;

    /// <param name="epidemic">The run.</param>
    /// <param name="day">The day.</param>
    /// <param name="decision">What the policies have decided for it.</param>
    public Attendance(Epidemic epidemic, int day, PolicyDecision decision = default)
    {
        Day = day;
        Decision = decision;
        _dayByRegion = new DayKind[epidemic.Regions.Length];
        for (int region = 0; region < _dayByRegion.Length; region++)
        {
            _dayByRegion[region] = decision.KindOfDay(epidemic, region, day);
        }

        _presence = new Presence[_dayByRegion.Length * PoolTypes.Count];
        for (int cell = 0; cell < _presence.Length; cell++)
        {
            var type = (PoolType)(cell % PoolTypes.Count);
            DayKind kind = _dayByRegion[cell / PoolTypes.Count];
            if (epidemic.Edition == Edition.Stride2021 && type.Row().Setting != PoolSetting.School)
            {
                // In school holidays, children keep to the community of working days.
                kind = kind with { SchoolOff = kind.WorkOff };
            }

            bool isClosed =
                decision.Reduction(cell / PoolTypes.Count, type) == 1
                || (type == PoolType.Collectivity && !epidemic.ContactsIn(cell / PoolTypes.Count).HasCollectivities());
            _presence[cell].Ages = isClosed ? AgeRange.Nobody : AgesPresent(type, kind);
        }

        _stayingHomeKey = new RandomKey(epidemic.Seed, Purpose.StayingHome).For(day);
        _staysFromWorkAndSchool = epidemic.Behaviour.SymptomaticStayHome ? epidemic.Disease.StaysFromWorkAndSchool : 0;
        _staysFromCommunity = epidemic.Behaviour.SymptomaticStayHome ? epidemic.Disease.StaysFromCommunity : 0;
        Array.ForEach(epidemic.Modules, module => module.KeepAway(epidemic, this));
        for (int region = 0; region < _dayByRegion.Length; region++)
        {
            if (decision[region, Lever.Telework] is > 0 and double share)
            {
                // The same people as on the calendar's telework days, so the larger share holds.
                KeepAway(region, PoolType.Workplace, new RandomKey(epidemic.Seed, Purpose.Telework), share);
            }
        }

        int open = 0;
        for (int cell = 0; cell < _presence.Length; cell++)
        {
            open |= _presence[cell].Ages == AgeRange.Nobody ? 0 : 1 << (cell % PoolTypes.Count);
        }

        HostedTypesOpen = new PoolTypeSet(open & ~(1 << (int)PoolType.Household));
    }

    public int Day { get; }

    /// <summary>The types, other than the household, that anyone attends today in any region.</summary>
    public PoolTypeSet HostedTypesOpen { get; }

    public PolicyDecision Decision { get; }

    public DayKind KindOfDay(int region) => _dayByRegion[region];

    /// <summary>For modules: lets the pools of a type meet that otherwise do not, unless a policy closes them.</summary>
    public void Open(int region, PoolType hostedType) =>
        _presence[Cell(region, hostedType)].Ages = Decision.Reduction(region, hostedType) == 1 ? AgeRange.Nobody : AgeRange.All;

    /// <summary>For modules: those for whose id the key comes up with this chance stay from these pools.</summary>
    public void KeepAway(int region, PoolType hostedType, RandomKey key, double chance)
    {
        ref Presence presence = ref _presence[Cell(region, hostedType)];
        presence.Absent = new AbsentShare(key, chance, presence.Absent);
    }

    /// <summary>Whether a member in good health is in a pool of this type in this region today.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsExpected(Member member, PoolType type, int region)
    {
        ref Presence presence = ref _presence[Cell(region, type)];
        return presence.Ages.Contains(member.Age) && (presence.Absent is null || !presence.Absent.Includes(member.Person));
    }

    /// <summary>The pool types that symptoms do not keep someone from today.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PoolTypeSet TypesAttended(PersonId person, bool symptomatic)
    {
        RandomStream stream = _stayingHomeKey.For(person.Value).Stream();
        int avoided =
            ((stream.Chance(_staysFromWorkAndSchool) ? 1 : 0) * WorkAndSchoolTypes)
            | ((stream.Chance(_staysFromCommunity) ? 1 : 0) * CommunityTypes)
            | TypesForTheHealthy;
        return new PoolTypeSet(PoolTypeSet.All.Bits & ~(avoided * (symptomatic ? 1 : 0)));
    }

    private static int Cell(int region, PoolType type) => (region * PoolTypes.Count) + (int)type;

    private static AgeRange AgesPresent(PoolType type, DayKind day) =>
        (type.Row().Schedule, day) switch
        {
            (PoolSchedule.EveryDay, _) => AgeRange.All,
            (PoolSchedule.WhenOpened, _) => AgeRange.Nobody,
            (PoolSchedule.SchoolDays, _) => day.SchoolOff || day.Lockdown ? AgeRange.Nobody : AgeRange.All,
            (PoolSchedule.WhenOff, { WorkOff: true }) => AgeRange.All,
            (PoolSchedule.WhenOff, { SchoolOff: true }) => new AgeRange(0, OldestWithSchoolHolidays),
            (PoolSchedule.WhenOff, _) => AgeRange.Nobody,
            (PoolSchedule.WhenNotOff, { WorkOff: true }) => AgeRange.Nobody,
            (PoolSchedule.WhenNotOff, { SchoolOff: true }) => new AgeRange(OldestWithSchoolHolidays + 1, Ages.Max),
            (PoolSchedule.WhenNotOff, _) => AgeRange.All,
            _ => throw new ArgumentOutOfRangeException(nameof(type)),
        };

    private record struct Presence(AgeRange Ages, AbsentShare? Absent);

    private sealed class AbsentShare(RandomKey key, double chance, AbsentShare? another)
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public bool Includes(PersonId person) => key.For(person.Value).Chance(chance) || (another is not null && another.Includes(person));
    }
}
