using Stride.Tests;

namespace Stride.Benchmarks;

/// <summary>What it costs to save a generated population in each format, and to start a run from it.</summary>
internal static class FormatsBenchmark
{
    public static void Run(string stride)
    {
        Console.WriteLine(
            "| Format | People | File | Generate and write | Peak | Read and set up a run | Peak |\n|---|---|---|---|---|---|---|"
        );
        foreach (string format in new[] { "proto", "csv", "json", "h5" })
        {
            foreach (int people in new[] { 600_000, 6_000_000 })
            {
                using Scratch scratch = new();
                string path = scratch.PathOf($"people.{format}");
                var write = Measurement.Of(stride, "genpop", "-p", $"{people}", "-o", path);
                string[] source = format == "csv" ? ["population_type=default", $"population_file={path}"] : [$"geopop_import_file={path}"];
                var read = Measurement.OfRun(stride, ["-c", "run_import_default.xml"], [.. source, "num_days=0"]);
                Console.WriteLine($"| {format} | {people:N0} | {new FileInfo(path).Length / 1e6:N0} MB | {Cells(write)} | {Cells(read)} |");
            }
        }
    }

    private static string Cells(Measurement measured) => $"{measured.Seconds:0.0} s | {measured.PeakBytes / 1e6:N0} MB";
}
