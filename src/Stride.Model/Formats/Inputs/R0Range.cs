using Stride.Model.Core.Text;

namespace Stride.Model.Formats.Inputs;

/// <summary>The values of r0 over which a disease's curve is fitted, as the file's label gives them.</summary>
internal readonly record struct R0Range(double Lowest, double Highest)
{
    public const string Label = "fit_r0_range";

    /// <summary>Null for text that is no range.</summary>
    public static R0Range? Parse(string? text) =>
        text?.Split('-').Select(part => Numbers.Real(part)).ToArray() is [double lowest, double highest] ? new(lowest, highest) : null;

    public override string ToString() => FormattableString.Invariant($"{Lowest}-{Highest}");
}
