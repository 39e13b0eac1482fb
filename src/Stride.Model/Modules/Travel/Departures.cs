using System.Runtime.CompilerServices;
using Stride.Model.Core.Exchange;
using Stride.Model.Core.Randomness;
using Stride.Model.Engine.Measures;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Engine.Policies;
using Stride.Model.Engine.Relocation;
using Stride.Model.Engine.Saving;
using Stride.Model.Engine.Transmission;
using Stride.Model.Population.People;

namespace Stride.Model.Modules.Travel;

/// <summary>A home's side of travel: who leaves, for which pool, and until when.</summary>
internal sealed class Departures : DistrictModule
{
    private static readonly Purpose Cancelling = Purposes.Named("travel.cancelling");

    private readonly TravelModule _travel;
    private readonly DistrictContext _district;
    private readonly Residents _residents;
    private readonly Relocations _relocations;
    private readonly EventQueue<PoolId> _returns;
    private readonly MeasureCounter _away;
    private readonly MeasureCounter _trips;
    private readonly AliasTable? _workDestinations;
    private readonly AliasTable? _recreationDestinations;

    private readonly ResidentSampler _sampler;

    [NotSaved("Counted again from the queue of returns.")]
    private int _travellers;

    public Departures(TravelModule travel, DistrictContext district)
    {
        _travel = travel;
        _district = district;
        _residents = district.Residents;
        _relocations = district.AllowRelocation();
        _returns = district.Queue(TravelModule.Returns);
        _away = district.Counters.For(TravelModule.Away);
        _trips = district.Counters.For(TravelModule.Trips);
        _workDestinations = TableOf(travel.Work[district.Region]);
        _recreationDestinations = TableOf(travel.Recreation[district.Region]);
        _sampler = new ResidentSampler(district);

        static AliasTable? TableOf(double[] weights) => weights.Sum() > 0 ? new AliasTable(weights) : null;
    }

    public override void Restored(int day)
    {
        foreach ((int homeOn, PersonId traveller, PoolId pool) in _returns.Pending.Where(trip => trip.Day > day))
        {
            Leave(_residents.IndexOf(traveller), pool, homeOn);
        }
    }

    /// <summary>Ends and starts the trips of the night before.</summary>
    public override void StartDay(DayRules today, Outbox outbox)
    {
        foreach (PersonEvent<PoolId> trip in _returns.Take(today.Day))
        {
            _travellers -= _relocations.Return(_residents.IndexOf(trip.Person)) ? 1 : 0;
        }

        if (today.Day > 0)
        {
            StartTrips(today.Day, outbox.Open(TravelModule.TripsStarted));
        }

        _away.AddWithoutAge(_travellers);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StartTrips(int day, Outbox.Writer<Guest> log)
    {
        ResidentSampler.Walk walk = _sampler.Start(_district.Random(Purpose.Trips).For(day), _travel.ChanceOfLeaving());
        while (walk.Next(out int resident))
        {
            if (!_relocations.Away[resident] && Plan(resident, day, ref walk.Stream) is { } trip && !IsCancelled(trip, day))
            {
                Leave(resident, trip.Pool, trip.HomeOn);
                _returns.Add(trip.HomeOn, resident, trip.Pool);
                _trips.Add(trip.Member.Age);
                if (_travel.LogsTrips)
                {
                    log.Report(trip);
                }
            }
        }
    }

    private Guest? Plan(int resident, int day, ref RandomStream stream)
    {
        bool forWork = stream.Chance(_travel.WorkShare);
        if ((forWork ? _workDestinations : _recreationDestinations) is not { } destinations)
        {
            return null;
        }

        PoolType type = forWork ? PoolType.Workplace : PoolType.PrimaryCommunity;
        (int firstPool, int endPool) = _district.Scenario.Atlas.PoolsOf(destinations.Draw(ref stream), type);
        PoolId pool = new(type, firstPool + stream.NextIndex(endPool - firstPool));
        return new Guest(pool, _residents.MemberAt(resident), day + 1 + stream.NextIndex(_travel.MaxDays));
    }

    // Decided once the trip is planned, so that other people's trips keep their draws.
    private bool IsCancelled(Guest trip, int day)
    {
        if (_district.Health.IsDead(_residents.IndexOf(trip.Member.Person)))
        {
            return true;
        }

        PolicyDecision decision = _district.Decision;
        if (decision.IsEmpty)
        {
            return false;
        }

        int destination = _district.Scenario.Map.RegionOf(_district.Scenario.Map.HostOf(trip.Pool));
        double share = Math.Max(decision[_district.Region, Lever.TravelReduction], decision[destination, Lever.TravelReduction]);
        return _district.Random(Cancelling).For(day).For(trip.Member.Person.Value).Chance(share);
    }

    private void Leave(int resident, PoolId pool, int homeOn)
    {
        _relocations.Leave(resident, pool, homeOn);
        _travellers++;
    }
}
