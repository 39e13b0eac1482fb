using Stride.Model.Core.Settings;
using Stride.Model.Engine;
using Stride.Model.Engine.Disease;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Engine.Transmission;
using Stride.Model.Population.People;

namespace Stride.Model.Modules.Variants;

/// <summary>Reads the list of variants.</summary>
internal static class VariantKeys
{
    private static readonly Key<string> Name = Key.Label("name")
        .Means("The variant's name, as it appears in the results.", byDefault: "required");

    private static readonly Key<double> Transmissibility = Key.Real("transmissibility", 0, 100).Or("1").InBranch()
        .Means("Multiplies beta for this variant, relative to the original strain.");

    private static readonly Key<double> Severity = Key.Real("severity", 0, 100).Or("1").InBranch()
        .Means("Multiplies the chances of admission and death for this variant, relative to the original strain.");

    private static readonly Key<double> Escape = Key.Share("escape").Or("0").InBranch()
        .Means(
            "The share of protection against infection that fails against this variant, "
                + "whether it comes from a vaccine or from another strain."
        );

    private static readonly Key<DayOrDate> From = Key.Day("from").InBranch()
        .Means("The day on which the variant's first cases appear.", byDefault: "day 0");

    private static readonly Key<int> InitialCases = Key.Whole("initial_cases", 0, PersonId.MaxPeople).Or("10").InBranch()
        .Means("The number of first cases. If the variant has `regions`, each of those gets this many.");

    private static readonly Key<string[]> Regions = Key.Names("regions").InBranch()
        .Means("The regions in which the first cases appear.", byDefault: "anywhere");

    public static ItemList List { get; } =
        new("variants", "variant", Strain.MaxCount - 1, [Name, Transmissibility, Severity, Escape, From, InitialCases, Regions])
        {
            NamedBy = [Name],
            Meaning = "The variants that appear beside the first strain, which is named `original`.",
            MayChangeInBranch = true,
        };

    public static VariantsModule? Load(ModuleInputs inputs)
    {
        string[] names = inputs.NamesOf(List, Name, Strain.Original.Name);
        return names.Length == 0 ? null : new([.. inputs.Settings.Items(List).Zip(names, (item, name) => Read(inputs, item, name))]);
    }

    private static Variant Read(ModuleInputs inputs, Section item, string name)
    {
        Epidemic epidemic = inputs.Epidemic;
        Strain strain = new(name, item.Get(Transmissibility), item.Get(Severity), item.Get(Escape));
        if (strain.Severity != 1 && !epidemic.Has<ICausesDeaths>())
        {
            item.MarkIdle(Severity, "the run has no outcomes, so nobody is admitted or dies");
        }

        if (epidemic.Rule == TransmissionRule.Probability && epidemic.Beta <= 1 && epidemic.Beta * strain.Transmissibility > 1)
        {
            item.Warn(Transmissibility, "beta times this is above 1, so close contacts infect less than it says");
        }

        int cases = item.Get(InitialCases);
        if (cases == 0)
        {
            item.Note(InitialCases, "is 0, so the variant never appears");
        }

        int firstDay = inputs.StartDay(item, From);
        bool isSetAnew = item.IsOverridden(Name) || item.IsOverridden(From) || item.IsOverridden(InitialCases);
        if (isSetAnew && inputs.IsBeforeBranch(firstDay))
        {
            item.Warn(From, "is before the branch, so the variant has only the first cases that the earlier run gave it, if any");
        }

        int[]? regions = item.Has(Regions) ? inputs.RegionsIn(item, Regions) : null;
        return new Variant(strain, firstDay, cases, regions);
    }
}
