using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Stride.Model.Core.Exchange;
using Stride.Model.Core.Randomness;
using Stride.Model.Engine;
using Stride.Model.Engine.Disease;
using Stride.Model.Engine.Measures;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Engine.Saving;
using Stride.Model.Engine.Transmission;
using Stride.Model.Modules.Isolation;
using Stride.Model.Population.People;

namespace Stride.Model.Modules.Tracing;

/// <summary>
/// A district's part in tracing. Nothing that it does changes the same day's presence, so it rides on the day's three phases: the registers
/// are completed, index cases' homes draw who is reached, and those people's homes test and isolate them.
/// </summary>
internal sealed class TracingInDistrict : DistrictModule, IInfectionHook
{
    private static readonly Purpose Marking = Purposes.Named("tracing.marking");
    private static readonly Purpose Reaching = Purposes.Named("tracing.reaching");

    private readonly TracingModule _rules;
    private readonly DistrictContext _district;
    private readonly Residents _residents;
    private readonly CaseDates _dates;
    private readonly CaseRegisters _registers;
    private readonly ContactDraws? _contacts;
    private readonly EventQueue<byte> _candidates;

    [NotSaved("Made anew each day.")]
    private readonly List<int> _indexCases = [];

    [NotSaved("Only keeps a day's work from being done twice.")]
    private int _dayOfIndexCases = -1;

    public TracingInDistrict(TracingModule rules, DistrictContext district)
    {
        _rules = rules;
        _district = district;
        _residents = district.Residents;
        _dates = new CaseDates(district);
        _registers = new CaseRegisters(district);
        _contacts = rules.Register == TracingRegister.Infectees ? null : new ContactDraws(district, _dates, _registers);
        _candidates = district.Queue(TracingModule.Candidates);
    }

    /// <summary>For other modules' parts, once all have been made.</summary>
    public static TracingInDistrict Of(DistrictContext district) => district.Modules.OfType<TracingInDistrict>().Single();

    /// <summary>Makes an infected resident an index case today, beyond the capacity. Call it once the cases have been stepped.</summary>
    public void AddIndexCase(int resident) => _indexCases.Add(resident);

    public override void Restored(int day) => _dates.Rebuild(day);

    public override void Round(Order order, Inbox inbox, Outbox outbox)
    {
        if (order.Round == TracingModule.CountRound)
        {
            FindIndexCases(order.Day);
            outbox.Open(TracingTopics.Candidates).SendAll(Batch.Director, [.. _indexCases.Select(_residents.IdOf)]);
            return;
        }

        MeasureCounter overCapacity = _district.Counters.For(TracingModule.OverCapacity);
        while (_indexCases.Count > 0 && _residents.IdOf(_indexCases[^1]).Value >= order.End)
        {
            overCapacity.Add(_residents.Ages[_indexCases[^1]]);
            _indexCases.RemoveAt(_indexCases.Count - 1);
        }
    }

    public override void StartDay(DayRules today, Outbox outbox)
    {
        FindIndexCases(today.Day);
        _registers.Send(today.Day, outbox);
    }

    public override void AfterAdvance(DayRules today, Outbox outbox)
    {
        if (_rules.Register == TracingRegister.ContactsOfAllDays || IsTracingDay(today.Day))
        {
            _contacts?.SendOut(today.Attendance, outbox);
        }
    }

    public override void Transmit(DayRules today, Inbox inbox, Outbox outbox)
    {
        _registers.Receive(today.Day, inbox);
        TraceIndexCases(today.Day, outbox);
        _contacts?.Draw(today.Attendance, inbox, outbox);
    }

    public override void BeforeInfection(DayRules today, Inbox inbox, Outbox outbox)
    {
        TestContacts(today.Day, inbox.Read(TracingTopics.Traces).ToArray(), outbox);
        _contacts?.Confirm(today.Attendance, inbox);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Infected(ReadOnlySpan<NewCase> cases, Outbox outbox)
    {
        bool infecteesRecoverAtOnce = _district.Epidemic.TrackIndexCase;
        foreach ((int resident, int infectedOn, PersonId infector, int source) in cases)
        {
            if (source == Tally.Seeded || !infecteesRecoverAtOnce)
            {
                _dates.Add(resident, infectedOn);
            }

            if (source != Tally.Seeded)
            {
                _registers.Add(infector, resident, infectedOn);
            }
        }
    }

    private bool IsTracingDay(int day) => _district.Decision.KindOfDay(_district.Epidemic, _district.Region, day).ContactTracing;

    // Leaves the day's candidates in order of id.
    private void FindIndexCases(int day)
    {
        if (_dayOfIndexCases == day)
        {
            return;
        }

        _dayOfIndexCases = day;
        bool isTracingDay = IsTracingDay(day);
        if (isTracingDay)
        {
            Mark(day);
        }

        _dates.ForgetNewest();
        _indexCases.Clear();
        ReadOnlySpan<PersonEvent<byte>> due = _candidates.TakeInAnyOrder(day);
        foreach (PersonEvent<byte> candidate in isTracingDay && _rules.Detection > 0 ? due : [])
        {
            if (!_district.Health.IsDead(_residents.IndexOf(candidate.Person)))
            {
                _indexCases.Add(_residents.IndexOf(candidate.Person));
            }
        }

        _indexCases.Sort();
    }

    // A course is known in advance, so only those who can become index cases get a register.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Mark(int day)
    {
        RandomKey draws = _district.Random(Marking).For(day);
        int infectedOn = day - 1;
        foreach (int resident in _dates.Newest)
        {
            if (!draws.For(_residents.IdOf(resident).Value).Chance(_rules.Detection))
            {
                continue;
            }

            Course course = _district.Health.CourseOf(resident);
            int wait = course.StartSymptoms + _rules.IndexDelay;
            bool isCandidate = course.HasSymptoms && wait >= 1 && course.StateOn(wait).IsInfected();
            if (isCandidate)
            {
                _candidates.Add(infectedOn + wait, resident, 0);
            }

            if (_rules.TakesOtherIndexCases)
            {
                _registers.Open(resident, infectedOn + Math.Max(1, Math.Max(course.EndInfectious, course.EndSymptoms)));
            }
            else if (isCandidate)
            {
                _registers.Open(resident, infectedOn + wait);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TraceIndexCases(int day, Outbox outbox)
    {
        _indexCases.Sort();
        ReadOnlySpan<int> indexCases = CollectionsMarshal.AsSpan(_indexCases);
        ReadOnlySpan<long> entries = _registers.Read(day, indexCases, mayEndLater: _rules.TakesOtherIndexCases);
        IsolationInDistrict isolation = IsolationInDistrict.Of(_district);
        MeasureCounter found = _district.Counters.For(TracingModule.IndexCases);
        MeasureCounter effect = _district.Counters.For(TracingModule.Effect);
        Outbox.Writer<Trace> traces = outbox.Open(TracingTopics.Traces);
        Outbox.Writer<IndexCase> log = outbox.Open(TracingTopics.IndexCases);
        for (int position = 0; position < indexCases.Length; position++)
        {
            int resident = indexCases[position];
            if (position > 0 && indexCases[position - 1] == resident)
            {
                continue;
            }

            Member index = _residents.MemberAt(resident);
            int length = 0;
            while (length < entries.Length && entries[length] >> 32 == index.Person.Value)
            {
                length++;
            }

            (int registered, int reached) = length == 0 ? (0, 0) : Reach(resident, entries[..length], day, traces);
            entries = entries[length..];
            isolation.Isolate(resident, 1, day + 1, day);
            found.Add(index.Age);
            effect.Add(index.Age);
            if (_district.Epidemic.LogsEvents())
            {
                log.Report(new IndexCase(index, _dates.InfectionOf(resident, day)?.IsSymptomatic() == true, registered, reached));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Registered, int Reached) Reach(int resident, ReadOnlySpan<long> register, int day, Outbox.Writer<Trace> traces)
    {
        Member index = _residents.MemberAt(resident);
        RandomKey draws = _district.Random(Reaching).For(day).For(index.Person.Value);
        (int start, int end) = _residents.HouseholdOf(resident);
        Trace trace = new() { Index = index };
        if (_district.Epidemic.LogsEvents())
        {
            trace = trace with
            {
                Work = PoolOf(resident, PoolType.Workplace),
                Primary = PoolOf(resident, PoolType.PrimaryCommunity),
                Secondary = PoolOf(resident, PoolType.SecondaryCommunity),
            };
        }

        int registered = 0;
        int reached = 0;
        for (int position = 0; position < register.Length; position++)
        {
            if (position > 0 && register[position] == register[position - 1])
            {
                continue;
            }

            PersonId contact = new((int)register[position]);
            bool isHousemate = _residents.IndexOf(contact) >= start && _residents.IndexOf(contact) < end;
            registered++;
            if (draws.For(contact.Value).Chance(isHousemate ? _rules.HouseholdEfficiency : _rules.OtherEfficiency))
            {
                reached++;
                traces.Send(_district.Scenario.Map.HomeOf(contact), trace with { Contact = contact, IsHousemate = isHousemate });
            }
        }

        return (registered, reached);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TestContacts(int day, Trace[] traces, Outbox outbox)
    {
        IsolationInDistrict isolation = IsolationInDistrict.Of(_district);
        MeasureCounter traced = _district.Counters.For(TracingModule.ContactsTraced);
        Outbox.Writer<IsolatedContact> log = outbox.Open(TracingTopics.IsolatedContacts);
        foreach (Trace trace in traces)
        {
            int resident = _residents.IndexOf(trace.Contact);
            traced.Add(_residents.Ages[resident]);
            if (_dates.InfectionOf(resident, day) is not { } state)
            {
                continue;
            }

            isolation.Isolate(resident, 1, day + _rules.ContactDelay, day);
            if (_district.Epidemic.LogsEvents())
            {
                log.Report(new IsolatedContact(_residents.MemberAt(resident), state.IsSymptomatic(), LinkOf(resident, trace), trace.Index));
            }
        }
    }

    private TraceLink LinkOf(int contact, Trace trace)
    {
        if (IsMember(trace.Work))
        {
            return TraceLink.Workplace;
        }

        if (IsMember(trace.Primary) || IsMember(trace.Secondary))
        {
            return TraceLink.Community;
        }

        return trace.IsHousemate ? TraceLink.Household : TraceLink.School;

        bool IsMember(PoolId pool) => pool.Exists && PoolOf(contact, pool.Type) == pool;
    }

    private PoolId PoolOf(int resident, PoolType type)
    {
        foreach (PoolId pool in _residents.PoolsOf(resident))
        {
            if (pool.Type == type)
            {
                return pool;
            }
        }

        return default;
    }
}
