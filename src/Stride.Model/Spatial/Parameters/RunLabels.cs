namespace Stride.Model.Spatial.Parameters;

/// <summary>Time, seeding, the alert, realisations and outputs. docs/spatialsim-parameters.md says what each label means.</summary>
internal static class RunLabels
{
    private static readonly List<Label> Labels = [];

    // Time and realisations.
    public static readonly Label StepDays = Add(Label.Real("Update timestep").Within(1e-3, 365));
    public static readonly Label SampleDays = Add(Label.Real("Sampling timestep").Within(1e-3, 365));
    public static readonly Label Days = Add(Label.Large("Sampling time").Within(0, 30000));
    public static readonly Label Realisations = Add(Label.Whole("Number of realisations").Within(1, 1e6));
    public static readonly Label WantedNonExtinct = Add(Label.Whole("Number of non-extinct realisations").Or(Realisations).AtLeast(1));
    public static readonly Label SmallOutbreak = Add(Label.Whole("Maximum number of cases defining small outbreak").Or(-1).AtLeast(-1));

    // Seeding.
    public static readonly Label SeedCount = Add(Label.Whole("Number of seed locations").Or(1).Within(1, 1e4).InAdminFile());
    public static readonly Label InitialCases = Add(Label.Whole("Initial number of infecteds").OfLength(SeedCount).InAdminFile());
    public static readonly Label SeedWeights = Add(
        Label.Real("Administrative unit seeding weights").OfLength(SeedCount).Or(1).InAdminFile()
    );
    public static readonly Label SeedUnits = Add(Label.Words("Administrative unit to seed initial infection into").InAdminFile());
    public static readonly Label SeedsAtRandom = Add(Label.Switch("Randomise initial infection location").Or(1).InAdminFile());
    public static readonly Label SeedPositions = Add(
        Label.Real("Location of initial infecteds").OfLength(SeedCount, 2).Optional().Within(-1e9, 1e9).InAdminFile()
    );
    public static readonly Label SeedsTogether = Add(Label.Switch("All initial infections located in same microcell").Or(0).InAdminFile());
    public static readonly Label SeedLeastPeople = Add(
        Label.Whole("Minimum population in microcell of initial infection").Or(0).InAdminFile()
    );
    public static readonly Label SeedMostPeople = Add(
        Label.Whole("Maximum population in microcell of initial infection").Or(1e7).InAdminFile()
    );
    public static readonly Label ImportRate = Add(Label.Real("Initial rate of importation of infections").Or(0).Within(0, 1e7));
    public static readonly Label ChangedImportRate = Add(Label.Real("Changed rate of importation of infections").Or(0).Within(0, 1e7));
    public static readonly Label ImportChange = Add(Label.Large("Time when infection rate changes").Or(Label.Never));
    public static readonly Label ImportProfileDays = Add(Label.Whole("Length of importation time profile provided").Or(0).Within(0, 30000));
    public static readonly Label ImportProfile = Add(
        Label.Real("Daily importation time profile").OfLength(ImportProfileDays).WithSpare(1).Within(0, 1e7)
    );

    // The alert.
    public static readonly Label AlertsOnDeaths = Add(Label.Switch("Trigger alert on deaths").Or(0));
    public static readonly Label AlertDeaths = Add(Label.Whole("Number of deaths accummulated before alert").Or(0));
    public static readonly Label AlertCases = Add(Label.Whole("Number of detected cases needed before outbreak alert triggered").Or(0));
    public static readonly Label AlertWindow = Add(
        Label.Whole("Number of days to accummulate cases/deaths before alert").Or(1000).AtLeast(1)
    );
    public static readonly Label ThresholdDay = Add(Label.Real("Day of year trigger is reached").Or(-1).AtLeast(-1e9));
    public static readonly Label Calibrates = Add(Label.Switch("Alert trigger starts after interventions").Or(0));
    public static readonly Label AlertDay = Add(Label.Real("Day of year interventions start").Or(0).AtLeast(-1e9));
    public static readonly Label DetectedBefore = Add(Label.Share("Proportion of cases detected before outbreak alert").Or(1));
    public static readonly Label DetectedAfter = Add(Label.Share("Proportion of cases detected for treatment").Or(1));

    // Outputs.
    public static readonly Label WritesAges = Add(Label.Switch("OutputAge").Or(1));
    public static readonly Label WritesUnits = Add(Label.Switch("Output incidence by administrative unit").Or(0).InAdminFile());
    public static readonly Label WritesUnitVariances = Add(Label.Switch("OutputAdUnitVar").Or(0));
    public static readonly Label WritesUnitSeverity = Add(Label.Switch("OutputSeverityAdminUnit").Or(1));
    public static readonly Label WritesAgeSeverity = Add(Label.Switch("OutputSeverityAge").Or(1));
    public static readonly Label WritesMain = Add(Label.Switch("OutputNonSeverity").Or(0));
    public static readonly Label WritesRoutes = Add(Label.Switch("OutputInfType").Or(0));
    public static readonly Label WritesControls = Add(Label.Switch("OutputControls").Or(0));
    public static readonly Label WritesHouseholds = Add(Label.Switch("OutputHousehold").Or(0));
    public static readonly Label WritesOffspring = Add(Label.Switch("OutputR0").Or(0));
    public static readonly Label WritesCountries = Add(Label.Switch("OutputCountry").Or(0));
    public static readonly Label WritesSingles = Add(Label.Switch("OutputNonSummaryResults").Or(0));
    public static readonly Label WritesEach = Add(Label.Switch("Output every realisation").Or(0));
    public static readonly Label SkipsExtinct = Add(Label.Switch("Only output non-extinct realisations").Or(0));
    public static readonly Label WritesMaps = Add(Label.Switch("Output bitmap").Or(0));
    public static readonly Label MapScale = Add(Label.Real("Bitmap scale").Or(1).Within(1e-9, 1e9).When(WritesMaps));
    public static readonly Label MapAspect = Add(Label.Real("Bitmap y:x aspect scaling").Or(1).Within(1e-9, 1e9).When(WritesMaps));

    public static IReadOnlyList<Label> All => Labels;

    private static Label Add(Label label) => label.AddedTo(Labels);
}
