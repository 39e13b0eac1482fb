using System.Globalization;
using MathNet.Numerics.Distributions;
using Stride.Model.Core.Text;
using Stride.Model.Engine.Studies;
using Stride.Model.Formats.Results;
using Stride.Model.Formats.Studies;

namespace Stride.Node.Reports;

/// <summary>A report's first table: each scenario's cases and peak, and its difference from the first scenario.</summary>
internal static class ResultsTable
{
    // The interval takes the mean difference to be normal, which that of a few outbreaks is not.
    private const int FewestPairsForInterval = 10;
    private const string Nothing = "–";
    private const string Signed = "+#,0;−#,0;0";

    /// <param name="scenarios">At least one, each with a finished run.</param>
    /// <param name="drawsParameters">Whether the runs' parameters differ too: an uncertainty that no number of runs removes.</param>
    public static ReportTable Of(IReadOnlyList<ScenarioResults> scenarios, bool drawsParameters = false)
    {
        List<(string Title, Func<ScenarioResults, string> Cell)> columns =
        [
            ("Scenario", scenario => scenario.Name),
            ("Runs", scenario => Format(scenario.Runs.Count, "N0")),
            ("People", scenario => Format(Spread.Of(scenario.Runs.Select(run => (double)run.Population)).Median, "N0")),
            ("Cases", scenario => Range(scenario, run => run.Cases, "N0")),
            ("Attack rate", scenario => Range(scenario, run => (double)run.Cases / Math.Max(1, run.Population), "0.00%")),
            ("Most new cases in a day", scenario => Range(scenario, run => run.PeakNewCases, "N0")),
            ("On day", scenario => scenario.Runs.Any(run => run.PeakNewCases > 0) ? Range(scenario, run => run.PeakDay, "0") : Nothing),
        ];
        if (DifferInDays(scenarios))
        {
            columns.Insert(2, ("Days", scenario => Format(scenario.Days, "N0")));
        }

        if (scenarios.Count > 1)
        {
            columns.Add(("Difference", scenario => Difference(scenario, scenarios[0], drawsParameters)));
        }

        return new ReportTable(
            "Results",
            string.Join(' ', Notes(scenarios, drawsParameters)),
            columns.ConvertAll(column => column.Title),
            [.. scenarios.Select(scenario => columns.Select(column => column.Cell(scenario)).ToArray())],
            HoldsNumbers: true
        );
    }

    private static bool DifferInDays(IReadOnlyList<ScenarioResults> scenarios) =>
        scenarios.Any(scenario => scenario.Days != scenarios[0].Days);

    private static IEnumerable<string> Notes(IReadOnlyList<ScenarioResults> scenarios, bool drawsParameters)
    {
        if (scenarios.Any(scenario => scenario.Runs.Count > 1))
        {
            yield return "Medians, with the range that holds 95% of the runs.";
        }

        yield return "Cases include the initial and imported ones; the most in a day leaves out the initial ones.";
        if (scenarios.Count > 1)
        {
            string interval = drawsParameters
                ? "the range that holds 95% of the pairs, and so the parameters' uncertainty,"
                : "its 95% confidence interval by Student's t";
            yield return $"The difference is in cases, from {scenarios[0].Name}: the mean over pairs of runs with the same seed. "
                + $"With {FewestPairsForInterval} pairs or more, {interval} is under it.";
        }

        if (DifferInDays(scenarios))
        {
            yield return "The scenarios run for different numbers of days, so their cases are counted over different periods.";
        }

        int stillRising = scenarios.Sum(scenario => scenario.Runs.Count(run => run.PeakNewCases > 0 && run.PeakDay == scenario.Days - 1));
        if (stillRising > 0)
        {
            int runs = scenarios.Sum(scenario => scenario.Runs.Count);
            string which = runs == 1 ? "" : $" in {stillRising} of {Wording.Counted(runs, "run")}";
            yield return $"New cases were highest on the last day{which}, so the true peak may come later.";
        }
    }

    private static string Format(double value, string format) => value.ToString(format, CultureInfo.InvariantCulture);

    private static string Range(ScenarioResults scenario, Func<RunResults, double> figure, string format)
    {
        var spread = Spread.Of(scenario.Runs.Select(figure));
        string median = Format(spread.Median, format);
        return spread.Count == 1 ? median : $"{median}\n{Format(spread.Lowest95, format)} to {Format(spread.Highest95, format)}";
    }

    private static string Difference(ScenarioResults scenario, ScenarioResults first, bool drawsParameters)
    {
        if (ReferenceEquals(scenario, first))
        {
            return Nothing;
        }

        var pairs = Spread.Of(Keyed(scenario).Join(Keyed(first), run => run.Key, run => run.Key, (run, other) => run.Cases - other.Cases));
        if (pairs.Count == 0)
        {
            return "other seeds";
        }

        List<string> details = [];
        if (pairs.Count >= FewestPairsForInterval && drawsParameters)
        {
            details.Add($"{Format(pairs.Lowest95, Signed)} to {Format(pairs.Highest95, Signed)}");
        }
        else if (pairs.Count >= FewestPairsForInterval)
        {
            double error = StudentT.InvCDF(0, 1, pairs.Count - 1, 0.975) * pairs.Deviation / Math.Sqrt(pairs.Count);
            details.Add($"{Format(pairs.Mean - error, Signed)} to {Format(pairs.Mean + error, Signed)}");
        }

        if (pairs.Count < Math.Max(scenario.Runs.Count, first.Runs.Count))
        {
            details.Add($"from {Wording.Counted(pairs.Count, "pair")}");
        }

        return Format(pairs.Mean, Signed) + (details.Count > 0 ? $"\n{string.Join(", ", details)}" : "");

        // A posterior's particle may be drawn several times.
        static IEnumerable<((string Seed, int Repeat) Key, double Cases)> Keyed(ScenarioResults scenario) =>
            scenario
                .Runs.GroupBy(run => Study.PlainSeed(run.Seed))
                .SelectMany(same => same.Select((run, repeat) => ((same.Key, repeat), (double)run.Cases)));
    }
}
