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

    /// <summary>Sends a visit for each of the resident's pools that is open today and among <paramref name="types"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Announce(int resident, byte age, HealthState state, PersonId indexCase, int types, Attendance attendance, Outbox.Writer<Visit> visits)
    {
        Member member = new(residents.IdOf(resident), age);
        foreach (PoolId pool in IsAway(resident) ? departures!.PoolOf(resident) : residents.PoolsOf(resident))
        {
            if (Attendance.Includes(types & attendance.HostedTypesOpen, pool.Type))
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
