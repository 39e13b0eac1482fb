using Stride.Model.Core.Exchange;
using Stride.Model.Engine;
using Stride.Model.Engine.ModuleApi;

namespace Stride.Model.Modules.Vaccination;

/// <summary>How many of a district's residents at one place of a campaign's queue can have a dose today.</summary>
internal readonly record struct WaitingCount(int Place, int District, int People);

/// <summary>
/// The director's side of a campaign's day. Districts count who waits at the head of the queue; it finds where the supply ends; and they
/// vaccinate everyone before that. Within one place people stand in order of id, and so of district.
/// </summary>
internal static class DoseAllocation
{
    /// <summary>
    /// The districts count from the head of the queue, for the campaign at <see cref="Order.Start"/>, until each has
    /// <see cref="Order.End"/> times its likely part of the supply.
    /// </summary>
    public const int CountRound = 0;

    /// <summary>The values are the place and district at which the supply ends, and the doses left for those.</summary>
    public const int GiveRound = 1;

    /// <summary>The place that follows the whole queue.</summary>
    public const int EndOfQueue = int.MaxValue;

    public static readonly Topic<WaitingCount> Counts = new("vaccination.waiting");

    /// <summary>From each district, the first place that it has not counted.</summary>
    public static readonly Topic<int> Uncounted = new("vaccination.uncounted");

    public static IEnumerable<Order> Rounds(VaccinationModule module, int campaign, int day, DirectorContext director)
    {
        for (int reach = 1; ; reach = (int)Math.Min(reach * 4L, int.MaxValue))
        {
            yield return director.Round(module, CountRound, day) with { Start = campaign, End = reach };
            int uncounted = director.Reports.Read(Uncounted).ToArray().Min();
            WaitingCount[] counts = director.Reports.Read(Counts).ToArray();
            if (counts.Length == 0)
            {
                yield break;
            }

            if (EndOfSupply(counts, uncounted, module.Campaigns[campaign].DosesADay) is { } end)
            {
                yield return director.Round(
                    module, GiveRound, day
                ) with
                { Start = campaign, Values = [end.Place, end.District, end.People] };
                yield break;
            }
        }
    }

    // Null if the districts must count further.
    private static WaitingCount? EndOfSupply(WaitingCount[] counts, int uncounted, int supply)
    {
        long[] order = Array.ConvertAll(counts, count => ((long)count.Place << 32) | (uint)count.District);
        Array.Sort(order, counts);
        foreach (WaitingCount count in counts.TakeWhile(count => count.Place < uncounted))
        {
            if (count.People >= supply)
            {
                return count with { People = supply };
            }

            supply -= count.People;
        }

        return uncounted == EndOfQueue ? new WaitingCount(EndOfQueue, 0, 0) : null;
    }
}
