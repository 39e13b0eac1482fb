using Stride.Model.Spatial.Disease;
using Stride.Model.Spatial.Outbreaks;
using Stride.Model.Spatial.Parameters;
using Stride.Model.Spatial.Results;
using static System.FormattableString;
using static Stride.Model.Spatial.Parameters.RunLabels;

namespace Stride.Model.Spatial.Checks;

/// <summary>Warnings about time, seeding, imports, the alert and the outputs.</summary>
internal static class RunChecks
{
    public static void Check(SettingChecker check)
    {
        ParameterSet parameters = check.Parameters;
        double stepDays = new Clock(parameters).StepDays;
        check.WarnIf(
            Math.Abs(stepDays - parameters[StepDays]) > 0.02 * stepDays,
            StepDays,
            Invariant($"becomes {stepDays:0.####}, so that [{SampleDays.Name}] is a whole number of steps")
        );
        check.WarnIf(
            parameters[WantedNonExtinct] > parameters[Realisations],
            WantedNonExtinct,
            Invariant($"cannot be reached, since [{Realisations.Name}] is {parameters[Realisations]}")
        );
        CheckSeeding(check);
        CheckImports(check);
        CheckAlert(check);
        CheckOutputs(check);
    }

    private static bool HasImports(ParameterSet parameters)
    {
        if (parameters.IsOn(ImportProfileDays))
        {
            return parameters.All(ImportProfile).Max() > 0;
        }

        return parameters.IsOn(ImportRate) || (parameters.IsOn(ChangedImportRate) && parameters[ImportChange] < parameters[Days]);
    }

    private static void CheckSeeding(SettingChecker check)
    {
        ParameterSet parameters = check.Parameters;
        double seeds = Seeder.InitialCounts(parameters, scale: 1).Sum();
        check.WarnIf(seeds == 0 && !HasImports(parameters), InitialCases, "comes to 0, and there are no imports, so nobody is infected");
        check.WarnIf(
            seeds > 0 && parameters[SeedCount] > 1 && !check.IsGiven(SeedWeights),
            InitialCases,
            Invariant($"comes to {seeds:N0} infections in all, ")
                + Invariant($"since each number is multiplied by its location's share of [{SeedWeights.Name}]")
        );
        if (parameters.IsOn(SeedsAtRandom))
        {
            // The original's files keep a location beside a switch that says 1.
            check.IdleIf(!check.IsGiven(SeedsAtRandom), $"[{SeedsAtRandom.Name}] is 1 by default", SeedPositions);
            return;
        }

        check.IdleWithout(SeedsAtRandom, SeedLeastPeople, SeedMostPeople);
        check.IdleIf(parameters.All(SeedUnits).Any(unit => unit > 0), check.Off(SeedsAtRandom), SeedUnits);
        foreach (double[] point in parameters.All(SeedPositions).Chunk(2))
        {
            check.WarnIf(
                check.Setup.Territory.Domain.Find(point[0], point[1]) is null,
                SeedPositions,
                Invariant($"longitude {point[0]}, latitude {point[1]} is outside the domain, ")
                    + Invariant($"so the nearest microcell with people is seeded")
            );
        }
    }

    private static void CheckImports(SettingChecker check)
    {
        ParameterSet parameters = check.Parameters;
        bool changes = parameters[ImportChange] < parameters[Days];
        string noChange = check.IsGiven(ImportChange) ? $"[{ImportChange.Name}] is beyond [{Days.Name}]" : check.Off(ImportChange);
        check.IdleIf(!changes && parameters[ChangedImportRate] != parameters[ImportRate], noChange, ChangedImportRate);
        if (!HasImports(parameters))
        {
            return;
        }

        check.WarnIf(parameters[SeedCount] > 1, SeedCount, "only the first location gets imports, and only its share of them");
        if (parameters.IsOn(ImportProfileDays))
        {
            check.IdleIf(!changes && parameters[ImportRate] != 1, $"[{ImportProfile.Name}] gives the rates", ImportRate);
            check.WarnIf(
                changes && parameters[ImportChange] < parameters[ImportProfileDays] && !parameters.IsOn(ImportRate),
                ImportProfile,
                $"has no effect after [{ImportChange.Name}], since {check.Off(ImportRate)}"
            );
        }
    }

    private static void CheckAlert(SettingChecker check)
    {
        ParameterSet parameters = check.Parameters;
        bool isOnDeaths = parameters.IsOn(AlertsOnDeaths);
        check.IdleIf(
            !parameters.IsOn(AlertCalendar.ThresholdLabel(parameters)),
            $"{(isOnDeaths ? $"[{AlertsOnDeaths.Name}] is 1" : check.Off(AlertsOnDeaths))}; the alert holds from the start",
            isOnDeaths ? AlertCases : AlertDeaths
        );
        check.IdleIf(!check.IsGiven(Calibrates), check.Off(Calibrates), AlertDay);
        check.IdleIf(!AlertCalendar.IsCalibrated(parameters), $"[{ThresholdDay.Name}] is not after [{AlertDay.Name}]", Calibrates);
        check.WarnIf(
            parameters.Edition.RedrawsAfterSimpleAlert && !AlertCalendar.IsCalibrated(parameters) && parameters[ThresholdDay] >= 0,
            ThresholdDay,
            $"without calibration, edition {parameters.Edition.Name} dates the alert by one epidemic and reports another, "
                + "as CovidSim does; so the alert need not fall on this day, and holidays count from seeding"
        );
    }

    private static void CheckOutputs(SettingChecker check)
    {
        check.IdleIf(check.Setup.Territory.Units.Length == 0, "no admin units are selected", WritesUnits, WritesUnitVariances);
        check.IdleWithout(WritesUnits, WritesUnitVariances);
        check.IdleWithout(WritesEach, WritesSingles);

        // The original's files keep these two on beside a switch that says 0.
        check.IdleIf(!check.IsGiven(WritesSingles), check.Off(WritesSingles), WritesEach, SkipsExtinct);
    }
}
