using Stride.Model.Population.People;

namespace Stride.Model.Engine.MatrixRates;

/// <summary>Who attends the pools of one setting, how large their pools are, and whom they find there. Everything is by age.</summary>
internal sealed class PoolMixing
{
    /// <summary>Larger pools count as this large. Nobody has that many contacts.</summary>
    public const int MostMates = 1000;

    private readonly double[][] _bySize = new double[Ages.Count][];
    private readonly double[][] _mates = new double[Ages.Count][];

    public PoolMixing()
    {
        for (int age = 0; age < Ages.Count; age++)
        {
            _bySize[age] = new double[MostMates + 1];
            _mates[age] = new double[Ages.Count];
        }
    }

    public double[] Members { get; } = new double[Ages.Count];

    /// <summary>Adds pools that all have the same mix of ages.</summary>
    /// <param name="members">By age, the people in them.</param>
    /// <param name="sizes">Each number of mates that a member may have, and its chance.</param>
    public void Add(double[] members, ReadOnlySpan<(int Mates, double Chance)> sizes)
    {
        int[] present = [.. Enumerable.Range(0, Ages.Count).Where(age => members[age] > 0)];
        double total = members.Sum();
        foreach (int age in present)
        {
            Members[age] += members[age];
            foreach ((int mates, double chance) in sizes)
            {
                _bySize[age][Math.Min(mates, MostMates)] += members[age] * chance;
            }

            foreach (int other in present)
            {
                _mates[age][other] += members[age] * members[other] / total;
            }
        }
    }

    /// <summary>
    /// The rates that give members the contacts wanted, as far as their pools allow, and the contacts that they then have.
    /// A pair meets at the lower of its two rates, so those who want many need a higher rate than that, and meet more of each other.
    /// </summary>
    /// <remarks>
    /// All rates rise together from 0. An age stops when it has its contacts, or when half of its members meet their whole pool. Until
    /// then it gains from the mates who have not stopped, in the pools that are not used up.
    /// </remarks>
    public (double[] Rates, double[] Contacts) Solve(double[] wanted)
    {
        const double Rounding = 1e-9;
        double[] rates = new double[Ages.Count];
        double[] contacts = new double[Ages.Count];
        double[] gain = new double[Ages.Count];
        double[] withRoom = [.. Members];
        double[] risingMates = Array.ConvertAll(_mates, mates => mates.Sum());
        List<int> rising = [.. Enumerable.Range(0, Ages.Count).Where(age => Members[age] > 0)];
        for (int whole = 0; whole < MostMates && rising.Count > 0; whole++)
        {
            rising.ForEach(age => withRoom[age] -= _bySize[age][whole]);
            for (double left = 1; left > 0 && rising.Count > 0;)
            {
                foreach (int stopped in rising.FindAll(age => contacts[age] >= wanted[age] - Rounding || withRoom[age] < Members[age] / 2))
                {
                    rising.Remove(stopped);
                    rising.ForEach(age => risingMates[age] -= _mates[age][stopped]);
                }

                double step = left;
                foreach (int age in rising)
                {
                    gain[age] = Math.Max(Rounding, risingMates[age] / Members[age]) * (withRoom[age] / Members[age]);
                    step = Math.Min(step, (wanted[age] - contacts[age]) / gain[age]);
                }

                foreach (int age in rising)
                {
                    rates[age] += step;
                    contacts[age] += step * gain[age];
                }

                left -= step;
            }
        }

        return (rates, contacts);
    }
}
