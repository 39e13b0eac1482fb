using System.Globalization;
using Stride.Model.Engine.Fitting;
using Stride.Model.Formats.Outputs;
using Stride.Model.Formats.Studies;
using Stride.Node.Reports;

namespace Stride.Node.Fitting;

/// <summary>What a report says of a sweep over priors: which parameters matter.</summary>
internal static class SensitivityReport
{
    private const int MostPanels = 4;
    private const int MostBars = 10;
    private const int MostRows = 200;

    private const string Meaning =
        "A partial rank correlation is 1 if the outcome always rises with a parameter, once the others are allowed for, and -1 if it "
        + "always falls. It holds for these priors' ranges, and misses an effect that rises and then falls.";

    /// <summary>The report with a figure and a table more, if any of its folders is such a sweep.</summary>
    public static Report AddTo(Report report, IReadOnlyList<ReportedFolder> folders)
    {
        Sensitivity[][] groups =
        [
            .. from folder in folders
            from row in SensitivityTable.Read(folder.Place)
            let named = folders.Count == 1 ? row : row with { Scenario = $"{folder.Name}: {row.Scenario}" }
            group named by (named.Scenario, named.Outcome) into rows
            select rows.ToArray(),
        ];
        if (groups.Length == 0)
        {
            return report;
        }

        bool hasScenarios = groups.DistinctBy(rows => rows[0].Scenario).Count() > 1;
        Sensitivity[][] drawn = [.. groups.Where(rows => rows[0].Scenario == groups[0][0].Scenario && rows[0].Correlation is not null)];
        Figure[] figures = drawn.Length == 0 ? [] : [FigureOf([.. drawn.Take(MostPanels)], hasScenarios)];
        return report with
        {
            Figures = [.. figures, .. report.Figures],
            Appendices = [TableOf(groups, hasScenarios), .. report.Appendices],
        };
    }

    private static Figure FigureOf(Sensitivity[][] groups, bool hasScenarios) =>
        new(
            "sensitivity",
            "Which parameters matter" + (hasScenarios ? $" in {groups[0][0].Scenario}" : ""),
            $"{Meaning} The lines are 95% confidence intervals. The table below has every outcome and parameter.",
            [],
            Array.ConvertAll(groups, PanelOf)
        );

    private static XyPanel PanelOf(Sensitivity[] rows)
    {
        string[] names = FitFigures.ShortNames([.. rows.Select(row => row.Parameter)]);
        PartialRankCorrelation[] found = [.. rows.Select(row => row.Correlation).OfType<PartialRankCorrelation>().Take(MostBars)];
        return new XyPanel(
            rows[0].Outcome,
            new XyAxis("Partial rank correlation", -1.05, 1.05),
            new XyAxis("", 0.4 - found.Length, 0.6)
            {
                Ticks = [.. found.Select((_, rank) => (-(double)rank, Style.Shorten(names[rank], 26)))],
            },
            [
                .. found.SelectMany<PartialRankCorrelation, Mark>(
                    (each, rank) =>
                        [
                            new BandMark(
                                each.Value < 0 ? 1 : 0,
                                [0, each.Value],
                                [-rank - 0.3, -rank - 0.3],
                                [-rank + 0.3, -rank + 0.3],
                                0.8
                            ),
                            new LineMark(Style.Black, [each.Lowest95, each.Highest95], [-rank, -rank], 1.5f),
                        ]
                ),
            ]
        );
    }

    private static ReportTable TableOf(Sensitivity[][] groups, bool hasScenarios)
    {
        string[][] rows =
        [
            .. groups
                .SelectMany(group => group)
                .Select<Sensitivity, string[]>(row =>
                    [
                        hasScenarios ? $"{row.Scenario}: {row.Outcome}" : row.Outcome,
                        row.Parameter,
                        row.Correlation is { } found
                            ? string.Create(
                                CultureInfo.InvariantCulture,
                                $"{found.Value:0.00}\n{found.Lowest95:0.00} to {found.Highest95:0.00}"
                            )
                            : "–",
                    ]
                ),
        ];
        return new ReportTable(
            "Parameters by partial rank correlation",
            "For each outcome, the parameter that matters most comes first. A dash means that there are too few runs, or that the outcome "
                + "does not vary."
                + (rows.Length > MostRows ? $" These are the first {MostRows} rows of {OutputPlace.StudySensitivity}." : ""),
            ["Outcome", "Parameter", "Correlation, and its 95% interval"],
            [.. rows.Take(MostRows)],
            HoldsNumbers: true
        );
    }
}
