using Stride.Model.Spatial.Parameters;

namespace Stride.Model.Spatial.Editions;

/// <summary>The three parameter files, named after their flags.</summary>
internal enum FileFlag
{
    A,
    PP,
    P,
}

/// <summary>
/// All in which the editions of SpatialSim (CovidSim) differ. Each is written as what it changes in the one before;
/// docs/spatialsim.md says the same for users.
/// </summary>
internal sealed record SpatialEdition
{
    public static SpatialEdition April2020 { get; } =
        new()
        {
            Name = "2020-04",
            Wildcards = (1, 6),
            AdminFiles = [FileFlag.A, FileFlag.P],
            AdminFilesWithoutA = [FileFlag.PP, FileFlag.P],
            OwnFiles = new Dictionary<Label, FileFlag[]> { [PopulationLabels.CutLine] = [], [RunLabels.WritesAgeSeverity] = [] },
            NeverDays = 10_000,
            SeveritySlack = 0.02,
            Calibration = CalibrationPlan.April2020,
        };

    public static SpatialEdition Report9 { get; } =
        April2020 with
        {
            Name = "report9",
            AdminFiles = [FileFlag.A, FileFlag.PP],
            AdminFilesWithoutA = [FileFlag.P, FileFlag.PP],
            OwnFiles = new Dictionary<Label, FileFlag[]>
            {
                [PopulationLabels.CutLine] = [FileFlag.A, FileFlag.P],
                [RunLabels.WritesUnits] = [FileFlag.PP, FileFlag.P],
            },
            Defaults = new Dictionary<Label, double>
            {
                [DiseaseLabels.Stays[(int)Disease.Stay.ILIToDeath].Mean] = 7,
                [PopulationLabels.ParentMost] = 44,
                [PopulationLabels.ChildlessAge] = 44,
                [PopulationLabels.OldAge] = 60,
                [PopulationLabels.OneIsOld] = 0.5,
                [PopulationLabels.OneIsYoung] = 0.23,
                [PopulationLabels.TwoAreOld] = 0.5,
                [PopulationLabels.TwoAreYoung] = 0.23,
                [PopulationLabels.ThreeWithNone] = 0.25,
                [PopulationLabels.FourWithOne] = 0.2,
                [PopulationLabels.OnlyChildIsSmall] = 0.5,
            },
            NoLongerWhole =
            [
                PolicyLabels.TreatmentTrigger,
                PolicyLabels.VaccinationTrigger,
                PolicyLabels.QuarantineTrigger,
                PolicyLabels.IsolationTrigger,
            ],
            NeverDays = 1000,
            SeveritySlack = 0.1,
            ChoosesWorkplacesInRounds = true,
            HasExactGamma = true,
            ClosesThroughAbsence = true,
            KeepsClosureDraws = true,
            CalibratesEachRealisation = true,
            Calibration = CalibrationPlan.Report9,
            WritesSeverityVariances = true,
        };

    public static SpatialEdition Current { get; } =
        Report9 with
        {
            Name = "current",
            Wildcards = (0, 99),
            ReadsLines = true,
            IsStrict = true,
            AdminFilesWithoutA = [FileFlag.PP],
            OwnFiles = PopulationLabels
                .HouseholdAges.Select(label => KeyValuePair.Create(label, Enum.GetValues<FileFlag>()))
                .Concat(Report9.OwnFiles)
                .ToDictionary(),
            Defaults = new Dictionary<Label, double>(Report9.Defaults) { [DiseaseLabels.SymptomaticInfectiousness] = 1 },
            NeverDays = April2020.NeverDays,
            SeveritySlack = April2020.SeveritySlack,
            IliIsRemainder = true,
            IgnoresLaterFactors = true,
            Calibration = CalibrationPlan.Current,
            RedrawsAfterSimpleAlert = true,
            WritesGenerationTimes = true,
            DropsHospitalColumns = true,
            ClosedShareColumns = 5,
        };

    public static IReadOnlyList<SpatialEdition> All { get; } = [April2020, Report9, Current];

    public required string Name { get; init; }

    /// <summary>The numbers of the first and the last.</summary>
    public required (int First, int Last) Wildcards { get; init; }

    /// <summary>Whether a label has a line to itself and a blank line ends its value. Wildcards then work in lists too.</summary>
    public bool ReadsLines { get; init; }

    /// <summary>Whether a malformed number is a fault and not a warning, as is an /S or /M file that exists.</summary>
    public bool IsStrict { get; init; }

    /// <summary>Where admin-unit parameters are looked for, in order.</summary>
    public required FileFlag[] AdminFiles { get; init; }

    public required FileFlag[] AdminFilesWithoutA { get; init; }

    /// <summary>The labels that are looked for elsewhere than others of their kind; nowhere, if the edition lacks them.</summary>
    public required IReadOnlyDictionary<Label, FileFlag[]> OwnFiles { get; init; }

    /// <summary>Those that differ from the label's own.</summary>
    public IReadOnlyDictionary<Label, double> Defaults { get; init; } = new Dictionary<Label, double>();

    public Label[] NoLongerWhole { get; init; } = [];

    /// <summary>The least start time by which the edition's own files switch an intervention off.</summary>
    public required double NeverDays { get; init; }

    /// <summary>How far the four shares of severity may miss 1 without a warning. Report 9's own add up to 1.09.</summary>
    public required double SeveritySlack { get; init; }

    /// <summary>On all threads. April 2020 keeps to one person at a time, since its released results must not change.</summary>
    public bool ChoosesWorkplacesInRounds { get; init; }

    public bool HasExactGamma { get; init; }

    /// <summary>
    /// Whether closure acts only on the members who are absent. An adult who is absent already can then be a carer, and reopening
    /// releases carers by the carer rule.
    /// </summary>
    public bool ClosesThroughAbsence { get; init; }

    /// <summary>Whether a place closes, and a child needs a carer, by one draw for the whole epidemic.</summary>
    public bool KeepsClosureDraws { get; init; }

    /// <summary>Whether ILI is the severity that gets the cases which the other three shares leave. Else that is mild illness.</summary>
    public bool IliIsRemainder { get; init; }

    /// <summary>Whether distancing's factors "after change" never take effect.</summary>
    public bool IgnoresLaterFactors { get; init; }

    /// <summary>Else the later realisations use the first one's timing.</summary>
    public bool CalibratesEachRealisation { get; init; }

    public required CalibrationPlan Calibration { get; init; }

    /// <summary>Whether, without calibration, the epidemic that is reported is another than the one that dated the alert.</summary>
    public bool RedrawsAfterSimpleAlert { get; init; }

    /// <summary>Whether the severity table has CovidSim's columns, which end in variances.</summary>
    public bool WritesSeverityVariances { get; init; }

    /// <summary>Rt, TG, SI and the two columns of people in quarantine.</summary>
    public bool WritesGenerationTimes { get; init; }

    /// <summary>incH and vincH.</summary>
    public bool DropsHospitalColumns { get; init; }

    /// <summary>In the controls table. A fifth is always 0, since this program has at most four types of place.</summary>
    public int ClosedShareColumns { get; init; } = 4;

    /// <summary>Null if there is none of that name.</summary>
    public static SpatialEdition? Named(string? name) => All.FirstOrDefault(edition => edition.Name == name);

    public bool HasWildcard(int number) => number >= Wildcards.First && number <= Wildcards.Last;

    /// <summary>Where a label is looked for, in order.</summary>
    public FileFlag[] FilesOf(Label label, bool hasAdminFile)
    {
        if (OwnFiles.TryGetValue(label, out FileFlag[]? own))
        {
            return own;
        }

        if (!label.IsInAdminFile)
        {
            return [FileFlag.PP, FileFlag.P];
        }

        return hasAdminFile ? AdminFiles : AdminFilesWithoutA;
    }
}
