using Stride.Model.Formats.Results;
using static Stride.Node.Reports.ResultsTable;

namespace Stride.Node.Reports;

/// <summary>What a report says of whole runs' admissions, beds, deaths and doses, and of what each scenario averts.</summary>
/// <param name="scenarios">At least one, each with a finished run.</param>
/// <param name="drawsParameters">Whether the runs differ in their parameters too.</param>
internal sealed class OutcomeTables(IReadOnlyList<ScenarioResults> scenarios, bool drawsParameters)
{
    private const string Count = "#,0;−#,0;0";

    private static readonly (RunTotal Total, string Title)[] Totals =
    [
        (RunTotal.Admissions, "Admissions"),
        (RunTotal.PeakWardBeds, "Most ward beds"),
        (RunTotal.PeakIcuBeds, "Most in intensive care"),
        (RunTotal.TurnedAwayFromWard, "Refused a ward bed"),
        (RunTotal.TurnedAwayFromIcu, "Refused intensive care"),
        (RunTotal.Deaths, "Deaths"),
        (RunTotal.Doses, "Doses"),
    ];

    private static readonly (RunTotal Total, string Title)[] AvertedTotals =
    [
        (RunTotal.Admissions, "Admissions averted"),
        (RunTotal.Deaths, "Deaths averted"),
    ];

    private ScenarioResults Baseline => scenarios[0];

    private bool WardsWereFull => scenarios.Any(scenario => scenario.Runs.Any(run => run.TotalOf(RunTotal.TurnedAwayFromWard) > 0));

    private string AvertedNote =>
        $"Against {Baseline.Name}: the mean over pairs of runs with the same seed, and what share of that scenario's it is. "
        + $"A negative number is an increase. {IntervalNote(drawsParameters)}"
        + (WardsWereFull ? " Some wards were full. Refused patients are not admissions, so add the refusals for the need." : "")
        + (DifferInDays(scenarios) ? " The scenarios run for different numbers of days, so the periods differ." : "")
        + (
            scenarios.Any(IsUnfinished)
                ? " The epidemic is not over on the last day in every scenario, so part of what is averted may only be postponed."
                : ""
        );

    public IEnumerable<ReportTable> Tables()
    {
        if (Array.FindAll(Totals, column => scenarios.Any(scenario => scenario.Has(column.Total))) is [_, ..] columns)
        {
            yield return TotalsTable(columns);
        }

        if (Averted.AppliesTo(scenarios))
        {
            (RunTotal, string) refusals = (RunTotal.TurnedAwayFromWard, "Refusals averted");
            yield return AvertedTable(WardsWereFull ? [.. AvertedTotals, refusals] : AvertedTotals);
        }
    }

    /// <summary>The figure of what is averted, if any scenario that has a colour has a partner for its runs.</summary>
    public IEnumerable<Figure> Figures()
    {
        ShownScenarios shown = new(scenarios);
        if (shown.List.Skip(1).Any(scenario => Averted.Of(Baseline, scenario, RunTotal.Deaths).Pairs.Count > 0))
        {
            yield return new Figure(
                "averted",
                "Admissions and deaths averted",
                $"Against {Baseline.Name}, as in the table above: the bars are means, and the lines their 95% intervals."
                    + (WardsWereFull ? " Admissions leave out those who were refused a bed." : "")
                    + shown.Omitted,
                [],
                Array.ConvertAll(AvertedTotals, column => AvertedPanel(shown.List[1..], column.Total, column.Title))
            );
        }
    }

    // Whether the last week has over a hundredth of all the cases.
    private static bool IsUnfinished(ScenarioResults scenario) =>
        ShownScenarios.In(scenario.CumulativeCases, ScenarioResults.Total) is [.., var last] cases
        && last.Median - cases[Math.Max(0, cases.Count - 8)].Median > 0.01 * last.Median;

    private ReportTable TotalsTable((RunTotal Total, string Title)[] columns)
    {
        List<string> notes = ["Over the whole run and all regions; deaths that would follow after its last day are not counted."];
        if (!scenarios.Any(scenario => scenario.Has(RunTotal.Deaths)))
        {
            notes = ["Over the whole run and all regions."];
        }

        notes.Add("The counts are those of the simulated people, and are not scaled to a real population.");
        if (scenarios.Any(scenario => scenario.Runs.Count > 1))
        {
            notes.Add(MediansNote);
        }

        if (scenarios.Any(scenario => !columns.All(column => scenario.Has(column.Total))))
        {
            notes.Add("A dash means that the scenario does not have that feature on.");
        }

        return new ReportTable(
            "Totals",
            string.Join(' ', notes),
            ["Scenario", .. columns.Select(column => column.Title)],
            [.. scenarios.Select(scenario => (string[])[scenario.Name, .. columns.Select(column => Cell(scenario, column.Total))])],
            HoldsNumbers: true
        );

        static string Cell(ScenarioResults scenario, RunTotal total) =>
            scenario.Has(total) ? Range(scenario, run => run.TotalOf(total) ?? 0, "N0") : Nothing;
    }

    private ReportTable AvertedTable((RunTotal Total, string Title)[] columns) =>
        new(
            "Averted",
            AvertedNote,
            ["Scenario", .. columns.Select(column => column.Title)],
            [.. scenarios.Skip(1).Select(each => (string[])[each.Name, .. columns.Select(column => AvertedCell(each, column.Total))])],
            HoldsNumbers: true
        );

    private string AvertedCell(ScenarioResults scenario, RunTotal total)
    {
        if (!scenario.Has(RunTotal.Deaths))
        {
            return Nothing;
        }

        PairedDifference averted = Averted.Of(Baseline, scenario, total);
        string share = double.IsNaN(averted.Share) ? "" : $" ({Format(averted.Share, "0%;−0%;0%")})";

        // Half a death is not none.
        string format = Math.Abs(averted.Pairs.Mean) < 10 && averted.Pairs.Count > 1 ? "#,0.0;−#,0.0;0" : Count;
        return DifferenceCell(averted, Math.Max(scenario.Runs.Count, Baseline.Runs.Count), drawsParameters, format, share);
    }

    private XyPanel AvertedPanel(ScenarioResults[] shown, RunTotal total, string title)
    {
        List<Mark> marks = [];
        foreach ((int row, ScenarioResults scenario) in shown.Index())
        {
            PairedDifference averted = Averted.Of(Baseline, scenario, total);
            marks.Add(new BandMark(row + 1, [0, averted.Pairs.Mean], [-row - 0.25, -row - 0.25], [-row + 0.25, -row + 0.25], 0.8));
            if (averted.Interval(drawsParameters) is var (low, high))
            {
                marks.Add(new LineMark(Style.Black, [low, high], [-row, -row], 1.5f));
            }
        }

        marks.Add(new LineMark(Style.Black, [0, 0], [-shown.Length, 1], 0.8f));
        double lowest = marks.Min(mark => mark.X.Min());
        double highest = marks.Max(mark => mark.X.Max());
        double room = Math.Max(1, highest - lowest) * 0.05;
        return new XyPanel(
            title,
            new XyAxis("People", lowest - room, highest + room),
            new XyAxis("", 0.4 - shown.Length, 0.6)
            {
                Ticks = [.. shown.Select((scenario, row) => (-(double)row, Style.Shorten(scenario.Name, 26)))],
            },
            marks
        );
    }
}
