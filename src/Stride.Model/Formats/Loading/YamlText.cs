using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Stride.Model.Formats.Loading;

/// <summary>Where a value stands in YAML, from its first character to after its last.</summary>
/// <param name="Event">What it is.</param>
/// <param name="Start">Its anchor is part of it.</param>
/// <param name="End">A comment after it is not.</param>
/// <param name="Entries">A mapping's members, or a list's items.</param>
internal sealed record YamlSpan(ParsingEvent? Event, int Start, int End, List<YamlEntry> Entries)
{
    /// <summary>Whether it is in brackets or braces.</summary>
    public bool IsFlow => Event is MappingStart { Style: MappingStyle.Flow } or SequenceStart { Style: SequenceStyle.Flow };

    public bool IsMapping => Event is MappingStart;

    public YamlEntry? Member(string name) => Entries.Find(entry => entry.Name == name);
}

/// <param name="Name">A member's key; null for an item.</param>
/// <param name="Start">Where the key, or the item's dash, is.</param>
/// <param name="AfterKey">Just after the colon or the dash.</param>
/// <param name="Value">What follows.</param>
internal sealed record YamlEntry(string? Name, int Start, int AfterKey, YamlSpan Value);

/// <summary>
/// Edits valid YAML in place, since the library's writer would lose its comments and layout. Each edit outdates all earlier spans.
/// </summary>
internal sealed class YamlText(string text)
{
    private const int Indent = 2;

    public string Text { get; private set; } = text;

    /// <summary>A member of a block mapping, as YAML of its own.</summary>
    public static string Member(string name, string value) => $"{name}:{AfterKey(value, 0)}";

    public YamlSpan Root()
    {
        Parser parser = new(new StringReader(Text));
        parser.Consume<StreamStart>();
        return parser.TryConsume<DocumentStart>(out _) && !parser.Accept<Scalar>(out _)
            ? ReadSpan(parser)
            : new YamlSpan(null, Text.Length, Text.Length, []);
    }

    /// <summary>A member's value as YAML of its own, with its comments.</summary>
    public string ValueOf(YamlEntry member)
    {
        if (!IsBlock(member.Value))
        {
            return Text[member.Value.Start..member.Value.End];
        }

        string[] lines = Text[EndOfLine(member.AfterKey)..EndOfLine(member.Value.End)].Split('\n');
        int margin = ColumnOf(member.Value.Entries[0].Start);
        return string.Join('\n', lines.Select(line => line[Math.Min(margin, line.Length - line.TrimStart(' ').Length)..])).Trim();
    }

    /// <param name="entry">A member or an item.</param>
    /// <param name="value">YAML; only outside brackets may it be a block.</param>
    public void Replace(YamlEntry entry, string value)
    {
        YamlSpan old = entry.Value;
        int column = ColumnOf(entry.Start);
        if (IsBlock(old) && entry.Name is not null)
        {
            // A comment after the key stays.
            int afterKeyLine = EndOfLine(entry.AfterKey);
            Splice(afterKeyLine, EndOfLine(old.End), IsBlock(value) ? AfterKey(value, column) : "");
            Splice(entry.AfterKey, entry.AfterKey, IsBlock(value) ? "" : AfterKey(value, column));
        }
        else if (old.End > old.Start && (entry.Name is null || !IsBlock(value)))
        {
            string anchor = old.Event is NodeEvent { Anchor.IsEmpty: false } node ? $"&{node.Anchor.Value} " : "";
            Splice(old.Start, old.End, anchor + Indented(value, column + Indent));
        }
        else
        {
            Splice(entry.AfterKey, Math.Max(entry.AfterKey, old.End), AfterKey(value, column));
        }
    }

    /// <param name="parent">A mapping or a list.</param>
    /// <param name="name">The new member's key; null for an item.</param>
    /// <param name="value">As for <see cref="Replace"/>.</param>
    public void Append(YamlSpan parent, string? name, string value)
    {
        if (parent.IsFlow)
        {
            int end = parent.Entries is [.., YamlEntry last] ? last.Value.End : parent.End - 1;
            Splice(end, end, (parent.Entries.Count > 0 ? ", " : "") + (name is null ? value : $"{name}: {value}"));
            return;
        }

        int column = parent.Entries.Count > 0 ? ColumnOf(parent.Entries[0].Start) : 0;
        string line = new string(' ', column) + (name is null ? $"- {value}" : $"{name}:{AfterKey(value, column)}");
        int position = EndOfLine(parent.End);
        Splice(position, position, ColumnOf(position) == 0 ? $"{line}\n" : $"\n{line}");
    }

    public void Remove(YamlSpan parent, YamlEntry entry)
    {
        int position = parent.Entries.IndexOf(entry);
        int startOfLine = entry.Start - ColumnOf(entry.Start);
        if (!parent.IsFlow && Text.AsSpan(startOfLine..entry.Start).IsWhiteSpace())
        {
            Splice(startOfLine, Math.Min(Text.Length, EndOfLine(entry.Value.End) + 1), "");
        }
        else if (position + 1 < parent.Entries.Count)
        {
            Splice(entry.Start, parent.Entries[position + 1].Start, "");
        }
        else
        {
            Splice(position > 0 ? parent.Entries[position - 1].Value.End : entry.Start, entry.Value.End, "");
        }
    }

    private static bool IsBlock(YamlSpan span) => !span.IsFlow && span.Entries.Count > 0;

    // A plain value with a colon or a dash in front would have been quoted.
    private static bool IsBlock(string value) => value[0] is '-' or '#' || (value[0] is not ('[' or '{' or '\'') && value.Contains(':'));

    private static string Indented(string value, int column) =>
        value.Replace("\n", "\n" + new string(' ', column), StringComparison.Ordinal);

    private static string AfterKey(string value, int column) => Indented((IsBlock(value) ? "\n" : " ") + value, column + Indent);

    private int ColumnOf(int position) => position - (Text.AsSpan(0, position).LastIndexOf('\n') + 1);

    private int EndOfLine(int position) => Text.IndexOf('\n', position) is >= 0 and int end ? end : Text.Length;

    private void Splice(int start, int end, string text) => Text = Text[..start] + text + Text[end..];

    private YamlSpan ReadSpan(Parser parser)
    {
        ParsingEvent first = parser.Consume<ParsingEvent>();
        int start = (int)first.Start.Index;
        YamlSpan span = new(first, start, start + Text.AsSpan(start..(int)first.End.Index).TrimEnd().Length, []);
        if (first is not (MappingStart or SequenceStart))
        {
            return span;
        }

        while (parser.Current is not (MappingEnd or SequenceEnd))
        {
            if (span.IsMapping)
            {
                Scalar key = parser.Consume<Scalar>();
                int afterColon = Text.IndexOf(':', (int)key.End.Index) + 1;
                span.Entries.Add(new YamlEntry(key.Value.Trim(), (int)key.Start.Index, afterColon, ReadSpan(parser)));
            }
            else
            {
                YamlSpan item = ReadSpan(parser);
                int dash = span.IsFlow ? item.Start : Text.LastIndexOf('-', item.Start - 1);
                span.Entries.Add(new YamlEntry(null, dash, dash + 1, item));
            }
        }

        int closing = (int)parser.Consume<ParsingEvent>().Start.Index;
        return span with { End = span.IsFlow ? closing + 1 : span.Entries[^1].Value.End };
    }
}
