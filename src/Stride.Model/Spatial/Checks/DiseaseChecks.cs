using Stride.Model.Spatial.Disease;
using Stride.Model.Spatial.Parameters;
using static System.FormattableString;
using static Stride.Model.Spatial.Parameters.DiseaseLabels;

namespace Stride.Model.Spatial.Checks;

/// <summary>Warnings about the course of an infection, absence and transmission.</summary>
internal static class DiseaseChecks
{
    private const double Rounding = 0.005;

    public static void Check(SettingChecker check)
    {
        ParameterSet parameters = check.Parameters;
        check.IdleIf(parameters.All(VariationShape).Length > 0, $"[{VariationShape.Name}] goes first", VariationDeviation);
        check.IdleWithout(HasSpatial, SpatialByAge);
        check.IdleWithout(HasSeverity, TestDelay);
        check.IdleWithout(TestDelay, SariTestOffset, CriticalTestOffset, RecoveryTestOffset);
        foreach (Label label in (Label[])[Profile, InfectiousnessByAge, Seasons])
        {
            check.WarnIf(parameters.All(label).Max() == 0, label, "is all 0, so nobody infects anyone");
        }

        foreach (Label label in Stays.Select(stay => stay.Shape).Append(LatencyShape).Append(PeriodShape))
        {
            double[] values = parameters.All(label);
            int fall = Enumerable.Range(0, values.Length).Skip(1).FirstOrDefault(index => values[index] < values[index - 1]);
            check.WarnIf(fall > 0, label, $"falls at value {fall + 1}, which an inverse CDF cannot do");
        }

        CheckSymptoms(check);
        if (parameters.IsOn(HasSeverity))
        {
            CheckSeverity(check);
        }
    }

    private static void CheckSymptoms(SettingChecker check)
    {
        ParameterSet parameters = check.Parameters;
        Clock clock = new(parameters);
        check.IdleWithout(HasSymptoms, HasSeverity, RunLabels.DetectedBefore, RunLabels.DetectedAfter);
        check.WarnIf(
            parameters.IsOn(HasSymptoms)
                && parameters.IsOn(HasProfile)
                && !parameters.IsOn(HasSeverity)
                && clock.StepsIn(parameters[OnsetDelay]) > clock.StepsIn(parameters[Period]),
            OnsetDelay,
            $"is longer than [{Period.Name}], so nobody falls ill"
        );
        if (parameters.IsOn(Withdraws))
        {
            check.IdleWithout(CaredForUnder, CarerChance);
            check.IdleWithout(CarerChance, CaredForUnder);
            check.WarnIf(clock.StepsIn(parameters[AbsenceDays]) == 0, AbsenceDays, "is less than one time step, so no case stays at home");
        }
        else
        {
            check.IdleWithout(parameters.IsOn(HasSymptoms) ? Withdraws : HasSymptoms, CarerChance, CaredForUnder);
            check.IdleIf(!parameters.IsOn(PolicyLabels.HasHolidays), check.Off(Withdraws), AbsenceDelay, AbsenceDays);
        }
    }

    private static void CheckSeverity(SettingChecker check)
    {
        // One severity gets the cases that the other three leave, whatever its own label says.
        bool iliIsRemainder = check.Parameters.Edition.IliIsRemainder;
        Label remainder = iliIsRemainder ? IliShare : MildShare;
        Label third = iliIsRemainder ? MildShare : IliShare;
        Label[] shares = iliIsRemainder ? [third, CriticalShare, SariShare] : [CriticalShare, SariShare, third];
        double[] sums = [.. Enumerable.Range(0, Label.AgeBands).Select(band => shares.Sum(label => check.Parameters.All(label)[band]))];
        int band = Array.IndexOf(sums, sums.Max());
        string[] names = Array.ConvertAll(shares, label =>
            label == third && !check.IsGiven(third)
                ? Invariant($"[{label.Name}] ({check.Parameters[label]} by default)")
                : $"[{label.Name}]"
        );
        check.WarnIf(
            sums[band] > 1 + Rounding,
            Array.Find(shares, check.IsGiven) ?? third,
            Invariant($"{names[0]}, {names[1]} and {names[2]} add up to {sums[band]:0.##} at {Ages(band)}; ")
                + "they are served in that order, so the later ones get less than their shares"
        );

        double[] given = check.IsGiven(remainder) ? check.Parameters.All(remainder) : [];
        double slack = check.Parameters.Edition.SeveritySlack;
        int wrong = Array.FindIndex([.. given.Zip(sums, (one, others) => one + others)], sum => Math.Abs(sum - 1) > slack);
        if (wrong >= 0)
        {
            check.Warn(
                $"{check.Reader.PlaceOf(remainder)}: is not read, since the {(iliIsRemainder ? "ILI" : "mild")} cases are those that the "
                    + Invariant($"other three shares leave: {Math.Max(0, 1 - sums[wrong]):0.##} at {Ages(wrong)}, not {given[wrong]:0.##}")
            );
        }
    }

    private static string Ages(int band) => $"ages {5 * band} to {(5 * band) + 4}";
}
