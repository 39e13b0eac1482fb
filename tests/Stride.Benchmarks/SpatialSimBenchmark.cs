using System.IO.Compression;
using Stride.Tests;

namespace Stride.Benchmarks;

internal static class SpatialSimBenchmark
{
    public static void Run(string stride, string shared, string original, int repeats)
    {
        string data = Path.Combine(shared, "data/spatialsim");
        string[] flags = [$"/PP:{data}/preUK_simple_alert.txt", $"/P:{data}/p_NoInt.txt", "/CLP1:2", "/T:10000"];
        Compare("SpatialSim", stride, data, original, repeats, flags);
    }

    /// <summary>Without measures and with them, each calibrated to 1,000 deaths by day 100.</summary>
    public static void RunCurrent(string stride, string shared, string original, int repeats)
    {
        string files = Path.Combine(shared, "data/covidsim/current");
        foreach (string policy in (string[])["p_NoInt.txt", "p_PC7_CI_HQ_SD.txt"])
        {
            string[] flags = [$"/PP:{files}/preUK_R0=2.0.txt", $"/P:{files}/{policy}", "/T:1000"];
            Compare($"CovidSim, {policy}", stride, Path.Combine(shared, "data/spatialsim"), original, repeats, flags);
        }
    }

    private static void Compare(string heading, string stride, string data, string original, int repeats, string[] flags)
    {
        using Scratch scratch = new();

        // The original cannot unzip.
        using (GZipStream zipped = new(File.OpenRead(Path.Combine(data, "wpop_us_terr.txt.gz")), CompressionMode.Decompress))
        using (FileStream plain = File.Create(scratch.PathOf("density.txt")))
        {
            zipped.CopyTo(plain);
        }

        string[] arguments =
        [
            $"/A:{data}/Puerto_Rico_admin.txt",
            .. flags,
            $"/D:{scratch.PathOf("density.txt")}",
            $"/O:{scratch.PathOf("run")}",
            .. "/c:2 /R:1.5 98798150 729101 17389101 4797132".Split(' '),
        ];
        var pairs = Enumerable
            .Range(0, repeats)
            .Select(_ => (Theirs: Measurement.Of(original, arguments), Ours: Measurement.Of(stride, ["spatialsim", .. arguments])))
            .ToList();
        var theirs = Measurement.Median([.. pairs.Select(pair => pair.Theirs)]);
        var ours = Measurement.Median([.. pairs.Select(pair => pair.Ours)]);
        Console.WriteLine($"| | {heading} | Ours | Ratio |\n|---|---|---|---|");
        Console.WriteLine($"| Whole process | {theirs.Seconds:0.0} s | {ours.Seconds:0.0} s | {theirs.Seconds / ours.Seconds:0.0} |");
        Console.WriteLine(
            $"| Processor time | {theirs.ProcessorSeconds:0.0} s | {ours.ProcessorSeconds:0.0} s "
                + $"| {theirs.ProcessorSeconds / ours.ProcessorSeconds:0.0} |"
        );
        Console.WriteLine(
            $"| Peak memory | {theirs.PeakBytes / 1e6:N0} MB | {ours.PeakBytes / 1e6:N0} MB | {theirs.PeakBytes / ours.PeakBytes:0.0} |"
        );
    }
}
