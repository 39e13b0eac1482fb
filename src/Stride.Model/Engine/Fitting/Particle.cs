namespace Stride.Model.Engine.Fitting;

/// <summary>A proposal whose run came close enough to the data.</summary>
/// <param name="Number">The proposal's, from which its seed comes.</param>
/// <param name="Point">Its coordinate under each prior.</param>
/// <param name="Summaries">What its run gave, to compare with the data.</param>
/// <param name="Weight">The weights of a posterior add up to 1.</param>
internal sealed record Particle(int Number, double[] Point, double[] Summaries, double Weight)
{
    /// <summary>How many particles of equal weight would say as much.</summary>
    public static double EffectiveSize(IEnumerable<double> weights)
    {
        double sum = weights.Sum();
        return sum == 0 ? 0 : sum * sum / weights.Sum(weight => weight * weight);
    }

    public static Particle[] WeighingInAll(IEnumerable<Particle> particles, double total)
    {
        double factor = total / particles.Sum(particle => particle.Weight);
        return [.. particles.Select(particle => particle with { Weight = particle.Weight * factor })];
    }
}
