namespace Stride.Model.Engine.Disease;

/// <summary>A disease file's content. Each list is a cumulative distribution over days, from day 0.</summary>
internal sealed record DiseaseProfile
{
    /// <summary>The longest list, so that a drawn number of days fits a byte.</summary>
    public const int MaxDays = 250;

    public required double[] StartSymptomatic { get; init; }

    /// <summary>Days infectious before symptoms; null in files that give <see cref="StartInfectiousness"/> instead.</summary>
    public required double[]? TimeAsymptomatic { get; init; }

    public required double[]? StartInfectiousness { get; init; }

    public required double[] TimeInfectious { get; init; }

    public required double[] TimeSymptomatic { get; init; }

    /// <summary>Null in a file that has not been fitted yet.</summary>
    public required R0Curve? Curve { get; init; }

    public required double StaysFromWorkAndSchool { get; init; }

    public required double StaysFromCommunity { get; init; }

    /// <summary>Null in files of the editions that use the rate rule.</summary>
    public required double? RelativeWithoutSymptoms { get; init; }

    public required double RelativeForChildren { get; init; }

    /// <summary>How susceptible a child is beside an adult; null in files of the editions before 2021.</summary>
    public double? SusceptibilityOfChildren { get; init; }

    /// <summary>The chance that a case has symptoms, from age 0 to the highest; null where all have.</summary>
    public double[]? SymptomaticByAge { get; init; }

    /// <summary>
    /// Whether courses follow the 2021 edition: infectiousness starts on day 1 or later, and if it ends before the onset, so does the case.
    /// </summary>
    public bool StartsAfterInfection { get; init; }

    public bool IsOf2021() => SusceptibilityOfChildren is not null || SymptomaticByAge is not null;

    /// <summary>Every day of onset with every start of infectiousness that can be drawn, and the chance of that pair.</summary>
    public IEnumerable<(int Onset, int Start, double Share)> Beginnings() =>
        SharesByDay(StartSymptomatic)
            .SelectMany(onset =>
                SharesByDay(TimeAsymptomatic ?? StartInfectiousness!)
                    .Select(other => (onset.Day, TimeAsymptomatic is null ? other.Day : onset.Day - other.Day, onset.Share * other.Share))
            );

    /// <summary>The days that can be drawn from a list, and the chance of each.</summary>
    public static IEnumerable<(int Day, double Share)> SharesByDay(double[] cumulative) =>
        cumulative.Select((share, day) => (Day: day, Share: share - (day == 0 ? 0 : cumulative[day - 1]))).Where(day => day.Share > 0);

    /// <summary>The last day after infection on which anyone can be infectious.</summary>
    public int LastInfectiousDay() =>
        Beginnings().Max(beginning => beginning.Start) + SharesByDay(TimeInfectious).Max(duration => duration.Day) - 1;

    /// <summary>The share of an age's cases that are to have symptoms.</summary>
    public double SymptomaticShare(int age) => (SymptomaticByAge?[age] ?? 1) * (1 - TimeSymptomatic[0]);

    /// <summary>A number of days after infection by which everyone has recovered.</summary>
    public int LongestCourse() =>
        Math.Max(StartSymptomatic.Length, StartInfectiousness?.Length ?? 0) + Math.Max(TimeInfectious.Length, TimeSymptomatic.Length);
}
