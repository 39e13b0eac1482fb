using Stride.Model.Core.Text;
using Stride.Model.Spatial.Checks;
using Stride.Model.Spatial.Parameters;

namespace Stride.Model.Spatial.Formats;

/// <summary>A label in a file, with all the tokens up to the next: its values, and then any comment.</summary>
internal sealed record Entry(InputFile File, string Name, int Line, List<Token> Tokens)
{
    public string Place => $"{File.Place(Line)}: [{Name}]";

    /// <summary>Where lines count: a number that comes after the end of the value, and so is not read.</summary>
    public Token? CutOff { get; init; }

    /// <summary>A list whose numbers are all cut off still counts, as zeros.</summary>
    public bool HasValue => Tokens.Count > 0 || CutOff is not null;
}

/// <summary>One of the three parameter files, as its labels.</summary>
internal sealed class ParameterFile
{
    private const int MostTokens = 2_000_000;
    private const int MostWordsInLabel = 40;

    private static readonly HashSet<string> KnownNames = [.. Label.All.Concat(UnsupportedLabels.All).Select(label => label.Name)];

    private readonly Dictionary<string, Entry> _first = [];
    private readonly Action<string> _warn;

    /// <param name="file">The file.</param>
    /// <param name="readsLines">See <see cref="Editions.SpatialEdition.ReadsLines"/>.</param>
    /// <param name="warn">Gets the warnings.</param>
    public ParameterFile(InputFile file, bool readsLines, Action<string> warn)
    {
        File = file;
        _warn = warn;
        Token[] tokens = Tokens.Read(file, ReadTokens);
        ReadEntries(tokens);
        if (Entries.Count == 0)
        {
            throw File.Fault("expected a parameter file, but there is no label in square brackets");
        }

        var lines = tokens.GroupBy(token => token.Line, token => token.Text).ToDictionary(line => line.Key, line => string.Join(' ', line));
        if (readsLines)
        {
            Entries = KeepToLines(Entries, lines);
        }

        foreach (Entry entry in Entries.Where(entry => entry.HasValue))
        {
            _first.TryAdd(entry.Name, entry);
        }

        foreach ((int line, string text) in lines)
        {
            CheckBrackets(line, text);
        }
    }

    public InputFile File { get; }

    public List<Entry> Entries { get; } = [];

    /// <summary>The first of that name that has a value.</summary>
    public Entry? this[string name] => _first.GetValueOrDefault(name);

    /// <summary>Whether a label is one that this program reads or refuses.</summary>
    public static bool Knows(string name) => KnownNames.Contains(name);

    // Up to a line that is blank or starts with a mark for comments.
    private static Entry UpToItsEnd(Entry entry)
    {
        int length = 0;
        for (int line = entry.Line; length < entry.Tokens.Count; line = entry.Tokens[length++].Line)
        {
            Token token = entry.Tokens[length];
            if (token.Line > line + 1 || (token.Line > line && token.Text[0] is '*' or '^' or '='))
            {
                break;
            }
        }

        Token[] numbersAfter = [.. entry.Tokens.Skip(length).Take(1).Where(token => Numbers.Real(token.Text) is not null)];
        return entry with { Tokens = entry.Tokens[..length], CutOff = numbersAfter is [Token first] ? first : null };
    }

    private List<Entry> KeepToLines(List<Entry> entries, Dictionary<int, string> lines)
    {
        ILookup<bool, Entry> byIsAlone = entries.ToLookup(entry => lines[entry.Line] == $"[{entry.Name}]");

        // A label after other text is in a comment.
        Entry[] skipped = [.. byIsAlone[false].Where(entry => Knows(entry.Name) && lines[entry.Line].StartsWith('['))];
        if (skipped.Length > 0)
        {
            _warn(SettingChecker.NoEffect(skipped, "edition current reads only a label that stands alone on its line"));
        }

        return [.. byIsAlone[true].Select(UpToItsEnd)];
    }

    private Token[] ReadTokens(Tokens tokens)
    {
        List<Token> all = [];
        while (!tokens.AtEnd)
        {
            all.Add(all.Count < MostTokens ? tokens.Next() : throw File.Fault($"holds more than the limit of {MostTokens} words"));
        }

        return [.. all];
    }

    private void ReadEntries(Token[] tokens)
    {
        List<Token> label = [];
        foreach (Token token in tokens)
        {
            // A bracket in a comment must not swallow the next label.
            if (token.Text.StartsWith('[') || label.Count > MostWordsInLabel)
            {
                label.Clear();
            }

            if (label.Count == 0 && !token.Text.StartsWith('['))
            {
                Entries.LastOrDefault()?.Tokens.Add(token);
                continue;
            }

            string[] parts = token.Text.Split(']', 2);
            label.Add(token with { Text = parts[0] });
            if (parts is [_, string rest])
            {
                string name = string.Join(' ', label.Select(word => word.Text))[1..].Trim();
                Entries.Add(new Entry(File, name, label[0].Line, rest.Length > 0 ? [token with { Text = rest }] : []));
                label.Clear();
            }
        }
    }

    // The grammar has no mark for comments and no faults: a broken label is a comment, and a label in a comment counts.
    private void CheckBrackets(int line, string text)
    {
        int opening = text.IndexOf('[', StringComparison.Ordinal);
        int closing = text.IndexOf(']', StringComparison.Ordinal);
        string? broken = null;
        if (opening == 0 && closing < 0)
        {
            broken = KnownNames.Where(name => $"{text} ".StartsWith($"[{name} ", StringComparison.Ordinal)).MaxBy(name => name.Length);
        }
        else if (opening < 0 && closing > 0 && KnownNames.Contains(text[..closing]))
        {
            broken = text[..closing];
        }

        if (broken is not null && this[broken] is null)
        {
            _warn($"{File.Place(line)}: [{broken}] lacks a bracket, so it is taken for a comment");
        }

        bool looksLikeComment = text.StartsWith("//", StringComparison.Ordinal) || text is ['#' or '%', not (>= '0' and <= '9'), ..];
        if (looksLikeComment && opening > 0 && closing > opening && this[text[(opening + 1)..closing]] is { } entry && entry.Line == line)
        {
            _warn($"{entry.Place}: is read, although its line starts like a comment; to leave it out, remove its brackets");
        }
    }
}
