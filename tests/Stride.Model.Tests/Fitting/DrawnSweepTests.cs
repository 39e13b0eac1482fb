using Stride.Model.Engine.Fitting;
using Stride.Model.Formats.Loading;
using Stride.Model.Formats.Studies;

namespace Stride.Model.Tests.Fitting;

public sealed class DrawnSweepTests : IDisposable
{
    private const string Priors = "parameters: {r0: {uniform: [1, 3]}, seeding_rate: {log_uniform: [0.001, 0.1]}}\n";

    private readonly Scratch _scratch = new();

    public DrawnSweepTests() =>
        _scratch.Write("fit/posterior.csv", "r0,observed.1.noise,weight,rng_seed\n1.5,0,0.75,11\n9,0,0,12\n2.5,0,0.25,13\n");

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_Latin_hypercube_has_one_value_in_each_stretch_of_each_prior_and_every_scenario_gets_it()
    {
        var study = Load($"{Priors}stan_count: 20\nnum_days: [5, 6]");
        var draws = study.Scenarios[0].Draws;
        Assert.Equal(Enumerable.Range(0, 20), draws.Select(draw => (int)((draw.Values[0] - 1) * 10)).Order());
        Assert.Equal(Enumerable.Range(0, 20), draws.Select(draw => (int)((Math.Log10(draw.Values[1]) + 3) * 10)).Order());
        Assert.InRange(MathNet.Numerics.Statistics.Correlation.Spearman(Axis(0), Axis(1)), -0.6, 0.6);
        Assert.Equal(["num_days", "r0", "seeding_rate"], study.Columns);
        Assert.Equal(Rows(study).Take(20).Select(row => $"6{row[1..]}"), Rows(study).Skip(20));
        Assert.All(study.Runs, run => Assert.Equal(run.Draw!.Values[1], run.Epidemic.Seeding.Rate, 1e-7));
        Assert.Empty(study.Warnings);

        IEnumerable<double> Axis(int axis) => draws.Select(draw => draw.Values[axis]);
    }

    [Fact]
    public void Particles_come_as_often_as_their_weights_ask_with_their_own_seeds_unless_a_scenario_sets_their_key()
    {
        var study = Load("posterior: fit\nstan_count: 4\nscenarios: [{name: fitted}, {name: mild, r0: 1.1}]");
        Assert.Equal(["1.5 11", "1.5 11", "1.5 11", "2.5 13", "1.1 11", "1.1 11", "1.1 11", "1.1 13"], Rows(study));
        Assert.Equal(3, study.Runs.DistinctBy(run => run.Epidemic.Beta).Count());
        Assert.Equal(study.Runs[3].Epidemic.Beta, RunLoader.Load(study.Runs[3].Alone()).Epidemic.Beta);
        Assert.Empty(study.Warnings);
        Assert.Contains("r0 is set here, so r0 is not drawn", Assert.Single(Load("posterior: fit\nr0: 2").Warnings));
    }

    [Theory]
    [InlineData("posterior: nowhere", "expected the output folder of a finished fit")]
    [InlineData("posterior: fit\nrng_seed: [1, 2]", "a seed of its own")]
    [InlineData(Priors + "posterior: fit", "but not both")]
    [InlineData("parameters: {r0: {uniform: [1, 900]}}", "is out of reach")]
    [InlineData("scenarios: [{name: a, parameters: {r0: {uniform: [1, 3]}}}]", "cannot be set in a scenario")]
    public void Draws_that_cannot_be_made_are_refused(string text, string fault) =>
        Assert.Contains(fault, Assert.Throws<InputException>(() => Load(text)).Message);

    [Fact]
    public void Partial_rank_correlation_agrees_with_the_formula_for_three_variables()
    {
        double[] x = [1, 2, 3, 4, 5];
        double[] y = [20, 10, 400, 30, 5000];
        double[] z = [1, 2, 3, 5, 4];
        double[] r =
        [
            .. new[] { (x, y), (x, z), (y, z) }.Select(pair => MathNet.Numerics.Statistics.Correlation.Spearman(pair.Item1, pair.Item2)),
        ];
        double expected = (r[0] - (r[1] * r[2])) / Math.Sqrt((1 - (r[1] * r[1])) * (1 - (r[2] * r[2])));
        var found = PartialRankCorrelation.Of([x, z], 0, y)!;
        Assert.Equal(expected, found.Value, 1e-9);
        Assert.Equal(Math.Tanh(Math.Atanh(expected) - 1.96), found.Lowest95, 1e-9);
        Assert.Null(PartialRankCorrelation.Of([x, z], 0, [7, 7, 7, 7, 7]));
        Assert.Null(PartialRankCorrelation.Of([x, z, y], 0, y));
    }

    private static IEnumerable<string> Rows(Study study) =>
        study.Runs.Select(run => string.Join(' ', study.ValuesOf(run).Append(run.Seed)));

    private Study Load(string text) =>
        SweepLoader.Load(
            new RunRequest(_scratch.Write("sweep.yaml", $"base_config: name=TestsInfluenza\ngeopop_gen.population_size: 2000\n{text}"), [])
        );
}
