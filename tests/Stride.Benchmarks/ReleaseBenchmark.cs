namespace Stride.Benchmarks;

/// <summary>Holds a build's day loop and memory against an earlier build's, on runs that both can make.</summary>
internal static class ReleaseBenchmark
{
    public static void Run(string stride, string earlier, string shared, int repeats)
    {
        (string Name, string[] Arguments, string[] Settings)[] workloads =
        [
            ("1,000 people", ["-c", "name=TestsMeasles"], ["r0=12", "geopop_gen.population_size=1000"]),
            (
                "covid_unmitigated",
                ["-c", Path.Combine(shared, "reference/stride/covid_unmitigated.xml"), "--data-dir", Path.Combine(shared, "data/stride2020")],
                []
            ),
            ("Europe at a tenth", ["-c", "run_europe.xml"], [.. ScaleBenchmark.Sizes(10)]),
        ];
        Console.WriteLine(
            "| Workload | Day loop: earlier | now | ratio | Whole process: earlier | now | ratio | Peak memory: earlier | now | ratio |"
        );
        Console.WriteLine("|---|---|---|---|---|---|---|---|---|---|");
        foreach (var (name, arguments, settings) in workloads)
        {
            Measurement Of(string command) => Measurement.OfRun(command, arguments, [.. settings, "num_threads=2"]);
            var pairs = Enumerable.Range(0, repeats).Select(_ => (Before: Of(earlier), Now: Of(stride))).ToList();
            var before = Measurement.Median([.. pairs.Select(pair => pair.Before)]);
            var now = Measurement.Median([.. pairs.Select(pair => pair.Now)]);
            if (before.Cases != now.Cases)
            {
                throw new InvalidOperationException($"{name}: the two builds give different results.");
            }

            Console.WriteLine(
                $"| {name} | {Compare(before.DayLoopSeconds, now.DayLoopSeconds)} | {Compare(before.Seconds, now.Seconds)} "
                    + $"| {before.PeakBytes / 1e6:0} MB | {now.PeakBytes / 1e6:0} MB | {now.PeakBytes / before.PeakBytes:0.00} |"
            );
        }

        static string Compare(double before, double now) => $"{before:0.000} s | {now:0.000} s | {now / before:0.00}";
    }
}
