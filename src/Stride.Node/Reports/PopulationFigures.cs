using System.Globalization;
using Stride.Model.Engine.Studies;
using Stride.Model.Formats.Loading;
using Stride.Model.Formats.Outputs;
using Stride.Model.Population.Generation;

namespace Stride.Node.Reports;

/// <summary>The figures that set a population's ages and household sizes beside the tables that it was made from.</summary>
internal static class PopulationFigures
{
    private const int MostThickBars = 8;

    private static readonly string[] Legend = ["Generated", "Target"];

    /// <summary>None if no folder's households were made from tables.</summary>
    public static Figure[] Of(IReadOnlyList<ReportedFolder> folders)
    {
        (string Title, PopulationTally Tally)[] regions =
        [
            .. folders.SelectMany(folder =>
                PopulationTargets
                    .Read(folder.Place)
                    .Select(region => (TitleOf(folders.Count > 1 ? folder.Name : "", region.Region), region.Tally))
            ),
        ];
        if (regions.Length == 0)
        {
            return [];
        }

        string notes = folders.Any(folder => folder.Record.IsStudy) ? " A study is shown by its first scenario, under its rng_seed." : "";
        notes += regions.Length > Figure.MostPanels ? $" Only the first {Figure.MostPanels} of {regions.Length} regions are drawn." : "";
        return
        [
            Draw("population_ages", "The population's ages", "Age", "% of people", tally => tally.AgeBands),
            Draw("household_sizes", "The households' sizes", "Members", "% of households", tally => tally.HouseholdSizes),
        ];

        Figure Draw(string name, string title, string groupLabel, string valueLabel, Func<PopulationTally, TalliedGroup[]> groupsOf)
        {
            double largest = regions
                .SelectMany(region => groupsOf(region.Tally))
                .Max(group => Math.Abs(group.Percent - group.TargetPercent));
            string caption = string.Create(
                CultureInfo.InvariantCulture,
                $"The generated people, beside the table that they were made from. "
                    + $"The largest difference is {largest:0.00} percentage points.{notes}"
            );
            IEnumerable<Panel> panels = regions
                .Take(Figure.MostPanels)
                .Select(region => PanelOf(region.Title, groupLabel, valueLabel, groupsOf(region.Tally)));
            return new Figure(name, title, caption, Legend, [.. panels]);
        }
    }

    private static string TitleOf(string folder, string region) =>
        string.Join(": ", ((string[])[folder, region]).Where(part => part is not ("" or RunDefinition.SingleRegionName)));

    private static BarPanel PanelOf(string title, string groupLabel, string valueLabel, TalliedGroup[] groups) =>
        new(
            title,
            groupLabel,
            Array.ConvertAll(groups, group => group.Label),
            valueLabel,
            [
                new Series(0, Array.ConvertAll(groups, group => Spread.Exactly(group.Percent))),
                new Series(1, Array.ConvertAll(groups, group => Spread.Exactly(group.TargetPercent))),
            ]
        )
        {
            IsCompact = groups.Length > MostThickBars,
        };
}
