using Stride.Model.Core.Settings;
using Stride.Model.Engine.Disease;

namespace Stride.Model.Engine.Measures;

/// <summary>How a measure's counts add up over the days.</summary>
internal enum MeasureKind
{
    /// <summary>Starts at 0 each day, as new admissions do.</summary>
    Daily,

    /// <summary>The sum of all that was ever added or taken off, as beds in use are. Checkpoints hold it.</summary>
    Running,
}

/// <summary>Where a measure is shown.</summary>
internal enum MeasureUse
{
    /// <summary>In daily.csv, measures_by_age.csv, studies, the report and the library, in runs that have its module on.</summary>
    Everywhere,

    /// <summary>In daily.csv and the library even while its module is off, and nowhere else: a column that the first release had.</summary>
    FixedColumn,

    /// <summary>Nowhere. It is counted for its <see cref="Measure.WarningIfZero"/>.</summary>
    Hidden,

    /// <summary>Only by age, since daily.csv has the same count from the tallies.</summary>
    ByAgeOnly,

    /// <summary>Nowhere, but every day's value is kept, for what its module works out when the run ends.</summary>
    InHistory,
}

/// <summary>Something that a module counts by day, region and age group.</summary>
/// <param name="Name">Its column's heading, unique in the program.</param>
/// <param name="Kind">How it adds up.</param>
/// <param name="Use">Where it is shown.</param>
/// <param name="WarningIfZero">What the user is told if a running measure is 0 when the run ends.</param>
internal sealed record Measure(string Name, MeasureKind Kind, MeasureUse Use = MeasureUse.Everywhere, string? WarningIfZero = null)
{
    /// <summary>What the user is told if a running measure is not 0 when the run ends.</summary>
    public string? WarningIfAny { get; init; }

    /// <summary>False for one that counts no people, such as a capacity.</summary>
    public bool HasAges { get; init; } = true;

    /// <summary>What the map calls it, if its module counts it in <see cref="LocationMeasures"/> too.</summary>
    public string? MapLabel { get; init; }

    /// <summary>Whether daily.csv has a column for it.</summary>
    public bool IsColumn() => Use is MeasureUse.Everywhere or MeasureUse.FixedColumn;

    /// <summary>A user's name as part of a column's, which conditions, R and pandas must be able to spell.</summary>
    public static string ColumnName(string prefix, string name) =>
        prefix + string.Concat(name.Select(character => char.IsLetterOrDigit(character) ? character : '_'));

    /// <summary>Counts the people whom a key has acted on, to warn if there were none.</summary>
    public static Measure EffectOf(Key key, string reasonForNone) =>
        new($"effect_of_{key.Name}", MeasureKind.Running, MeasureUse.Hidden, $"{key.Name} had no effect: {reasonForNone}");
}

/// <summary>The measures that every run has, which come from the tallies.</summary>
internal static class CoreMeasures
{
    public const string Population = "population";
    public const string NewCases = "new_cases";
    public const string CumulativeCases = "cumulative_cases";

    /// <summary>By <see cref="HealthState"/>.</summary>
    public static readonly string[] States =
    [
        "susceptible",
        "exposed",
        "infectious",
        "symptomatic",
        "infectious_and_symptomatic",
        "recovered",
        "immune",
    ];

    public static readonly string[] Names = [Population, .. States, NewCases, CumulativeCases];

    /// <summary>Fills in a value for each of <see cref="Names"/>.</summary>
    public static void Read(in Tally tally, Span<long> values)
    {
        values[0] = tally.Population;
        for (int state = 0; state < States.Length; state++)
        {
            values[1 + state] = tally.States[state];
        }

        values[1 + States.Length] = tally.NewCases;
        values[2 + States.Length] = tally.CumulativeCases;
    }
}
