using System.Runtime.CompilerServices;
using Stride.Model.Exchange;
using Stride.Model.Geography;

namespace Stride.Model.Populations;

/// <summary>
/// Turns who belongs where, which homes know, into who is here, which hosts need.
/// Only members from other districts are sent; a district reads its own from its residents.
/// </summary>
internal sealed class RosterBuilder(int district, DistrictMap map, Residents residents)
{
    private readonly HostedPools _pools = new(type => map.PoolsOf(district, type));
    private int[] _sizes = [];

    /// <summary>Counts the residents of each pool here, and enrols the others with their hosts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Enrol(Outbox outbox)
    {
        Outbox.Writer<Enrolment> enrolments = outbox.Open(Topics.Enrolments);
        HostedPools pools = _pools;
        int[] sizes = _sizes = new int[pools.Count];
        for (int resident = 0; resident < residents.Count; resident++)
        {
            foreach (PoolId pool in residents.PoolsOf(resident))
            {
                if (pools.Hosts(pool, out int index))
                {
                    sizes[index]++;
                }
                else if (pool.Exists)
                {
                    enrolments.Send(map.HostOf(pool), new Enrolment(pool, residents.MemberAt(resident)));
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Rosters Build(Inbox inbox)
    {
        int[] sizes = _sizes;
        foreach (ReadOnlySpan<Enrolment> block in inbox.Read(Topics.Enrolments))
        {
            foreach (ref readonly Enrolment enrolment in block)
            {
                sizes[_pools.IndexOf(enrolment.Pool)]++;
            }
        }

        int[] starts = new int[_pools.Count + 1];
        for (int pool = 0; pool < _pools.Count; pool++)
        {
            starts[pool + 1] = checked(starts[pool] + sizes[pool]);
        }

        // Districts hold rising ids, so taking them in order leaves every roster sorted.
        Member[] members = GC.AllocateUninitializedArray<Member>(starts[^1]);
        int[] next = sizes;
        Array.Copy(starts, next, next.Length);
        Seat(inbox.Read(Topics.Enrolments, 0, district), members, next);
        SeatResidents(members, next);
        Seat(inbox.Read(Topics.Enrolments, district + 1, map.Count), members, next);
        return new Rosters(_pools, starts, members);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Seat(Inbox.Blocks<Enrolment> enrolments, Member[] members, int[] next)
    {
        foreach (ReadOnlySpan<Enrolment> block in enrolments)
        {
            foreach (ref readonly Enrolment enrolment in block)
            {
                members[next[_pools.IndexOf(enrolment.Pool)]++] = enrolment.Member;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SeatResidents(Member[] members, int[] next)
    {
        HostedPools pools = _pools;
        for (int resident = 0; resident < residents.Count; resident++)
        {
            Member member = residents.MemberAt(resident);
            foreach (PoolId pool in residents.PoolsOf(resident))
            {
                if (pools.Hosts(pool, out int index))
                {
                    members[next[index]++] = member;
                }
            }
        }
    }
}
