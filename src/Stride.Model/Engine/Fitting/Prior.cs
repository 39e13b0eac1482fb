using MathNet.Numerics.Distributions;
using Stride.Model.Core.Randomness;

namespace Stride.Model.Engine.Fitting;

internal enum PriorKind
{
    Uniform,
    LogUniform,
    Normal,
}

/// <summary>
/// What is believed of a parameter before any data. It is worked with on a continuous <i>coordinate</i>: the logarithm of a log-uniform
/// parameter, and a whole number before it is rounded.
/// </summary>
/// <param name="Kind">Its family.</param>
/// <param name="First">The lower bound, or a normal's mean.</param>
/// <param name="Second">The upper bound, or a normal's standard deviation.</param>
/// <param name="Allowed">The values that the parameter can take, at which a normal is cut off.</param>
internal sealed record Prior(PriorKind Kind, double First, double Second, (double Min, double Max, bool IsWhole) Allowed)
{
    public double Lowest => Kind == PriorKind.Normal ? Allowed.Min : First;

    public double Highest => Kind == PriorKind.Normal ? Allowed.Max : Second;

    /// <summary>The share of a normal that is not cut off.</summary>
    public double Mass => Kind == PriorKind.Normal ? NormalBelow(End) - NormalBelow(Start) : 1;

    /// <summary>How far from a value lie those that round to it.</summary>
    public double Margin => Allowed.IsWhole ? 0.5 : 0;

    private double Start => CoordinateOf(Lowest - Margin);

    private double End => CoordinateOf(Highest + Margin);

    public double CoordinateOf(double value) => Kind == PriorKind.LogUniform ? PortableMath.Log(value) : value;

    public double ValueAt(double coordinate)
    {
        double value = Kind == PriorKind.LogUniform ? PortableMath.Exp(coordinate) : coordinate;
        return Math.Clamp(Allowed.IsWhole ? Math.Floor(value + 0.5) : value, Lowest, Highest);
    }

    /// <summary>A random coordinate.</summary>
    public double Draw(ref RandomStream random)
    {
        while (true)
        {
            double coordinate = Kind == PriorKind.Normal ? First + (Second * random.NextNormal()) : Quantile(random.NextUnit());
            if (Density(coordinate) > 0)
            {
                return coordinate;
            }
        }
    }

    /// <summary>Up to a constant factor.</summary>
    public double Density(double coordinate)
    {
        if (coordinate < Start || coordinate > End)
        {
            return 0;
        }

        double z = (coordinate - First) / Second;
        return Kind == PriorKind.Normal ? PortableMath.Exp(-z * z / 2) : 1;
    }

    /// <summary>The coordinate below which this share of the prior lies.</summary>
    public double Quantile(double share) =>
        Kind == PriorKind.Normal ? Normal.InvCDF(First, Second, NormalBelow(Start) + (share * Mass)) : Start + (share * (End - Start));

    public double ShareBelow(double coordinate)
    {
        double share = Kind == PriorKind.Normal
            ? (NormalBelow(coordinate) - NormalBelow(Start)) / Mass
            : (coordinate - Start) / (End - Start);
        return Math.Clamp(share, 0, 1);
    }

    private double NormalBelow(double coordinate) => Normal.CDF(First, Second, coordinate);
}
