using System.Globalization;
using Stride.Tests;

namespace Stride.Benchmarks;

/// <summary>Report 9's suppression runs for Great Britain at R0 2.4, beside the figures that were published and rerun.</summary>
internal static class Report9Benchmark
{
    private const int LastDay = 730;

    private static readonly string[] Policies = ["CI_HQ_SD", "PC_CI_SD", "PC_CI_HQ_SD"];
    private static readonly int[] Triggers = [60, 400];

    public static void Run(string stride, string shared)
    {
        using Scratch scratch = new();
        string data = Path.Combine(shared, "data/covidsim");
        Dictionary<string, string>[] reported = Rows(Path.Combine(data, "report9_suppression.csv"), ',');
        string density = scratch.PathOf("density.bin");
        string network = scratch.PathOf("network.bin");

        Console.WriteLine("| Policy | On | Deaths: ours | published | rerun | Peak ICU: ours | published | rerun | Time | Peak memory |");
        Console.WriteLine("|---|---|---|---|---|---|---|---|---|---|");
        Compare("NoInt", "", "", "/CLP1:100000", "/CLP2:0", "/D:density_great_britain.txt.gz", $"/M:{density}", $"/S:{network}");
        foreach (string policy in Policies)
        {
            foreach (int on in Triggers)
            {
                string[] wildcards = [$"/CLP1:{on}", "/CLP2:1000", "/CLP3:1000", "/CLP4:1000", $"/CLP5:{on / 4}"];
                Compare(policy, $"{on}", $"{on / 4}", [.. wildcards, $"/D:{density}", $"/L:{network}"]);
            }
        }

        void Compare(string policy, string on, string off, params string[] flags)
        {
            var cost = Measurement.Of(
                stride,
                [
                    "spatialsim",
                    $"/PP:{data}/report9/GB_suppress/preGB_R0=2.0.txt",
                    $"/P:{data}/report9/GB_suppress/p_{policy}.txt",
                    $"/O:{scratch.PathOf("run")}",
                    .. flags,
                    .. "/NR:2 /c:2 /R:1.2 98798150 729101 17389101 4797132".Split(' '),
                ]
            );
            var days = Array.FindAll(Rows(scratch.PathOf("run.avNE.severity.xls"), '\t'), day => Number(day["t"]) <= LastDay);
            Dictionary<string, string> theirs = reported.Single(row => row.Values.Take(4).SequenceEqual(["2.4", policy, on, off]));
            string deaths = Beside(days.Sum(day => Number(day["incDeath"])), "deaths");
            string beds = Beside(days.Max(day => Number(day["Critical"])), "peak_icu");
            Console.WriteLine($"| `{policy}` | {on} | {deaths} | {beds} | {cost.Seconds:0} s | {cost.PeakBytes / 1e9:0.0} GB |");

            string Beside(double ours, string figure) =>
                string.Join(" | ", ((string[])["published", "rerun"])
                    .Select(source => Number(theirs[$"{source}_{figure}"]))
                    .Select(value => $"{value:N0} ({(ours / value) - 1:+0.0%;-0.0%})")
                    .Prepend($"{ours:N0}"));
        }
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static Dictionary<string, string>[] Rows(string path, char separator)
    {
        string[][] lines = [.. File.ReadLines(path).Select(line => line.Split(separator))];
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }
}
