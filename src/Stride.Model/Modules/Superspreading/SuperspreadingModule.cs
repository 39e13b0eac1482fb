using Stride.Model.Core.Randomness;
using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;
using Stride.Model.Engine;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Engine.Transmission;
using Stride.Model.Population.People;

namespace Stride.Model.Modules.Superspreading;

/// <summary>Gives each case a beta of its own, from a gamma distribution whose mean is the run's.</summary>
/// <param name="Shape">The overdispersion k: the lower, the more a few cases do most of the spreading.</param>
internal sealed record SuperspreadingModule(double Shape) : EpidemicModule, IInfectiousnessByPerson
{
    private const string Gamma = "Gamma";

    private static readonly Key<string> Distribution = Key.Text("transmission_probability_distribution").Or("Constant")
        .Means(
            "With `Constant`, every case has the same beta. With `Gamma`, each case draws a beta of "
                + "its own from a gamma distribution, which gives superspreading."
        );

    private static readonly Key<double> Overdispersion = Key.Real("transmission_probability_distribution_overdispersion", 0, 1e6)
        .Means(
            "The shape k of the gamma distribution of beta. The lower it is, the more of the spreading is done by a few cases.",
            byDefault: "required if the distribution is `Gamma`"
        );

    private static readonly Purpose Draws = Purposes.Named("superspreading.beta");

    public static ModuleDefinition Definition { get; } =
        new ModuleDefinition<SuperspreadingModule>("superspreading", Load) { Keys = [Distribution, Overdispersion] };

    public override ModuleDefinition GetDefinition() => Definition;

    public Func<PersonId, double> FactorsIn(Epidemic epidemic)
    {
        RandomKey key = new(epidemic.Seed, Draws);

        // Under the probability rule a beta is a chance, so one above 1 is drawn again.
        double highest = epidemic.Rule == TransmissionRule.Probability ? 1 / epidemic.Beta : double.PositiveInfinity;
        return person =>
        {
            RandomStream stream = key.For(person.Value).Stream();
            double factor;
            do
            {
                factor = stream.NextGamma(Shape) / Shape;
            } while (factor > highest);

            return factor;
        };
    }

    private static SuperspreadingModule? Load(ModuleInputs inputs)
    {
        Section settings = inputs.Settings;
        string name = settings.Get(Distribution)!;
        if (!name.Equals(Gamma, StringComparison.OrdinalIgnoreCase))
        {
            settings.ExplainUnused([Overdispersion], $"{Distribution.Name} is not {Gamma}", Distribution);
            if (!name.Equals(Distribution.Default, StringComparison.OrdinalIgnoreCase))
            {
                settings.Warn(Distribution, $"{InputFile.Quote(name)} is neither {Gamma} nor Constant, so every case has the same beta");
            }

            return null;
        }

        if (name != Gamma && inputs.Epidemic.Edition == Edition.Stride2021)
        {
            settings.Warn(Distribution, $"{InputFile.Quote(name)} is read as {Gamma}, although Stride would take it for Constant");
        }

        double shape = settings.Get(Overdispersion);
        if (shape == 0 && settings.Has(Overdispersion))
        {
            settings.Reject(Overdispersion, $"expected a shape above 0 for the {Gamma} distribution");
        }

        if (inputs.Epidemic is { Rule: TransmissionRule.Probability, Beta: > 1 })
        {
            settings.Reject(Distribution, "needs a beta of at most 1, but r0 gives a higher one");
        }

        return new SuperspreadingModule(shape);
    }
}
