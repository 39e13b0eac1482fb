using Stride.Model.Core.Randomness;
using Stride.Model.Core.Settings;
using Stride.Model.Engine.Fitting;
using Stride.Model.Engine.Studies;

namespace Stride.Model.Formats.Fitting;

/// <summary>A parameter's values in the posterior, beside its prior.</summary>
/// <param name="Name">Its key.</param>
/// <param name="Prior">Its prior.</param>
/// <param name="Values">By particle.</param>
/// <param name="Weights">By particle.</param>
internal sealed record FittedParameter(string Name, Prior Prior, double[] Values, double[] Weights)
{
    public WeightedSample Sample { get; } = new(Values.Zip(Weights));

    /// <summary>The width of the posterior's central 90% over that of the prior's, on the prior's own scale.</summary>
    public double WidthRatio => Width(Sample.Quantile(0.05), Sample.Quantile(0.95)) / Width(PriorQuantile(0.05), PriorQuantile(0.95));

    public double PriorQuantile(double share) => Prior.ValueAt(Prior.Quantile(share));

    // A whole number stands for the stretch that rounds to it.
    private double Width(double low, double high) => Prior.CoordinateOf(high + Prior.Margin) - Prior.CoordinateOf(low - Prior.Margin);
}

/// <summary>An observation, and what the posterior's runs would have reported.</summary>
/// <param name="Series">The series' name.</param>
/// <param name="Unit">What its value is: one of <see cref="Sum"/>, <see cref="Mean"/> and <see cref="Share"/>.</param>
/// <param name="First">Its first date, as the data have it.</param>
/// <param name="Last">Its last.</param>
/// <param name="Days">How many days it covers, which is fewer than those between if some are missing.</param>
/// <param name="IsFitted">False for one after until.</param>
/// <param name="Observed">Its value.</param>
/// <param name="Model">The runs' values, with reporting noise.</param>
internal sealed record Prediction(
    string Series,
    string Unit,
    DateOnly First,
    DateOnly Last,
    int Days,
    bool IsFitted,
    double Observed,
    Spread Model
)
{
    public const string Sum = "sum";
    public const string Mean = "mean";
    public const string Share = "share";

    /// <summary>The model's weighted interval score; null for one that was fitted.</summary>
    public double? Score { get; init; }

    /// <summary>That of a flat forecast; null too if nothing of the series was fitted.</summary>
    public double? FlatScore { get; init; }

    public bool IsWithin50 => Observed >= Model.Lowest50 && Observed <= Model.Highest50;

    public bool IsWithin95 => Observed >= Model.Lowest95 && Observed <= Model.Highest95;
}

/// <summary>What a fit found: all that its tables hold, and its report shows.</summary>
/// <param name="Parameters">The posterior.</param>
/// <param name="Seeds">Each particle's rng_seed.</param>
/// <param name="Generations">How it got there.</param>
/// <param name="Predictions">Series after series, by date.</param>
internal sealed record FitResults(
    IReadOnlyList<FittedParameter> Parameters,
    IReadOnlyList<string> Seeds,
    IReadOnlyList<GenerationSummary> Generations,
    IReadOnlyList<Prediction> Predictions
)
{
    // Several reports of each run make the bands' ends steadier.
    private const int ReportsPerRun = 8;

    /// <param name="fit">The fit.</param>
    /// <param name="sampler">Its sampler, which has ended.</param>
    /// <param name="expected">By particle, what its run expects of every observation.</param>
    public static FitResults Of(FitDefinition fit, AbcSmc sampler, IReadOnlyList<double[]> expected)
    {
        IReadOnlyList<Particle> particles = sampler.Particles;
        double[] weights = [.. particles.Select(particle => particle.Weight)];
        FittedParameter[] parameters =
        [
            .. fit.Parameters.Select(
                (parameter, axis) =>
                    new FittedParameter(
                        parameter.Name,
                        parameter.Prior,
                        [.. particles.Select(each => parameter.Prior.ValueAt(each.Point[axis]))],
                        weights
                    )
            ),
        ];

        // The noise with which a particle was accepted would draw the bands towards the data, so this is drawn afresh.
        RandomKey noise = new(fit.Typical.Epidemic.Seed, Purposes.Named("fit.predictions"));
        ObservedSeries[][] reporting = [.. particles.Select(particle => fit.SeriesAt(particle.Point))];
        List<Prediction> predictions = [];
        foreach ((int index, ObservedSeries series) in fit.Series.Index())
        {
            foreach (Observation observation in series.Observations)
            {
                int number = predictions.Count;
                (double, double)[] reports =
                [
                    .. from run in Enumerable.Range(0, particles.Count)
                    from report in Enumerable.Range(0, ReportsPerRun)
                    select (reporting[run][index].Report(expected[run][number], noise.For(number).For(run).For(report)), weights[run]),
                ];
                predictions.Add(Predict(fit, index, observation, new WeightedSample(reports)));
            }
        }

        return new FitResults(parameters, [.. particles.Select(particle => fit.SeedOf(particle.Number))], sampler.History, predictions);
    }

    private static Prediction Predict(FitDefinition fit, int index, Observation observation, WeightedSample reports)
    {
        ObservedSeries series = fit.Series[index];
        Section item = fit.Settings.Items(FitKeys.Observed)[index];
        DateOnly dayZero = fit.Typical.Epidemic.StartDate.AddDays(item.Get(FitKeys.Lag));
        string ofCount = series.Kind == SeriesKind.Sum ? Prediction.Sum : Prediction.Mean;
        Func<double, double>? flat = observation.IsFitted ? null : FlatForecast(series, observation);
        return new Prediction(
            item.Label.Any(char.IsLetter) ? item.Label : $"{series.Measure} ({item.Label})",
            series.SampleSize is null ? ofCount : Prediction.Share,
            dayZero.AddDays(observation.Days[0]),
            dayZero.AddDays(observation.Days[^1]),
            observation.Days.Length,
            observation.IsFitted,
            observation.Value,
            SpreadOf(fit.Particles, reports.Quantile)
        )
        {
            Score = observation.IsFitted ? null : ForecastScores.WeightedInterval(reports.Quantile, observation.Value),
            FlatScore = flat is null ? null : ForecastScores.WeightedInterval(flat, observation.Value),
        };
    }

    /// <summary>A spread that has only its quantiles.</summary>
    public static Spread SpreadOf(int count, Func<double, double> quantile) =>
        new(count, double.NaN, double.NaN, quantile(0.025), quantile(0.25), quantile(0.5), quantile(0.75), quantile(0.975));

    // Sums are compared by the day, since a week may be incomplete.
    private static Func<double, double>? FlatForecast(ObservedSeries series, Observation later)
    {
        (double, double)[] past = [.. series.OnlyFitted().Observations.Select(each => (each.Days.Average(), each.Value / DaysIn(each)))];
        if (past.Length == 0)
        {
            return null;
        }

        Func<double, double> perDay = ForecastScores.Flat(past, later.Days.Average());
        return share => perDay(share) * DaysIn(later);

        int DaysIn(Observation observation) => series.Kind == SeriesKind.Sum ? observation.Days.Length : 1;
    }
}
