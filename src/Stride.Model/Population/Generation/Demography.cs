using Stride.Model.Core.Randomness;

namespace Stride.Model.Population.Generation;

/// <summary>What a region's households are made to match.</summary>
/// <param name="ShareByAge">The share of people at each age, from 0 to the oldest possible.</param>
/// <param name="Sizes">The sizes of the households.</param>
internal sealed record Demography(double[] ShareByAge, HouseholdSizes Sizes);

/// <summary>The share of households that have from <paramref name="Min"/> to <paramref name="Max"/> members.</summary>
internal readonly record struct SizeClass(int Min, int Max, double Share)
{
    public string Label()
    {
        if (Max == HouseholdSizes.Largest && Min < Max)
        {
            return $"{Min}+";
        }

        return Min == Max ? $"{Min}" : $"{Min}-{Max}";
    }
}

/// <summary>A table of household sizes.</summary>
/// <param name="Classes">From size 1 up, without gaps. The shares add up to 1.</param>
/// <param name="Mean">The mean size, if the table gives it.</param>
internal sealed record HouseholdSizes(SizeClass[] Classes, double? Mean)
{
    /// <summary>Where a class such as "6 or more" ends.</summary>
    public const int Largest = 50;

    /// <summary>
    /// The share of each single size, from 1. Within a class each size is a fixed ratio rarer than the one before, and that ratio is
    /// chosen to give the table's mean.
    /// </summary>
    public double[] SharesBySize() => SharesAt(Mean is { } mean ? RatioGiving(mean) : RatioOfTail());

    public static double MeanOf(double[] sharesBySize) => sharesBySize.Select((share, index) => share * (index + 1)).Sum();

    private double[] SharesAt(double ratio)
    {
        double[] shares = new double[Classes[^1].Max];
        foreach (SizeClass sizes in Classes)
        {
            List<double> weights = [1];
            while (weights.Count <= sizes.Max - sizes.Min)
            {
                weights.Add(weights[^1] * ratio);
            }

            double total = weights.Sum();
            foreach ((int step, double weight) in weights.Index())
            {
                shares[sizes.Min - 1 + step] = sizes.Share * weight / total;
            }
        }

        return shares;
    }

    private double RatioGiving(double mean)
    {
        const int Halvings = 30;
        double low = 0.1;
        double high = 0.95;
        for (int step = 0; step < Halvings; step++)
        {
            double middle = (low + high) / 2;
            if (MeanOf(SharesAt(middle)) < mean)
            {
                low = middle;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    // Without a mean, the last class falls off as fast as it would have to from the start of the class before.
    private double RatioOfTail()
    {
        const double Lowest = 0.3;
        const double Highest = 0.8;
        if (Classes is not [.., SizeClass before, { Max: Largest, Share: > 0 } last])
        {
            return (Lowest + Highest) / 2;
        }

        double ratio = PortableMath.Pow(last.Share / (last.Share + before.Share), 1.0 / (last.Min - before.Min));
        return Math.Clamp(ratio, Lowest, Highest);
    }
}
