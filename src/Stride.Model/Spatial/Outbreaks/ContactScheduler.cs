using System.Runtime.CompilerServices;
using Stride.Model.Core.Randomness;
using Stride.Model.Spatial.Disease;
using Stride.Model.Spatial.People;

namespace Stride.Model.Spatial.Outbreaks;

/// <summary>
/// Schedules each source's candidate contacts. The model gives every contact a chance q in each step, which is the same as a hazard of
/// -ln(1 - q); candidates come at a bound on that hazard, and <see cref="ContactSampler"/> accepts each by its share of the bound. So
/// a case costs a handful of draws, not some for every step of its illness.
/// </summary>
internal sealed class ContactScheduler
{
    private readonly Person[] _people;
    private readonly Health[] _health;
    private readonly Places _places;
    private readonly Rates _rates;
    private readonly ContactSampler _contacts;
    private readonly RandomKey _key;
    private readonly double[] _profile;

    // By step, the profile's sum up to its end.
    private readonly double[] _spentBy;
    private readonly double[] _mostOfSource;
    private readonly double _mostAtHome;
    private readonly double _peak;
    private readonly double _spatialRate;

    public ContactScheduler(SpatialWorld world, OutbreakState state, ContactFactors factors, ContactSampler contacts, ulong seed)
    {
        _people = world.Population.People;
        _health = state.Health;
        _places = world.Places;
        _rates = world.Rates;
        _contacts = contacts;
        _key = new RandomKey(seed, Purpose.Transmission);
        _profile = world.History.Profile;
        double spent = 0;
        _spentBy = Array.ConvertAll(_profile, level => spent += level);
        _peak = _profile.DefaultIfEmpty(1).Max();
        _mostOfSource =
        [
            .. Enumerable.Range(0, ContactSetting.Spatial + 1).Select(setting => contacts.Seasons.Max() * factors.MostOfSource(setting)),
        ];
        _mostAtHome = _mostOfSource[ContactSetting.Household] * factors.MostOfHousemate();
        _spatialRate = world.Fit.SpatialRate * world.Clock.StepDays * _mostOfSource[ContactSetting.Spatial];
    }

    /// <summary>Someone's latency has ended in this step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Start(Shard shard, int id, double strength, int step)
    {
        Person person = _people[id];
        Source source = new()
        {
            Stream = _key.For(id).Stream(),
            Person = id,
            Strength = (float)strength,
            FirstStep = (ushort)(step + 1),
            HomeRate = Bound(strength * _rates.ByHouseholdSize[person.HouseholdSize] * _mostAtHome, 1),
            SpatialRate = (float)(strength * _spatialRate * _rates.SpatialByBand[person.Band]),
        };

        // Which housemates are susceptible is this shard's own to know.
        foreach (Health housemate in _health.AsSpan(id - person.Rank, person.HouseholdSize))
        {
            source.Housemates += (byte)(housemate == Health.Susceptible ? 1 : 0);
        }

        if (person.Group >= 0)
        {
            Group group = _places.Groups[person.Group];
            source.GroupRate = Bound(strength * _rates.InGroup[group.Type] * _mostOfSource[group.Type], group.Own.Size);
            source.PlaceRate = Bound(
                strength * _rates.OverPlace[group.Type] * _mostOfSource[group.Type] / group.OfPlace.Size,
                group.OfPlace.Size
            );
        }

        // The chance for each guest is greatest in a hotel of two.
        source.HotelRate = _places.HotelType is >= 0 and int hotels
            ? Bound(strength * _rates.OverPlace[hotels] * _mostOfSource[hotels] / 2, 2)
            : 0;
        if (NextStep(ref source, 0) is >= 0 and long next)
        {
            shard.Sources.Add(source.FirstStep + next, source);
        }
    }

    /// <summary>Draws the exposures of a shard's sources in one step. It changes nobody, so all shards do it side by side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Transmit(Shard shard, int step)
    {
        foreach (Span<Source> sources in shard.Sources.Take(step))
        {
            _contacts.Prepare(sources);

            foreach (ref Source source in sources)
            {
                long since = step - source.FirstStep;
                long next = _health[source.Person] is >= Health.Asymptomatic and <= Health.Case ? since : -1;
                for (; next == since; next = NextStep(ref source, (int)since))
                {
                    _contacts.Try(shard, ref source, step, _profile.Length > 0 ? _profile[since] : 1);
                }

                if (next >= 0)
                {
                    shard.Sources.Add(source.FirstStep + next, source);
                }
            }
        }
    }

    // A rate for some people together that, times the profile, is never below the hazard of any chance up to this one times the profile.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Bound(double chance, int people)
    {
        double greatest = chance * _peak;
        return (float)(
            people
            * chance
            * (greatest < 0.1 ? 1 + (0.54 * greatest) : ContactSampler.HazardOf(greatest) / Math.Min(greatest, ContactSampler.Certain))
        );
    }

    // The step of the next candidate, counted from the first; -1 if there is none.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long NextStep(ref Source source, int from)
    {
        double spent = source.Spent += source.Stream.NextExponential() / source.Rate;
        if (_spentBy.Length == 0 || !(spent < _spentBy[^1]))
        {
            return _spentBy.Length == 0 && spent < Clock.Never ? (long)spent : -1;
        }

        while (_spentBy[from] <= spent)
        {
            from++;
        }

        return from;
    }
}
