using Stride.Cluster.Running;

namespace Stride.Cluster.Tests;

public class MemoryEstimateTests
{
    [Theory]
    [InlineData("r0=3")]
    [InlineData("waning.mean_days=100")]
    [InlineData("variants=[{name: faster, transmissibility: 2, from: 5, initial_cases: 5}]")]
    [InlineData("detection_probability=0.5")]
    public void A_faster_epidemic_or_a_module_with_state_needs_more(string setting) => Assert.True(Of(setting) > Of());

    [Fact]
    public void Where_immunity_stops_the_epidemic_only_the_people_count() =>
        Assert.Equal(MemoryEstimate.OfPopulation(1).BytesPerPerson, Of("vaccine_profile=Random", "vaccine_rate=0.6"));

    [Fact]
    public void An_r0_that_the_run_does_not_use_is_neither_counted_nor_listed_as_used()
    {
        var run = TestRun.Define([.. TestRun.Small, "r0=0.5", "transmission_probability=0.3"]);
        Assert.True(MemoryEstimate.Of(run).BytesPerPerson > Of("r0=0.5"));
        Assert.DoesNotContain(run.Configuration.Run.Resolved, setting => setting.Name == "r0");
    }

    private static double Of(params string[] settings) =>
        MemoryEstimate.Of(TestRun.Define([.. TestRun.Small, .. settings])).BytesPerPerson;
}
