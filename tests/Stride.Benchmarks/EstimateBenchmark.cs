using Stride.Tests;

namespace Stride.Benchmarks;

/// <summary>Holds the peak memory that a run expects, by which it may be refused, against what it takes.</summary>
internal static class EstimateBenchmark
{
    public static void Run(string stride)
    {
        using Scratch scratch = new();
        string file = scratch.PathOf("people.csv");
        Measurement.Of(stride, "genpop", "-p", "6000000", "-o", file);
        string[] flanders = ["-c", "run_default.xml"];
        string[] influenza = ["disease_config_file=influenza.xml", "vaccine_profile=None", "num_days=70"];
        string[] covid = ["disease_config_file=covid19.xml", "vaccine_profile=None", "num_days=150"];
        string[] everything = [.. FeaturesBenchmark.Plain, .. FeaturesBenchmark.Everything(10)];
        (string Name, string[] Arguments, string[] Settings)[] workloads =
        [
            ("Measles, four in five vaccinated, 6.6 million", flanders, []),
            ("Influenza at r0 2.2, 1 million", flanders, [.. influenza, "r0=2.2", People(1)]),
            ("Influenza at r0 2.2, 20 million", flanders, [.. influenza, "r0=2.2", People(20)]),
            ("The same, 6 million from a CSV", flanders, [.. influenza, "r0=2.2", "population_type=default", $"population_file={file}"]),
            (
                "COVID-19 at r0 2.4 with tracing, 10 million",
                flanders,
                [.. covid, "r0=2.4", People(10), "detection_probability=0.7", "case_finding_capacity=100000"]
            ),
            (
                "The same, tracing all contacts, 2 million",
                flanders,
                [.. covid, "r0=2.4", People(2), "detection_probability=0.3", "case_finding_capacity=20000", "tracing_register=contacts"]
            ),
            ("COVID-19 at r0 3 with waning, 10 million", flanders, [.. covid, "r0=3", People(10), "waning.mean_days=180"]),
            ("Europe at a tenth, influenza", ScaleBenchmark.Europe(10), []),
            ("The same, COVID-19 with all features", ScaleBenchmark.Europe(10), everything),
        ];
        Console.WriteLine("| Run | Expected | Taken | Error |\n|---|---|---|---|");
        foreach (var (name, arguments, settings) in workloads)
        {
            var run = Measurement.OfRun(stride, arguments, settings);
            double error = (run.ExpectedBytes / run.PeakBytes) - 1;
            Console.WriteLine($"| {name} | {run.ExpectedBytes / 1e6:N0} MB | {run.PeakBytes / 1e6:N0} MB | {error:+0%;-0%;0%} |");
        }

        static string People(int millions) => $"geopop_gen.population_size={millions * 1_000_000}";
    }
}
