namespace Stride.Model.Engine.Fitting;

/// <summary>One generation's test of whether a run is close to the data.</summary>
/// <param name="Scales">What each summary's difference from the data is divided by.</param>
/// <param name="Limit">The highest sum of the squares of those that passes: the tolerance, squared.</param>
internal sealed record DistanceTest(double[] Scales, double Limit)
{
    /// <summary>One summary's part of the squared distance.</summary>
    public double Term(int summary, double difference) => difference * difference / (Scales[summary] * Scales[summary]);
}
