using Stride.Model.Spatial.Disease;
using Stride.Model.Spatial.Parameters;
using Stride.Model.Spatial.Results;
using static Stride.Model.Spatial.Parameters.PolicyLabels;

namespace Stride.Model.Spatial.Checks;

/// <summary>An intervention's labels, and what it needs of them to change anything.</summary>
/// <param name="Kind">Which it is.</param>
/// <param name="Name">For messages.</param>
/// <param name="Start">Its start time.</param>
/// <param name="Trigger">Its threshold.</param>
/// <param name="Durations">Each must be a time step or more.</param>
/// <param name="Amounts">Shares and supplies, of which none may be 0.</param>
/// <param name="Effects">At least one must differ from what no intervention has: 1 for a factor, and 0 for a share prevented.</param>
internal sealed record InterventionRules(
    Intervention Kind,
    string Name,
    Label Start,
    Label Trigger,
    Label[] Durations,
    Label[] Amounts,
    Label[] Effects
)
{
    private static readonly Label[] SharesPrevented = [TreatmentSparesSymptoms, TreatmentSparesLife, VaccineSparesSymptoms];

    public static InterventionRules[] All(ParameterSet parameters) =>
        [
            new(
                Intervention.Closure,
                "place closure",
                ClosureStart,
                ClosureTrigger,
                [ClosureDays],
                [PlaceLabels.TypeCount],
                [OpenInClosure]
            ),
            new(
                Intervention.Distancing,
                "social distancing",
                DistancingStart,
                DistancingTrigger,
                [DistancingDays],
                [],
                DistancingEffects(parameters)
            ),
            new(
                Intervention.Isolation,
                "case isolation",
                IsolationStart,
                IsolationTrigger,
                [IsolationDays, IsolationPolicyDays],
                [IsolatedCases],
                [IsolationOutside, IsolationHousehold]
            ),
            new(
                Intervention.Quarantine,
                "household quarantine",
                QuarantineStart,
                QuarantineTrigger,
                [QuarantineDays, QuarantinePolicyDays],
                [HouseholdCompliance, MemberCompliance],
                [QuarantineHousehold, QuarantinePlaces, QuarantineSpatial]
            ),
            new(
                Intervention.Treatment,
                "treatment",
                TreatmentStart,
                TreatmentTrigger,
                parameters.IsOn(TreatedHouseholds) ? [] : [TreatmentDays],
                [TreatedCases, Courses],
                [TreatedInfectiousness, TreatedSusceptibility, TreatmentSparesSymptoms, TreatmentSparesLife]
            ),
            new(
                Intervention.Vaccination,
                "vaccination",
                VaccinationStart,
                VaccinationTrigger,
                parameters.IsOn(VaccinatesAll) ? [] : [VaccinationPolicyDays],
                [parameters.IsOn(VaccinatesAll) ? Coverage : VaccinatedHouseholds, Vaccines],
                [VaccinatedSusceptibility, VaccinatedInfectiousness, VaccineSparesSymptoms]
            ),
        ];

    public static bool IsAskedFor(ParameterSet parameters, Label start) =>
        parameters[start] < Math.Max(parameters.Edition.NeverDays, parameters[RunLabels.Days]);

    /// <summary>Why it cannot change anything, whatever the epidemic does; null if it can.</summary>
    public string? WhyIdle(ParameterSet parameters)
    {
        if (parameters[Start] >= parameters[RunLabels.Days])
        {
            return $"it would start after [{RunLabels.Days.Name}]";
        }

        if (Array.Find(Amounts, label => !parameters.IsOn(label)) is { } amount)
        {
            return $"[{amount.Name}] is 0";
        }

        // Distancing lasts one step at least, and starts again.
        Clock clock = new(parameters);
        bool repeats = Kind == Intervention.Distancing && !parameters.IsOn(DistancesOnce);
        if (!repeats && Array.Find(Durations, label => clock.StepsIn(parameters[label]) == 0) is { } duration)
        {
            return $"[{duration.Name}] is {(parameters.IsOn(duration) ? "less than one time step" : "0")}";
        }

        if (Kind == Intervention.Closure && parameters.Edition.ClosesThroughAbsence && !parameters.IsOn(DiseaseLabels.Withdraws))
        {
            return $"in this edition it acts only through absence, and [{DiseaseLabels.Withdraws.Name}] is 0";
        }

        // Isolated cases also stay away from their places, whatever the factors are.
        bool keepsAtHome = Kind == Intervention.Isolation && parameters.IsOn(DiseaseLabels.Withdraws);
        if (!keepsAtHome && Effects.All(label => parameters.All(label).All(value => value == (SharesPrevented.Contains(label) ? 0 : 1))))
        {
            return Effects.Length == 1 ? $"[{Effects[0].Name}] is all 1" : $"[{Effects[0].Name}] and its other factors are all 1";
        }

        return WhyNeverTriggered(parameters);
    }

    private static Label[] DistancingEffects(ParameterSet parameters)
    {
        Label[] ordinary = [DistancingSpatial, DistancingHousehold, DistancingPlaces, LaterDistancingPlaces, LaterDistancingSpatial];
        Label[] enhanced =
        [
            EnhancedSpatial,
            EnhancedHousehold,
            EnhancedPlaces,
            LaterEnhancedSpatial,
            LaterEnhancedHousehold,
            LaterEnhancedPlaces,
        ];
        return parameters.All(EnhancedByAge).Max() > 0 ? [.. ordinary, .. enhanced] : ordinary;
    }

    private string? WhyNeverTriggered(ParameterSet parameters)
    {
        bool isByArea = Kind is Intervention.Closure or Intervention.Distancing;
        bool needsCases = !isByArea && !(Kind == Intervention.Vaccination && parameters.IsOn(VaccinatesAll));
        if (needsCases && !parameters.IsOn(DiseaseLabels.HasSymptoms))
        {
            return $"it acts on detected cases, and [{DiseaseLabels.HasSymptoms.Name}] is 0";
        }

        bool needsCount = parameters.IsOn(Trigger) || Kind is Intervention.Isolation or Intervention.Quarantine;
        bool countsCritical = parameters.IsOn(TriggersGlobally) && parameters.IsOn(CountsCritical);
        return needsCount && countsCritical && !parameters.IsOn(DiseaseLabels.HasSeverity)
            ? $"its trigger counts critical-care admissions, and [{DiseaseLabels.HasSeverity.Name}] is 0"
            : null;
    }
}
