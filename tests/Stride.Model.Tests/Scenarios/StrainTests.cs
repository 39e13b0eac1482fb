namespace Stride.Model.Tests.Scenarios;

public sealed class StrainTests : IDisposable
{
    private readonly MixedWorld _world = new() { People = 30_000 };

    public void Dispose() => _world.Dispose();

    [Theory]
    [InlineData(0.5)]
    [InlineData(1)]
    public void A_variant_infects_the_recovered_at_its_escape_and_nobody_twice(double escape)
    {
        // All but 200 have had the first strain, so the variant spreads as in a new population, at its R times the escape.
        var results = _world.Run(
            0.05,
            150,
            _world.People - 200,
            FormattableString.Invariant($"variants=[{{name: v, transmissibility: {50 / escape}, escape: {escape}}}]"),
            "variants.v.from=10",
            "variants.v.initial_cases=100"
        );
        double infected = results.Column("daily.csv", "new_cases_v").Sum();
        Assert.Equal(0.8926, infected / _world.People, 0.012);
        Assert.InRange(results.Column("daily.csv", "reinfections").Sum(), infected - 200, infected - 100);
    }

    [Fact]
    public void A_second_infection_has_a_course_of_its_own()
    {
        var log = TestRun.Execute(
            "disease_config_file=covid19.xml", "r0=5", "num_days=80", "waning.mean_days=5", "contact_log_level=Transmissions"
        );
        var twice = log.Log("TRAN").GroupBy(line => line[0]).Where(same => same.Count() > 1).ToList();
        Assert.True(twice.Count > 1000);

        // The disease has 3 x 3 x 4 x 3 courses, all equally likely.
        Statistics.AssertShare(
            1.0 / 108, twice.Count(same => same.First().AsSpan(7..11).SequenceEqual(same.Last().AsSpan(7..11))), twice.Count
        );
    }

    [Theory]
    [InlineData("06-03", 1.3)]
    [InlineData("2020-12-02", 0.7)]
    [InlineData("93", 1)]
    public void The_season_scales_beta_on_the_day_of_the_contact(string peak, double factor)
    {
        // The run starts on 1 June, and its first cases infect on the 3rd.
        var results = _world.Run(0.5, 3, 15_000, "seasonality.amplitude=0.3", $"seasonality.peak={peak}");
        Statistics.AssertShare(1 - Math.Exp(-0.05 * factor), results.Column("daily.csv", "new_cases")[2], 15_000);
    }
}
