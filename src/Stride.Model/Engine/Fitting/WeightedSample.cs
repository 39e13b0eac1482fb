namespace Stride.Model.Engine.Fitting;

/// <summary>Values with weights, which need not add up to 1.</summary>
internal sealed class WeightedSample(IEnumerable<(double Value, double Weight)> values)
{
    private readonly (double Value, double Weight)[] _sorted = [.. values.OrderBy(each => each.Value)];

    private double Total => _sorted.Sum(each => each.Weight);

    /// <summary>The lowest value that has at least this share of the weight at or below it.</summary>
    public double Quantile(double share)
    {
        double left = share * Total;
        foreach ((double value, double weight) in _sorted)
        {
            left -= weight;
            if (left <= 0)
            {
                return value;
            }
        }

        return _sorted[^1].Value;
    }

    public double ShareWhere(Func<double, bool> holds) => _sorted.Where(each => holds(each.Value)).Sum(each => each.Weight) / Total;
}
