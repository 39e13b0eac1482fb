using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;
using Stride.Model.Engine.Disease;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Modules.Variants;
using Stride.Model.Modules.Waning;
using Stride.Model.Population.People;

namespace Stride.Model.Modules.Outcomes;

/// <summary>Reads the outcomes, from the configuration or from the file that it names.</summary>
internal static class OutcomeKeys
{
    public const string Block = "outcomes";

    public static readonly Key<string> File = Key.Text($"{Block}.file").Also(Block)
        .Means(
            "A YAML file that holds the other `outcomes` keys, such as `outcomes_covid19.yaml`. "
                + "Keys in the configuration itself take precedence over the file's."
        );

    public static readonly Key<int[]> WardCapacity = Beds("ward_capacity")
        .Means(
            "The number of ward beds. Give a number for each region, or one total, which "
                + "is divided among the regions by their populations.",
            byDefault: "no limit"
        );

    public static readonly Key<int[]> IcuCapacity = Beds("icu_capacity")
        .Means(
            "The number of intensive care beds. Give a number for each region, or one total, "
                + "which is divided among the regions by their populations.",
            byDefault: "no limit"
        );

    public static readonly Key<double> TurnedAwayFactor = Factor("turned_away_death_factor")
        .Means("Multiplies the chance of death of a patient who is refused a bed.");

    private static readonly Key<int[]> LowerAges = Key.ListOf<int>(
            $"{Block}.ages",
            "the lowest age of each band, in whole years, with commas between them",
            Key.Whole("", 0, Ages.Max).Parse
        )
        .Or("0")
        .Means("The age bands for which the chances of admission, intensive care and death are given. The first starts at 0.");

    private static readonly Key<double[]> Admission = Chances("admission")
        .Means("The chance that a case with symptoms is admitted to hospital.");

    private static readonly Key<double[]> Icu = Chances("icu")
        .Means("The chance that someone who is admitted to hospital needs intensive care.");

    private static readonly Key<double[]> Death = Chances("death")
        .Means("The chance that a case with symptoms dies, in hospital or elsewhere.");

    private static readonly Key<string> Of = Key.OneOf($"{Block}.of", "symptomatic", "infections").Or("symptomatic")
        .Means(
            "Whether the chances of admission and death are those of cases with symptoms, or of all infections. "
                + "If `outcomes.file` sets it, that holds for chances in the configuration too."
        );

    private static readonly Key<double> Severity = Factor("severity").Means("Multiplies the chances of admission and death.");

    private static readonly Key<double> ReinfectionSeverity = Factor("reinfection_severity")
        .Means("Multiplies the chances of admission and death of someone who has been infected before.");

    // The defaults are COVID-19's; docs/outcomes.md gives their sources.
    private static readonly DelayKeys ToAdmission = new(
        $"{Block}.days_to_admission", "6.6", "4.9", "The mean number of days from the first symptoms to admission."
    );

    private static readonly DelayKeys InWard = new(
        $"{Block}.days_in_ward", "8.75", "8.75", "The mean number of days in hospital of a patient who needs no intensive care."
    );

    private static readonly DelayKeys ToIcu = new(
        $"{Block}.days_to_icu", "1.5", "2", "The mean number of days in a ward before a patient moves to intensive care."
    );

    private static readonly DelayKeys InIcu = new(
        $"{Block}.days_in_icu", "18.8", "12.2", "The mean number of days in intensive care."
    );

    public static IReadOnlyList<Key> All { get; } =
    [
        File,
        LowerAges,
        Admission,
        Icu,
        Death,
        Of,
        Severity,
        ReinfectionSeverity,
        .. ((DelayKeys[])[ToAdmission, InWard, ToIcu, InIcu]).SelectMany(delay => (Key[])[delay.Mean, delay.Sd]),
        WardCapacity,
        IcuCapacity,
        TurnedAwayFactor,
    ];

    public static OutcomesModule? Load(ModuleInputs inputs)
    {
        Section settings = inputs.Settings;
        if (!All.Any(settings.Has))
        {
            return null;
        }

        if (settings.Has(File) && inputs.Read(File, YamlFile.Read) is { } file)
        {
            ReadFile(file, settings);
        }

        if (!settings.HasFaults && !settings.Has(Admission) && !settings.Has(Death))
        {
            settings.Reject(
                All.First(settings.Has), $"needs {Admission.Name} or {Death.Name}, or a file with them, such as outcomes_covid19.yaml"
            );
        }

        int[] lowerAges = ReadAges(settings);
        double[] toSymptomatic = FactorsForSymptomatic(inputs);
        double[] icu = ByAge(settings, Icu, lowerAges);
        OutcomesModule outcomes = new()
        {
            Admission = ForSymptomatic(Admission),
            Icu = icu,
            Death = ForSymptomatic(Death),
            ReinfectionFactor = settings.Get(ReinfectionSeverity),
            ToAdmission = ToAdmission.Read(settings),
            InWard = InWard.Read(settings),
            ToIcu = icu.Max() > 0 ? ToIcu.Read(settings) : new Delay(0, 0),
            InIcu = icu.Max() > 0 ? InIcu.Read(settings) : new Delay(0, 0),
            WardCapacity = ReadBeds(inputs, WardCapacity),
            IcuCapacity = ReadBeds(inputs, IcuCapacity),
        };
        settings.ExplainUnused([ToIcu.Mean, ToIcu.Sd, InIcu.Mean, InIcu.Sd], $"{Icu.Name} is 0 at every age", Icu);
        settings.ExplainUnused([TurnedAwayFactor], $"neither {WardCapacity.Name} nor {IcuCapacity.Name} is set");
        if (outcomes.IcuCapacity is not null && icu.Max() == 0)
        {
            settings.MarkIdle(IcuCapacity, $"{Icu.Name} is 0 at every age");
        }

        if (outcomes.ReinfectionFactor != 1 && !settings.Has(WaningModule.MeanDaysKey) && settings.Items(VariantKeys.List).Count == 0)
        {
            settings.MarkIdle(ReinfectionSeverity, "the run has neither waning nor variants, so nobody is infected twice");
        }

        return outcomes.HasCapacity() ? outcomes with { TurnedAwayFactor = settings.Get(TurnedAwayFactor) } : outcomes;

        double[] ForSymptomatic(Key<double[]> key)
        {
            double[] chances = [.. ByAge(settings, key, lowerAges).Zip(toSymptomatic, (chance, factor) => chance * factor)];
            if (Array.FindIndex(chances, chance => chance > 1) is >= 0 and int age)
            {
                settings.Warn(key, $"comes to more than all cases with symptoms at age {age}, and is cut to that");
            }

            return chances;
        }
    }

    private static Key<double[]> Chances(string name) => Key.Reals($"{Block}.{name}", 0, 1).Or("0").InBranch();

    private static Key<double> Factor(string name) => Key.Real($"{Block}.{name}", 0, 1000).Or("1").InBranch();

    private static Key<int[]> Beds(string name) =>
        Key.ListOf<int>($"{Block}.{name}", "a number of beds, or one for each region", Key.Whole("", 0, int.MaxValue).Parse).InBranch();

    // The file has the block with its heading, or just what is under it. The configuration's own keys go first.
    private static void ReadFile(Element file, Section settings)
    {
        Element block = file.Children is [{ Name: Block } only] ? only : file;
        Section part = settings.Part([.. All.Except([File])]);
        part.Read(block, Block, new SettingSource());
        part.CheckValues();
        settings.FallBackOn(part);
    }

    private static int[] ReadAges(Section settings)
    {
        int[] ages = settings.Get(LowerAges)!;
        if (ages[0] != 0 || ages.Zip(ages.Skip(1)).Any(pair => pair.First >= pair.Second))
        {
            settings.Reject(LowerAges, "expected the lowest age of each band, starting at 0 and rising");
        }

        return ages;
    }

    private static double[] ByAge(Section settings, Key<double[]> key, int[] lowerAges)
    {
        double[] chances = settings.Get(key)!;
        if (chances.Length == 1)
        {
            return AtEachAge(_ => chances[0]);
        }

        if (chances.Length != lowerAges.Length && !settings.HasFaults)
        {
            settings.Reject(
                key,
                $"expected one chance for all ages, or one for each of the {lowerAges.Length} {LowerAges.Name}, but found {chances.Length}"
            );
        }

        return AtEachAge(age => chances.ElementAtOrDefault(Array.FindLastIndex(lowerAges, lower => lower <= age)));
    }

    // Only cases with symptoms fall ill, so a chance among all infections has to be made up by them.
    private static double[] FactorsForSymptomatic(ModuleInputs inputs)
    {
        double severity = inputs.Settings.Get(Severity);
        DiseaseProfile? disease = inputs.Settings.Get(Of) == "infections" ? inputs.Epidemic.Disease : null;
        return AtEachAge(age => disease?.SymptomaticShare(age) is > 0 and double share ? severity / share : severity);
    }

    private static double[] AtEachAge(Func<int, double> value) => [.. Enumerable.Range(0, Ages.Count).Select(value)];

    private static int[]? ReadBeds(ModuleInputs inputs, Key<int[]> key)
    {
        int[]? beds = inputs.Settings.Has(key) ? inputs.Settings.Get(key) : null;
        if (beds is { Length: > 1 } && beds.Length != inputs.RegionNames.Length)
        {
            inputs.Settings.Reject(
                key, $"expected one number, or one for each region ({string.Join(", ", inputs.RegionNames)}), but found {beds.Length}"
            );
        }

        return beds;
    }
}
