using System.Globalization;
using Stride.Model;
using Stride.Model.Core.Text;
using Stride.Model.Engine.Fitting;
using Stride.Model.Formats.Fitting;
using Stride.Node.Reports;

namespace Stride.Node.Fitting;

/// <summary>The report on a fit. Like a study's, it is made from the files alone.</summary>
internal static class FitReport
{
    public static Report Of(IReadOnlyList<ReportedFolder> folders)
    {
        ReportedFolder folder = folders.First(each => each.Record.IsFit);
        if (folders.Count > 1)
        {
            throw new InputException($"{folder.Place.Description}: a fit has a report of its own, and cannot be shown beside others");
        }

        if (!folder.Record.Finished)
        {
            throw new InputException($"{folder.Place.Description}: there are no results yet; finish the fit with stride resume");
        }

        FitResults fit = FitTables.Read(folder.Place);
        ReportTable[] scores = fit.Predictions.Any(each => !each.IsFitted) ? [Scores(fit)] : [];
        return new Report(
            folder.Name,
            Parameters(fit),
            [.. new FitFigures(fit).All()],
            [.. scores, Observations(fit), SettingsTables.Settings(folders), SettingsTables.Inputs(folders)]
        )
        {
            Warnings = [.. ReportWarnings.Of(folders, [])],
        };
    }

    /// <summary>The central 90%.</summary>
    public static string Interval(Func<double, double> quantile) => $"{Style.Rounded(quantile(0.05))} to {Style.Rounded(quantile(0.95))}";

    private static string Percent(double share) => string.Create(CultureInfo.InvariantCulture, $"{100 * share:0}%");

    private static ReportTable Parameters(FitResults fit) =>
        new(
            "Parameters",
            $"From {Wording.Counted(fit.Seeds.Count, "particle")} with an effective sample size of "
                + $"{Style.Number(Math.Round(fit.Generations[^1].EffectiveSize))}, after "
                + $"{Wording.Counted(fit.Generations.Sum(each => each.Runs), "run")} in "
                + $"{Wording.Counted(fit.Generations.Count, "generation")}. "
                + "The intervals hold if the model is right; they do not show how wrong it may be.",
            ["Parameter", "Median", "90% interval", "Prior", "Width beside the prior's"],
            [
                .. fit.Parameters.Select<FittedParameter, string[]>(each =>
                    [
                        each.Name,
                        Style.Rounded(each.Sample.Quantile(0.5)),
                        Interval(each.Sample.Quantile),
                        $"{Parameter.PriorNames[(int)each.Prior.Kind]}\n{Style.Rounded(each.Prior.First)}"
                            + $"{(each.Prior.Kind == PriorKind.Normal ? " ±" : " to")} {Style.Rounded(each.Prior.Second)}",
                        Percent(each.WidthRatio),
                    ]
                ),
            ],
            HoldsNumbers: true
        );

    private static ReportTable Scores(FitResults fit) =>
        new(
            "Forecast of the observations that were not fitted",
            "Coverage is how many observations lie within a band; about 50% and 95% should. The weighted interval score (WIS) is a mean "
                + "over them, in the data's unit, and lower is better.\nThe flat forecast is the last fitted value, "
                + "give or take a random walk with steps as large as the earlier ones. A ratio below 1 means that the model beat it.",
            ["Series", "50% coverage", "95% coverage", "WIS", "WIS, flat forecast", "Ratio"],
            [.. fit.Predictions.Where(each => !each.IsFitted).GroupBy(each => each.Series).Select(series => ScoreRow([.. series]))],
            HoldsNumbers: true
        );

    private static string[] ScoreRow(Prediction[] later)
    {
        double? score = later.Average(each => each.Score);
        double? flat = later.Average(each => each.FlatScore);
        return
        [
            later[0].Series,
            $"{later.Count(each => each.IsWithin50)} of {later.Length}",
            $"{later.Count(each => each.IsWithin95)} of {later.Length}",
            Cell(score),
            Cell(flat),
            Cell(flat > 0 ? score / flat : null),
        ];

        static string Cell(double? value) => value is null ? "–" : Style.Rounded(value.Value);
    }

    private static ReportTable Observations(FitResults fit) =>
        new(
            "Observations",
            "Under the model's median is its 95% band.",
            ["Series", "Dates", "Use", "Observed", "Model", "Difference"],
            [
                .. fit.Predictions.Select<Prediction, string[]>(each =>
                    [
                        each.Series,
                        each.First == each.Last ? $"{each.First:O}" : $"{each.First:O} to {each.Last:O}",
                        each.IsFitted ? "fitted" : "scored",
                        Style.Rounded(each.Observed),
                        $"{Style.Rounded(each.Model.Median)}\n"
                            + $"{Style.Rounded(each.Model.Lowest95)} to {Style.Rounded(each.Model.Highest95)}",
                        each.Observed == 0
                            ? "–"
                            : $"{(each.Model.Median > each.Observed ? "+" : "")}{Percent((each.Model.Median / each.Observed) - 1)}",
                    ]
                ),
            ],
            HoldsNumbers: true
        );
}
