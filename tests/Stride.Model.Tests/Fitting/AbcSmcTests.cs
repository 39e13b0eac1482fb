using MathNet.Numerics.Distributions;
using Stride.Model.Core.Randomness;
using Stride.Model.Engine.Fitting;

namespace Stride.Model.Tests.Fitting;

public class AbcSmcTests
{
    private static readonly Prior Flat = new(PriorKind.Uniform, 0, 1, (0, 1, false));

    [Fact]
    public void Seven_successes_in_twenty_under_a_flat_prior_give_Beta_8_14_at_tolerance_0()
    {
        var sampler = Run(new AbcSmc([Flat], [7], 2000, 200_000, seed: 1), Successes);
        Assert.Equal((FitEnd.ExactMatch, 0), (sampler.End, sampler.History[^1].Tolerance));
        Assert.All(sampler.Particles, particle => Assert.Equal([7], particle.Summaries));
        AssertPosterior(sampler, 0, mean: 0.3636, deviation: 0.1003);
        WeightedSample sample = new(sampler.Particles.Select(particle => (particle.Point[0], particle.Weight)));
        Assert.All([0.05, 0.5, 0.95], share => Assert.Equal(Beta.InvCDF(8, 14, share), sample.Quantile(share), 0.015));
    }

    [Fact]
    public void A_normal_prior_pulls_as_Bayes_rule_says_and_a_parameter_without_data_keeps_its_prior()
    {
        // Prior N(0, 2²) and an observation of 5 with an error of 2 give N(2.5, 2).
        Prior[] priors = [new(PriorKind.Normal, 0, 2, (-100, 100, false)), new(PriorKind.LogUniform, 1, Math.Exp(6), (0, 1000, false))];
        var sampler = Run(new AbcSmc(priors, [5], 1000, 30_000, seed: 2), (point, random) => [point[0] + (2 * random.NextNormal())]);
        AssertPosterior(sampler, 0, mean: 2.5, deviation: Math.Sqrt(2));
        AssertPosterior(sampler, 1, mean: 3, deviation: 6 / Math.Sqrt(12));
    }

    [Fact]
    public void The_order_in_which_runs_finish_changes_nothing()
    {
        var inTurn = Run(new AbcSmc([Flat], [7], 50, 900, seed: 3), Successes);
        var backwards = Run(new AbcSmc([Flat], [7], 50, 900, seed: 3), Successes, atOnce: 37);
        Assert.Equal(inTurn.History, backwards.History);
        Assert.Equal(
            inTurn.Particles.Select(each => (each.Number, each.Weight)),
            backwards.Particles.Select(each => (each.Number, each.Weight))
        );
    }

    [Fact]
    public void It_keeps_to_its_budget_and_stops_when_hardly_any_run_is_accepted()
    {
        var cut = Run(new AbcSmc([Flat], [0.3], 100, 555, seed: 4), Noisy);
        Assert.Equal((FitEnd.OutOfRuns, 555, 100), (cut.End, cut.Runs, cut.Particles.Count));
        Assert.Equal(1, cut.Particles.Sum(particle => particle.Weight), 1e-12);
        var stalled = Run(new AbcSmc([Flat], [0.3], 100, 1_000_000, seed: 4), Noisy);
        Assert.Equal(FitEnd.LowAcceptance, stalled.End);
        Assert.Equal([stalled.History[^1]], stalled.History.Where(generation => generation.Acceptance < 0.02));

        static double[] Noisy(double[] point, RandomStream random) => [point[0] + random.NextNormal()];
    }

    [Theory]
    [InlineData(3, 0)]
    [InlineData(40, 0)]
    [InlineData(1e7, 0)]
    [InlineData(500, 0.3)]
    public void Reported_counts_have_the_negative_binomials_mean_and_variance(double mean, double noise)
    {
        var random = new RandomKey(5, Purpose.Survey).Stream();
        double[] counts = [.. Enumerable.Range(0, 40_000).Select(_ => CountSampler.NegativeBinomial(ref random, mean, noise))];
        AssertMoments(counts, mean, mean + Math.Pow(noise * mean, 2));
    }

    [Theory]
    [InlineData(10, 0.3)]
    [InlineData(17, 0.9)]
    [InlineData(3000, 0.03)]
    public void Surveys_have_the_binomials_mean_and_variance(int people, double share)
    {
        var random = new RandomKey(6, Purpose.Survey).Stream();
        double[] counts = [.. Enumerable.Range(0, 40_000).Select(_ => CountSampler.Binomial(ref random, people, share))];
        AssertMoments(counts, people * share, people * share * (1 - share));
    }

    [Fact]
    public void The_weighted_interval_score_is_a_points_error_and_twice_the_mean_pinball_loss()
    {
        Assert.Equal(3, ForecastScores.WeightedInterval(_ => 10, 13), 1e-12);
        double[] levels = [0.01, 0.025, .. Enumerable.Range(1, 19).Select(step => step * 0.05), 0.975, 0.99];
        double pinball = levels.Average(level => 2 * ((80 < 100 * level ? 1 : 0) - level) * ((100 * level) - 80));
        Assert.Equal(pinball, ForecastScores.WeightedInterval(level => 100 * level, 80), 1e-9);
    }

    [Fact]
    public void A_flat_forecast_stays_at_the_last_value_and_widens_as_a_random_walk()
    {
        var inFourWeeks = ForecastScores.Flat([(0, 100), (7, 110), (14, 100)], 42);
        Assert.Equal(100, inFourWeeks(0.5), 1e-9);
        Assert.Equal(100 + (1.96 * 20), inFourWeeks(0.975), 0.01);
    }

    private static double[] Successes(double[] point, RandomStream random) => [Enumerable.Range(0, 20).Count(_ => random.Chance(point[0]))];

    // Proposals finish in reverse within each batch.
    private static AbcSmc Run(AbcSmc sampler, Func<double[], RandomStream, double[]> simulate, int atOnce = 1)
    {
        for (; sampler.End is null; sampler.Advance())
        {
            for (var generation = sampler.Current; !generation.IsComplete;)
            {
                foreach (int number in Enumerable.Range(generation.Next, Math.Min(atOnce, generation.Limit - generation.Next)).Reverse())
                {
                    sampler.Add(number, simulate(sampler.Propose(number), new RandomKey(9, Purpose.Survey).For(number).Stream()));
                }
            }
        }

        return sampler;
    }

    private static void AssertPosterior(AbcSmc sampler, int axis, double mean, double deviation)
    {
        double error = deviation / Math.Sqrt(sampler.History[^1].EffectiveSize);
        double found = sampler.Particles.Sum(each => each.Weight * each.Point[axis]);
        Assert.InRange(sampler.History[^1].EffectiveSize, 400, 2000);
        Assert.Equal(mean, found, 4 * error);
        Assert.Equal(deviation, Math.Sqrt(sampler.Particles.Sum(each => each.Weight * Math.Pow(each.Point[axis] - found, 2))), 3 * error);
    }

    private static void AssertMoments(double[] counts, double mean, double variance)
    {
        Assert.Equal(mean, counts.Average(), 5 * Math.Sqrt(variance / counts.Length));
        Statistics.AssertWithin(0.04, variance, counts.Average(count => (count - mean) * (count - mean)));
    }
}
