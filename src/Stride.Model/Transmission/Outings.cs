using System.Runtime.CompilerServices;
using Stride.Model.Disease;
using Stride.Model.Exchange;
using Stride.Model.Geography;
using Stride.Model.Populations;
using Stride.Model.Travel;

namespace Stride.Model.Transmission;

/// <summary>Tells hosts which of their pools a resident attends today.</summary>
internal sealed class Outings(DistrictMap map, Residents residents, Departures? departures)
{
    private readonly int[] _regionOfHost = [.. Enumerable.Range(0, map.Count).Select(map.RegionOf)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsAway(int resident) => departures is not null && departures.Away[resident];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Announce(int resident, Member member, HealthState state, PersonId indexCase, Attendance attendance, Outbox.Writer<Visit> visits)
    {
        int types = attendance.TypesAttended(member.Person, state.IsSymptomatic());
        if (!Attendance.GoesOut(types))
        {
            return;
        }

        foreach (PoolId pool in IsAway(resident) ? departures!.PoolOf(resident) : residents.PoolsOf(resident))
        {
            if (pool.Exists && Attendance.Includes(types, pool.Type))
            {
                int host = map.HostOf(pool);
                if (attendance.IsExpected(member, pool.Type, _regionOfHost[host]))
                {
                    visits.Send(host, new Visit(pool, indexCase, member, state));
                }
            }
        }
    }
}
