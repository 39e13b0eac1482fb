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

    private static double Of(params string[] settings) =>
        MemoryEstimate.Of(TestRun.Define([.. TestRun.Small, .. settings])).BytesPerPerson;
}
