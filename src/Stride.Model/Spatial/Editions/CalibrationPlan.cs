namespace Stride.Model.Spatial.Editions;

/// <summary>What is changed between two passes of calibration.</summary>
internal enum Adjustment
{
    /// <summary>The next pass differs only in having its holidays where this pass's alert has put them.</summary>
    Repeat,
    ScaleCaseLevel,

    /// <summary>From now on the alert goes by time, and not by cases.</summary>
    FixAlert,
    MoveAlert,
    ScaleSeeds,
    GiveUp,
}

/// <param name="Adjustment">Made unless the search finishes.</param>
/// <param name="MayFinish">Whether an acceptable count finishes it.</param>
internal readonly record struct CalibrationStep(Adjustment Adjustment, bool MayFinish = false);

/// <summary>An edition's search for the alert's time and the number of seeds. Its order shapes the results.</summary>
/// <param name="Steps">What follows each pass.</param>
/// <param name="CaseLevelPower">The case level is divided by the count's ratio to the threshold, to this power.</param>
/// <param name="SeedPower">The same for the seeds, with a power that is drawn from this range.</param>
/// <param name="Shortfall">How far the count may fall short, as a share of how far it may exceed the threshold.</param>
internal sealed record CalibrationPlan(
    CalibrationStep[] Steps,
    double CaseLevelPower,
    (double Least, double Most) SeedPower,
    double Shortfall
)
{
    private static readonly CalibrationStep Repeat = new(Adjustment.Repeat);
    private static readonly CalibrationStep Move = new(Adjustment.MoveAlert);
    private static readonly CalibrationStep GiveUp = new(Adjustment.GiveUp);
    private static readonly CalibrationStep FinishOrScaleLevel = new(Adjustment.ScaleCaseLevel, MayFinish: true);
    private static readonly CalibrationStep FinishOrMove = new(Adjustment.MoveAlert, MayFinish: true);
    private static readonly CalibrationStep FinishOrScaleSeeds = new(Adjustment.ScaleSeeds, MayFinish: true);

    public static CalibrationPlan April2020 { get; } =
        new(
            [Repeat, FinishOrScaleLevel, Repeat, Repeat, .. Rounds(5, Move, FinishOrScaleSeeds), Move, GiveUp],
            CaseLevelPower: 1,
            SeedPower: (0.4, 0.4),
            Shortfall: 0.5
        );

    public static CalibrationPlan Report9 { get; } =
        new(
            [Repeat, FinishOrScaleLevel, Repeat, .. Rounds(6, FinishOrMove, FinishOrScaleSeeds), GiveUp],
            CaseLevelPower: 0.95,
            SeedPower: (0.5, 0.5),
            Shortfall: 0.5
        );

    public static CalibrationPlan Current { get; } =
        new(
            [
                new(Adjustment.ScaleCaseLevel),
                new(Adjustment.FixAlert),
                .. Rounds(6, FinishOrScaleSeeds, FinishOrMove, FinishOrMove),
                GiveUp,
            ],
            CaseLevelPower: 1,
            SeedPower: (0.2, 0.5),
            Shortfall: 1
        )
        {
            Attempts = 4,
            PassesPerAttempt = 14,
        };

    /// <summary>How often the search may begin, each time with other draws for the epidemic.</summary>
    public int Attempts { get; private init; } = 1;

    /// <summary>Of all attempts but the last.</summary>
    public int PassesPerAttempt { get; private init; }

    private static IEnumerable<CalibrationStep> Rounds(int count, params CalibrationStep[] round) =>
        Enumerable.Repeat(round, count).SelectMany(steps => steps);
}
