using System.IO.Compression;
using Stride.Tests;

namespace Stride.Benchmarks;

internal static class SpatialSimBenchmark
{
    public static void Run(string stride, string shared, string original, int repeats)
    {
        using Scratch scratch = new();
        string data = Path.Combine(shared, "data/spatialsim");

        // The original cannot unzip.
        using (GZipStream zipped = new(File.OpenRead(Path.Combine(data, "wpop_us_terr.txt.gz")), CompressionMode.Decompress))
        using (FileStream plain = File.Create(scratch.PathOf("density.txt")))
        {
            zipped.CopyTo(plain);
        }

        string[] arguments =
        [
            $"/A:{data}/Puerto_Rico_admin.txt",
            $"/PP:{data}/preUK_simple_alert.txt",
            $"/P:{data}/p_NoInt.txt",
            $"/D:{scratch.PathOf("density.txt")}",
            $"/O:{scratch.PathOf("run")}",
            .. "/c:2 /CLP1:2 /R:1.5 /T:10000 98798150 729101 17389101 4797132".Split(' '),
        ];
        var pairs = Enumerable
            .Range(0, repeats)
            .Select(_ => (Theirs: Measurement.Of(original, arguments), Ours: Measurement.Of(stride, ["spatialsim", .. arguments])))
            .ToList();
        var theirs = Measurement.Median([.. pairs.Select(pair => pair.Theirs)]);
        var ours = Measurement.Median([.. pairs.Select(pair => pair.Ours)]);
        Console.WriteLine("| | SpatialSim | Ours | Ratio |\n|---|---|---|---|");
        Console.WriteLine($"| Whole process | {theirs.Seconds:0.0} s | {ours.Seconds:0.0} s | {theirs.Seconds / ours.Seconds:0.0} |");
        Console.WriteLine(
            $"| Peak memory | {theirs.PeakBytes / 1e6:N0} MB | {ours.PeakBytes / 1e6:N0} MB | {theirs.PeakBytes / ours.PeakBytes:0.0} |"
        );
    }
}
