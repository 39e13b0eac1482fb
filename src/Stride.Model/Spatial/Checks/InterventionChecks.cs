using Stride.Model.Spatial.Parameters;
using Stride.Model.Spatial.Results;
using static Stride.Model.Spatial.Parameters.PolicyLabels;

namespace Stride.Model.Spatial.Checks;

/// <summary>Warnings about interventions, their triggers and holidays that the parameters alone show to be idle.</summary>
internal static class InterventionChecks
{
    public static void Check(SettingChecker check)
    {
        ParameterSet parameters = check.Parameters;
        foreach (InterventionRules rules in InterventionRules.All(parameters))
        {
            if (!check.IsGiven(rules.Start))
            {
                check.IdleIf(true, check.Off(rules.Start), OwnLabels(parameters, rules));
            }
            else if (InterventionRules.IsAskedFor(parameters, rules.Start))
            {
                string? reason = rules.WhyIdle(parameters);
                check.WarnIf(reason is not null, rules.Start, $"{rules.Name} has no effect, since {reason}");
                CheckDetails(check, rules.Kind);
            }
        }

        CheckTriggers(check);
        if (parameters.IsOn(HasHolidays))
        {
            check.IdleIf(!parameters.IsOn(HolidayCount) && !check.IsGiven(HolidayStarts), check.Off(HolidayCount), HasHolidays);
            check.IdleIf(parameters.All(OpenInHolidays).All(share => share == 1), $"[{OpenInHolidays.Name}] closes no place", HolidayCount);
        }
    }

    // Those that nothing else reads: holidays use closure's contact rates, and carers stay at home for as long as isolation lasts.
    private static Label[] OwnLabels(ParameterSet parameters, InterventionRules rules)
    {
        Label[] more = rules.Kind switch
        {
            Intervention.Closure when parameters.IsOn(HasHolidays) => [ClosureDelay],
            Intervention.Closure => [ClosureDelay, ClosureHousehold, ClosureSpatial],
            Intervention.Distancing => [EnhancedShare, EnhancedByAge],
            Intervention.Quarantine => [QuarantineDelay],
            Intervention.Treatment => [TreatedHouseholds, ProphylaxisDays, TreatmentDelay],
            Intervention.Vaccination => [Coverage, VaccinatesAll, ProtectionDelay, VaccinationDelay],
            _ => [],
        };
        Label[] trigger = rules.Kind == Intervention.Treatment ? [] : [rules.Trigger];
        return
        [
            .. rules
                .Effects.Concat([.. rules.Amounts, .. rules.Durations, .. more, .. trigger])
                .Distinct()
                .Where(label => label != PlaceLabels.TypeCount && !(label == IsolationDays && parameters.IsOn(DiseaseLabels.CarerChance))),
        ];
    }

    private static void CheckDetails(SettingChecker check, Intervention kind)
    {
        switch (kind)
        {
            case Intervention.Distancing:
                CheckEnhancedDistancing(check);
                CheckChangeOfDistancing(check);
                break;
            case Intervention.Treatment:
                check.IdleWithout(
                    TreatedHouseholds,
                    TreatedSusceptibility,
                    TreatmentSparesSymptoms,
                    ProphylaxisDays,
                    ProphylaxisPolicyDays
                );
                break;
            case Intervention.Vaccination:
                check.IdleWithout(VaccinatesAll, Coverage, PriorityAges);
                check.IdleIf(
                    check.Parameters.IsOn(VaccinatesAll),
                    $"[{VaccinatesAll.Name}] is 1",
                    VaccinatedHouseholds,
                    VaccinationPolicyDays
                );
                check.IdleIf(
                    check.Parameters.IsOn(VaccinatesAll) && check.Parameters[Vaccines] >= check.Setup.Territory.People,
                    $"[{Vaccines.Name}] is enough for everyone at once",
                    PriorityAges
                );
                break;
        }
    }

    private static void CheckEnhancedDistancing(SettingChecker check)
    {
        ParameterSet parameters = check.Parameters;
        Label[] factors = [EnhancedSpatial, EnhancedHousehold, EnhancedPlaces];
        Label share = check.IsGiven(EnhancedByAge) ? EnhancedByAge : EnhancedShare;
        check.IdleIf(check.IsChanged(EnhancedByAge), $"[{EnhancedByAge.Name}] goes first", EnhancedShare);
        check.IdleIf(!check.IsGiven(share), check.Off(share), factors);
        check.WarnIf(
            parameters.All(EnhancedByAge).Max() > 0 && !factors.Any(check.IsGiven),
            share,
            $"these people do not distance at all, since [{EnhancedSpatial.Name}] and its like are not given"
        );
    }

    private static void CheckChangeOfDistancing(SettingChecker check)
    {
        ParameterSet parameters = check.Parameters;
        Label[] later =
        [
            LaterDistancingSpatial,
            LaterDistancingPlaces,
            LaterDistancingDays,
            LaterEnhancedSpatial,
            LaterEnhancedHousehold,
            LaterEnhancedPlaces,
        ];
        check.IdleIf(!check.IsGiven(ChangeDelay), check.Off(ChangeDelay), later);
        if (parameters[ChangeDelay] >= parameters[RunLabels.Days])
        {
            return;
        }

        check.IdleIf(
            parameters.Edition.IgnoresLaterFactors,
            $"in edition {parameters.Edition.Name} no factor changes, as in CovidSim",
            [.. later.Where(label => label != LaterDistancingDays)]
        );
        check.IdleIf(!later.Any(check.IsChanged), "no label that ends in 'after change' changes anything", ChangeDelay);
        check.IdleIf(
            parameters.IsOn(DistancesOnce) && parameters.IsOn(TriggersGlobally) && parameters[ChangeDelay] >= parameters[DistancingDays],
            $"distancing has ended by then, after [{DistancingDays.Name}]",
            ChangeDelay
        );
        if (check.Reader.Find(Label.Real($"{DistancingHousehold.Name} after change")) is { Tokens.Count: > 0 } entry
            && check.Reader.Values.Number(entry.Tokens[0], isSingle: true) != parameters[DistancingHousehold])
        {
            check.Warn(SettingChecker.NoEffect([entry], "the rate in households stays as it was before the change, as in the original"));
        }
    }

    private static void CheckTriggers(SettingChecker check)
    {
        ParameterSet parameters = check.Parameters;
        bool isGlobal = parameters.IsOn(TriggersGlobally);
        check.IdleIf(isGlobal, $"[{TriggersGlobally.Name}] goes first", TriggersByUnit);
        check.IdleIf(
            !isGlobal && !parameters.IsOn(TriggersByUnit),
            "without global or admin-unit triggers, each microcell counts all its detected cases so far",
            CountsCritical,
            TriggerWindow
        );
        check.IdleIf(!check.IsGiven(IsPerCapita), check.Off(IsPerCapita), GlobalPer, AreaPer);

        // A threshold of 0 asks for what happens anyway.
        Label[] ignored = parameters.IsOn(TriggersByUnit)
            ? [VaccinationTrigger]
            : [VaccinationTrigger, IsolationTrigger, QuarantineTrigger];
        IEnumerable<Label> triggers = InterventionRules
            .All(parameters)
            .Where(rules => InterventionRules.IsAskedFor(parameters, rules.Start) && parameters.IsOn(rules.Trigger))
            .Select(rules => rules.Trigger)
            .Where(trigger => ignored.Contains(trigger) || trigger == TreatmentTrigger);
        check.IdleIf(!isGlobal, $"{check.Off(TriggersGlobally)}, so the start time counts from the alert", [.. triggers]);
    }
}
