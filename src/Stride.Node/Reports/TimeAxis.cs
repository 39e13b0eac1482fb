using Stride.Model.Engine.Studies;

namespace Stride.Node.Reports;

/// <summary>A line to judge curves by, such as a capacity.</summary>
/// <param name="Label">Written beside it.</param>
/// <param name="Colour">The scenario that it holds for; null for all.</param>
/// <param name="Values">By day.</param>
internal sealed record Level(string Label, int? Colour, IReadOnlyList<double> Values);

/// <summary>The days on which a policy was in force.</summary>
/// <param name="Label">Its name.</param>
/// <param name="Colour">The scenario that it holds for; null for all.</param>
/// <param name="Shares">By day from 0, the share of the runs and regions that had it in force.</param>
internal sealed record PolicyShade(string Label, int? Colour, IReadOnlyList<double> Shares);

/// <summary>What a <see cref="CurvePanel"/> has on top of its curves when a run has policies, outcomes and the like.</summary>
/// <param name="Start">The date of day 0; null to number the days.</param>
/// <param name="Days">The length of the axis.</param>
internal sealed record TimeAxis(DateOnly? Start, int Days)
{
    /// <summary>More strips than this leave no room for the curves.</summary>
    public const int MostPolicies = 8;

    public IReadOnlyList<PolicyShade> Policies { get; init; } = [];

    public IReadOnlyList<Level> Levels { get; init; } = [];

    /// <summary>Values that rest on too few cases for a line. A <see cref="Spread"/> of no runs is a day without one.</summary>
    public IReadOnlyList<Series> Dots { get; init; } = [];
}
