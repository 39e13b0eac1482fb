using Stride.Model.Core.Randomness;

namespace Stride.Model.Engine.Fitting;

/// <summary>What one run is compared with.</summary>
/// <param name="Series">The data. Their observations are numbered series after series.</param>
/// <param name="Tests">The run stops as soon as it is sure to fail one of these.</param>
internal sealed record DataComparison(ObservedSeries[] Series, DistanceTest[] Tests)
{
    public IEnumerable<(ObservedSeries Series, Observation Observation)> Observations() =>
        Series.SelectMany(series => series.Observations.Select(observation => (series, observation)));

    public double[] ObservedSummaries() => [.. Observations().Select(each => each.Series.Summary(each.Observation.Value))];

    /// <summary>A run's summaries, from the value that it expects of each observation.</summary>
    public double[] Summaries(double[] expected, ulong seed) =>
        [.. Observations().Select((each, number) => NoisySummary(each.Series, number, expected[number], seed))];

    public static double NoisySummary(ObservedSeries series, int number, double expected, ulong seed) =>
        series.Summary(series.Report(expected, new RandomKey(seed, Purposes.Named("fit.noise")).For(number)));
}
