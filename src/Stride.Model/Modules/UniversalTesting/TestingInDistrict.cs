using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Stride.Model.Core.Exchange;
using Stride.Model.Core.Randomness;
using Stride.Model.Core.Storage;
using Stride.Model.Engine.Disease;
using Stride.Model.Engine.Measures;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Engine.Transmission;
using Stride.Model.Modules.Isolation;
using Stride.Model.Modules.Tracing;
using Stride.Model.Population.Geography;
using Stride.Model.Population.People;

namespace Stride.Model.Modules.UniversalTesting;

/// <summary>
/// A district's part in universal testing. A pool may have members in several districts. Its draws are keyed by the day and the pool or
/// household, so each district that has a case in it comes to the same result, and tells the others.
/// </summary>
internal sealed class TestingInDistrict : DistrictModule
{
    private static readonly Purpose TakingPart = Purposes.Named("universal_testing.taking_part");
    private static readonly Purpose PoolTests = Purposes.Named("universal_testing.pool_tests");
    private static readonly Purpose OwnTests = Purposes.Named("universal_testing.own_tests");
    private static readonly Purpose Isolating = Purposes.Named("universal_testing.isolating");

    private readonly UniversalTestingModule _rules;
    private readonly DistrictContext _district;
    private readonly Residents _residents;

    [NotSaved("Follows from the settings and the population.")]
    private readonly TestPlan _plan;

    // By day of the cycle, in order of pool. They count in residents, not ids.
    [NotSaved("Follows from the plan.")]
    private readonly Dictionary<int, PoolPart[]> _parts;

    [NotSaved("Made anew each day.")]
    private readonly BitSet _isDetectable;

    public TestingInDistrict(UniversalTestingModule rules, DistrictContext district)
    {
        _rules = rules;
        _district = district;
        _residents = district.Residents;
        _plan = TestPlan.Of(rules, district.Scenario);
        _parts = OwnParts()
            .GroupBy(part => part.Pool % _plan.CycleLength)
            .ToDictionary(day => day.Key, day => day.OrderBy(part => part.Pool).ToArray());
        _isDetectable = new BitSet(_residents.Count);
    }

    public override void AfterAdvance(DayRules today, Outbox outbox)
    {
        if (PartsOn(today.Day) is [_, ..] parts)
        {
            FindDetectable(today.Day);
            Test(parts, today.Day, outbox);
        }
    }

    public override void Transmit(DayRules today, Inbox inbox, Outbox outbox)
    {
        int[] positive = inbox.Read(UniversalTestingModule.PositivePools).ToArray();
        if (positive.Length > 0)
        {
            Array.Sort(positive);
            Isolate(positive, today.Day, outbox);
        }
    }

    private PoolPart[] PartsOn(int day) =>
        _plan.CycleDay(_district.Region, day, _district.Decision) is { } cycleDay ? _parts.GetValueOrDefault(cycleDay, []) : [];

    private IEnumerable<PoolPart> OwnParts()
    {
        int first = _residents.First.Value;
        int end = first + _residents.Count;
        IComparer<PoolPart> byEnd = Comparer<PoolPart>.Create((one, other) => one.End.CompareTo(other.End));
        int found = Array.BinarySearch(_plan.Parts, new PoolPart(0, 0, first + 1), byEnd);
        return _plan
            .Parts.Skip(found < 0 ? ~found : found)
            .TakeWhile(part => part.Start < end)
            .Select(part => new PoolPart(part.Pool, Math.Max(part.Start, first) - first, Math.Min(part.End, end) - first))
            .Where(part => part.Start < part.End);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindDetectable(int day)
    {
        BitSet isDetectable = _isDetectable;
        isDetectable.Words.Clear();
        int lastDayOfInfection = day - _rules.DetectableDelay;
        foreach (Memory<byte> chunk in _district.Health.Cases.Chunks)
        {
            foreach (OpenCase open in MemoryMarshal.Cast<byte, OpenCase>(chunk.Span))
            {
                isDetectable.Words[open.Resident >> 6] |= (open.InfectedOn <= lastDayOfInfection ? 1UL : 0) << open.Resident;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Test(PoolPart[] parts, int day, Outbox outbox)
    {
        MeasureCounter testsUsed = _district.Counters.For(UniversalTestingModule.TestsUsed);
        Outbox.Writer<int> positives = outbox.Open(UniversalTestingModule.PositivePools);
        RandomKey poolTests = _district.Random(PoolTests).For(day);
        RandomKey takingPart = _district.Random(TakingPart).For(day);
        DistrictMap map = _district.Scenario.Map;
        int lastPositive = -1;
        foreach (PoolPart part in parts)
        {
            TestPool pool = _plan.Pools[part.Pool];
            if (pool.First == _residents.IdOf(part.Start))
            {
                testsUsed.Add(_residents.Ages[part.Start]);
            }

            bool hasCase = _isDetectable.Any(part.Start, part.End);
            if (part.Pool == lastPositive || !hasCase || poolTests.For(part.Pool).Chance(_rules.FalseNegatives))
            {
                continue;
            }

            if (_rules.MakesIndexCases)
            {
                TestEach(part, day, takingPart);
            }
            else if (NextCaseTakingPart(part.Start, part.End, takingPart) < part.End)
            {
                lastPositive = part.Pool;
                for (int home = map.HomeOf(pool.First); home <= map.HomeOf(pool.Last); home++)
                {
                    positives.Send(home, part.Pool);
                }
            }
        }
    }

    // Returns the end if there is none before it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int NextCaseTakingPart(int resident, int end, RandomKey takingPart)
    {
        while (resident < end && !(_isDetectable[resident] && TakesPart(_residents.HouseholdOf(resident).Start, takingPart)))
        {
            resident++;
        }

        return resident;
    }

    private bool TakesPart(int household, RandomKey takingPart) =>
        takingPart.For(_residents.IdOf(household).Value).Chance(_rules.TestCompliance);

    private void TestEach(PoolPart part, int day, RandomKey takingPart)
    {
        RandomKey ownTests = _district.Random(OwnTests).For(day);
        for (int resident = part.Start; (resident = NextCaseTakingPart(resident, part.End, takingPart)) < part.End; resident++)
        {
            if (!ownTests.For(_residents.IdOf(resident).Value).Chance(_rules.FalseNegatives))
            {
                TracingInDistrict.Of(_district).AddIndexCase(resident);
                _district.Counters.For(UniversalTestingModule.Effect).Add(_residents.Ages[resident]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Isolate(int[] positive, int day, Outbox outbox)
    {
        IsolationInDistrict isolation = IsolationInDistrict.Of(_district);
        MeasureCounter effect = _district.Counters.For(UniversalTestingModule.Effect);
        RandomKey takingPart = _district.Random(TakingPart).For(day);
        RandomKey isolating = _district.Random(Isolating).For(day);
        Outbox.Writer<IsolatedMember> log = outbox.Open(UniversalTestingModule.IsolatedMembers);
        Func<int, HealthState>? stateOf = _district.Epidemic.LogsEvents() ? _district.Health.StatesOn(day) : null;
        int next = 0;
        foreach (PoolPart part in PartsOn(day))
        {
            while (next < positive.Length - 1 && positive[next] < part.Pool)
            {
                next++;
            }

            for (int start = part.Start, end; start < part.End && positive[next] == part.Pool; start = end)
            {
                end = _residents.HouseholdStarts.NextSet(start + 1);
                if (!TakesPart(start, takingPart) || !isolating.For(_residents.IdOf(start).Value).Chance(_rules.IsolationCompliance))
                {
                    continue;
                }

                isolation.Isolate(start, end - start, day + 1 + _rules.IsolationDelay, day);
                effect.Add(_residents.Ages[start]);
                for (int member = start; stateOf is not null && member < end; member++)
                {
                    int household = _district.Population.HouseholdNumberOf(start);
                    log.Report(new IsolatedMember(part.Pool, household, _residents.IdOf(member), stateOf(member).IsInfected()));
                }
            }
        }
    }
}
