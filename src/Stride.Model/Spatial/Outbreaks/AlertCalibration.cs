using Stride.Model.Core.Randomness;
using Stride.Model.Spatial.Editions;
using Stride.Model.Spatial.Results;

namespace Stride.Model.Spatial.Outbreaks;

/// <summary>
/// The search for an alert time and a number of seeds with which deaths, or detected cases, meet the threshold on its day. Each pass of
/// the epidemic gives one count, and is followed by one adjustment.
/// </summary>
/// <param name="threshold">The count to meet.</param>
/// <param name="plan">The edition's.</param>
/// <param name="key">For the search's own draws.</param>
internal sealed class AlertCalibration(double threshold, CalibrationPlan plan, RandomKey key)
{
    private int _passesDone;

    /// <summary>Whether the last timing that <see cref="Adjust"/> returned is the one to report.</summary>
    public bool IsFinished { get; private set; }

    /// <summary>The share by which the count may exceed the threshold.</summary>
    public static double Tolerance(double threshold) => Math.Max(0.05, 1.1 / Math.Sqrt(threshold));

    /// <summary>The timing for the next pass.</summary>
    /// <param name="timing">Of the pass that has just run, with its alert.</param>
    /// <param name="count">What that pass had counted by the threshold's day.</param>
    public Timing Adjust(Timing timing, int count)
    {
        (Adjustment adjustment, bool mayFinish) = plan.Steps[_passesDone++];
        if (count == 0 || adjustment == Adjustment.GiveUp)
        {
            IsFinished = true;
            return timing;
        }

        double ratio = count / threshold;
        bool isAcceptable = ratio - 1 >= -Tolerance(threshold) * plan.Shortfall && ratio - 1 <= Tolerance(threshold);
        if (isAcceptable && mayFinish)
        {
            IsFinished = true;
            return timing with { FixedAlertTime = timing.AlertTime };
        }

        if (_passesDone == plan.PassesPerAttempt && timing.Attempt + 1 < plan.Attempts)
        {
            _passesDone = 0;
            return new Timing(Attempt: timing.Attempt + 1);
        }

        double caseLevel = timing.CaseLevel / (plan.CaseLevelPower == 1 ? ratio : PortableMath.Pow(ratio, plan.CaseLevelPower));
        double drawn = RandomStream.ToUnit(key.For(timing.Attempt).For(_passesDone).Bits);
        double seedPower = plan.SeedPower.Least + (drawn * (plan.SeedPower.Most - plan.SeedPower.Least));
        return adjustment switch
        {
            Adjustment.ScaleCaseLevel when caseLevel >= 1 => timing with { CaseLevel = (int)Math.Min(caseLevel, int.MaxValue) },
            Adjustment.FixAlert => MoveAlert(timing, days: 0),
            Adjustment.MoveAlert when isAcceptable => MoveAlert(timing, days: 0),
            Adjustment.MoveAlert => MoveAlert(timing, days: ratio > 1 ? -1 : 1),
            Adjustment.ScaleSeeds => timing with { SeedScale = timing.SeedScale / PortableMath.Pow(ratio, seedPower) },
            _ => timing,
        };
    }

    private static Timing MoveAlert(Timing timing, int days) =>
        timing with
        {
            FixedAlertTime = timing.AlertTime + days,
            HolidayOffset = timing.HolidayOffset + days,
        };
}
