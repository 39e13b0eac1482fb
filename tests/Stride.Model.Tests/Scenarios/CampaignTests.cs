namespace Stride.Model.Tests.Scenarios;

public sealed class CampaignTests : IDisposable
{
    private const string TwoDoses = "vaccines=[{name: v, doses: [{against_infection: 0.5}, {after_days: 3, against_infection: 0.9}]}]";
    private const string OneDose = "vaccines=[{name: v, doses: [{against_infection: 1}]}, {name: w, doses: [{against_infection: 1}]}]";

    // 1,000 children, 6,000 adults and 3,000 old people.
    private readonly MixedWorld _world = new() { People = 10_000, AgeOf = id => (id % 10) switch { 0 => 10, < 7 => 30, _ => 85 } };

    public void Dispose() => _world.Dispose();

    [Fact]
    public void Bands_come_in_turn_and_due_doses_before_first_ones()
    {
        var results = Run(20, TwoDoses, "campaigns=[{vaccine: v, from: 1, doses_per_day: 1200, priority: [80+, 18-79]}]");

        // Three days of first doses, three of second ones, and so on, until 9,000 people have had both.
        Assert.Equal([0, .. Enumerable.Repeat(1200, 13), 600, 0, 1200, 600, 0, 0], results.Column("daily.csv", "doses"));
        Assert.Equal([0, 1200, 2400, 3600, 3600, 3600, 3600, 4800], results.Column("daily.csv", "people_vaccinated")[..8]);
        Assert.Equal([0, 1200, 1200, 600, 1200, 1200, 600, 0], Doses(results, "80+")[..8]);
        Assert.Equal(0, Doses(results, "0-17").Sum());
    }

    [Fact]
    public void Two_campaigns_share_the_willing_and_a_booster_takes_only_the_vaccinated()
    {
        var results = Run(
            30,
            OneDose,
            "campaigns=[{vaccine: v, doses_per_day: 700, uptake: 0.6}, {vaccine: w, doses_per_day: 300, uptake: 0.6}, "
                + "{name: booster, vaccine: w, from: 20, doses_per_day: 5000, eligible: vaccinated, days_since_last_dose: 18}]"
        );
        int[] doses = results.Column("daily.csv", "doses");
        Statistics.AssertShare(0.6, doses[..20].Sum(), 10_000);
        Assert.Equal(doses[..20].Sum(), results.Column("daily.csv", "people_vaccinated")[^1]);
        Assert.Equal([3000, 0], doses[20..22]);
    }

    [Theory]
    [InlineData("leaky", "", 0, 0.8)]
    [InlineData("leaky", "takes_days: 3", 0, 0)]
    [InlineData("leaky", "takes_days: 2, half_life_days: 20", 20, 0.4)]
    [InlineData("all_or_nothing", "takes_days: 2, half_life_days: 10", 20, 0.2)]
    [InlineData("leaky", "}, {after_days: 20, takes_days: 3, against_infection: 1", 20, 0.8)]
    [InlineData("leaky", "}, {after_days: 20, takes_days: 2, against_infection: 1", 20, 1)]
    public void Protection_starts_late_and_wanes(string mechanism, string more, int day, double expected) =>
        Assert.Equal(expected, EfficacyOn(day, $"mechanism: {mechanism}, doses: [{{against_infection: 0.8, {more}}}]", escape: 0), 0.05);

    [Fact]
    public void A_variant_escapes_a_share_of_it() =>
        Assert.Equal(0.4, EfficacyOn(0, "doses: [{against_infection: 0.8}]", escape: 0.5), 0.05);

    private static int[] Doses(Results results, string band) => MixedWorld.InBand(results, "doses", band);

    // The old are vaccinated on day 0. Children bring a variant in, and on its first day of transmission the adults are the controls.
    private static double EfficacyOn(int day, string vaccine, double escape)
    {
        using MixedWorld world = new() { People = 150_000, AgeOf = id => (id % 3) switch { 0 => 10, 1 => 30, _ => 85 } };
        var results = world.Run(
            2,
            day + 3,
            0,
            "age_bands=18-79,80+",
            "seeding_age_max=17",
            FormattableString.Invariant($"variants=[{{name: v, from: {day}, initial_cases: 50000, escape: {escape}}}]"),
            $"vaccines=[{{name: v, {vaccine}}}]",
            "campaigns=[{vaccine: v, doses_per_day: 1000000, priority: [80+]}]"
        );
        return 1 - (Hazard("80+") / Hazard("18-79"));

        // All-or-nothing protection shows in the share of people, and leaky in the hazard; at this attack rate the two are close.
        double Hazard(string band) => -Math.Log(1 - (MixedWorld.InBand(results, "new_cases", band).Sum() / 50_000.0));
    }

    private Results Run(int days, params string[] settings) => _world.Run(0, days, 0, ["age_bands=0-17,18-79,80+", .. settings]);
}
