using System.Text.RegularExpressions;
using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;
using Stride.Model.Spatial.Editions;
using Stride.Model.Spatial.Parameters;
using static System.FormattableString;

namespace Stride.Model.Spatial.Formats;

/// <summary>Reads a label's numbers as the original does, and warns wherever that may not be what the writer meant.</summary>
/// <param name="edition">Whose way of reading it is.</param>
/// <param name="wildcards">By number, what those that were given stand for.</param>
/// <param name="findings">Takes faults and warnings.</param>
internal sealed partial class ParameterValues(SpatialEdition edition, IReadOnlyDictionary<int, string> wildcards, Findings findings)
{
    public SpatialEdition Edition => edition;

    /// <summary>What is doubtful in taking the text for a count; null if nothing is.</summary>
    public static string? DoubtAboutCount(string text, double value)
    {
        if (Numbers.MightPartThousands(text, '.'))
        {
            return DoubtAboutThousands(text);
        }

        return double.IsInteger(value) ? null : "it must be a whole number";
    }

    /// <summary>The number of the wildcard that takes the token's place; null if none does.</summary>
    public int? WildcardOf(Token token, bool isSingle)
    {
        if (edition.ReadsLines)
        {
            return WholeWildcard().Match(token.Text) is { Success: true } match ? (int?)Numbers.Whole(match.Groups[1].Value) : null;
        }

        return isSingle && token.Text is ['#', >= '1' and <= '6' and char digit, ..] ? digit - '0' : null;
    }

    /// <summary>The tokens of an entry that are numbers, up to its comment.</summary>
    public Token[] NumbersOf(Entry entry) =>
        [
            .. entry.Tokens.TakeWhile(
                (token, index) => index == 0 || Numbers.Real(token.Text) is not null || WildcardOf(token, isSingle: false) is not null
            ),
        ];

    /// <summary>As far as the token is a number, and 0 if it is none.</summary>
    public double Number(Token token, bool isSingle)
    {
        string text = TextOf(token, isSingle);
        return Numbers.Real(text) ?? Numbers.Real(LeadingNumber().Match(text).Value) ?? 0;
    }

    public double[] Read(Label label, Entry entry, int length)
    {
        WarnOfLength(label, entry, length);
        double[] values = new double[length];
        foreach ((int index, Token token) in entry.Tokens.Take(length).Index())
        {
            double number = Number(token, label.Length is null);
            values[index] = IsWhole(label) ? Math.Truncate(number) : number;
            if (edition.IsStrict && WhatIsExpected(label, token, number) is { } wanted)
            {
                findings.Fault($"{entry.Place}: expected {wanted}, but found {InputFile.Quote(TextOf(token, label.Length is null))}");
            }
            else if (Doubt(label, token, number) is { } reason)
            {
                findings.Warn(Invariant($"{entry.Place}: {InputFile.Quote(token.Text)} is read as {values[index]}, since {reason}"));
            }
        }

        int wrong = Array.FindIndex(values, value => value < label.Least || value > label.Most);
        if (wrong >= 0)
        {
            string expected = (length > 1 ? "numbers" : "a number") + Numbers.Range(label.Least, label.Most);
            findings.Fault(Invariant($"{entry.Place}: expected {expected}, but found {values[wrong]}"));
            Array.Fill(values, Math.Max(0, label.Least));
        }
        else if (label.IsSwitch && values[0] > 1)
        {
            findings.Warn(Invariant($"{entry.Place}: is a switch, 0 or 1, so {values[0]} only turns it on"));
        }

        return values;
    }

    /// <summary>Why the token is no number; null if it is one.</summary>
    public string? WhyNoNumber(Token token, bool isSingle)
    {
        if (WildcardOf(token, isSingle: true) is not { } number)
        {
            return Numbers.Real(token.Text) is null ? "that is not a plain number" : null;
        }

        if (WildcardOf(token, isSingle) is null)
        {
            return "this label takes a list, in which wildcards do not work";
        }

        if (!wildcards.ContainsKey(number))
        {
            return $"/CLP{number} is not given";
        }

        // The original's manual writes #1 as #100000.
        bool isPlain = edition.ReadsLines || token.Text[2..] is "" or "00000";
        return isPlain ? null : $"only its first digit counts, and it stands for /CLP{number}";
    }

    private static string DoubtAboutThousands(string text) =>
        $"a point marks decimals; if it parts thousands, write {text.Replace(".", "", StringComparison.Ordinal)}";

    [GeneratedRegex(@"^[-+]?[0-9]*\.?[0-9]+([eE][-+]?[0-9]+)?")]
    private static partial Regex LeadingNumber();

    [GeneratedRegex("^#([0-9]{1,2})$")]
    private static partial Regex WholeWildcard();

    private bool IsWhole(Label label) => label.IsWhole && !edition.NoLongerWhole.Contains(label);

    private string TextOf(Token token, bool isSingle) =>
        WildcardOf(token, isSingle) is { } number ? wildcards.GetValueOrDefault(number, "0") : token.Text;

    // Null if the token is that.
    private string? WhatIsExpected(Label label, Token token, double number)
    {
        if (!LeadingNumber().IsMatch(TextOf(token, label.Length is null)))
        {
            return "a number";
        }

        bool fits = double.IsInteger(number) && number is >= int.MinValue and <= int.MaxValue;
        return IsWhole(label) && !fits ? $"a whole number of at most {int.MaxValue}, as edition {edition.Name} does" : null;
    }

    private string? Doubt(Label label, Token token, double number)
    {
        if (WhyNoNumber(token, label.Length is null) is { } reason)
        {
            return reason;
        }

        string text = TextOf(token, label.Length is null);
        if (IsWhole(label) && (!double.IsInteger(number) || (!label.IsSwitch && 1000 * number <= label.Most)))
        {
            return DoubtAboutCount(text, number);
        }

        return label.MayBeThousands && Numbers.MightPartThousands(text, '.') ? DoubtAboutThousands(text) : null;
    }

    private void WarnOfLength(Label label, Entry entry, int length)
    {
        int surplus = entry.Tokens.Skip(length).TakeWhile(token => Numbers.Real(token.Text) is not null).Count();
        string source = label.CountedBy is null ? "" : $", by [{label.CountedBy.Name}]";
        if (entry.Tokens.Count < length && entry.CutOff is { } cutOff)
        {
            string cause = $"a blank line ends its value before the numbers in line {cutOff.Line}";
            if (label.Length is null)
            {
                findings.Fault($"{entry.Place}: has no value, since {cause}");
            }
            else
            {
                findings.Warn($"{entry.Place}: has {entry.Tokens.Count} of its {length} values, and the rest are 0, since {cause}");
            }
        }
        else if (entry.Tokens.Count < length)
        {
            findings.Warn($"{entry.Place}: has {entry.Tokens.Count} of its {length} values, and the rest are 0");
        }
        else if (surplus > label.SpareValues)
        {
            string ignored = surplus == 1 ? "the last is" : $"the last {surplus} are";
            findings.Warn($"{entry.Place}: has {length + surplus} values but takes {length}{source}, so {ignored} ignored");
        }
    }
}
