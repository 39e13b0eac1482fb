using Stride.Model.Engine.Calendars;
using Stride.Model.Population.People;

namespace Stride.Model.Engine.Policies;

/// <summary>What a policy can set in a region, other than the contacts in each type of pool. Each is a share, or 1 for a switch.</summary>
internal enum Lever
{
    Telework = PoolTypes.Count,
    TravelReduction,
    TracingOn,
    TracingOff,
    TestingOn,
    TestingOff,
}

/// <summary>What all policies together have decided for one day. The default restricts nothing.</summary>
/// <param name="Cells">By region: the share of contacts that is taken away in each pool type, and then each <see cref="Lever"/>.</param>
internal readonly record struct PolicyDecision(double[]? Cells)
{
    public const int CellsPerRegion = (int)Lever.TestingOff + 1;

    public bool IsEmpty => Cells is null;

    public double this[int region, Lever lever] => Cells?[(region * CellsPerRegion) + (int)lever] ?? 0;

    /// <summary>The share of contacts that is taken away, where 1 closes the pools.</summary>
    public double Reduction(int region, PoolType type) => this[region, (Lever)type];

    /// <summary>The calendar's day, with tracing and testing as the policies want them. Switching on wins over switching off.</summary>
    public DayKind KindOfDay(Epidemic epidemic, int region, int day)
    {
        DayKind kind = epidemic.Regions[region].Calendar.KindOf(epidemic.StartDate.AddDays(day));
        if (IsEmpty)
        {
            return kind;
        }

        DaySwitches off = Switches(region, Lever.TracingOff, Lever.TestingOff);
        DaySwitches on = Switches(region, Lever.TracingOn, Lever.TestingOn);
        return kind with { Measures = kind.Measures with { Switches = (kind.Measures.Switches & ~off) | on } };
    }

    private DaySwitches Switches(int region, Lever tracing, Lever testing) =>
        (this[region, tracing] > 0 ? DaySwitches.ContactTracing : 0) | (this[region, testing] > 0 ? DaySwitches.UniversalTesting : 0);
}
