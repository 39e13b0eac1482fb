using System.Globalization;
using Stride.Model.Core.Text;
using Stride.Model.Engine.Studies;
using Stride.Model.Formats.Results;

namespace Stride.Node.Reports;

/// <summary>A report's first table: each scenario's cases and peak, and its difference from the first scenario.</summary>
internal static class ResultsTable
{
    public const string Nothing = "–";
    public const string MediansNote = "Medians, with the range that holds 95% of the runs.";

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
            ("Attack rate", scenario => Range(scenario, run => run.AttackRate, "0.00%")),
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

    public static bool DifferInDays(IReadOnlyList<ScenarioResults> scenarios) =>
        scenarios.Any(scenario => scenario.Days != scenarios[0].Days);

    private static IEnumerable<string> Notes(IReadOnlyList<ScenarioResults> scenarios, bool drawsParameters)
    {
        if (scenarios.Any(scenario => scenario.Runs.Count > 1))
        {
            yield return MediansNote;
        }

        yield return "Cases include the initial and imported ones; the most in a day leaves out the initial ones.";
        if (scenarios.Any(scenario => scenario.Has(RunTotal.Reinfections)))
        {
            yield return "They include reinfections too, but the attack rate counts each person once.";
        }

        if (scenarios.Count > 1)
        {
            yield return $"The difference is in cases, from {scenarios[0].Name}: the mean over pairs of runs with the same seed. "
                + IntervalNote(drawsParameters);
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

    public static string Format(double value, string format) => value.ToString(format, CultureInfo.InvariantCulture);

    public static string Range(ScenarioResults scenario, Func<RunResults, double> figure, string format)
    {
        var spread = Spread.Of(scenario.Runs.Select(figure));
        string median = Format(spread.Median, format);
        return spread.Count == 1 ? median : $"{median}\n{Format(spread.Lowest95, format)} to {Format(spread.Highest95, format)}";
    }

    public static string IntervalNote(bool drawsParameters)
    {
        string interval = drawsParameters
            ? "the range that holds 95% of the pairs, and so the parameters' uncertainty,"
            : "its 95% confidence interval by Student's t";
        return $"With {PairedDifference.FewestPairsForInterval} pairs or more, {interval} is under it.";
    }

    /// <summary>The mean and a suffix; under them its interval, and the number of pairs if some of the runs have no partner.</summary>
    public static string DifferenceCell(PairedDifference difference, int runs, bool drawsParameters, string format, string suffix = "")
    {
        Spread pairs = difference.Pairs;
        if (pairs.Count == 0)
        {
            return "other seeds";
        }

        List<string> details = [];
        if (difference.Interval(drawsParameters) is var (low, high))
        {
            details.Add($"{Format(low, format)} to {Format(high, format)}");
        }

        if (pairs.Count < runs)
        {
            details.Add($"from {Wording.Counted(pairs.Count, "pair")}");
        }

        return Format(pairs.Mean, format) + suffix + (details.Count > 0 ? $"\n{string.Join(", ", details)}" : "");
    }

    private static string Difference(ScenarioResults scenario, ScenarioResults first, bool drawsParameters)
    {
        int runs = Math.Max(scenario.Runs.Count, first.Runs.Count);
        return ReferenceEquals(scenario, first)
            ? Nothing
            : DifferenceCell(PairedDifference.Of(scenario, first, run => run.Cases), runs, drawsParameters, Signed);
    }
}
