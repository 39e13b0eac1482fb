using System.Runtime.CompilerServices;
using Stride.Model.Exchange;
using Stride.Model.Populations;
using Stride.Model.Randomness;
using Stride.Model.Storage;
using Stride.Model.Travel;

namespace Stride.Model.Transmission;

/// <summary>Takes the people whom visitors reach. A struct, so that the call is compiled into the host's loop.</summary>
internal interface IEncounterSink
{
    /// <summary>How infectious the visitor is.</summary>
    double Infectiousness(in Visit visit);

    void Reached(in Visit visit, Member target, bool asGuest, int poolSize);
}

/// <summary>Draws whom each visitor reaches in the pools of a district, members and travellers alike.</summary>
internal sealed class PoolHost(Rosters rosters, GuestBook? guests)
{
    // Candidates are gathered before any is looked at, so that their scattered roster entries load side by side.
    private const int CandidatesAtOnce = 256;
    private const int PrefetchDistance = 8;

    private readonly ExponentialSampler _gaps = ExponentialSampler.Shared;
    private readonly Candidate[] _candidates = new Candidate[CandidatesAtOnce];

    public void Receive<TSink>(Inbox.Blocks<Visit> visits, DayRules rules, TSink sink)
        where TSink : struct, IEncounterSink
    {
        foreach (ReadOnlySpan<Visit> block in visits)
        {
            Receive(block, rules, sink);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Receive<TSink>(ReadOnlySpan<Visit> visits, DayRules rules, TSink sink)
        where TSink : struct, IEncounterSink
    {
        Candidate[] candidates = _candidates;
        int[] starts = rosters.Starts;
        int gathered = 0;
        for (int index = 0; index < visits.Length; index++)
        {
            Prefetch.Element(starts, rosters.Pools.IndexOf(visits[Math.Min(index + PrefetchDistance, visits.Length - 1)].Pool));
            ref readonly Visit visit = ref visits[index];
            int pool = rosters.Pools.IndexOf(visit.Pool);
            (int start, int members) = (starts[pool], starts[pool + 1] - starts[pool]);
            (int firstGuest, int guestCount) = guests is null ? default : guests.In(pool);
            int size = members + guestCount;
            if (size < 2)
            {
                continue;
            }

            PoolType type = visit.Pool.Type;
            PoolWalk walk = rules
                .Laws[(int)type]
                .Walk(visit.Visitor.Age, sink.Infectiousness(visit), size, rules.KeyOf(visit.Visitor.Person, type));
            while (walk.Next(_gaps, out int seat, out double hurdle))
            {
                Prefetch.Element(rosters.Members, start + seat);
                candidates[gathered++] = new Candidate(hurdle, index, seat < members ? start + seat : ~(firstGuest + seat - members), size);
                if (gathered == candidates.Length)
                {
                    Judge(candidates, visits, rules, sink);
                    gathered = 0;
                }
            }
        }

        Judge(candidates.AsSpan(0, gathered), visits, rules, sink);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Judge<TSink>(ReadOnlySpan<Candidate> candidates, ReadOnlySpan<Visit> visits, DayRules rules, TSink sink)
        where TSink : struct, IEncounterSink
    {
        foreach (ref readonly Candidate candidate in candidates)
        {
            ref readonly Visit visit = ref visits[candidate.Visit];
            bool isGuest = candidate.Seat < 0;
            Member target = isGuest ? guests![~candidate.Seat] : rosters.Members[candidate.Seat];
            if (
                rules.Laws[(int)visit.Pool.Type].Reaches(visit.Visitor.Age, target.Age, candidate.PoolSize, candidate.Hurdle)
                && rules.Attendance.IsExpected(target, visit.Pool.Type, rules.Region)
            )
            {
                sink.Reached(visit, target, isGuest, candidate.PoolSize);
            }
        }
    }

    // Seat is a position in the rosters, or the complement of one in the guest book.
    private readonly record struct Candidate(double Hurdle, int Visit, int Seat, int PoolSize);
}
