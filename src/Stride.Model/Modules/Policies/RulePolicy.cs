using Stride.Model.Engine.Calendars;
using Stride.Model.Engine.Measures;
using Stride.Model.Population.People;

namespace Stride.Model.Modules.Policies;

/// <summary>
/// Carries out a <see cref="PolicyRule"/> through the same seam as a user's own policy. Its only state is its column of the measures, so a
/// branch that changes the rule goes on from what really was in force.
/// </summary>
internal sealed class RulePolicy(PolicyRule rule) : IPolicy
{
    private readonly Condition? _start = rule.StartWhen is null ? null : new Condition(rule.StartWhen);
    private readonly Condition? _stop = rule.StopWhen is null ? null : new Condition(rule.StopWhen);
    private readonly Measure _inForce = rule.InForce();
    private readonly Measure _effect = rule.Effect();
    private readonly int[][] _groups = rule.IsPerRegion ? [.. rule.Regions.Select(region => (int[])[region])] : [rule.Regions];

    public void Decide(PolicyDay day)
    {
        foreach (int[] regions in _groups)
        {
            bool isInForce = IsInForce(day, regions);
            foreach (int region in regions)
            {
                string name = day.Measures.Regions[region];
                if (isInForce)
                {
                    day.Counts.AddRange((region, _inForce), (region, _effect));
                    Apply(day, name, Strength(day.Measures, region));
                }

                Switch(rule.Tracing, DaySwitches.ContactTracing, isInForce, on => day.SwitchTracing(on, name));
                Switch(rule.Testing, DaySwitches.UniversalTesting, isInForce, on => day.SwitchTesting(on, name));
            }
        }
    }

    private bool IsInForce(PolicyDay day, int[] regions)
    {
        if (day.Day < rule.FirstDay || day.Day > rule.LastDay)
        {
            return false;
        }

        MeasureHistory history = day.Measures;
        if (Closing(_inForce.Name, 0) > 0)
        {
            return _stop?.Holds(Closing) != true;
        }

        // Without a condition to start again on, a policy that has stopped stays so.
        return _start is null
            ? _stop is null || Enumerable.Range(0, history.Days).All(daysBack => Closing(_inForce.Name, daysBack) == 0)
            : history.Days > 0 && _start.Holds(Closing);

        double Closing(string measure, int daysBack)
        {
            int column = history.ColumnOf(measure);
            return daysBack < history.Days ? regions.Sum(region => history.Rows[^(daysBack + 1)][region][column]) : 0;
        }
    }

    // From 1 / ramp_days on its first day, to 1.
    private double Strength(MeasureHistory history, int region)
    {
        int column = history.ColumnOf(_inForce.Name);
        int days = 1;
        while (days < rule.RampDays && days <= history.Days && history.Rows[^days][region][column] > 0)
        {
            days++;
        }

        return (double)days / Math.Max(1, rule.RampDays);
    }

    private void Apply(PolicyDay day, string region, double strength)
    {
        Array.ForEach(rule.Closed, type => day.Close(type, region));
        foreach (PoolType type in PoolTypes.All)
        {
            day.ReduceContacts(type, rule.Reductions[(int)type] * strength, region);
        }

        day.Telework(rule.Telework * strength, region);
        day.ReduceTravel(rule.TravelReduction * strength, region);
    }

    private void Switch(bool? wanted, DaySwitches which, bool isInForce, Action<bool> set)
    {
        if (wanted is { } on && (isInForce || rule.OffOtherwise.HasFlag(which)))
        {
            set(on && isInForce);
        }
    }
}
