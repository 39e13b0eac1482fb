namespace Stride.Model.Spatial.Parameters;

/// <summary>The course of an infection, and how it is passed on. docs/spatialsim-parameters.md says what each label means.</summary>
internal static class DiseaseLabels
{
    private static readonly List<Label> Labels = [];

    // Natural history.
    public static readonly Label HasLatency = Add(Label.Switch("Include latent period").Or(0));
    public static readonly Label Latency = Add(Label.Real("Latent period").When(HasLatency));
    public static readonly Label LatencyShape = Add(Label.Real("Latent period inverse CDF").OfLength(21).Optional().When(HasLatency));
    public static readonly Label Period = Add(Label.Real("Infectious period").Within(1e-9, 3650));
    public static readonly Label HasProfile = Add(Label.Switch("Model time varying infectiousness").Or(0));
    public static readonly Label Profile = Add(Label.Real("Infectiousness profile").OfLength(56).WithSpare(1).Or(1).When(HasProfile));
    public static readonly Label PeriodShape = Add(Label.Real("Infectious period inverse CDF").OfLength(21).Optional());
    public static readonly Label InfectiousnessByAge = Add(Label.Real("Age-dependent infectiousness").ByAge().Or(1));
    public static readonly Label SusceptibilityByAge = Add(Label.Real("Age-dependent susceptibility").ByAge().Or(1));
    public static readonly Label VariationDeviation = Add(Label.Real("SD of individual variation in infectiousness").Or(0));
    public static readonly Label VariationShape = Add(Label.Real("k of individual variation in infectiousness").Optional().AtLeast(1e-6));

    // Symptoms and absence.
    public static readonly Label HasSymptoms = Add(Label.Switch("Include symptoms").Or(0));
    public static readonly Label Symptomatic = Add(Label.Share("Proportion symptomatic by age group").ByAge().When(HasSymptoms));
    public static readonly Label OnsetDelay = Add(Label.Real("Delay from end of latent period to start of symptoms").When(HasSymptoms));
    public static readonly Label SymptomaticInfectiousness = Add(
        Label.Real("Symptomatic infectiousness relative to asymptomatic").When(HasSymptoms)
    );
    public static readonly Label SymptomaticSpatial = Add(Label.Real("Relative rate of random contacts if symptomatic").When(HasSymptoms));
    public static readonly Label SymptomaticAttendance = Add(
        Label.Share("Relative level of place attendance if symptomatic").OfLength(PlaceLabels.TypeCount).When(HasSymptoms)
    );
    public static readonly Label Withdraws = Add(
        Label.Switch("Model symptomatic withdrawal to home as true absenteeism").Or(0).When(HasSymptoms)
    );
    public static readonly Label AbsenceDelay = Add(Label.Real("Delay in starting place absenteeism for cases who withdraw").Or(0));
    public static readonly Label AbsenceDays = Add(Label.Real("Duration of place absenteeism for cases who withdraw").Or(7));
    public static readonly Label CaredForUnder = Add(
        Label.Whole("Maximum age of child at home for whom one adult also stays at home").Or(0)
    );
    public static readonly Label CarerChance = Add(
        Label.Share("Proportion of children at home for whom one adult also stays at home").Or(0)
    );

    // Severity.
    public static readonly Label HasSeverity = Add(Label.Switch("Do Severity Analysis").Or(0));
    public static readonly Label MildShare = Add(Label.Share("Prop_Mild_ByAge").ByAge().Or(0.5).When(HasSeverity));
    public static readonly Label IliShare = Add(Label.Share("Prop_ILI_ByAge").ByAge().Or(0.3).When(HasSeverity));
    public static readonly Label SariShare = Add(Label.Share("Prop_SARI_ByAge").ByAge().Or(0.15).When(HasSeverity));
    public static readonly Label CriticalShare = Add(Label.Share("Prop_Critical_ByAge").ByAge().Or(0.05).When(HasSeverity));
    public static readonly Label IliFatality = Add(Label.Share("CFR_ILI_ByAge").ByAge().Or(0).When(HasSeverity));
    public static readonly Label SariFatality = Add(Label.Share("CFR_SARI_ByAge").ByAge().Or(0.5).When(HasSeverity));
    public static readonly Label CriticalFatality = Add(Label.Share("CFR_Critical_ByAge").ByAge().Or(0.5).When(HasSeverity));

    /// <summary>By <see cref="Disease.Stay"/>.</summary>
    public static readonly (Label Mean, Label Shape)[] Stays =
    [
        .. Enum.GetNames<Disease.Stay>()
            .Select(stay =>
                (
                    Add(Label.Real($"Mean_{stay}").When(HasSeverity)),
                    Add(Label.Real($"{stay}_icdf").OfLength(21).Optional().When(HasSeverity))
                )
            ),
    ];

    public static readonly Label TestDelay = Add(Label.Real("MeanTimeToTest").Or(0));
    public static readonly Label SariTestOffset = Add(Label.Real("MeanTimeToTestOffset").Or(1));
    public static readonly Label CriticalTestOffset = Add(Label.Real("MeanTimeToTestCriticalOffset").Or(1));
    public static readonly Label RecoveryTestOffset = Add(Label.Real("MeanTimeToTestCritRecovOffset").Or(1));

    // Transmission.
    public static readonly Label R0 = Add(Label.Real("Reproduction number").Within(0, 1000));
    public static readonly Label HouseholdRate = Add(Label.Real("Household attack rate").Within(0, 1000));
    public static readonly Label HouseholdPower = Add(Label.Real("Household transmission denominator power").Within(0, 10));
    public static readonly Label PlaceRates = Add(
        Label.Real("Relative transmission rates for place types").OfLength(PlaceLabels.TypeCount).Within(0, 1000)
    );
    public static readonly Label BetweenGroups = Add(
        Label.Real("Proportion of between group place links").OfLength(PlaceLabels.TypeCount).Within(0, 1000)
    );
    public static readonly Label HasSpatial = Add(Label.Switch("Include spatial transmission").Or(1).InAdminFile());
    public static readonly Label SpatialByAge = Add(Label.Real("Relative spatial contact rates by age").ByAge().Or(1));
    public static readonly Label Seasons = Add(Label.Real("Daily seasonality coefficients").OfLength(364).Or(1));

    public static IReadOnlyList<Label> All => Labels;

    private static Label Add(Label label) => label.AddedTo(Labels);
}
