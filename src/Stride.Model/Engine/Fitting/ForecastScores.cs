using MathNet.Numerics.Distributions;

namespace Stride.Model.Engine.Fitting;

/// <summary>Scores forecasts as the forecast hubs do. A forecast is given by its quantile function.</summary>
internal static class ForecastScores
{
    // The share outside each central interval. With the median, their ends are the hubs' 23 levels.
    private static readonly double[] Alphas = [0.02, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9];

    /// <summary>The weighted interval score (Bracher 2021): in the data's unit, lower is better, and a point's is its error.</summary>
    public static double WeightedInterval(Func<double, double> quantile, double observed)
    {
        double sum = Math.Abs(observed - quantile(0.5)) / 2;
        foreach (double alpha in Alphas)
        {
            double low = quantile(alpha / 2);
            double high = quantile(1 - (alpha / 2));
            sum += (alpha / 2 * (high - low)) + Math.Max(0, low - observed) + Math.Max(0, observed - high);
        }

        return sum / (Alphas.Length + 0.5);
    }

    /// <summary>
    /// The forecast that nothing changes: the last value, give or take a random walk with steps as large as the earlier ones.
    /// </summary>
    /// <param name="past">The values so far, by rising day.</param>
    /// <param name="day">The day to forecast.</param>
    public static Func<double, double> Flat(IReadOnlyList<(double Day, double Value)> past, double day)
    {
        double variancePerDay = past
            .Zip(past.Skip(1), (before, after) => (after.Value - before.Value) * (after.Value - before.Value) / (after.Day - before.Day))
            .DefaultIfEmpty()
            .Average();
        double deviation = Math.Sqrt(variancePerDay * (day - past[^1].Day));
        return share => Math.Max(0, past[^1].Value + (deviation * Normal.InvCDF(0, 1, share)));
    }
}
