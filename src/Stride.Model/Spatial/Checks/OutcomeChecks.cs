using Stride.Model.Core.Text;
using Stride.Model.Spatial.Disease;
using Stride.Model.Spatial.Outbreaks;
using Stride.Model.Spatial.Parameters;
using Stride.Model.Spatial.People;
using Stride.Model.Spatial.Results;
using static System.FormattableString;
using static Stride.Model.Spatial.Parameters.RunLabels;

namespace Stride.Model.Spatial.Checks;

/// <summary>Warns, after the run, of settings that reached nobody or were not met, and of what the tables leave out.</summary>
internal sealed class OutcomeChecks(SpatialSetup setup, IReadOnlyList<RealisationSummary> runs)
{
    private readonly ParameterSet _parameters = setup.Parameters;
    private readonly List<string> _warnings = [];

    // Those whose timing matters: the first whose timing the later ones use, or all that found their own. Else the last.
    private readonly RealisationSummary[] _timed =
    [
        .. runs.Where(run => !run.IsExtinct || run.Timing.AlertTime is not null)
            .Take(setup.Parameters.Edition.CalibratesEachRealisation ? runs.Count : 1)
            .DefaultIfEmpty(runs[^1]),
    ];

    private Census Census => runs[0].Census;

    public List<string> Warnings()
    {
        CheckR0();
        CheckPlaces();
        CheckSeeding();
        CheckAlert();
        CheckCalendar();
        Array.ForEach(_timed, CheckHolidays);
        foreach (InterventionRules rules in InterventionRules.All(_parameters))
        {
            CheckIntervention(rules);
        }

        CheckExtinction();
        return [.. _warnings.Distinct()];
    }

    private static bool IsWideOf(double threshold, double count) =>
        Math.Abs((count / threshold) - 1) > 2 * AlertCalibration.Tolerance(threshold);

    // Says in how many realisations something happened, unless that is all whose timing matters.
    private string Where(int count) => count == _timed.Length ? "" : $" in {count} of the {runs.Count} realisations";

    private void CheckR0()
    {
        RateFit fit = Census.Fit;
        double asked = _parameters[DiseaseLabels.R0];
        double reached = fit.Household + fit.Place;
        string given = Invariant($"households and places alone give an R0 of {reached:0.00}");
        if (_parameters.IsOn(DiseaseLabels.HasSpatial) && fit.SpatialRate == 0 && Math.Abs(reached - asked) >= 0.005)
        {
            _warnings.Add(Invariant($"{given}, so the spatial rate is 0 and R0 is not the {asked:0.###} that was asked for"));
        }
        else if (!_parameters.IsOn(DiseaseLabels.HasSpatial) && Math.Abs(reached - asked) > 0.05 * asked)
        {
            _warnings.Add($"[{DiseaseLabels.R0.Name}]: has no effect, since [{DiseaseLabels.HasSpatial.Name}] is 0; {given}");
        }
    }

    private void CheckPlaces()
    {
        // The estimate takes ages as even within a band, so only a wide miss counts.
        const double LeastShare = 0.6;
        const double LeastExpected = 30;
        double[] unplaced = [.. Enumerable.Range(0, Person.AgeLimit).Select(_ => 1.0)];
        int hotels = _parameters.IsOn(PlaceLabels.HasFlights) ? _parameters.Whole(PlaceLabels.HotelType) : -1;
        foreach ((int type, int members) in Census.MembersByType.Index().Where(each => each.Index != hotels))
        {
            double expected = 0;
            foreach ((int age, double share) in PlaceBuilder.SharesByAge(_parameters, type).Index())
            {
                expected += Math.Min(share, unplaced[age]) * Census.PeopleByBand[age / 5] / 5;
                unplaced[age] = Math.Max(0, unplaced[age] - share);
            }

            if (expected >= LeastExpected && members < LeastShare * expected)
            {
                string cause = type < setup.SchoolTypes ? "no school within reach that takes their age" : "no place within reach";
                _warnings.Add(
                    Invariant($"places of type {type} have {members:N0} members of about {expected:N0}: the others find {cause}")
                );
            }
            else if (members == 0)
            {
                _warnings.Add($"[{PlaceLabels.Share1.Name}]: places of type {type} have no members, so their settings have no effect");
            }
        }
    }

    private void CheckSeeding()
    {
        double Asked(RealisationSummary run) => Seeder.InitialCounts(_parameters, run.Timing.SeedScale).Sum();
        if (Array.Find(_timed, run => run.Seeded < Asked(run)) is { } first)
        {
            _warnings.Add(
                Invariant($"[{InitialCases.Name}]: only {first.Seeded:N0} of the {Asked(first):N0} were infected, ")
                    + "since no more people live where they are to be seeded"
            );
        }
    }

    private void CheckAlert()
    {
        Label threshold = AlertCalendar.ThresholdLabel(_parameters);
        double wanted = _parameters[threshold];
        string counted = _parameters.IsOn(AlertsOnDeaths) ? "deaths" : "detected cases";
        RealisationSummary[] without = Array.FindAll(_timed, run => run.Timing.AlertTime is null);
        RealisationSummary[] missed = [.. _timed.Except(without).Where(run => IsWideOf(wanted, run.CountOnThresholdDay))];
        if (without.Length > 0)
        {
            Label needed = _parameters.IsOn(DiseaseLabels.HasSymptoms) && _parameters.IsOn(AlertsOnDeaths)
                ? DiseaseLabels.HasSeverity
                : DiseaseLabels.HasSymptoms;
            string advice = _parameters.IsOn(needed)
                ? "a small population needs a lower threshold, from /T"
                : $"there are no {counted}, since [{needed.Name}] is 0";
            _warnings.Add(
                Invariant($"the alert never fired{Where(without.Length)}, so it started no intervention, ")
                    + Invariant($"and seeding is reported on day {without[0].SeedingDay}; {advice}")
            );
        }

        if (AlertCalendar.IsCalibrated(_parameters) && missed.Length > 0)
        {
            double worst = missed.Select(run => run.CountOnThresholdDay).MaxBy(count => Math.Abs(count - wanted));
            _warnings.Add(
                Invariant($"[{threshold.Name}]: calibration missed its target{Where(missed.Length)}: there are {worst:N0} {counted} ")
                    + Invariant($"by day {_parameters[ThresholdDay]}, not {wanted:N0}")
            );
        }
    }

    private void CheckCalendar()
    {
        double lastDay = _parameters[Days];
        double earliest = _timed.Min(run => run.SeedingDay);
        double latest = _timed.Max(run => run.SeedingDay);
        if (earliest < 0)
        {
            double days = -earliest;
            string infections = Invariant($"{runs.Average(run => run.InfectionsBeforeDayZero):N0}");
            string when = earliest == latest ? "on" : "as early as";
            string lastRows = earliest == latest ? "are empty (all 0)" : "count one realisation or more as 0";
            _warnings.Add(
                Invariant($"seeding falls {when} day {earliest}, and the avNE and avE files start on day 0: ")
                    + Invariant($"the first {days} days, with {infections} infections, are cut off, ")
                    + Invariant($"and the rows of the last {Math.Min(days, lastDay)} days {lastRows}; ")
                    + $"a later [{(AlertCalendar.IsCalibrated(_parameters) ? AlertDay : ThresholdDay).Name}] avoids that"
            );
        }
        else if (latest >= lastDay && lastDay > 0)
        {
            _warnings.Add(
                Invariant($"seeding falls on day {latest}, and the avNE and avE files end on day {lastDay}, ")
                    + $"so they do not show the epidemic; raise [{Days.Name}]"
            );
        }
    }

    private void CheckHolidays(RealisationSummary run)
    {
        double[] starts = Array.ConvertAll(_parameters.All(PolicyLabels.HolidayStarts), day => day + run.Timing.HolidayOffset);
        if (starts.Length > 0 && !starts.Any(time => time > 0 && time < _parameters[Days]))
        {
            _warnings.Add(
                $"[{PolicyLabels.HolidayStarts.Name}]: has no effect, since no holiday starts between seeding and the end of the run"
            );
            return;
        }

        foreach ((int holiday, double time) in starts.Index())
        {
            if (time <= 0 && time + _parameters.All(PolicyLabels.HolidayDays)[holiday] > 0)
            {
                _warnings.Add(
                    $"[{PolicyLabels.HolidayStarts.Name}]: holiday {holiday + 1} is skipped whole, since it has begun by seeding"
                );
            }
        }
    }

    private void CheckIntervention(InterventionRules rules)
    {
        // Other warnings cover these.
        bool canAct = InterventionRules.IsAskedFor(_parameters, rules.Start) && rules.WhyIdle(_parameters) is null;
        if (!canAct || Array.TrueForAll(_timed, run => run.Timing.AlertTime is null))
        {
            return;
        }

        // That an outbreak dies out before a measure starts is no surprise, as long as others go on.
        RealisationSummary[] judged = [.. runs.Any(run => !run.IsExtinct) ? runs.Where(run => !run.IsExtinct) : runs];
        string[] reasons = [.. judged.Select(run => WhyIdle(rules, run)).OfType<string>()];
        if (reasons.Length == judged.Length || (reasons.Length > 0 && !judged[0].IsExtinct))
        {
            string where = reasons.Length == judged.Length ? "" : $" in {reasons.Length} of the {judged.Length} non-extinct realisations";
            _warnings.Add($"[{rules.Start.Name}]: {rules.Name} has no effect{where}, since {reasons[0]}");
        }
    }

    private string? WhyIdle(InterventionRules rules, RealisationSummary run)
    {
        if (run.Interventions?[(int)rules.Kind] is not { } outcome)
        {
            return null;
        }

        double threshold = _parameters[rules.Trigger];
        string notReached = Invariant($"[{rules.Trigger.Name}], which is {threshold:N0}{(threshold == 1e9 ? " by default" : "")}, ")
            + (rules.Kind is Intervention.Isolation or Intervention.Quarantine ? "was never exceeded" : "was never reached");
        if (outcome.StartTime is not { } start)
        {
            return $"{notReached} while the alert held";
        }

        double day = run.SeedingDay + start;
        if (start >= _parameters[Days] || day >= _parameters[Days])
        {
            return Invariant($"it would start on day {day}, after the last day of the results");
        }

        if (!outcome.HasActed && rules.Kind is (Intervention.Closure or Intervention.Distancing) && threshold > 0)
        {
            return $"{notReached} from its start on";
        }

        if (!outcome.HasActed)
        {
            return Invariant($"it reached nobody after its start on day {day}");
        }

        // Treatment can still save lives, and a measure that ends transmission at once has the last infection just before it.
        double generation = _parameters[DiseaseLabels.Latency] + _parameters[DiseaseLabels.Period];
        return rules.Kind != Intervention.Treatment && start > run.LastInfectionTime + generation
            ? Invariant($"it starts on day {day}, and the last infection is on day {run.SeedingDay + run.LastInfectionTime}")
            : null;
    }

    private void CheckExtinction()
    {
        int extinct = runs.Count(run => run.IsExtinct);
        if (extinct == 0)
        {
            return;
        }

        string effect = _parameters.IsOn(WritesMain) ? "leave them out" : $"count them as 0, since [{WritesMain.Name}] is 0";
        string rule = _parameters[SmallOutbreak] < 0
            ? $"without [{SmallOutbreak.Name}], any epidemic that ends is"
            : $"by [{SmallOutbreak.Name}]";
        _warnings.Add(
            $"{extinct} of {Wording.Counted(runs.Count, "realisation")} {(extinct == 1 ? "is" : "are")} extinct ({rule}): "
                + $"see the avE files; the avNE files {(extinct == runs.Count ? "are all 0" : effect)}"
        );
    }
}
