using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using Stride.Tests;

namespace Stride.Benchmarks;

/// <summary>What a checkpoint costs, and how long a run takes to get over a killed node.</summary>
internal static partial class RecoveryBenchmark
{
    private const int Days = 90;

    // Progress is shown every ninth day; this one is at the epidemic's peak, and seven days after a checkpoint.
    private const string KilledAfter = "Day 27 of";

    private static readonly string[] Run6Million =
    [
        "-c",
        "name=TestsInfluenza",
        .. Measurement.Overrides(
            "geopop_gen.population_size=6000000",
            "r0=1.6",
            $"num_days={Days}",
            "checkpoint_interval=10",
            "stride_log_level=debug"
        ),
    ];

    public static void Run(string stride, int repeats)
    {
        using Scratch scratch = new();
        string[] run = [.. Run6Million, "-o", $"output_prefix={scratch.Folder}/"];
        Measurement.Of(stride, run);
        Console.WriteLine("| Checkpoint before day | Size | Time |\n|---|---|---|");
        foreach (Match line in CheckpointLine().Matches(File.ReadAllText(scratch.PathOf("stride_log.txt"))))
        {
            Console.WriteLine(
                $"| {line.Groups[1]} | {double.Parse(line.Groups[2].Value, CultureInfo.InvariantCulture) / 1e6:0.0} MB | {line.Groups[3]} ms |"
            );
        }

        Console.WriteLine("\n| Killed, of three nodes | Until the run is back at that day |\n|---|---|");
        foreach (var (victim, name) in new[] { (2, "the youngest"), (0, "the oldest") })
        {
            Console.WriteLine(
                $"| {name} | {Measurement.Median([.. Enumerable.Range(0, repeats)], _ => SecondsToRecover(stride, run, victim)):0.0} s |"
            );
        }
    }

    private static double SecondsToRecover(string stride, string[] run, int victim)
    {
        List<Process> processes = [];
        try
        {
            string? contact = null;
            for (int node = 0; node < 3; node++)
            {
                string? address = Start([
                    "node",
                    "--listen",
                    "127.0.0.1:0",
                    "--threads",
                    "1",
                    .. contact is null ? [] : new[] { "--join", contact },
                ])
                    .StandardOutput.ReadLine();
                contact ??= address;
            }

            var submitter = Start([.. run, "--cluster", contact!]);
            WaitFor(submitter, KilledAfter);
            processes[victim].Kill();
            var clock = Stopwatch.StartNew();
            WaitFor(submitter, KilledAfter);
            return clock.Elapsed.TotalSeconds;
        }
        finally
        {
            processes.ForEach(process => process.Kill());
            processes.ForEach(process => process.WaitForExit());
        }

        Process Start(string[] arguments)
        {
            processes.Add(
                Process.Start(new ProcessStartInfo(stride, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!
            );
            return processes[^1];
        }
    }

    private static void WaitFor(Process submitter, string start)
    {
        while (
            !(submitter.StandardError.ReadLine() ?? throw new InvalidOperationException("The run ended too soon.")).StartsWith(
                start,
                StringComparison.Ordinal
            )
        )
        {
            // Other progress.
        }
    }

    [GeneratedRegex(@"Checkpoint before day (\d+): (\d+) bytes in (\d+) ms")]
    private static partial Regex CheckpointLine();
}
