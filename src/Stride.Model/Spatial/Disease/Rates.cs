using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Stride.Model.Core.Randomness;
using Stride.Model.Core.Threading;
using Stride.Model.Spatial.Parameters;
using Stride.Model.Spatial.People;
using static Stride.Model.Spatial.Parameters.DiseaseLabels;

namespace Stride.Model.Spatial.Disease;

/// <summary>
/// How many people a case infects on each route in a susceptible population, and the spatial rate a day that makes up the rest.
/// </summary>
internal sealed record RateFit(double Household, double Place, double Spatial, double SpatialRate);

/// <summary>The rates of contact for each step, and the fit of the spatial one to R0.</summary>
internal sealed class Rates
{
    // Sums are taken over fixed stretches, so that no number of threads changes their rounding.
    private const int PeopleAtOnce = 1 << 14;

    private readonly NaturalHistory _history;
    private readonly double[] _attendance;

    public Rates(ParameterSet parameters, Clock clock, NaturalHistory history)
    {
        _history = history;
        double scale = clock.StepDays * parameters.All(SusceptibilityByAge).Max();
        ByHouseholdSize =
        [
            .. Enumerable
                .Range(0, Person.LargestHousehold + 1)
                .Select(size => scale * parameters[HouseholdRate] * PortableMath.Pow(size, -parameters[HouseholdPower])),
        ];
        InGroup = [.. parameters.All(PlaceRates).Zip(parameters.All(PlaceLabels.GroupSize), (rate, size) => scale * rate / size)];
        OverPlace = [.. parameters.All(PlaceRates).Zip(parameters.All(BetweenGroups), (rate, share) => scale * rate * share)];
        SpatialByBand = parameters.All(SpatialByAge);
        SpatialAfterOnset = parameters.IsOn(HasSymptoms) ? parameters[SymptomaticSpatial] : 1;
        _attendance = parameters.All(SymptomaticAttendance);
    }

    /// <summary>For each housemate.</summary>
    public double[] ByHouseholdSize { get; }

    /// <summary>By type, for each member of the group.</summary>
    public double[] InGroup { get; }

    /// <summary>By type, for all members of the place together.</summary>
    public double[] OverPlace { get; }

    /// <summary>A factor on the spatial rate.</summary>
    public double[] SpatialByBand { get; }

    public double SpatialAfterOnset { get; }

    /// <summary>Gives everyone a trial infection.</summary>
    public RateFit Fit(SpatialSetup setup, Clock clock, Person[] people, Places places, WorkerPool workers)
    {
        RandomKey key = new(setup.PopulationSeed, Purpose.RateFit);
        (double Household, double Place, double Spatial)[] sums = workers.Map((people.Length + PeopleAtOnce - 1) / PeopleAtOnce, part =>
            Try(
                people.AsSpan(part * PeopleAtOnce, Math.Min(PeopleAtOnce, people.Length - (part * PeopleAtOnce))),
                places.Groups,
                key.For(part).Stream()
            )
        );
        double household = sums.Sum(sum => sum.Household) / people.Length;
        double place = sums.Sum(sum => sum.Place) / people.Length;
        double perRate = clock.StepDays * sums.Sum(sum => sum.Spatial) / people.Length;
        double rest = setup.Parameters.IsOn(HasSpatial) && perRate > 0 ? Math.Max(0, setup.Parameters[R0] - household - place) : 0;
        return new RateFit(household, place, rest, rest > 0 ? rest / perRate : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double, double, double) Try(ReadOnlySpan<Person> people, Group[] groups, RandomStream stream)
    {
        double[] profile = _history.Profile;
        double inHouseholds = 0;
        double inPlaces = 0;
        double spatial = 0;
        foreach (Person person in people)
        {
            bool isCase = stream.Chance(_history.SymptomaticChance[person.Band]);
            double own = _history.DrawInfectiousness(person.Band, ref stream) * (isCase ? _history.SymptomaticFactor : 1);
            int steps = profile.Length > 0 ? profile.Length : _history.DrawPeriod(ref stream);
            Group group = person.Group < 0 ? default : groups[person.Group];
            double home = own * ByHouseholdSize[person.HouseholdSize];
            double inGroup = person.Group < 0 ? 0 : own * InGroup[group.Type];
            double overPlace = person.Group < 0 ? 0 : own * OverPlace[group.Type] / group.OfPlace.Size;
            double outside = own * SpatialByBand[person.Band];

            // The three routes side by side.
            var rates = Vector256.Create(home, inGroup, overPlace, 0);
            Vector256<double> escapes = Vector256<double>.One;
            int onset = isCase ? Math.Min(steps, _history.OnsetSteps) : steps;
            spatial = Accumulate(0..onset, rates, ref escapes, outside, spatial);
            if (onset < steps)
            {
                double attendance = person.Group < 0 ? 0 : _attendance[group.Type];
                rates *= Vector256.Create(1, attendance, attendance, 0);
                spatial = Accumulate(onset..steps, rates, ref escapes, outside * SpatialAfterOnset, spatial);
            }

            double escapesHousehold = escapes[0];
            double escapesGroup = escapes[1];
            double escapesPlace = escapes[2];

            inHouseholds += (person.HouseholdSize - 1) * (1 - escapesHousehold) * _history.Susceptibility[person.Band];
            if (person.Group >= 0)
            {
                double ofGroup = (group.Own.Size - 1) * (1 - (escapesGroup * escapesPlace));
                inPlaces += ofGroup + ((group.OfPlace.Size - group.Own.Size) * (1 - escapesPlace));
            }
        }

        return (inHouseholds, inPlaces, spatial);
    }

    // Lowers the chances to escape over some steps, and returns the spatial sum with them. Inlined, its two sums leave the registers.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private double Accumulate(Range steps, Vector256<double> rates, ref Vector256<double> escapes, double outside, double spatial)
    {
        double[] profile = _history.Profile;
        Vector256<double> product = escapes;
        for (int step = steps.Start.Value, end = steps.End.Value; step < end; step++)
        {
            double level = profile.Length > 0 ? profile[step] : 1;
            product *= Vector256.MaxNative(Vector256<double>.Zero, Vector256<double>.One - (rates * level));
            spatial += outside * level;
        }

        escapes = product;
        return spatial;
    }
}
