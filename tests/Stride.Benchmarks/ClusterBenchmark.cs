using System.Text.Json.Nodes;
using Stride.Tests;

namespace Stride.Benchmarks;

/// <summary>What it costs to spread a run over node processes on one machine.</summary>
internal static class ClusterBenchmark
{
    private const int People = 20_000_000;

    public static void Run(string stride, int repeats)
    {
        Console.WriteLine(
            "| Influenza | Day loop: one process | two nodes | ratio | Whole: one process | two nodes | Sent a day | Messages a day |"
        );
        Console.WriteLine("|---|---|---|---|---|---|---|---|");
        foreach (var (r0, days) in new[] { (3, 30), (1.6, 90) })
        {
            var pairs = Enumerable
                .Range(0, repeats)
                .Select(_ => (Local: Measures(stride, r0, days, nodes: 0), Spread: Measures(stride, r0, days, nodes: 2)))
                .ToList();
            var setUp = Measures(stride, r0, days: 0, nodes: 2);
            Console.WriteLine(
                $"| r0 {r0}, {days} days | {Seconds(pair => pair.Local["day_loop_ms"])} | {Seconds(pair => pair.Spread["day_loop_ms"])} "
                    + $"| {Measurement.Median(pairs, pair => (double)pair.Spread["day_loop_ms"]! / (double)pair.Local["day_loop_ms"]!):0.00} "
                    + $"| {Seconds(pair => pair.Local["total_ms"])} | {Seconds(pair => pair.Spread["total_ms"])} | {EachDay("bytes_sent") / 1e6:0.0} MB | {EachDay("messages_sent"):0} |"
            );

            string Seconds(Func<(JsonNode Local, JsonNode Spread), JsonNode?> figure) =>
                $"{Measurement.Median(pairs, pair => (double)figure(pair)!) / 1000:0.0} s";

            double EachDay(string name) => (Sum(pairs[0].Spread, name) - Sum(setUp, name)) / days;
        }

        Console.WriteLine("\n| Nodes | Peak memory of each, at r0 1.6 | The submitter's |\n|---|---|---|");
        for (int nodes = 1; nodes <= 4; nodes++)
        {
            string[] peaks =
            [
                .. Measures(stride, 1.6, 90, nodes)["nodes"]!.AsArray().Select(node => $"{(double)node!["peak_bytes"]! / 1e6:0}"),
            ];
            Console.WriteLine($"| {nodes} | {string.Join(", ", peaks[..^1])} MB | {peaks[^1]} MB |");
        }
    }

    private static double Sum(JsonNode measures, string name) => measures["nodes"]!.AsArray().Sum(node => (double)node![name]!);

    // No nodes means one process with two threads; nodes have one thread each.
    private static JsonNode Measures(string stride, double r0, int days, int nodes)
    {
        using Scratch scratch = new();
        string[] settings =
        [
            $"geopop_gen.population_size={People}",
            $"r0={r0}",
            $"num_days={days}",
            $"num_threads={(nodes == 0 ? 2 : 1)}",
            "checkpoint_interval=0",
            $"output_prefix={scratch.Folder}/",
        ];
        Measurement.Of(
            stride,
            ["-c", "name=TestsInfluenza", .. Measurement.Overrides(settings), .. nodes == 0 ? [] : new[] { "--nodes", $"{nodes}" }]
        );
        return JsonNode.Parse(File.ReadAllText(scratch.PathOf("run.json")))!["measures"]!;
    }
}
