using System.Globalization;
using Stride.Model.Core.Text;
using Stride.Model.Engine.Fitting;

namespace Stride.Model.Formats.Fitting;

/// <summary>Says in plain words where a posterior should not be trusted.</summary>
internal static class FitWarnings
{
    // A posterior that is this wide beside its prior has learnt next to nothing.
    private const double UnidentifiedRatio = 0.75;

    // A normal that is cut off at its peak has 15% of its weight this near the cut, and one cut 1.5 sd from its peak has 5%.
    private const double EdgeWidth = 0.1;
    private const double MostWeightAtEdge = 0.08;

    private const double LeastEffectiveSize = 50;
    private const double MostAcceptanceAtEnd = 0.25;
    private const double MostMissed = 0.2;

    public static IEnumerable<string> Of(FitResults results, FitEnd end) =>
        [.. OfSampling(results.Generations, end), .. OfMisfit(results.Predictions), .. results.Parameters.SelectMany(OfParameter)];

    public static IEnumerable<string> OfParameter(FittedParameter parameter)
    {
        Prior prior = parameter.Prior;
        if (parameter.WidthRatio > UnidentifiedRatio)
        {
            yield return Invariant($"{parameter.Name} is not identified: its posterior is {parameter.WidthRatio:0%} as wide as its prior, ")
                + "so its range is mostly your assumption; add data that bear on it, or fix it";
            yield break;
        }

        if (prior.Kind == PriorKind.Normal && ShareBelow(parameter.Sample.Quantile(0.5)) is < 0.025 or > 0.975)
        {
            yield return $"{parameter.Name} lies far out in its prior's tail, so the prior and the data disagree";
        }

        double near = EdgeWidth * (ShareBelow(parameter.Sample.Quantile(0.95)) - ShareBelow(parameter.Sample.Quantile(0.05)));
        foreach ((string side, double edge) in ((string, double)[])[("lower", prior.Lowest), ("upper", prior.Highest)])
        {
            // Far from a normal's mean there is no prior left to measure nearness by, and no edge unless it is cut off there.
            bool isEdge = prior.Kind != PriorKind.Normal || Math.Abs(edge - prior.First) < 3 * prior.Second;
            if (isEdge && parameter.Sample.ShareWhere(value => Math.Abs(ShareBelow(value) - ShareBelow(edge)) <= near) > MostWeightAtEdge)
            {
                bool canWiden = edge != prior.Allowed.Min && edge != prior.Allowed.Max;
                yield return $"{parameter.Name} presses on the {side} edge of its prior ({Parameter.Format(edge)}); "
                    + (
                        canWiden
                            ? "widen the prior if values beyond it are possible"
                            : "the key goes no further, so the model may lack something"
                    );
            }
        }

        double ShareBelow(double value) => prior.ShareBelow(prior.CoordinateOf(value));
    }

    private static string Invariant(FormattableString text) => text.ToString(CultureInfo.InvariantCulture);

    private static IEnumerable<string> OfSampling(IReadOnlyList<GenerationSummary> generations, FitEnd end)
    {
        double acceptance = (double)generations.TakeLast(2).Sum(each => each.Passed) / generations.TakeLast(2).Sum(each => each.Runs);
        if (end == FitEnd.OutOfRuns && acceptance > MostAcceptanceAtEnd)
        {
            yield return Invariant($"max_runs was reached while {acceptance:0%} of the runs were still accepted, ")
                + "so the posterior is probably wider than the data warrant; raise max_runs";
        }

        if (generations[^1].EffectiveSize < LeastEffectiveSize)
        {
            yield return Invariant($"the effective sample size is only {generations[^1].EffectiveSize:0}, ")
                + "so the intervals' ends are rough; raise particles and max_runs";
        }
    }

    private static IEnumerable<string> OfMisfit(IEnumerable<Prediction> predictions) =>
        from fitted in predictions.Where(each => each.IsFitted).GroupBy(each => each.Series)
        let missed = fitted.Count(each => !each.IsWithin95)
        where missed > MostMissed * fitted.Count()
        select $"the model does not reproduce {fitted.Key}: its 95% band misses {missed} of the "
            + $"{Wording.Counted(fitted.Count(), "fitted observation")}; check the priors, real_population and reporting_rate";
}
