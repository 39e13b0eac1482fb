using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;
using Stride.Model.Formats.Configuration;
using Stride.Model.Formats.Studies;
using Stride.Model.Population.People;

namespace Stride.Model.Formats.Fitting;

/// <summary>The keys that a fit file has beside those of a run. docs/fitting.md says what each means.</summary>
internal static class FitKeys
{
    public const int LeastParticles = 20;

    public static readonly Key<int> MaxRuns = Key.Whole("max_runs", 2 * LeastParticles, RunKeys.MaxRuns).Or("20000");
    public static readonly Key<int> Particles = Key.Whole("particles", LeastParticles, 10_000);
    public static readonly Key<DayOrDate> Until = Key.Day("until");

    public static readonly Key<string> Name = Key.Label("name");
    public static readonly Key<string> File = Key.Text("file");
    public static readonly Key<string> Date = Key.Text("date").Or("date");
    public static readonly Key<string> DateOrder = Key.OneOf("date_order", "dmy", "mdy");
    public static readonly Key<string> Value = Key.Text("value");
    public static readonly Key<string> Where = Key.Text("where");
    public static readonly Key<string> Rows = Key.OneOf("rows", "days", "weeks_starting", "weeks_ending");
    public static readonly Key<string> Measure = Key.Text("measure");
    public static readonly Key<string> Region = Key.Text("region");
    public static readonly Key<AgeRange[]> Band = AgeRange.ListKey("ages");
    public static readonly Key<string> Unit = Key.OneOf("unit", "count", "share", "percent").Or("count");
    public static readonly Key<int> SampleSize = Key.Whole("sample_size", 1, int.MaxValue).Or("1000");
    public static readonly Key<int> Lag = Key.Whole("lag_days", 0, 365).Or("0");
    public static readonly Key<double> Population = RunKeys.RealPopulation;
    public static readonly Key<double> ReportingRate = Key.Real("reporting_rate", 0, 1000).Or("1");
    public static readonly Key<double> Noise = Key.Real("noise", 0, 10).Or("0.1");

    public static readonly ItemList Observed = new(
        "observed",
        "series",
        maxItems: 24,
        [Name, File, Date, DateOrder, Value, Where, Rows, Measure, Region, Band, Unit, SampleSize, Lag, Population, ReportingRate, Noise]
    )
    {
        NamedBy = [Name, Measure],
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
