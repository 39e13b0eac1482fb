using Stride.Model.Tests.Edition2021;
namespace Stride.Model.Tests.Scenarios;

/// <summary>
/// Results that theory gives exactly. Each expectation is solved here from its equation, for more than one set of values.
/// </summary>
public sealed class TextbookTests : IDisposable
{
    private readonly MixedWorld _world = new();

    public void Dispose() => _world.Dispose();

    [Theory]
    [InlineData(2.5, 0.8926)]
    [InlineData(1.5, 0.5828)]
    public void The_final_size_solves_the_equation_of_Kermack_and_McKendrick(double r, double expected)
    {
        Assert.Equal(expected, Solve(z => 1 - Math.Exp(-r * z)), 4);
        Assert.Equal(expected, AttackRate(_world.Run(r, 250, 40)), 0.012);
    }

    [Theory]
    [InlineData("all_or_nothing", 0.5, 0.6, 0.4989)]
    [InlineData("leaky", 0.5, 0.6, 0.6304)]
    [InlineData("all_or_nothing", 0.9, 0.3, 0.5414)]
    [InlineData("leaky", 0.9, 0.3, 0.7358)]
    public void Vaccines_give_the_final_sizes_of_Smith(string mechanism, double coverage, double efficacy, double expected)
    {
        double theory = Solve(z =>
            mechanism == "leaky"
                ? ((1 - coverage) * (1 - Math.Exp(-2.5 * z))) + (coverage * (1 - Math.Exp(-(1 - efficacy) * 2.5 * z)))
                : (1 - (coverage * efficacy)) * (1 - Math.Exp(-2.5 * z))
        );
        var results = _world.Run(
            2.5,
            200,
            40,
            FormattableString.Invariant($"vaccines=[{{name: v, mechanism: {mechanism}, doses: [{{against_infection: {efficacy}}}]}}]"),
            FormattableString.Invariant($"campaigns=[{{vaccine: v, doses_per_day: 1000000, uptake: {coverage}}}]")
        );
        Assert.Equal(expected, theory, 4);
        Assert.Equal(theory, AttackRate(results), 0.012);
    }

    [Theory]
    [InlineData(2.5, 180)]
    [InlineData(1.6, 40)]
    public void Waning_leads_to_the_equilibrium_of_SIRS(double r, int meanDays)
    {
        // A few imports carry the disease through its first troughs.
        var results = _world.Run(r, 2200, 100, $"waning.mean_days={meanDays}", "num_daily_imported_cases=1", "output_rt=false");
        Statistics.AssertWithin(0.025, 1 / r, results.Column("daily.csv", "susceptible").Skip(700).Average() / _world.People);
        Statistics.AssertWithin(
            0.025, (1 - (1 / r)) / (meanDays + 7), results.Column("daily.csv", "new_cases").Skip(700).Average() / _world.People
        );
        Assert.Equal(results.Column("daily.csv", "new_cases").Sum(), results.Cases[^1]);
    }

    [Theory]
    [InlineData(2.5, 0.1905)]
    [InlineData(1.8, 0.1204)]
    public void Growth_Rt_and_the_generation_time_follow_Euler_and_Lotka(double r, double expected)
    {
        // The recovered are susceptible again at once, so that growth is undamped for longer.
        using MixedWorld world = new() { People = 200_000 };
        var results = world.Run(r, 36, (int)(1500 * Math.Exp(-30 * expected)) * 4, "waning.mean_days=1");
        int[] cases = results.Column("daily.csv", "new_cases");
        Assert.Equal(expected, GrowthRate(r), 4);
        Assert.Equal(expected, Math.Log((double)cases[24..29].Sum() / cases[14..19].Sum()) / 10, 0.015);

        double[] cohorts = MixedWorld.Reals(results, "rt.csv", "cases")[..20];
        double[] offspring = MixedWorld.Reals(results, "rt.csv", "secondary_cases")[..20];
        double[] times = MixedWorld.Reals(results, "rt.csv", "generation_time")[..20];
        Statistics.AssertWithin(0.06, r, offspring.Sum() / cohorts.Sum());
        Assert.Equal(5, offspring.Zip(times, (count, time) => count > 0 ? count * time : 0).Sum() / offspring.Sum(), 0.1);
        Assert.Equal(
            [3, 4, 5, 6, 7],
            results.Table("generation_times.csv").Where(row => row["transmissions"] != "0").Select(row => Results.Number(row["days"]))
        );

        // Cases of the last 7 days may still infect others, so their Rt would be too low.
        Assert.Equal(7, MixedWorld.Reals(results, "rt.csv", "secondary_cases").Count(double.IsNaN));
    }

    [Theory]
    [InlineData(1.2, 1.5, 0.0837)]
    [InlineData(1.0, 1.4, 0.0682)]
    public void A_variant_replaces_the_first_strain_at_the_difference_of_their_growth_rates(double r, double factor, double expected)
    {
        using MixedWorld world = new() { People = 200_000 };
        var results = world.Run(
            r, 34, 1000, FormattableString.Invariant($"variants=[{{name: new, transmissibility: {factor}, initial_cases: 250}}]")
        );
        double susceptible = results.Column("daily.csv", "susceptible")[14..32].Average() / world.People;
        Assert.Equal(expected, GrowthRate(r * factor) - GrowthRate(r), 4);
        Assert.Equal(GrowthRate(r * factor * susceptible) - GrowthRate(r * susceptible), (LogOdds(29) - LogOdds(14)) / 15, 0.012);
        Assert.All(results.Column("daily.csv", "reinfections"), count => Assert.Equal(0, count));

        double LogOdds(int day) => Math.Log((double)Cases("new", day) / Cases("original", day));

        int Cases(string variant, int day) =>
            results.Table("variants.csv").Where(row => row["variant"] == variant).Skip(day).Take(5).Sum(
                row => Results.Number(row["new_cases"])
            );
    }

    [Theory]
    [InlineData(0.7, new[] { 0.3430, 0.2161, 0.2223, 0.2186 })]
    [InlineData(0.5, new[] { 0.1250, 0.0938, 0.1875, 0.5938 })]
    public void Households_give_the_chains_of_Reed_and_Frost(double escape, double[] expected)
    {
        // Only the 50-year-olds are seeded, and a household's pairs meet with chance 0.999.
        const int Households = 10_000;
        using PaperWorld world = new();
        var results = world.Run(
            [.. Enumerable.Range(0, 4 * Households).Select(id => new Row(id % 4 == 0 ? 50 : 30, (id / 4) + 1))],
            FormattableString.Invariant($"transmission_probability={(1 - Math.Pow(escape, 0.2)) / 0.999}"),
            $"num_infected_seeds={Households}",
            "seeding_age_min=50",
            "num_days=40",
            "output_persons=true",
            "event_log_level=None"
        );
        int[] sizes = [.. results.Column("persons.csv", "is_recovered").Chunk(4).Select(household => household.Sum() - 1)];
        Assert.All(expected.Index(), size => Statistics.AssertShare(size.Item, sizes.Count(each => each == size.Index), Households));
    }

    private static double Solve(Func<double, double> next) => Enumerable.Range(0, 500).Aggregate(1.0, (z, _) => next(z));

    private static double GrowthRate(double r) =>
        Solve(rate => rate + (Math.Log(r * Enumerable.Range(3, 5).Average(day => Math.Exp(-rate * day))) / 5));

    private double AttackRate(Results results) => (double)results.Cases[^1] / _world.People;
}
