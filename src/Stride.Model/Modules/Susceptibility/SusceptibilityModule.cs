using System.Runtime.CompilerServices;
using Stride.Model.Core.Randomness;
using Stride.Model.Core.Settings;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Engine.Transmission;
using Stride.Model.Population.People;

namespace Stride.Model.Modules.Susceptibility;

/// <summary>Makes a contact more or less likely to infect, by the age of the person who is exposed.</summary>
/// <param name="ByAge">The configuration's factors, from age 0 to the highest; null for 1 at every age.</param>
/// <param name="Children">The disease file's factor for those under 18.</param>
internal sealed record SusceptibilityModule(double[]? ByAge, double Children) : EpidemicModule, ISusceptibilityByAge
{
    public static readonly Key<double[]> Factors = Key.Reals("disease_susceptibility_age", 0, 100)
        .Means(
            "The relative susceptibility of each age band of `disease_susceptibility_agecat`. Ages below the first band get 0.",
            byDefault: "1 at every age"
        );

    private static readonly Key<double[]> LowerAges = Key.Reals("disease_susceptibility_agecat", 0, Ages.Max)
        .Means("The lowest age of each band for which `disease_susceptibility_age` gives a value.");

    private static readonly Purpose Thinning = Purposes.Named("susceptibility.thinning");

    public static ModuleDefinition Definition { get; } =
        new ModuleDefinition<SusceptibilityModule>("susceptibility", Load) { Keys = [LowerAges, Factors] };

    public override ModuleDefinition GetDefinition() => Definition;

    public double SusceptibilityAt(int age) => (ByAge?[age] ?? 1) * (age < Infectiousness.AdultAge ? Children : 1);

    public override EpidemicModule? InR0Fit() => Children == 1 ? null : this with { ByAge = null };

    public override DistrictModule InDistrict(DistrictContext district) => new Thinner(this, district);

    private static SusceptibilityModule? Load(ModuleInputs inputs)
    {
        SusceptibilityModule module = new(ReadBands(inputs.Settings), inputs.Epidemic.Disease?.SusceptibilityOfChildren ?? 1);
        double highest = Enumerable.Range(0, Ages.Count).Max(module.SusceptibilityAt);
        if (module.ByAge is not null && highest == 0)
        {
            inputs.Settings.Warn(Factors, "every age has 0, so nobody is infected by contact");
        }
        else if (highest > 1 && highest * inputs.Epidemic.Beta > 1 && inputs.Epidemic.Rule == TransmissionRule.Probability)
        {
            inputs.Settings.Warn(Factors, "beta times the highest susceptibility is above 1, so close contacts infect less than it says");
        }

        return module is { ByAge: null, Children: 1 } ? null : module;
    }

    private static double[]? ReadBands(Section settings)
    {
        if (!settings.Has(LowerAges) || !settings.Has(Factors))
        {
            settings.ExplainUnused([LowerAges, Factors], $"{LowerAges.Name} and {Factors.Name} are only used together");
            return null;
        }

        if (settings.Get(LowerAges) is not { } lowerAges || settings.Get(Factors) is not { } factors)
        {
            return null;
        }

        if (!lowerAges.All(double.IsInteger) || lowerAges.Zip(lowerAges.Skip(1)).Any(pair => pair.First >= pair.Second))
        {
            settings.Reject(LowerAges, "expected the lowest age of each band, in whole years and rising");
            return null;
        }

        if (factors.Length != lowerAges.Length)
        {
            settings.Reject(Factors, $"expected {lowerAges.Length} factors, one for each of {LowerAges.Name}, but found {factors.Length}");
            return null;
        }

        if (lowerAges[0] > 0)
        {
            settings.Warn(LowerAges, $"the first band starts at {(int)lowerAges[0]}, so nobody younger is infected by contact");
        }

        return
        [
            .. Enumerable
                .Range(0, Ages.Count)
                .Select(age => Array.FindLastIndex(lowerAges, lower => lower <= age))
                .Select(band => band < 0 ? 0 : factors[band]),
        ];
    }

    private sealed class Thinner(SusceptibilityModule module, DistrictContext district) : DistrictModule, IExposureHook
    {
        [NotSaved("Follows from the settings.")]
        private readonly double[] _keptByAge = KeptByAge(module);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void FilterExposures(int day, ReadOnlySpan<Exposure> exposures, Span<bool> infects)
        {
            RandomKey draws = district.Random(Thinning).For(day);
            Residents residents = district.Residents;
            for (int index = 0; index < exposures.Length; index++)
            {
                Exposure exposure = exposures[index];
                infects[index] &= exposure.KeyIn(draws).Chance(_keptByAge[residents.Ages[residents.IndexOf(exposure.Target)]]);
            }
        }

        private static double[] KeptByAge(SusceptibilityModule module)
        {
            double[] factors = [.. Enumerable.Range(0, Ages.Count).Select(module.SusceptibilityAt)];
            double highest = factors.Max();
            return Array.ConvertAll(factors, factor => factor / highest);
        }
    }
}
