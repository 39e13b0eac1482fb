using MathNet.Numerics.Distributions;
using Stride.Model.Core.Randomness;
using Stride.Model.Core.Threading;
using Stride.Model.Engine.Fitting;
using Stride.Model.Engine.Studies;
using Stride.Model.Formats.Fitting;
using Stride.Model.Formats.Loading;
using Stride.Model.Formats.Studies;
using Stride.Tests;

namespace Stride.Benchmarks;

/// <summary>Simulation-based calibration (Talts 2018): a sound posterior's 90% intervals hold nine in ten truths from the prior.</summary>
internal static class FitBenchmark
{
    private const double Noise = 0.1;

    private const string Fit = """
        base_config: name=TestsInfluenza
        geopop_gen: {population_size: 5000}
        population_seed: 1
        start_date: 2017-01-02
        num_days: 28
        parameters:
          r0: {uniform: [1.1, 3]}
          num_infected_seeds: {log_uniform: [5, 300]}
        observed: [{file: weeks.csv, measure: new_cases}]
        max_runs: 1200
        particles: 80
        """;

    public static void Run(int truths)
    {
        using Scratch scratch = new();
        WriteWeeks([1, 1, 1, 1]);
        RunRequest request = new(scratch.Write("fit.yaml", Fit), []);
        FitDefinition model = new(request);
        PopulationStock stock = new(model.Typical.Regions);
        var draws = new RandomKey(1, Purposes.Named("benchmark.truths")).Stream();
        Random noise = new(1);
        List<(string Name, bool Holds, double Width)> intervals = [];
        for (int truth = 1; truth <= truths; truth++)
        {
            double[] point = [.. model.Parameters.Select(parameter => parameter.Prior.Draw(ref draws))];
            var run = stock.Run(model.PopulationSeed, model.Define(point).Epidemic with { Seed = draws.NextBits() }, WorkerPool.Alone);
            WriteWeeks(run.Series("new_cases", 0).Chunk(7).Select(days => Reported(noise, days.Sum())));
            var particles = Sample(new FitDefinition(request with { Overrides = [$"rng_seed={truth}"] }), stock);
            foreach ((int axis, var (name, prior, _)) in model.Parameters.Index())
            {
                double[] values = [.. particles.Select(particle => prior.ValueAt(particle.Point[axis]))];
                FittedParameter found = new(name, prior, values, [.. particles.Select(particle => particle.Weight)]);
                double value = prior.ValueAt(point[axis]);
                intervals.Add((name, value >= found.Sample.Quantile(0.05) && value <= found.Sample.Quantile(0.95), found.WidthRatio));
            }
        }

        Console.WriteLine("| Parameter | Truths in their 90% interval | Median width beside the prior's | Widest |\n|---|---|---|---|");
        foreach (var parameter in intervals.GroupBy(each => each.Name))
        {
            Console.WriteLine(
                $"| {parameter.Key} | {parameter.Count(each => each.Holds)} of {truths} "
                    + $"| {Measurement.Median([.. parameter], each => each.Width):0%} | {parameter.Max(each => each.Width):0%} |"
            );
        }

        void WriteWeeks(IEnumerable<int> counts) =>
            scratch.Write("weeks.csv", string.Join('\n', counts.Select((count, week) => $"{7 * week},{count}").Prepend("date,new_cases")));
    }

    // On this thread, since starting the command a hundred times would take longer than the fits.
    private static IReadOnlyList<Particle> Sample(FitDefinition fit, PopulationStock stock)
    {
        DataComparison data = new(fit.Series, []);
        Prior[] priors = [.. fit.Parameters.Select(parameter => parameter.Prior)];
        AbcSmc sampler = new(priors, data.ObservedSummaries(), fit.Particles, fit.MaxRuns, fit.Typical.Epidemic.Seed);
        for (; sampler.End is null; sampler.Advance())
        {
            for (int number = sampler.Current.First; !sampler.Current.IsComplete; number++)
            {
                var epidemic = fit.Define(sampler.Propose(number)).Epidemic with { Seed = Study.BitsOf(fit.SeedOf(number)) };
                var comparison = sampler.Current.IsPilot(number) ? data : data with { Tests = sampler.Tests };
                double[] expected = stock.Compare(fit.PopulationSeed, epidemic, comparison, WorkerPool.Alone);
                sampler.Add(number, expected.Length == 0 ? null : data.Summaries(expected, epidemic.Seed));
            }
        }

        return sampler.Particles;
    }

    // The fit's own reporting noise, from another library.
    private static int Reported(Random random, double cases) =>
        cases == 0 ? 0 : Poisson.Sample(random, Gamma.Sample(random, 1 / (Noise * Noise), 1 / (Noise * Noise * cases)));
}
