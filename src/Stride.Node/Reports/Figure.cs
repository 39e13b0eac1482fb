using Stride.Model.Engine.Studies;

namespace Stride.Node.Reports;

/// <summary>A picture of one or more panels that share a legend, whatever draws it.</summary>
/// <param name="Name">Part of its file's name.</param>
/// <param name="Title">Above it.</param>
/// <param name="Caption">Under it, in a page.</param>
/// <param name="Legend">The label of each colour; one alone is not shown.</param>
/// <param name="Panels">Left to right, and then down.</param>
internal sealed record Figure(string Name, string Title, string Caption, IReadOnlyList<string> Legend, IReadOnlyList<Panel> Panels)
{
    /// <summary>More colours than this cannot be told apart.</summary>
    public const int MostColours = 8;

    /// <summary>More panels than this are too small to read.</summary>
    public const int MostPanels = 24;

    /// <summary>Panels side by side; null to go by their number.</summary>
    public int? Columns { get; init; }
}

/// <summary>One scenario's values, by day or by group.</summary>
/// <param name="Colour">Its place in the legend.</param>
/// <param name="Values">A value of more than one run is drawn with its spread, and one of none is a gap.</param>
internal sealed record Series(int Colour, IReadOnlyList<Spread> Values);

internal abstract record Panel(string Title, string ValueLabel, IReadOnlyList<Series> Series);

/// <summary>Lines over the days from 0, with bands.</summary>
internal sealed record CurvePanel(string Title, string DayLabel, string ValueLabel, IReadOnlyList<Series> Series)
    : Panel(Title, ValueLabel, Series)
{
    /// <summary>The day of a series' first value.</summary>
    public double FirstDay { get; init; }

    /// <summary>The days from one value to the next.</summary>
    public double Step { get; init; } = 1;

    public TimeAxis? Time { get; init; }
}

/// <summary>Level bars, the first group on top, with whiskers.</summary>
internal sealed record BarPanel(
    string Title,
    string GroupLabel,
    IReadOnlyList<string> Groups,
    string ValueLabel,
    IReadOnlyList<Series> Series
) : Panel(Title, ValueLabel, Series)
{
    /// <summary>Thin bars, for many groups.</summary>
    public bool IsCompact { get; init; }
}

/// <summary>A box for each set of runs: its quartiles, with whiskers to its extremes.</summary>
internal sealed record BoxPanel(string Title, string StepLabel, string ValueLabel, IReadOnlyList<(int Step, double[] Values)> Boxes)
    : Panel(Title, ValueLabel, []);
