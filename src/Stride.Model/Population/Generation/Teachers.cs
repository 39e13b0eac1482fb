using Stride.Model.Core.Randomness;
using Stride.Model.Population.Geography;
using Stride.Model.Population.People;

namespace Stride.Model.Population.Generation;

/// <summary>Moves some workers from their workplace to a nearby class, with draws of its own so that nobody else's pools change.</summary>
internal sealed class Teachers
{
    private static readonly Purpose Choosing = Purposes.Named("generation.teachers");

    private readonly ulong _seed;
    private readonly ReachablePools _reachable;
    private readonly double _inPreSchool;
    private readonly double _inSchool;
    private RandomStream _stream;

    public Teachers(PopulationPlan plan, int region, ReachablePools reachable)
    {
        _seed = plan.Seed;
        _reachable = reachable;
        (_inPreSchool, _inSchool) = SharesOfWorkers(plan, region);
    }

    public static AgeRange AgeRange { get; } = new(26, 64);

    /// <summary>The shares of the workers of that age who are needed in each type of class. Together they may be above 1.</summary>
    public static (double PreSchool, double K12School) SharesOfWorkers(PopulationPlan plan, int region)
    {
        GenerationRules rules = plan.Regions[region].Generation!;
        Location[] locations = Array.FindAll(plan.Locations, location => location.Region == region);
        double[] shareOfAge = Array.ConvertAll(
            rules.Profiles,
            profile => (double)profile.Ages.Count(age => AgeRange.Contains(age) && age <= rules.AgeLimits.LastAtWork) / profile.Ages.Length
        );
        double workers = locations.Sum(location => location.People * shareOfAge[location.HouseholdProfile]) * rules.WorkplaceParticipation;
        return (ShareIn(PoolType.PreSchool), ShareIn(PoolType.K12School));

        double ShareIn(PoolType type) =>
            rules.TeachersPerClass * locations.Sum(location => location.Pools[(int)type]) / Math.Max(1, workers);
    }

    public void MoveTo(Location location) => _stream = location.Key(new RandomKey(_seed, Choosing)).Stream();

    /// <summary>The class of the location's next resident if they teach, and else the pool that they have drawn.</summary>
    public PoolId Reassign(PoolId drawn, int age)
    {
        if (drawn.Type != PoolType.Workplace || !AgeRange.Contains(age))
        {
            return drawn;
        }

        double draw = _stream.NextUnit() * Math.Max(1, _inPreSchool + _inSchool);
        if (draw >= _inPreSchool + _inSchool)
        {
            return drawn;
        }

        return _reachable.PickerOf(draw < _inPreSchool ? PoolType.PreSchool : PoolType.K12School, byCommute: false)!.Draw(ref _stream);
    }
}
