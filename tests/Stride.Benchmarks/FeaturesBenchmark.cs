namespace Stride.Benchmarks;

/// <summary>
/// What outcomes, campaigns, waning, seasons, variants, policies, Rt and age bands cost together, in a year of COVID-19 in Europe.
/// </summary>
internal static class FeaturesBenchmark
{
    public const string Vaccines =
        "vaccines=[{name: mrna, doses: [{against_infection: 0.5, against_admission: 0.8, takes_days: 14}, "
        + "{after_days: 21, against_infection: 0.9, against_admission: 0.95, takes_days: 7, half_life_days: 180}]}]";

    private const double Europeans = 176.8e6;

    public static readonly string[] Plain = ["disease_config_file=covid19.xml", "r0=2.5", "num_days=365", "output_report=false"];

    public static void Run(string stride, int divisor, int repeats)
    {
        Console.WriteLine("| Features | Checkpoints | Infections | Day loop | An infection | Whole process | Peak memory | A person |");
        Console.WriteLine("|---|---|---|---|---|---|---|---|");
        foreach (string[] checkpoints in (string[][])[["checkpoint_interval=0"], []])
        {
            Measurement Of(string[] features) =>
                Measurement.OfRun(stride, ScaleBenchmark.Europe(divisor), [.. Plain, .. checkpoints, .. features]);

            var pairs = Enumerable.Range(0, repeats).Select(_ => (Off: Of([]), On: Of(Everything(divisor)))).ToList();
            Print("none", Measurement.Median([.. pairs.Select(pair => pair.Off)]));
            Print("all", Measurement.Median([.. pairs.Select(pair => pair.On)]));

            void Print(string features, Measurement run) =>
                Console.WriteLine(
                    $"| {features} | {(checkpoints.Length > 0 ? "none" : "by cost")} | {run.Cases / 1e6:0.0} million "
                        + $"| {run.DayLoopSeconds:0.0} s | {run.DayLoopSeconds / run.Cases * 1e9:0} ns | {run.Seconds:0.0} s "
                        + $"| {run.PeakBytes / 1e6:0} MB | {run.PeakBytes / Europeans * divisor:0.0} bytes |"
                );
        }
    }

    public static string[] Everything(int divisor) =>
        [
            $"outcomes={{file: outcomes_covid19.yaml, ward_capacity: {500_000 / divisor}, icu_capacity: {40_000 / divisor}}}",
            "waning.mean_days=180",
            "seasonality.amplitude=0.2",
            "variants=[{name: delta, transmissibility: 1.97, severity: 2.2, escape: 0.1, from: 120, initial_cases: 500}]",
            Vaccines,
            $"campaigns=[{{vaccine: mrna, doses_per_day: {700_000 / divisor}, uptake: 0.85, priority: [80+, 65-79, 18-64]}}]",
            "policies=[{name: breaker, per: region, start_when: icu_beds > 0.8 * icu_capacity, stop_when: icu_beds < 0.4 * icu_capacity, "
                + "measures: {close: [K12School, College], telework_probability: 0.6, cnt_reduction_other: 0.5, travel_reduction: 0.5}}]",
            "age_bands=0-17,18-64,65+",
        ];
}
