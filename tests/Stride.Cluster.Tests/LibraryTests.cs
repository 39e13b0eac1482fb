using Stride.Model;

namespace Stride.Cluster.Tests;

public class LibraryTests
{
    [Fact]
    public async Task A_program_reads_the_counts_that_the_daily_table_holds()
    {
        var result = await Simulation.RunAsync(
            new SimulationOptions { Configuration = "run_generate_default.xml", Overrides = TestRun.Small }
        );
        Assert.Equal(
            TestRun.Execute().Files["daily.csv"].Split('\n')[1..^1],
            result.Daily.Select(day =>
                string.Join(
                    ',',
                    day.Day,
                    $"{day.Date:O}",
                    day.Region,
                    day.Population,
                    day.Susceptible,
                    day.Exposed,
                    day.Infectious,
                    day.Symptomatic,
                    day.InfectiousAndSymptomatic,
                    day.Recovered,
                    day.Immune,
                    day.NewCases,
                    day.CumulativeCases,
                    day.TravellersAway
                )
            )
        );
    }

    [Fact]
    public async Task Bad_input_is_an_exception_with_its_faults() =>
        Assert.Equal(
            2,
            (
                await Assert.ThrowsAsync<InputException>(() =>
                    Simulation.RunAsync(new SimulationOptions { Overrides = ["r0=x", "num_days=-1"] })
                )
            )
                .Faults
                .Count
        );

    [Fact]
    public void A_population_that_cannot_fit_is_refused_with_the_nodes_that_would_do() =>
        Assert.Equal(
            "run.xml: 100000000 people need about 4.58 GiB of memory, but there is 1.0 GiB; 6 such nodes would do",
            Assert.Throws<InputException>(() => new Running.Capacity(1, 1, 1 << 30).Check(new(100_000_000, 48), "run.xml")).Message
        );
}
