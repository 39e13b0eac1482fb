namespace Stride.Benchmarks;

internal static class OriginalsBenchmark
{
    private const int Generated = 6_000_000;

    public static void Run(string stride, string shared, string? stride2018, string stride2019, string stride2020, int repeats)
    {
        (string Configuration, string Edition, string? Original, string[] Settings)[] workloads =
        [
            ("reference/stride/influenza_r3.xml", "stride2019", stride2019, []),
            ("reference/stride/covid_unmitigated.xml", "stride2020", stride2020, []),
            ("data/stride2018/run_regions_default.xml", "stride2018", stride2018, []),
            ("data/stride2019/run_generate_default.xml", "stride2019", stride2019, [$"geopop_gen.population_size={Generated}"]),
        ];
        Console.WriteLine(
            "| Workload | Day loop: original | ours | ratio | Whole process: original | ours | ratio | Peak memory: original | ours | Cases: original | ours |"
        );
        Console.WriteLine("|---|---|---|---|---|---|---|---|---|---|---|");
        double peakBytes = 0;
        foreach (var (configuration, edition, original, extra) in workloads)
        {
            if (original is null)
            {
                continue;
            }

            // The originals' summary cannot hold a list of seeds, and they find a configuration only from their own config folder.
            string[] settings = [.. extra, "num_threads=2", "rng_seed=1"];
            string path = Path.Combine(shared, configuration);
            var pairs = Enumerable
                .Range(0, repeats)
                .Select(_ =>
                    (
                        Theirs: Measurement.OfRun(
                            Path.Combine(original, "bin", "stride"),
                            ["-c", $"file={Path.GetRelativePath(Path.Combine(original, "config"), path)}"],
                            settings,
                            makesItsFolder: original == stride2018
                        ),
                        Ours: Measurement.OfRun(stride, ["-c", path, "--data-dir", Path.Combine(shared, "data", edition)], settings)
                    )
                )
                .ToList();
            var (theirs, ours) = (
                Measurement.Median([.. pairs.Select(pair => pair.Theirs)]),
                Measurement.Median([.. pairs.Select(pair => pair.Ours)])
            );
            Console.WriteLine(
                $"| {Path.GetFileNameWithoutExtension(path)} | {Compare(theirs.DayLoopSeconds, ours.DayLoopSeconds)} | {Compare(theirs.Seconds, ours.Seconds)} "
                    + $"| {theirs.PeakBytes / 1e6:0} MB | {ours.PeakBytes / 1e6:0} MB | {theirs.Cases:N0} | {ours.Cases:N0} |"
            );
            peakBytes = ours.PeakBytes;
        }

        double empty = Measurement.Of(stride, "--version").PeakBytes;
        double tiny = Measurement
            .OfRun(
                stride,
                ["-c", Path.Combine(shared, workloads[^1].Configuration)],
                "geopop_gen.population_size=1000",
                "num_threads=2",
                "rng_seed=1"
            )
            .PeakBytes;
        Console.WriteLine(
            $"\nAt {Generated:N0} people: {(peakBytes - empty) / Generated:0.0} bytes a person above stride --version ({empty / 1e6:0} MB), "
                + $"{(peakBytes - tiny) / Generated:0.0} above the same run with 1,000 people ({tiny / 1e6:0} MB)."
        );
    }

    private static string Compare(double theirs, double ours) => $"{theirs:0.0} s | {ours:0.00} s | {theirs / ours:0.0}";
}
