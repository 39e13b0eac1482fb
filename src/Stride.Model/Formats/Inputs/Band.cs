using System.Globalization;
using System.Text.RegularExpressions;
using Stride.Model.Core.Text;

namespace Stride.Model.Formats.Inputs;

/// <summary>A range of ages or sizes as tables label it: 5, 5-9, 5 to 9, 05_10, [5,10), 75+, 6 or more members, under 5.</summary>
/// <param name="First">The lowest value in it.</param>
/// <param name="Bound">The label's second number, if any. Some tables include it in the band and some do not.</param>
/// <param name="IsOpen">Whether it says that it has no end.</param>
internal readonly partial record struct Band(int First, int? Bound, bool IsOpen)
{
    /// <summary>Null for text that is no such label.</summary>
    public static Band? Parse(ReadOnlySpan<char> text)
    {
        string label = Unit().Replace(text.ToString().ToLowerInvariant().Replace('_', ' '), "").Trim();
        if (Label().Match(label) is not { Success: true } match)
        {
            return null;
        }

        int? first = match.Groups["first"].Success ? int.Parse(match.Groups["first"].Value, CultureInfo.InvariantCulture) : null;
        int? bound = match.Groups["bound"].Success ? int.Parse(match.Groups["bound"].Value, CultureInfo.InvariantCulture) : null;
        return new Band(first ?? 0, bound, match.Groups["open"].Success);
    }

    /// <summary>The current row's label in a column.</summary>
    public static Band In(Table table, int column, string examples) =>
        Parse(table.Text(column)) ?? throw table.Unexpected(column, $"a label such as {examples}");

    /// <summary>Sorts rows by their bands, and refuses gaps, overlaps and repeats.</summary>
    /// <param name="file">For the fault.</param>
    /// <param name="rows">The bands, each with its value and line.</param>
    /// <param name="lowest">Where the first band must start.</param>
    /// <param name="highest">Where the last may start at most.</param>
    public static BandRow[] InOrder(InputFile file, IEnumerable<BandRow> rows, int lowest, int highest)
    {
        BandRow[] sorted = [.. rows.OrderBy(row => row.Band.First)];
        if (sorted.Length == 0)
        {
            throw file.Fault("there are no rows");
        }

        if (sorted[0].Band.First != lowest)
        {
            throw file.Fault(sorted[0].Line, $"expected the first band to start at {lowest}, but it starts at {sorted[0].Band.First}");
        }

        if (sorted[^1].Band.First > highest || sorted[^1].Band.Bound < sorted[^1].Band.First)
        {
            throw file.Fault(sorted[^1].Line, $"expected a band that starts at {highest} or below, and does not end before it starts");
        }

        foreach ((BandRow before, BandRow row) in sorted.Zip(sorted.Skip(1)))
        {
            int next = row.Band.First;
            if (before.Band.First == next)
            {
                throw file.Fault(row.Line, $"the band from {next} is also on line {before.Line}");
            }

            if (before.Band.IsOpen || (before.Band.Bound is { } bound && bound != next && bound != next - 1))
            {
                throw file.Fault(row.Line, $"the band from {next} does not start where the one from {before.Band.First} ends");
            }
        }

        return sorted;
    }

    [GeneratedRegex(@"\b(ages?|aged|years?|old|members?|persons?|people)\b|(?<=[\d+])y$")]
    private static partial Regex Unit();

    [GeneratedRegex(
        @"^(?:(?:<|under)\s*(?<bound>[0-9]{1,3})"
            + @"|\[?(?<first>[0-9]{1,3})(?:\.0)?"
            + @"(?:\s*(?:-|–|,|to|\s)\s*(?<bound>[0-9]{1,3})[)\]]?|\s*(?<open>\+|plus|or more|(?:and|or) (?:over|older)|,\s*inf[)\]]))?)$"
    )]
    private static partial Regex Label();
}

/// <summary>A band, the number that a table gives for it, and where.</summary>
internal readonly record struct BandRow(Band Band, double Value, int Line);
