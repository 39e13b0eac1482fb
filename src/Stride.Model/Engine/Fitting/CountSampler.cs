using Stride.Model.Core.Randomness;

namespace Stride.Model.Engine.Fitting;

/// <summary>
/// Exact draws of counts of any size, in a time that grows with their logarithm (Knuth, section 3.4.1). A library's would use the
/// platform's arithmetic, and could then differ from node to node.
/// </summary>
internal static class CountSampler
{
    private const int Small = 16;

    /// <param name="random">The stream.</param>
    /// <param name="mean">The mean.</param>
    /// <param name="variation">The coefficient of variation of the Poisson's rate; 0 gives a plain Poisson.</param>
    public static double NegativeBinomial(ref RandomStream random, double mean, double variation)
    {
        double variance = variation * variation;
        return Poisson(ref random, variance < 1e-12 ? mean : mean * variance * random.NextGamma(1 / variance));
    }

    public static double Binomial(ref RandomStream random, double trials, double chance)
    {
        // The middle one of so many uniform numbers is beta-distributed, and settles half of the trials.
        double count = 0;
        while (trials > Small)
        {
            double rank = Math.Ceiling(trials / 2);
            double below = random.NextGamma(rank);
            double middle = below / (below + random.NextGamma(trials + 1 - rank));
            if (middle < chance)
            {
                count += rank;
                trials -= rank;
                chance = (chance - middle) / (1 - middle);
            }
            else
            {
                trials = rank - 1;
                chance /= middle;
            }
        }

        for (; trials > 0; trials--)
        {
            count += random.Chance(chance) ? 1 : 0;
        }

        return count;
    }

    private static double Poisson(ref RandomStream random, double mean)
    {
        // The time until so many events is gamma-distributed.
        double count = 0;
        while (mean > Small)
        {
            double events = Math.Floor(0.875 * mean);
            double time = random.NextGamma(events);
            if (time >= mean)
            {
                return count + Binomial(ref random, events - 1, mean / time);
            }

            count += events;
            mean -= time;
        }

        return count + random.NextPoisson(mean);
    }
}
