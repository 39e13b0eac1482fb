namespace Stride.Model.Engine.Studies;

/// <summary>How a figure varies over runs. Quantiles interpolate between the nearest values, as R and NumPy do by default.</summary>
/// <param name="Count">The number of runs.</param>
/// <param name="Mean">Their mean.</param>
/// <param name="Deviation">Their sample standard deviation; NaN for one run, which has none.</param>
/// <param name="Lowest95">The 2.5% quantile.</param>
/// <param name="Lowest50">The 25% quantile.</param>
/// <param name="Median">The 50% quantile.</param>
/// <param name="Highest50">The 75% quantile.</param>
/// <param name="Highest95">The 97.5% quantile.</param>
internal readonly record struct Spread(
    int Count,
    double Mean,
    double Deviation,
    double Lowest95,
    double Lowest50,
    double Median,
    double Highest50,
    double Highest95
)
{
    public static Spread Exactly(double value) => new(1, value, double.NaN, value, value, value, value, value);

    /// <summary>For no values the count is 0, and the other figures mean nothing.</summary>
    public static Spread Of(IEnumerable<double> values)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        if (sorted.Length < 2)
        {
            return sorted.Length == 0 ? default : Exactly(sorted[0]);
        }

        double mean = sorted.Sum() / sorted.Length;
        double deviation = Math.Sqrt(sorted.Sum(value => (value - mean) * (value - mean)) / (sorted.Length - 1));
        return new Spread(sorted.Length, mean, deviation, At(0.025), At(0.25), At(0.5), At(0.75), At(0.975));

        double At(double share) => Quantile(sorted, share);
    }

    /// <param name="sorted">At least one value, the lowest first.</param>
    /// <param name="share">The level, from 0 to 1.</param>
    public static double Quantile(double[] sorted, double share)
    {
        double position = share * (sorted.Length - 1);
        int below = (int)position;
        return sorted[below] + ((position - below) * (sorted[Math.Min(below + 1, sorted.Length - 1)] - sorted[below]));
    }

    public Spread Times(double factor) =>
        new(
            Count,
            Mean * factor,
            Deviation * factor,
            Lowest95 * factor,
            Lowest50 * factor,
            Median * factor,
            Highest50 * factor,
            Highest95 * factor
        );
}
