using System.Runtime.CompilerServices;
using Stride.Model.Core.Randomness;
using Stride.Model.Population.People;

namespace Stride.Model.Engine.Transmission;

/// <summary>The chance that one member reaches another in a pool of one type on one day, and a way to find all who are reached.</summary>
internal sealed class ContactProbability
{
    private const double FullShare = 0.999;

    private readonly double[] _contactsByAge;
    private readonly double _mostContacts;
    private readonly double _strength;
    private readonly bool _isRate;

    /// <param name="rule">The edition's rule.</param>
    /// <param name="type">The pool type.</param>
    /// <param name="contacts">The contact rates.</param>
    /// <param name="strength">Beta, or 1 for mere contacts.</param>
    public ContactProbability(TransmissionRule rule, PoolType type, ContactRates contacts, double strength)
    {
        _isRate = rule == TransmissionRule.Rate && (contacts.Matrices is null || type.Row().Setting == PoolSetting.Home);
        _strength = strength;

        // The 2020 edition connects households fully, which boundless contact rates do too.
        _contactsByAge = !_isRate && type == PoolType.Household ? [.. Enumerable.Repeat(double.MaxValue, Ages.Count)] : contacts.In(type);
        foreach (double rate in _contactsByAge)
        {
            _mostContacts = Math.Max(_mostContacts, rate);
        }
    }

    private ContactProbability(ContactProbability other, double factor)
    {
        _isRate = other._isRate;
        _strength = other._strength * factor;
        _contactsByAge = other._contactsByAge;
        _mostContacts = other._mostContacts;
    }

    /// <summary>By <see cref="PoolType"/>.</summary>
    public static ContactProbability[] ForAllTypes(Epidemic epidemic, double strength, bool lockdown, int region = 0) =>
        [
            .. PoolTypes.All.Select(type =>
                new ContactProbability(epidemic.Rule, type, epidemic.ContactsIn(region), strength).Times(
                    lockdown ? 1 - epidemic.Behaviour.LockdownReductionIn(type) : 1
                )
            ),
        ];

    /// <summary>The same with only this share of the contacts.</summary>
    public ContactProbability Times(double factor) => new(this, factor);

    /// <summary>The chance for one pair, at infectiousness 1.</summary>
    public double Chance(int age, int otherAge, int poolSize) => ChanceAt(Intensity(ContactsAt(age), ContactsAt(otherAge), poolSize));

    /// <summary>The contacts that someone has on an ordinary day.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ContactsAt(int age) => _contactsByAge[age];

    /// <summary>How much two members with these numbers of contacts meet: the model's contact, or under the rate rule c_i + c_j.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Intensity(double own, double other, int poolSize) =>
        _isRate ? RateOf(Share(own, poolSize - 1)) + RateOf(Share(other, poolSize - 1)) : Share(Lesser(own, other), poolSize - 1);

    public double ChanceAt(double intensity) =>
        _isRate ? 1 - PortableMath.Exp(-_strength * intensity) : Math.Min(1, _strength * intensity);

    /// <summary>A walk for a member with at most these contacts. A pair meets if its intensity is above the hurdle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PoolWalk WalkWith(double contacts, double infectiousness, int poolSize, RandomKey key)
    {
        if (!_isRate)
        {
            return GeometricWalk(contacts, infectiousness, poolSize, key);
        }

        double boundRate = 2 * RateOf(Lesser(Math.Max(contacts, _mostContacts) / (poolSize - 1), 1));
        return new PoolWalk(key, poolSize, _strength * infectiousness * boundRate, boundRate, 0, oncePerMember: false);
    }

    /// <summary>Starts a member's walk along a pool of two or more, at a bound on the chance of reaching anyone in it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PoolWalk Walk(int age, double infectiousness, int poolSize, RandomKey key)
    {
        double others = poolSize - 1;
        double own = _contactsByAge[age];
        if (_isRate)
        {
            // Hits are a Poisson process along the roster: thin one at the highest rate down to each member's own.
            double ownRate = RateOf(Share(own, others));
            double boundRate = ownRate + RateOf(Lesser(_mostContacts / others, 1));
            return new PoolWalk(key, poolSize, _strength * infectiousness * boundRate, boundRate, ownRate, oncePerMember: false);
        }

        return GeometricWalk(own, infectiousness, poolSize, key);
    }

    /// <summary>Whether a candidate that a walk came upon, with that <paramref name="hurdle"/>, is really reached.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Reaches(int age, int candidateAge, int poolSize, double hurdle)
    {
        double contacts = _contactsByAge[candidateAge];
        return (_isRate ? RateOf(Share(contacts, poolSize - 1)) : Share(Lesser(contacts, _contactsByAge[age]), poolSize - 1)) > hurdle;
    }

    // A member is hit once or not at all, by geometric gaps.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private PoolWalk GeometricWalk(double contacts, double infectiousness, int poolSize, RandomKey key)
    {
        double factor = _strength * infectiousness;
        double bound = Lesser(factor * Lesser(contacts / (poolSize - 1), 1), 1);
        double hazard = bound < 1 ? -PortableMath.Log(1 - bound) : double.MaxValue;
        return new PoolWalk(key, poolSize, hazard, bound / factor, 0, oncePerMember: true);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Share(double contacts, double others) => contacts < others ? contacts / others : FullShare;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double RateOf(double share) => (share * 0.5) + (share * share * 0.25);

    // One instruction, where Math.Min takes several to care for NaN and negative zero, which cannot occur here.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Lesser(double a, double b) => double.MinNative(a, b);
}
