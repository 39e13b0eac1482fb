using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;
using Stride.Model.Formats.Configuration;
using Stride.Model.Formats.Studies;
using Stride.Model.Population.People;

namespace Stride.Model.Formats.Fitting;

/// <summary>The keys that a fit file has beside those of a run.</summary>
internal static class FitKeys
{
    public const int LeastParticles = 20;

    public const string MeaningOfParameters = "The keys to fit, up to 30, each with its prior, as in `r0: {uniform: [2, 5]}`.";

    public static readonly Key<int> MaxRuns = Key.Whole("max_runs", 2 * LeastParticles, RunKeys.MaxRuns).Or("20000")
        .Means("The most proposals that the fit tries, each of which is one run. Each particle is run once more at the end.");

    public static readonly Key<int> Particles = Key.Whole("particles", LeastParticles, 10_000)
        .Means(
            "The number of particles, which are the rows of the posterior. It may be at most half of `max_runs`.",
            byDefault: "`max_runs` / 20, but at least 100 and at most 500"
        );

    public static readonly Key<DayOrDate> Until = Key.Day("until")
        .Means(
            "The last day whose observations are fitted. An observation that covers any later day is only used to score the forecast.",
            byDefault: "all observations are fitted"
        );

    public static readonly Key<string> Name = Key.Label("name")
        .Means("The name of the series, in the report and in `observed.NAME.KEY`.", byDefault: "the name of its measure");

    public static readonly Key<string> File = Key.Text("file").Means("The CSV file that holds the observations.", byDefault: "required");

    public static readonly Key<string> Date = Key.Text("date").Or("date").Means("The heading of the column that holds the dates.");

    public static readonly Key<string> DateOrder = Key.OneOf("date_order", "dmy", "mdy")
        .Means(
            "Whether dates have the day first (`dmy`) or the month first (`mdy`). It is "
                + "needed only if no date is after the 12th of its month.",
            byDefault: "worked out from the dates"
        );

    public static readonly Key<string> Value = Key.Text("value")
        .Means("The heading of the column that holds the observed values.", byDefault: "the name of the measure");

    public static readonly Key<string> Where = Key.Text("where")
        .Means(
            "The rows to read, chosen by the values in their columns, as in `{REGION: Flanders, AGEGROUP: [65-74, 75-84]}`.",
            byDefault: "all rows"
        );

    public static readonly Key<string> Rows = Key.OneOf("rows", "days", "weeks_starting", "weeks_ending")
        .Means(
            "The period that a row of new cases, admissions or deaths counts: its day, the "
                + "week that starts on its date, or the week that ends on it.",
            byDefault: "worked out from the dates"
        );

    public static readonly Key<string> Measure = Key.Text("measure")
        .Means(
            "The column of `daily.csv` with which the observations are compared, such as `new_admissions` or `icu_beds`.",
            byDefault: "required"
        );

    public static readonly Key<string> Region = Key.Text("region")
        .Means("The region of the model with which the observations are compared.", byDefault: "all regions");

    public static readonly Key<AgeRange[]> Band = AgeRange.ListKey("ages")
        .Means("The age band of the model with which the observations are compared, such as `65+`.", byDefault: "all ages");

    public static readonly Key<string> Unit = Key.OneOf("unit", "count", "share", "percent").Or("count")
        .Means("Whether the values are counts, or a share or percentage of the people in the region and age band, as seroprevalence is.");

    public static readonly Key<int> SampleSize = Key.Whole("sample_size", 1, int.MaxValue).Or("1000")
        .Means("For a share or percentage, the number of people in each survey, which sets its binomial noise.");

    public static readonly Key<int> Lag = Key.Whole("lag_days", 0, 365).Or("0")
        .Means("How many days later the data show what the model counts, such as 14 from infection to antibodies.");

    public static readonly Key<double> Population = Key.Real(RunKeys.RealPopulation.Name, 1, RunKeys.MaxRealPopulation)
        .Means(
            "For a count, the real number of people in this series' region and age band. Set "
                + "it where the scale of the whole fit does not hold for them."
        );

    public static readonly Key<double> ReportingRate = Key.Real("reporting_rate", 0, 1000).Or("1")
        .Means("The share of the model's count that is reported in the data.");

    public static readonly Key<double> Noise = Key.Real("noise", 0, 10).Or("0.1")
        .Means("For a count, how much the reporting varies from week to week, as a share of its mean. This comes on top of Poisson noise.");

    public static readonly ItemList Observed = new(
        "observed",
        "series",
        maxItems: 24,
        [Name, File, Date, DateOrder, Value, Where, Rows, Measure, Region, Band, Unit, SampleSize, Lag, Population, ReportingRate, Noise]
    )
    {
        NamedBy = [Name, Measure],
        Meaning = "The series of observations to which the model is fitted.",
        DefaultInWords = "required",
    };

    public static readonly Key[] OfWholeFit = [MaxRuns, Particles, Until];

    /// <summary>What stands at the top of a fit file and is no key of a run.</summary>
    public static readonly string[] TopNames = [Parameter.ListKey, Observed.Name, .. OfWholeFit.Select(key => key.Name)];

    /// <summary>Whether a full name is of the fit, not of its runs.</summary>
    public static bool Has(string name) => TopNames.Contains(name.Split('.')[0]);

    /// <summary>Whether a configuration is a fit file, whose other keys are a run's like any configuration's.</summary>
    public static bool AreIn(Element top) => !top.IsXml && top.Children.Any(child => child.Name == Observed.Name);

    /// <summary>Warns where a fit file is run as a configuration, of the parameters that nothing then gives a value.</summary>
    /// <param name="top">The fit file.</param>
    /// <param name="given">The names that a sweep or the command line sets.</param>
    /// <param name="findings">Takes the warning.</param>
    public static void WarnOfUnusedPriors(Element top, IEnumerable<string> given, Findings findings)
    {
        foreach (Element list in top.All(Parameter.ListKey))
        {
            string[] unused = [.. Parameter.Members(list).Select(member => member.Name).Where(name => !Has(name) && !IsGiven(name))];
            if (unused.Length > 0)
            {
                findings.Warn(
                    $"{top.File.Place(list.Line)}: {list.Name}: only stride fit uses priors, so nothing is fitted or drawn for "
                        + string.Join(", ", unused)
                );
            }
        }

        bool IsGiven(string name) => given.Any(setting => SweptKey.Covers(setting, name));
    }
}
