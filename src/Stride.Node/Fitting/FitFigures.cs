using System.Globalization;
using MathNet.Numerics.Statistics;
using Stride.Model.Engine.Fitting;
using Stride.Model.Engine.Studies;
using Stride.Model.Formats.Fitting;
using Stride.Node.Reports;

namespace Stride.Node.Fitting;

/// <summary>The figures of a fit's report.</summary>
internal sealed class FitFigures(FitResults fit)
{
    private const int Bins = 20;
    private const int MostPairs = 15;
    private const int Week = 7;

    private readonly string[] _names = ShortNames([.. fit.Parameters.Select(parameter => parameter.Name)]);

    /// <summary>The last part of each key, or as many parts as tell it from the others.</summary>
    public static string[] ShortNames(string[] names) =>
        Array.ConvertAll(
            names,
            name =>
                Enumerable
                    .Range(1, name.Count('.') + 1)
                    .Select(parts => string.Join('.', name.Split('.')[^parts..]))
                    .FirstOrDefault(
                        end =>
                            end is not ("from" or "until" or "mean" or "sd")
                            && names.Count(other => $".{other}".EndsWith($".{end}", StringComparison.Ordinal)) == 1,
                        name
                    )
        );

    public IEnumerable<Figure> All()
    {
        bool hasLater = fit.Predictions.Any(each => !each.IsFitted);
        yield return new Figure(
            "fit",
            "The fit against the data",
            "What the posterior's runs would have reported, noise included. Counts are for the week around each point; "
                + "a week that lacks days is scaled up to seven.",
            ["Model: median, 50% and 95%", "Observed", .. hasLater ? (string[])["Observed later, not fitted"] : []],
            [.. fit.Predictions.GroupBy(each => each.Series).Select(series => AgainstData([.. series]))]
        );
        yield return new Figure(
            "posterior",
            "Posterior against prior",
            "The further a posterior has drawn in from its prior, the more the data say about that parameter.",
            ["Posterior", "Prior"],
            [.. fit.Parameters.Zip(_names, AgainstPrior).Take(Figure.MostPanels)]
        );
        if (fit.Parameters.Count > 1)
        {
            yield return Pairs();
        }

        yield return Progress();
    }

    private static XyPanel AgainstData(Prediction[] series)
    {
        double[] days = Array.ConvertAll(series, each => (each.First.DayNumber + each.Last.DayNumber) / 2.0);
        List<Mark> marks = [];
        if (series.Length > 2)
        {
            marks.AddRange(Bands(days, series));
        }
        else
        {
            marks.AddRange(series.SelectMany((each, index) => Bands([days[index] - 1.5, days[index] + 1.5], [each, each])));
        }

        foreach (bool isFitted in (bool[])[true, false])
        {
            int[] shown = [.. Enumerable.Range(0, series.Length).Where(index => series[index].IsFitted == isFitted)];
            double[] values = Array.ConvertAll(shown, index => Scaled(series[index], series[index].Observed));
            marks.Add(new DotsMark(isFitted ? 1 : 2, Array.ConvertAll(shown, index => days[index]), values, 8) { IsHollow = !isFitted });
        }

        string unit = series[0].Unit switch
        {
            Prediction.Share => "Share (%)",
            Prediction.Sum => "Per week",
            _ => "Weekly mean",
        };
        double top = Math.Max(1e-6, marks.SelectMany(mark => mark.Y).Max());
        XyAxis height = new(unit, -0.03 * top, 1.08 * top);
        return new XyPanel(series[0].Series, DateAxis(days[0] - 4, days[^1] + 4), height, marks);
    }

    private static Mark[] Bands(double[] days, Prediction[] series)
    {
        return
        [
            new BandMark(0, days, Of(model => model.Lowest95), Of(model => model.Highest95), Style.OuterBand),
            new BandMark(0, days, Of(model => model.Lowest50), Of(model => model.Highest50), Style.InnerBand),
            new LineMark(0, days, Of(model => model.Median)),
        ];

        double[] Of(Func<Spread, double> figure) => Array.ConvertAll(series, each => Scaled(each, figure(each.Model)));
    }

    private static double Scaled(Prediction prediction, double value) =>
        prediction.Unit switch
        {
            Prediction.Share => 100 * value,
            Prediction.Sum => value * Week / prediction.Days,
            _ => value,
        };

    // At most five Mondays, which have day numbers that 7 divides.
    private static XyAxis DateAxis(double from, double to)
    {
        int first = (int)Math.Ceiling(from / Week) * Week;
        int step = Week * (int)Math.Ceiling((to - from) / Week / 5);
        int year = DateOnly.FromDayNumber((int)from).Year;
        bool isOneYear = year == DateOnly.FromDayNumber((int)to).Year;
        string format = isOneYear ? "d MMM" : "d MMM yy";
        return new XyAxis(isOneYear ? $"{year}" : "", from, to)
        {
            Ticks =
            [
                .. Enumerable
                    .Sequence(first, (int)to, step)
                    .Select(day => ((double)day, DateOnly.FromDayNumber(day).ToString(format, CultureInfo.InvariantCulture))),
            ],
        };
    }

    // A log-uniform parameter is drawn on a logarithmic axis, where its prior is flat.
    private static XyAxis AxisOf(FittedParameter parameter, string label, double from, double to)
    {
        XyAxis axis = new(label, from, to);
        if (parameter.Prior.Kind != PriorKind.LogUniform)
        {
            return axis;
        }

        // The first set of round numbers of which at least three are in sight, thinned to five.
        double[][] steps =
        [
            [1],
            [1, 2, 5],
            [1, 1.5, 2, 3, 5, 7],
            [.. Enumerable.Range(10, 90).Select(tenths => tenths / 10.0)],
        ];
        int lowestPower = (int)Math.Floor(from / Math.Log(10));
        double[] round = steps.Select(InSight).FirstOrDefault(values => values.Length >= 3, [Math.Exp((from + to) / 2)]);
        int every = (round.Length + 4) / 5;
        return axis with
        {
            Ticks = [.. round.Where((_, index) => index % every == 0).Select(value => (Math.Log(value), Style.Rounded(value)))],
        };

        double[] InSight(double[] multiples) =>
            [
                .. from power in Enumerable.Sequence(lowestPower, (int)Math.Ceiling(to / Math.Log(10)), 1)
                from multiple in multiples
                let value = multiple * Math.Pow(10, power)
                where Math.Log(value) >= axis.From && Math.Log(value) <= axis.To
                select value,
            ];
    }

    private static XyPanel AgainstPrior(FittedParameter parameter, string name)
    {
        Prior prior = parameter.Prior;
        double tail = prior.Kind == PriorKind.Normal ? 0.002 : 0;
        double from = Math.Min(prior.Quantile(tail), prior.CoordinateOf(parameter.Values.Min() - prior.Margin));
        double to = Math.Max(prior.Quantile(1 - tail), prior.CoordinateOf(parameter.Values.Max() + prior.Margin));

        // Narrow posteriors get narrow bins, and whole numbers never straddle two.
        int bins = (int)Math.Clamp(Bins / 3 / Math.Max(1e-9, parameter.WidthRatio), Bins, 5 * Bins);
        double[] edges = [.. Enumerable.Range(0, bins + 1).Select(edge => Snapped(from + ((to - from) * edge / bins))).Distinct()];
        double[] corners = [.. edges.SelectMany(edge => (double[])[edge, edge]).Skip(1).SkipLast(1)];
        double[] posterior = Densities(edge => parameter.Sample.ShareWhere(value => edge == edges[^1] || prior.CoordinateOf(value) < edge));
        double[] before = Densities(prior.ShareBelow);
        return new XyPanel(
            name,
            AxisOf(parameter, "", edges[0], edges[^1]),
            new XyAxis("Density", 0, 1.08 * posterior.Concat(before).Max()) { Ticks = [] },
            [new BandMark(0, corners, new double[corners.Length], posterior, 0.7), new LineMark(1, corners, before)]
        );

        double Snapped(double edge) =>
            prior.Allowed.IsWhole ? prior.CoordinateOf(edge >= to ? prior.ValueAt(edge) + 0.5 : prior.ValueAt(edge) - 0.5) : edge;

        double[] Densities(Func<double, double> shareBelow) =>
            [
                .. edges
                    .Zip(edges.Skip(1), (low, high) => (shareBelow(high) - shareBelow(low)) / (high - low))
                    .SelectMany(each => (double[])[each, each]),
            ];
    }

    private Figure Pairs()
    {
        // Particles that count equally, so that the dots' density is the posterior's.
        int[] drawn = Sampling.Resample(fit.Parameters[0].Weights, fit.Seeds.Count, seed: 0);
        double[][] points =
        [
            .. fit.Parameters.Select(each => Array.ConvertAll(drawn, particle => each.Prior.CoordinateOf(each.Values[particle]))),
        ];
        (int X, int Y, double Correlation)[] pairs =
        [
            .. from x in Enumerable.Range(0, points.Length)
            from y in Enumerable.Range(x + 1, points.Length - x - 1)
            let correlation = Correlation.Spearman(points[x], points[y])
            orderby Math.Abs(correlation) descending
            select (x, y, correlation),
        ];
        return new Figure(
            "pairs",
            "Pairs of parameters",
            "Each dot is a particle; r is the rank correlation. Where the dots lie along a line, the data fix a combination of the two "
                + "better than either."
                + (pairs.Length > MostPairs ? $" Only the {MostPairs} most correlated of {pairs.Length} pairs are drawn." : ""),
            [],
            [
                .. pairs
                    .Take(MostPairs)
                    .Select(pair => new XyPanel(
                        double.IsNaN(pair.Correlation) ? "" : FormattableString.Invariant($"r = {pair.Correlation:0.00}"),
                        Axis(pair.X),
                        Axis(pair.Y),
                        [new DotsMark(0, points[pair.X], points[pair.Y], 4, 0.35)]
                    )),
            ]
        );

        XyAxis Axis(int parameter)
        {
            double low = points[parameter].Min();
            double high = points[parameter].Max();
            double room = high > low ? 0.05 * (high - low) : 0.5;
            return AxisOf(fit.Parameters[parameter], Style.Shorten(_names[parameter], 26), low - room, high + room);
        }
    }

    private Figure Progress()
    {
        double[] numbers = [.. fit.Generations.Select((_, index) => index + 1.0)];
        int step = (numbers.Length + 11) / 12;
        XyAxis generations = new("Generation", 0.5, numbers.Length + 0.5)
        {
            Ticks = [.. numbers.Where(number => number % step == 0).Select(number => (number, Style.Number(number)))],
        };
        return new Figure(
            "generations",
            "Acceptance and effective sample size",
            "Acceptance is the share of a generation's runs that passed all earlier generations' tests. "
                + "The effective sample size is the number of equally weighted particles that would say as much.",
            [],
            [
                Panel("Accepted (% of runs)", 100, each => 100 * each.Acceptance),
                Panel("Effective sample size", fit.Seeds.Count, each => each.EffectiveSize),
            ]
        );

        XyPanel Panel(string label, double most, Func<GenerationSummary, double> figure)
        {
            double[] values = [.. fit.Generations.Select(figure)];
            return new XyPanel(
                "",
                generations,
                new XyAxis(label, 0, 1.06 * most),
                [new LineMark(0, numbers, values), new DotsMark(0, numbers, values, 6)]
            );
        }
    }
}
