using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Stride.Model.Engine;
using Stride.Model.Exchange;
using Stride.Model.Populations;
using Stride.Model.Randomness;
using Stride.Model.Storage;

namespace Stride.Model.Travel;

/// <summary>A home's side of travel: who is away, in which pool, and until when.</summary>
internal sealed class Departures
{
    private readonly Scenario _scenario;
    private readonly TravelRules _rules;
    private readonly int _district;
    private readonly Residents _residents;
    private readonly AliasTable? _workDestinations;
    private readonly AliasTable? _recreationDestinations;
    private readonly Dictionary<int, PoolId> _poolOfTraveller = [];

    // A ring over the day of return.
    private readonly List<Trip>[] _tripsEnding;
    private Trip[] _restored = [];

    public Departures(Scenario scenario, int district, Residents residents)
    {
        (_scenario, _rules, _district, _residents) = (scenario, scenario.Epidemic.Travel!, district, residents);
        int region = scenario.Map.RegionOf(district);
        _workDestinations = _rules.Work[region].Sum() > 0 ? new AliasTable(_rules.Work[region]) : null;
        _recreationDestinations = _rules.Recreation[region].Sum() > 0 ? new AliasTable(_rules.Recreation[region]) : null;
        _tripsEnding = [.. Enumerable.Range(0, _rules.MaxDays + 1).Select(_ => new List<Trip>())];
        Away = new BitSet(residents.Count);
    }

    public BitSet Away { get; }

    public int AwayCount => _poolOfTraveller.Count;

    /// <summary>The one pool of someone who is away.</summary>
    public Span<PoolId> PoolOf(int resident) => new(ref CollectionsMarshal.GetValueRefOrNullRef(_poolOfTraveller, resident));

    public void Save(Outbox outbox)
    {
        Outbox.Writer<Trip> saved = outbox.Open(Topics.SavedTrips);
        foreach (List<Trip> trips in _tripsEnding)
        {
            saved.SendAll(Batch.Director, CollectionsMarshal.AsSpan(trips));
        }
    }

    /// <summary>Saved trips start again with the next day, for what is left of them, which tells the hosts and the ledger too.</summary>
    public void Restore(Inbox inbox) => _restored = inbox.Read(Topics.SavedTrips).ToArray();

    /// <summary>Ends and starts the trips of the night before a day, and returns how many started, by their length less one.</summary>
    public int[] Turn(int day, Outbox outbox)
    {
        List<Trip> ending = _tripsEnding[day % _tripsEnding.Length];
        foreach (Trip trip in ending)
        {
            int resident = _residents.IndexOf(trip.Traveller.Person);
            Away.Clear(resident);
            _poolOfTraveller.Remove(resident);
        }

        ending.Clear();
        int[] startedByLength = new int[_rules.MaxDays];
        Outbox.Writer<Trip> trips = outbox.Open(Topics.Trips);
        foreach (Trip trip in _restored.Where(trip => trip.HomeOn > day))
        {
            Leave(trip, day, trips, startedByLength);
        }

        _restored = [];
        (int firstLocation, int endLocation) = _scenario.Map.LocationsOf(_district);
        for (int location = firstLocation; location < endLocation && day > 0; location++)
        {
            StartTrips(location, day, trips, startedByLength);
        }

        return startedByLength;
    }

    // Jumps from one leaver to the next by geometric gaps, so that the work follows the travellers.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StartTrips(int location, int day, Outbox.Writer<Trip> trips, int[] startedByLength)
    {
        double chance = _rules.ChanceOfLeaving();
        double residentsPerGap = chance < 1 ? 1 / Math.Abs(PortableMath.Log(1 - chance)) : 0;
        RandomKey key = _scenario.Atlas.Locations[location].Key(new RandomKey(_scenario.Epidemic.Seed, Purpose.Trips).For(day));
        RandomStream stream = key.Stream();
        int first = _residents.IndexOf(new PersonId(_scenario.Atlas.People.Start(location)));
        int count = _scenario.Atlas.Locations[location].People;
        for (
            double position = 0;
            (position += ExponentialSampler.Shared.Next(ref stream, out _) * residentsPerGap) < count;
            position = (int)position + 1
        )
        {
            int resident = first + (int)position;
            if (!Away[resident] && Plan(resident, day, ref stream) is { } trip)
            {
                Leave(trip, day, trips, startedByLength);
                if (_scenario.Epidemic.LogsTrips)
                {
                    trips.Report(trip);
                }
            }
        }
    }

    private Trip? Plan(int resident, int day, ref RandomStream stream)
    {
        bool forWork = stream.Chance(_rules.WorkShare);
        if ((forWork ? _workDestinations : _recreationDestinations) is not { } destinations)
        {
            return null;
        }

        PoolType type = forWork ? PoolType.Workplace : PoolType.PrimaryCommunity;
        (int firstPool, int endPool) = _scenario.Atlas.PoolsOf(destinations.Draw(ref stream), type);
        PoolId pool = new(type, firstPool + stream.NextIndex(endPool - firstPool));
        return new Trip(pool, _residents.MemberAt(resident), day + 1 + stream.NextIndex(_rules.MaxDays));
    }

    private void Leave(Trip trip, int day, Outbox.Writer<Trip> trips, int[] startedByLength)
    {
        int resident = _residents.IndexOf(trip.Traveller.Person);
        Away.Set(resident);
        _poolOfTraveller.Add(resident, trip.Pool);
        _tripsEnding[trip.HomeOn % _tripsEnding.Length].Add(trip);
        startedByLength[trip.HomeOn - day - 1]++;
        trips.Send(_scenario.Map.HostOf(trip.Pool), trip);
    }
}
