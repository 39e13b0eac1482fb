using Stride.Model.Core.Randomness;

namespace Stride.Model.Engine.Fitting;

/// <summary>Chooses the parameters of a sweep's runs.</summary>
internal static class Sampling
{
    /// <summary>Points whose coordinates hold, for each prior, one value from each of that many equally likely stretches.</summary>
    public static double[][] LatinHypercube(IReadOnlyList<Prior> priors, int count, ulong seed)
    {
        double[][] points = [.. Enumerable.Range(0, count).Select(_ => new double[priors.Count])];
        foreach ((int axis, Prior prior) in priors.Index())
        {
            RandomStream random = new RandomKey(seed, Purposes.Named("sweep.hypercube")).For(axis).Stream();
            int[] stretches = [.. Enumerable.Range(0, count)];
            random.Shuffle<int>(stretches);
            for (int point = 0; point < count; point++)
            {
                points[point][axis] = prior.Quantile((stretches[point] + random.NextUnit()) / count);
            }
        }

        return points;
    }

    /// <summary>
    /// Positions of particles that count equally, by systematic resampling: each comes as often as its weight asks, give or take one.
    /// </summary>
    public static int[] Resample(IReadOnlyList<double> weights, int count, ulong seed)
    {
        double offset = RandomStream.ToUnit(new RandomKey(seed, Purposes.Named("sweep.resampling")).Bits);
        double step = weights.Sum() / count;
        int[] chosen = new int[count];
        int position = 0;
        double reached = weights[0];
        for (int draw = 0; draw < count; draw++)
        {
            while (reached <= (draw + offset) * step && position < weights.Count - 1)
            {
                reached += weights[++position];
            }

            chosen[draw] = position;
        }

        return chosen;
    }
}
