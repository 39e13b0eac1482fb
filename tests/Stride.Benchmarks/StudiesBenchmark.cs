using Stride.Tests;

namespace Stride.Benchmarks;

internal static class StudiesBenchmark
{
    private const int Runs = 100;
    private const int TheirRuns = 4;

    public static void Run(string stride, string shared, string stride2019, int repeats)
    {
        string path = Path.Combine(shared, "reference/stride/measles_vaccinated.xml");
        string[] ours = ["-c", path, "--data-dir", Path.Combine(shared, "data/stride2019")];
        string[] theirs = ["-c", $"file={Path.GetRelativePath(Path.Combine(stride2019, "config"), path)}"];
        var pairs = Enumerable
            .Range(0, repeats)
            .Select(_ => (Theirs: Stan(Path.Combine(stride2019, "bin", "stride"), theirs, TheirRuns), Ours: Stan(stride, ours, Runs)))
            .ToList();
        double scaled = Measurement.Median(pairs, pair => pair.Theirs.Seconds) * Runs / TheirRuns;
        double seconds = Measurement.Median(pairs, pair => pair.Ours.Seconds);
        Console.WriteLine(
            $"{Runs} runs: Stride {scaled:0} s (scaled from {TheirRuns}), ours {seconds:0.00} s, ratio {scaled / seconds:0}.\n"
        );

        Console.WriteLine("| Runs | Whole process | Peak memory |\n|---|---|---|");
        foreach (int runs in (int[])[10, 100, 1000])
        {
            var measured = Stan(stride, ours, runs);
            Console.WriteLine($"| {runs} | {measured.Seconds:0.0} s | {measured.PeakBytes / 1e6:0} MB |");
        }

        var reports = Enumerable
            .Range(0, 3 * repeats)
            .Select(_ =>
                (
                    With: Measurement.OfRun(stride, ours, "num_threads=2"),
                    Without: Measurement.OfRun(stride, ours, "num_threads=2", "output_report=false")
                )
            )
            .ToList();
        Console.WriteLine(
            $"\nOne run: {Measurement.Median(reports, pair => pair.With.Seconds):0.00} s with its report, "
                + $"{Measurement.Median(reports, pair => pair.Without.Seconds):0.00} s without."
        );
    }

    private static Measurement Stan(string command, string[] arguments, int runs)
    {
        using Scratch scratch = new();
        return Measurement.Of(
            command,
            [.. arguments, "--stan", $"{runs}", .. Measurement.Overrides("num_threads=2", $"output_prefix={scratch.Folder}/")]
        );
    }
}
