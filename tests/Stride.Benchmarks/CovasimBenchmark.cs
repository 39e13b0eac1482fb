using System.Globalization;
using Stride.Tests;

namespace Stride.Benchmarks;

/// <summary>
/// A million people for 120 days beside Covasim, from the start of the process to its results. The models differ: only the size, the days
/// and roughly the number of infections are alike.
/// </summary>
internal static class CovasimBenchmark
{
    private const int People = 1_000_000;
    private const int Days = 120;
    private const int InitialCases = 200;
    private const int VariantDay = 40;
    private const int VariantCases = 100;
    private const int DosesPerDay = 5_000;

    // Each program is held to one core, since ours would compile its code on a second.
    private const string Taskset = "/usr/bin/taskset";

    public static void Run(string stride, string python, int repeats)
    {
        // Covasim always follows its cases into hospital, so ours does too. It draws no figures, so neither does ours.
        string[] plain =
        [
            $"geopop_gen.population_size={People}",
            $"num_days={Days}",
            FormattableString.Invariant($"seeding_rate={(double)InitialCases / People}"),
            "disease_config_file=covid19.xml",
            "vaccine_profile=None",
            "r0=2.4",
            "outcomes.file=outcomes_covid19.yaml",
            "num_threads=1",
            "output_report=false",
        ];
        string[] features =
        [
            "waning.mean_days=180",
            $"variants=[{{name: delta, transmissibility: 2.2, severity: 3, escape: 0.18, "
                + $"from: {VariantDay}, initial_cases: {VariantCases}}}]",
            FeaturesBenchmark.Vaccines,
            $"campaigns=[{{vaccine: mrna, doses_per_day: {DosesPerDay}, priority: [80+, 65-79, 50-64, 18-49]}}]",
        ];
        string theirFeatures =
            $"use_waning=True, variants=cv.variant('delta', days={VariantDay}, n_imports={VariantCases}), "
            + $"interventions=cv.vaccinate_num('pfizer', num_doses={DosesPerDay}, sequence='age')";

        // Numba compiles once and keeps the result, which is not what is measured.
        Covasim(python, 10_000, theirFeatures);
        Console.WriteLine("| | Infections: Covasim | ours | Time: Covasim | ours | ratio | Peak memory: Covasim | ours | ratio |");
        Console.WriteLine("|---|---|---|---|---|---|---|---|---|");
        Compare("One strain, lasting immunity", "use_waning=False", plain);
        Compare("Waning, a variant and a campaign", theirFeatures, [.. plain, .. features]);

        void Compare(string name, string parameters, string[] settings)
        {
            string[] flanders = ["--cpu-list", "0", stride, "-c", "run_default.xml"];
            var pairs = Enumerable
                .Range(0, repeats)
                .Select(_ => (Theirs: Covasim(python, People, parameters), Ours: Measurement.OfRun(Taskset, flanders, settings)))
                .ToList();
            var theirs = Measurement.Median([.. pairs.Select(pair => pair.Theirs)]);
            var ours = Measurement.Median([.. pairs.Select(pair => pair.Ours)]);
            Console.WriteLine(
                $"| {name} | {theirs.Cases:N0} | {ours.Cases:N0} | {theirs.Seconds:0.0} s | {ours.Seconds:0.00} s "
                    + $"| {theirs.Seconds / ours.Seconds:0} | {theirs.PeakBytes / 1e6:N0} MB | {ours.PeakBytes / 1e6:0} MB "
                    + $"| {theirs.PeakBytes / ours.PeakBytes:0.0} |"
            );
        }
    }

    private static Measurement Covasim(string python, int people, string parameters)
    {
        using Scratch scratch = new();
        string program =
            "import sys, covasim as cv; "
            + $"sim = cv.Sim(pop_size={people}, pop_type='hybrid', n_days={Days}, pop_infected={InitialCases}, verbose=0, {parameters}); "
            + "sim.run(); print(sim.summary['cum_infections'], file=open(sys.argv[1], 'w'))";
        var measured = Measurement.Of(Taskset, "--cpu-list", "0", python, "-c", program, scratch.PathOf("cases"));
        return measured with { Cases = double.Parse(File.ReadAllText(scratch.PathOf("cases")), CultureInfo.InvariantCulture) };
    }
}
