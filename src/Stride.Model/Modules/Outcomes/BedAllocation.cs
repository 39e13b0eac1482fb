using System.Runtime.InteropServices;
using Stride.Model.Core.Exchange;
using Stride.Model.Engine;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Population.Geography;

namespace Stride.Model.Modules.Outcomes;

internal enum BedNeed : byte
{
    None,
    Ward,
    IcuFromWard,

    /// <summary>If it is refused, the patient asks for a ward bed.</summary>
    IcuFromHome,
}

/// <param name="Region">Where the patient lives.</param>
/// <param name="Rank">Their place in the day's random order. No two are the same.</param>
/// <param name="Need">What they ask for.</param>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct BedRequest(int Region, long Rank, BedNeed Need);

/// <summary>A district's residents in hospital, after the day's discharges.</summary>
internal readonly record struct BedsInUse(int Region, int Ward, int Icu);

/// <summary>
/// The director's side of bed capacity. Districts report who asks for a bed today; if a region has too few, they are told the rank from
/// which patients are turned away.
/// </summary>
internal static class BedAllocation
{
    public const int RequestRound = 0;
    public const int LimitRound = 1;

    /// <summary>The rank that turns nobody away.</summary>
    public const long NoLimit = long.MaxValue;

    public static readonly Topic<BedRequest> Requests = new("outcomes.bed_requests");
    public static readonly Topic<BedsInUse> InUse = new("outcomes.beds_in_use");

    public static IEnumerable<Order> Rounds(OutcomesModule outcomes, int day, DirectorContext director)
    {
        yield return director.Round(outcomes, RequestRound, day);
        ILookup<int, BedRequest> requests = director.Reports.Read(Requests).ToArray().ToLookup(request => request.Region);
        ILookup<int, BedsInUse> inUse = director.Reports.Read(InUse).ToArray().ToLookup(beds => beds.Region);
        Atlas atlas = director.Scenario.Atlas;
        List<long> limits = [];
        for (int region = 0; region < atlas.RegionCount; region++)
        {
            long freeInIcu = BedsOf(outcomes.IcuCapacity, atlas, region) - inUse[region].Sum(beds => beds.Icu);
            long icuLimit = LimitOf(requests[region].Where(request => request.Need != BedNeed.Ward), freeInIcu);
            long freeInWard = BedsOf(outcomes.WardCapacity, atlas, region) - inUse[region].Sum(beds => beds.Ward)
                + requests[region].Count(request => request.Need == BedNeed.IcuFromWard && request.Rank < icuLimit);
            IEnumerable<BedRequest> forWard = requests[region]
                .Where(request => request.Need == BedNeed.Ward || (request.Need == BedNeed.IcuFromHome && request.Rank >= icuLimit));
            limits.AddRange(LimitOf(forWard, freeInWard), icuLimit);
        }

        if (limits.Exists(limit => limit != NoLimit))
        {
            yield return director.Round(outcomes, LimitRound, day) with { Values = [.. limits] };
        }
    }

    /// <summary>A region's two limits in an order of the <see cref="LimitRound"/>.</summary>
    public static (long Ward, long Icu) LimitsIn(Order order, int region) => (order.Values![2 * region], order.Values[(2 * region) + 1]);

    public static long BedsOf(int[]? capacity, Atlas atlas, int region)
    {
        if (capacity is null)
        {
            return int.MaxValue;
        }

        // Rounding the running total loses no bed.
        (int first, int end) = atlas.PeopleOf(region);
        return capacity is [int all] ? ((long)all * end / atlas.People.Total) - ((long)all * first / atlas.People.Total) : capacity[region];
    }

    private static long LimitOf(IEnumerable<BedRequest> requests, long freeBeds) =>
        requests.Select(request => request.Rank).Order().Skip((int)Math.Clamp(freeBeds, 0, int.MaxValue)).FirstOrDefault(NoLimit);
}
