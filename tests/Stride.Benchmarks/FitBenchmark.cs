using System.Globalization;
using MathNet.Numerics.Distributions;
using Stride.Tests;

namespace Stride.Benchmarks;

/// <summary>Simulation-based calibration (Talts 2018): a sound posterior's 90% intervals hold nine in ten truths from the prior.</summary>
internal static class FitBenchmark
{
    private const double Noise = 0.1;

    private const string Model = """
        base_config: name=TestsInfluenza
        geopop_gen: {population_size: 5000}
        population_seed: 1
        start_date: 2017-01-02
        num_days: 28
        output_report: false
        parameters:
          r0: {uniform: [1.1, 2.5]}
          num_infected_seeds: {log_uniform: [5, 300]}
        """;

    public static void Run(string stride, int truths)
    {
        using Scratch scratch = new();
        string sweep = scratch.Write("truths.yaml", $"{Model}\nstan_count: {truths}\nrng_seed: 0");
        Measurement.Of(stride, "sweep", "-c", sweep, "-o", $"output_prefix={scratch.Folder}/truths/");
        var curves = Rows(scratch.PathOf("truths/study_curves.csv")).ToLookup(row => row["run"], row => Real(row["new_cases"]));
        string fit = scratch.Write("fit.yaml", $"{Model}\nobserved: [{{file: weeks.csv, measure: new_cases}}]\nmax_runs: 1000");
        Random random = new(1);
        List<(string Name, bool Holds, double Width)> intervals = [];
        double seconds = 0;
        foreach (var truth in Rows(scratch.PathOf("truths/study_runs.csv")))
        {
            var weeks = curves[truth["run"]].Chunk(7).Select((days, week) => $"{7 * week},{Reported(random, days.Sum())}");
            scratch.Write("weeks.csv", string.Join('\n', weeks.Prepend("date,new_cases")));
            string[] own = Measurement.Overrides($"output_prefix={scratch.Folder}/fit/", $"rng_seed={truth["run"]}");
            seconds += Measurement.Of(stride, ["fit", fit, .. own]).Seconds;
            intervals.AddRange(
                from row in Rows(scratch.PathOf("fit/fit_parameters.csv"))
                let value = Real(truth[row["parameter"]])
                select (row["parameter"], value >= Real(row["q5"]) && value <= Real(row["q95"]), Real(row["width_ratio"]))
            );
        }

        Console.WriteLine("| Parameter | Truths in their 90% interval | Median width beside the prior's | Widest |\n|---|---|---|---|");
        foreach (var parameter in intervals.GroupBy(each => each.Name))
        {
            Console.WriteLine(
                $"| {parameter.Key} | {parameter.Count(each => each.Holds)} of {truths} "
                    + $"| {Measurement.Median([.. parameter], each => each.Width):0%} | {parameter.Max(each => each.Width):0%} |"
            );
        }

        Console.WriteLine($"\n{seconds / truths:0.0} s a fit.");
    }

    // The fit's own reporting noise, from another library.
    private static int Reported(Random random, double cases) =>
        cases == 0 ? 0 : Poisson.Sample(random, Gamma.Sample(random, 1 / (Noise * Noise), 1 / (Noise * Noise * cases)));

    private static double Real(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static List<Dictionary<string, string>> Rows(string path)
    {
        string[][] rows = [.. File.ReadLines(path).Select(line => line.Split(','))];
        return [.. rows.Skip(1).Select(row => rows[0].Zip(row).ToDictionary())];
    }
}
