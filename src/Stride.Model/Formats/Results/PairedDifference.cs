using MathNet.Numerics.Distributions;
using Stride.Model.Engine.Studies;
using Stride.Model.Formats.Studies;

namespace Stride.Model.Formats.Results;

/// <summary>How two scenarios differ in some figure, over the pairs of their runs that have the same seed.</summary>
/// <param name="Pairs">The figure of the one less that of the other.</param>
/// <param name="MeanOfFirst">The mean of the one's, in those pairs.</param>
internal sealed record PairedDifference(Spread Pairs, double MeanOfFirst)
{
    /// <summary>The interval takes the mean difference to be normal, which that of a few outbreaks is not.</summary>
    public const int FewestPairsForInterval = 10;

    /// <summary>The mean difference as a share of the first scenario's figure; NaN if that is 0.</summary>
    public double Share => MeanOfFirst > 0 ? Pairs.Mean / MeanOfFirst : double.NaN;

    /// <summary>The first scenario's figure less the second's. A run for which the figure is null has no partner.</summary>
    public static PairedDifference Of(ScenarioResults first, ScenarioResults second, Func<RunResults, long?> figure)
    {
        (double First, double Second)[] pairs =
        [
            .. Keyed(first).Join(Keyed(second), run => run.Key, run => run.Key, (one, other) => (one.Value, other.Value)),
        ];
        return new PairedDifference(
            Spread.Of(pairs.Select(pair => pair.First - pair.Second)),
            pairs.Select(pair => pair.First).DefaultIfEmpty().Average()
        );

        // A posterior's particle may be drawn several times.
        IEnumerable<((string Seed, int Repeat) Key, double Value)> Keyed(ScenarioResults scenario) =>
            scenario
                .Runs.Where(run => figure(run) is not null)
                .GroupBy(run => Study.PlainSeed(run.Seed))
                .SelectMany(same => same.Select((run, repeat) => ((same.Key, repeat), (double)figure(run)!.Value)));
    }

    /// <summary>The 95% interval; null with too few pairs.</summary>
    /// <param name="drawsParameters">
    /// Whether the runs differ in their parameters too. No number of runs removes that uncertainty, so the interval is then the range
    /// of the pairs, and otherwise the confidence interval of their mean, by Student's t.
    /// </param>
    public (double Low, double High)? Interval(bool drawsParameters)
    {
        if (Pairs.Count < FewestPairsForInterval)
        {
            return null;
        }

        double error = StudentT.InvCDF(0, 1, Pairs.Count - 1, 0.975) * Pairs.Deviation / Math.Sqrt(Pairs.Count);
        return drawsParameters ? (Pairs.Lowest95, Pairs.Highest95) : (Pairs.Mean - error, Pairs.Mean + error);
    }
}
