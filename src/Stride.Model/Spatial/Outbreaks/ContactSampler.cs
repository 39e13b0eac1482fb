using System.Runtime.CompilerServices;
using Stride.Model.Core.Randomness;
using Stride.Model.Core.Storage;
using Stride.Model.Spatial.Disease;
using Stride.Model.Spatial.Parameters;
using Stride.Model.Spatial.People;
using Stride.Model.Spatial.Results;

namespace Stride.Model.Spatial.Outbreaks;

/// <summary>The three routes: whom a candidate contact is with, and whether it infects them.</summary>
internal sealed class ContactSampler
{
    /// <summary>A chance of 1 has no finite hazard, so none counts as more than this.</summary>
    public const double Certain = 0.9999;

    private readonly SpatialWorld _world;
    private readonly OutbreakState _state;
    private readonly ContactFactors _factors;
    private readonly RangeIndex _shards;
    private readonly Person[] _people;
    private readonly Health[] _health;
    private readonly Rates _rates;
    private readonly double _spatialRate;
    private double _season = 1;

    public ContactSampler(SpatialWorld world, OutbreakState state, ContactFactors factors, RangeIndex shards)
    {
        _world = world;
        _state = state;
        _factors = factors;
        _shards = shards;
        _people = world.Population.People;
        _health = state.Health;
        _rates = world.Rates;
        _spatialRate = world.Fit.SpatialRate * world.Clock.StepDays;
        double[] seasons = world.Parameters.All(DiseaseLabels.Seasons);
        double mean = seasons.Average();
        Seasons = Array.ConvertAll(seasons, factor => mean > 0 ? factor / mean : 0);
    }

    /// <summary>By day from seeding, round and round.</summary>
    public double[] Seasons { get; }

    /// <summary>By hotel; empty without air travel.</summary>
    public List<int>[] Guests { get; init; } = [];

    public static double HazardOf(double chance) => -PortableMath.Log(1 - Math.Min(chance, Certain));

    public void StartStep(int step) => _season = Seasons[_world.Clock.DayOf(step) % Seasons.Length];

    /// <summary>Starts loading what these sources are likely to need. Each round finds what the last one asked for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Prepare(ReadOnlySpan<Source> sources)
    {
        Group[] groups = _world.Places.Groups;
        int[] members = _world.Places.Members;
        foreach (ref readonly Source source in sources)
        {
            Prefetch.Element(_people, source.Person);
            Prefetch.Element(_health, source.Person);
            Prefetch.Element(_state.Absence, source.Person);
        }

        foreach (ref readonly Source source in sources)
        {
            Prefetch.Element(groups, _people[source.Person].Group);
            Prefetch.Element(_world.Population.Homes, _people[source.Person].Household);
        }

        // A copy of the stream shows the draws that are to come.
        Span<int> seats = stackalloc int[sources.Length];
        int count = 0;
        foreach (ref readonly Source source in sources)
        {
            RandomStream ahead = source.Stream;
            double left = (ahead.NextUnit() * source.Rate) - ((double)source.HomeRate * source.Housemates);
            if (left >= 0 && left < (double)source.GroupRate + source.PlaceRate)
            {
                ref readonly Group group = ref groups[_people[source.Person].Group];
                Roster roster = left < source.GroupRate ? group.Own : group.OfPlace;
                Prefetch.Element(members, seats[count++] = roster.Start + ahead.NextIndex(roster.Size));
            }
        }

        foreach (int seat in seats[..count])
        {
            Prefetch.Element(_health, members[seat]);
            Prefetch.Element(_state.Absence, members[seat]);
            Prefetch.Element(_people, members[seat]);
        }
    }

    /// <param name="shard">Takes any exposure.</param>
    /// <param name="source">Whose candidate it is.</param>
    /// <param name="step">The present one.</param>
    /// <param name="level">The profile in it.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Try(Shard shard, ref Source source, int step, double level)
    {
        Attempt attempt = new(shard, step, level, source.Strength * level * _season);
        double left = source.Stream.NextUnit() * source.Rate;
        if ((left -= (double)source.HomeRate * source.Housemates) < 0)
        {
            AtHome(ref source, attempt);
        }
        else if ((left -= source.GroupRate) < 0 || left < source.PlaceRate)
        {
            InPlace(ref source, attempt, isInGroup: left < 0);
        }
        else if (left - source.PlaceRate < source.SpatialRate)
        {
            OverKernel(ref source, attempt);
        }
        else
        {
            InHotel(ref source, attempt);
        }
    }

    // The hazard is never below the chance, which spares most of the logarithms.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Succeeds(double chance, double bound, ref Source source) =>
        source.Stream.NextUnit() * bound is var drawn && (drawn < chance || (drawn * (1 - chance) < chance && drawn < HazardOf(chance)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AtHome(ref Source source, in Attempt attempt)
    {
        Person person = _people[source.Person];
        int first = source.Person - person.Rank;
        int wanted = source.Stream.NextIndex(source.Housemates);
        int susceptible = 0;
        int target = -1;
        bool isPlaceClosed = false;
        for (int member = first; member < first + person.HouseholdSize; member++)
        {
            target = _health[member] == Health.Susceptible && susceptible++ == wanted ? member : target;
            isPlaceClosed |= _state.IsPlaceClosed(member, attempt.Step);
        }

        // Nobody becomes susceptible again, so from now on fewer candidates will do.
        source.Housemates = (byte)susceptible;
        if (target >= 0 && !_state.IsAway(source.Person) && !_state.IsAway(target))
        {
            double chance =
                attempt.Strength
                * _rates.ByHouseholdSize[person.HouseholdSize]
                * (isPlaceClosed ? _factors.Closed(ContactSetting.Household) : 1)
                * _factors.OfSource(source.Person, ContactSetting.Household, attempt.Step)
                * _factors.OfTarget(target, ContactSetting.Household, attempt.Step);
            RecordIf(Succeeds(chance, source.HomeRate * attempt.Level, ref source), source, target, InfectionRoute.Household, attempt);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void InPlace(ref Source source, in Attempt attempt, bool isInGroup)
    {
        if (_state.Absence[source.Person].Holds(attempt.Step) || _state.IsAway(source.Person))
        {
            return;
        }

        Group group = _world.Places.Groups[_people[source.Person].Group];
        Roster roster = isInGroup ? group.Own : group.OfPlace;
        int target = _world.Places.Members[roster.Start + source.Stream.NextIndex(roster.Size)];
        if (
            _health[target] == Health.Susceptible
            && !_state.IsAway(target)
            && (_state.ClosesThroughAbsence || !_state.IsPlaceClosed(source.Person, attempt.Step))
        )
        {
            double rate = isInGroup ? _rates.InGroup[group.Type] : _rates.OverPlace[group.Type] / roster.Size;
            TryPlaceContact(
                ref source,
                target,
                group.Type,
                rate,
                (isInGroup ? source.GroupRate : source.PlaceRate) / roster.Size,
                isInGroup ? InfectionRoute.InGroup : InfectionRoute.OverPlace,
                attempt
            );
        }
    }

    private void InHotel(ref Source source, in Attempt attempt)
    {
        if (_state.IsAway(source.Person) && !_state.Absence[source.Person].Holds(attempt.Step))
        {
            List<int> guests = Guests[_state.Hotel[source.Person] - 1];
            int type = _world.Places.HotelType;
            int target = guests[source.Stream.NextIndex(guests.Count)];
            if (_health[target] == Health.Susceptible)
            {
                TryPlaceContact(
                    ref source,
                    target,
                    type,
                    _rates.OverPlace[type] / guests.Count,
                    source.HotelRate / guests.Count,
                    InfectionRoute.OverPlace,
                    attempt
                );
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TryPlaceContact(ref Source source, int target, int type, double rate, double bound, int firstRoute, in Attempt attempt)
    {
        double chance = _state.Absence[target].Holds(attempt.Step)
            ? 0
            : Math.Min(1, attempt.Strength * rate * _factors.OfSource(source.Person, type, attempt.Step))
                * Math.Min(1, _factors.OfTarget(target, type, attempt.Step));
        RecordIf(Succeeds(chance, bound * attempt.Level, ref source), source, target, firstRoute + type, attempt);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OverKernel(ref Source source, in Attempt attempt)
    {
        Person person = _people[source.Person];
        bool isPlaceClosed = _state.IsPlaceClosed(source.Person, attempt.Step);
        double rate =
            attempt.Strength
            * _spatialRate
            * _rates.SpatialByBand[person.Band]
            * _factors.OfSource(source.Person, ContactSetting.Spatial, attempt.Step)
            * (isPlaceClosed ? _factors.Closed(ContactSetting.Spatial) : 1);
        if (source.Stream.NextUnit() * source.SpatialRate * attempt.Level >= rate || _state.IsAway(source.Person))
        {
            return;
        }

        int target = _world.KernelSampler.Draw(_world.Population.Homes[person.Household], ref source.Stream);
        if (
            target != KernelSampler.Nobody
            && _health[target] == Health.Susceptible
            && _people[target].Household != person.Household
            && !_state.IsAway(target)
        )
        {
            bool onlyTargetsIsClosed = !isPlaceClosed && _state.IsPlaceClosed(target, attempt.Step);
            double closure = onlyTargetsIsClosed ? _factors.Closed(ContactSetting.Spatial) : 1;
            RecordIf(
                source.Stream.Chance(closure * _factors.OfTarget(target, ContactSetting.Spatial, attempt.Step)),
                source,
                target,
                InfectionRoute.Spatial,
                attempt
            );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RecordIf(bool succeeds, in Source source, int target, int route, in Attempt attempt)
    {
        if (succeeds)
        {
            ushort latencyEnd = (ushort)(source.FirstStep - 1);
            attempt.Shard.HasExposures = true;
            attempt.Shard.Exposures[_shards.RangeOf(target)].Add(new PendingInfection(target, source.Person, latencyEnd, (byte)route));
        }
    }

    // Its strength is the source's own, times the profile and the season.
    private readonly record struct Attempt(Shard Shard, int Step, double Level, double Strength);
}
