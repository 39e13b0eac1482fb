using Stride.Model.Engine.Measures;
using Stride.Model.Engine.Policies;
using Stride.Model.Population.People;

namespace Stride.Model;

/// <summary>The day that a policy decides on.</summary>
public sealed class PolicyDay
{
    private bool _isOver;

    internal PolicyDay(DateOnly date, MeasureHistory measures)
    {
        Day = measures.Days;
        Date = date;
        Measures = measures;
    }

    /// <summary>Its number, from 0.</summary>
    public int Day { get; }

    /// <summary>Its date.</summary>
    public DateOnly Date { get; }

    /// <summary>The measures of all the days before it. On day 0 there are none.</summary>
    public MeasureHistory Measures { get; }

    internal PolicyDecision Decision { get; private set; }

    /// <summary>What the policies count for this day: a region, and one of its measures that goes up by 1.</summary>
    internal List<(int Region, Measure Measure)> Counts { get; } = [];

    /// <summary>Closes the pools of a type for the day. Their members make no other contacts instead.</summary>
    /// <param name="pools">Any type but households.</param>
    /// <param name="region">The region that the pools are in, or null for all.</param>
    /// <exception cref="ArgumentException">The type is Household, or the run has no such region.</exception>
    public void Close(PoolType pools, string? region = null)
    {
        if (pools == PoolType.Household)
        {
            throw new ArgumentException("Households cannot be closed.", nameof(pools));
        }

        ReduceContacts(pools, 1, region);
    }

    /// <summary>
    /// Takes away a share of the day's contacts in the pools of a type. Each reduction acts on what the others, and a lockdown, leave.
    /// </summary>
    /// <param name="pools">The type.</param>
    /// <param name="share">From 0 to 1.</param>
    /// <param name="region">The region that the pools are in, or null for all.</param>
    /// <exception cref="ArgumentException">The type or share is out of range, or the run has no such region.</exception>
    /// <exception cref="InvalidOperationException">The policy has already returned from deciding on this day.</exception>
    public void ReduceContacts(PoolType pools, double share, string? region = null)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((int)pools, PoolTypes.Count, nameof(pools));
        Set((Lever)pools, share, region);
    }

    /// <summary>
    /// Keeps a share of the workers from their workplaces for the day: always the same ones. Of several shares the largest holds.
    /// </summary>
    /// <param name="share">From 0 to 1.</param>
    /// <param name="region">The region that the workplaces are in, or null for all.</param>
    /// <exception cref="ArgumentException">The share is out of range, or the run has no such region.</exception>
    public void Telework(double share, string? region = null) => Set(Lever.Telework, share, region);

    /// <summary>Cancels a share of the trips that would start on this day. Commuting, and trips under way, go on.</summary>
    /// <param name="share">From 0 to 1.</param>
    /// <param name="region">The region that the trips are from or to, or null for all.</param>
    /// <exception cref="ArgumentException">The share is out of range, or the run has no such region.</exception>
    public void ReduceTravel(double share, string? region = null) => Set(Lever.TravelReduction, share, region);

    /// <summary>
    /// Switches the contact tracing that the configuration sets up on or off for the day, whatever the calendar says. On wins over off.
    /// </summary>
    /// <param name="on">Whether cases are traced.</param>
    /// <param name="region">The region that they live in, or null for all.</param>
    /// <exception cref="ArgumentException">The run has no such region.</exception>
    public void SwitchTracing(bool on, string? region = null) => Set(on ? Lever.TracingOn : Lever.TracingOff, 1, region);

    /// <summary>The same as <see cref="SwitchTracing"/>, for universal testing.</summary>
    /// <param name="on">Whether people are tested.</param>
    /// <param name="region">The region that they live in, or null for all.</param>
    /// <exception cref="ArgumentException">The run has no such region.</exception>
    public void SwitchTesting(bool on, string? region = null) => Set(on ? Lever.TestingOn : Lever.TestingOff, 1, region);

    internal void Combine(int cell, double share)
    {
        Decision = new PolicyDecision(Decision.Cells ?? new double[Measures.Regions.Count * PolicyDecision.CellsPerRegion]);
        double earlier = Decision.Cells![cell];
        bool largestHolds = earlier == 0 || cell % PolicyDecision.CellsPerRegion == (int)Lever.Telework;
        Decision.Cells[cell] = largestHolds ? Math.Max(earlier, share) : 1 - ((1 - earlier) * (1 - share));
    }

    internal void End() => _isOver = true;

    private void Set(Lever lever, double share, string? region)
    {
        if (share is not (>= 0 and <= 1))
        {
            throw new ArgumentOutOfRangeException(nameof(share), share, "Expected a share from 0 to 1.");
        }

        if (_isOver)
        {
            throw new InvalidOperationException(
                $"Day {Day} has been decided. Restrict a day only within the call to Decide that gives it."
            );
        }

        foreach (int position in region is null ? Enumerable.Range(0, Measures.Regions.Count) : [Measures.PositionOfRegion(region)])
        {
            Combine((position * PolicyDecision.CellsPerRegion) + (int)lever, share);
        }
    }
}
