using System.Diagnostics;
using System.Globalization;
using Stride.Tests;

namespace Stride.Benchmarks;

/// <summary>What one process cost, measured from outside by GNU time.</summary>
/// <param name="Seconds">The whole process.</param>
/// <param name="DayLoopSeconds">run_time from its summary.csv, if it wrote one.</param>
/// <param name="PeakBytes">Its largest resident size.</param>
/// <param name="Cases">num_cases from its summary.csv.</param>
internal sealed record Measurement(double Seconds, double DayLoopSeconds, double PeakBytes, double Cases)
{
    /// <summary>User and system time, over all threads.</summary>
    public double ProcessorSeconds { get; init; }

    /// <summary>The peak that its log said to expect; 0 if it said none.</summary>
    public double ExpectedBytes { get; init; }

    /// <summary>Runs a simulation with these settings, into a temporary folder.</summary>
    public static Measurement OfRun(string command, string[] arguments, params string[] settings) =>
        OfRun(command, arguments, settings, makesItsFolder: false);

    /// <summary>Stride 2018 insists on making its folder, and the later editions on finding it.</summary>
    public static Measurement OfRun(string command, string[] arguments, string[] settings, bool makesItsFolder)
    {
        using Scratch scratch = new();
        Directory.CreateDirectory(makesItsFolder ? scratch.Folder : scratch.PathOf("out"));
        string[] all = [.. settings, "output_summary=true", $"output_prefix={scratch.Folder}/out/"];
        var measured = Of(command, [.. arguments, .. Overrides(all)]);
        string[][] summary = [.. File.ReadLines(scratch.PathOf("out/summary.csv")).Select(line => line.Split(','))];
        string log = scratch.PathOf("out/stride_log.txt");
        string? expected = File.Exists(log) ? File.ReadLines(log).FirstOrDefault(line => line.Contains("Expected peak memory")) : null;
        return measured with
        {
            DayLoopSeconds = Cell("run_time") / 1000,
            Cases = Cell("num_cases"),
            ExpectedBytes = expected is null ? 0 : 1e6 * double.Parse(expected.Split(' ')[^2], CultureInfo.InvariantCulture),
        };

        double Cell(string name) => double.Parse(summary[1][Array.IndexOf(summary[0], name)], CultureInfo.InvariantCulture);
    }

    public static string[] Overrides(params string[] settings) => [.. settings.SelectMany(setting => new[] { "-o", setting })];

    public static Measurement Of(string command, params string[] arguments)
    {
        using Scratch scratch = new();
        ProcessStartInfo start = new("/usr/bin/time", ["-f", "%M %U %S", "-o", scratch.PathOf("peak"), command, .. arguments])
        {
            // The originals look for their data from the folder above their bin.
            WorkingDirectory = Path.GetDirectoryName(Path.GetDirectoryName(command)),
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        process.BeginOutputReadLine();
        string errors = process.StandardError.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"{command} failed: {errors}");
        }

        string[] figures = File.ReadAllText(scratch.PathOf("peak")).Split(' ');
        double[] used = Array.ConvertAll(figures, figure => double.Parse(figure, CultureInfo.InvariantCulture));
        return new Measurement(clock.Elapsed.TotalSeconds, 0, 1024 * used[0], 0) { ProcessorSeconds = used[1] + used[2] };
    }

    public static Measurement Median(IReadOnlyList<Measurement> runs) =>
        new(
            Median(runs, run => run.Seconds),
            Median(runs, run => run.DayLoopSeconds),
            Median(runs, run => run.PeakBytes),
            Median(runs, run => run.Cases)
        )
        {
            ProcessorSeconds = Median(runs, run => run.ProcessorSeconds),
        };

    public static double Median<T>(IReadOnlyList<T> runs, Func<T, double> figure) => runs.Select(figure).Order().ElementAt(runs.Count / 2);
}
