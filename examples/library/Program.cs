using Stride.Cluster;

// How much does vaccinating more people lower the size of a measles outbreak?
foreach (string coverage in (string[])["0.8", "0.9"])
{
    SimulationOptions options = new() { Configuration = "name=TestsMeasles", Overrides = [$"vaccine_rate={coverage}"] };
    SimulationResult result = await Simulation.RunAsync(options);
    Console.WriteLine($"coverage {coverage}: {result.Daily[^1].CumulativeCases} cases by {result.Daily[^1].Date:O}");
}
