using System.Text.RegularExpressions;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Stride.Model.Core.Text;

/// <summary>
/// Reads YAML into <see cref="Element"/>s, as <see cref="JsonFile"/> does JSON. Every value stays text, so no tag builds an object, and
/// neither NO nor 01-15 changes its meaning.
/// </summary>
internal sealed partial class YamlFile
{
    /// <summary>Counted after aliases are expanded, since a few lines of them can stand for billions.</summary>
    public const int MaxValues = 200_000;

    public const string MergeKey = "<<";

    private readonly InputFile _file;
    private readonly Parser _parser;
    private readonly Dictionary<AnchorName, Element> _anchors = [];
    private int _values;

    private YamlFile(InputFile file, TextReader text)
    {
        _file = file;
        _parser = new Parser(text);
    }

    /// <summary>Reads a file of YAML, or of JSON if its name says so.</summary>
    public static Element Read(InputFile file) =>
        file.Extension == ".json"
            ? JsonFile.Read(file)
            : file.Guard(() =>
            {
                using TextReader text = file.OpenText(Element.MaxFileBytes);
                return Parse(file, text.ReadToEnd());
            });

    /// <param name="file">What faults are said to be in.</param>
    /// <param name="text">The YAML.</param>
    public static Element Parse(InputFile file, string text)
    {
        text = text.ReplaceLineEndings("\n");
        YamlFile yaml = new(file, new StringReader(text));
        try
        {
            return yaml.ReadDocument();
        }
        catch (Exception failure) when (failure is YamlException or InvalidOperationException or ArgumentException)
        {
            // The parser gives the start of the block for this, which may be the top of the file.
            if (failure.Message.Contains(" tab ", StringComparison.Ordinal) && TabInIndentation().Match(text) is { Success: true } tab)
            {
                throw file.Fault(text.AsSpan(0, tab.Index).Count('\n') + 1, "not valid YAML: it is indented with a tab; use spaces");
            }

            long line = (failure as YamlException)?.End.Line ?? yaml._parser.Current?.End.Line ?? 1;
            string cause = failure is YamlException ? failure.Message.ReplaceLineEndings(" ") : "a bracket or quotation is not closed";
            throw file.Fault((int)Math.Max(1, line), $"not valid YAML: {cause}");
        }
    }

    /// <summary>YAML that reads back as the same value.</summary>
    public static string OnOneLine(Element value)
    {
        if (value.IsList)
        {
            return $"[{string.Join(", ", value.Children.Select(OnOneLine))}]";
        }

        return value.Children.Count > 0
            ? $"{{{string.Join(", ", value.Children.Select(child => $"{Quoted(child.Name)}: {OnOneLine(child)}"))}}}"
            : Quoted(value.Text);
    }

    /// <summary>A text as a value on one line, in quotation marks unless it is a plain word or number.</summary>
    public static string Quoted(string text) =>
        text.Length > 0 && char.IsLetterOrDigit(text[0]) && text != "null"
        && text.All(each => char.IsLetterOrDigit(each) || "._+-".Contains(each))
            ? text
            : $"'{text.ReplaceLineEndings(" ").Replace("'", "''", StringComparison.Ordinal)}'";

    [GeneratedRegex(@"^ *\t[ \t]*[^\s#]", RegexOptions.Multiline)]
    private static partial Regex TabInIndentation();

    private Element ReadDocument()
    {
        const string Name = "the file";
        _parser.Consume<StreamStart>();
        if (!_parser.TryConsume<DocumentStart>(out _))
        {
            return new Element(_file, Name, 1);
        }

        Element top = ReadValue(Name, null, depth: 0);
        _parser.Consume<DocumentEnd>();
        return _parser.Accept<DocumentStart>(out DocumentStart? second) && HasContent()
            ? throw _file.Fault((int)second.Start.Line, "a second document starts here; expected only one")
            : top;

        bool HasContent() => _parser.MoveNext() && _parser.Current is not Scalar { Value.Length: 0 };
    }

    // A member is on its key's line, and a list's item on its own.
    private Element ReadValue(string name, int? keyLine, int depth)
    {
        ParsingEvent start = _parser.Consume<ParsingEvent>();
        int line = keyLine ?? (int)start.Start.Line;
        if (start is AnchorAlias alias)
        {
            return _anchors.TryGetValue(alias.Value, out Element? anchored)
                ? Copy(anchored, name, line, depth)
                : throw _file.Fault(line, $"{name}: no earlier value has the anchor {InputFile.Quote(alias.Value.Value)}");
        }

        var node = (NodeEvent)start;
        if (!node.Tag.IsEmpty && node.Tag.Value != "tag:yaml.org,2002:str")
        {
            throw _file.Fault(line, $"{name}: tags such as {InputFile.Quote(node.Tag.Value)} are not allowed");
        }

        Element element = Create(name, line, node is SequenceStart, depth);
        if (node is Scalar scalar)
        {
            element.Text = scalar is { Style: ScalarStyle.Plain, Value: "~" or "null" } ? "" : scalar.Value.Trim();
        }
        else if (node is SequenceStart)
        {
            while (!_parser.TryConsume<SequenceEnd>(out _))
            {
                element.Add(ReadValue(name, null, depth + 1));
            }
        }
        else
        {
            ReadMembers(element, depth);
        }

        if (!node.Anchor.IsEmpty)
        {
            _anchors[node.Anchor] = element;
        }

        return element.Text.Length > ushort.MaxValue ? throw element.Fault("its text is too long") : element;
    }

    private void ReadMembers(Element mapping, int depth)
    {
        Dictionary<string, int> lines = [];
        List<Element> merged = [];
        while (!_parser.TryConsume<MappingEnd>(out _))
        {
            int line = (int)_parser.Current!.Start.Line;
            string key = _parser.TryConsume<Scalar>(out Scalar? scalar) && scalar.Value.Trim() is { Length: > 0 } text
                && !text.Any(char.IsControl)
                ? text
                : throw _file.Fault(line, "expected a key on one line before the colon");
            if (!lines.TryAdd(key, line))
            {
                throw _file.Fault(line, $"{key}: is given a second time, after line {lines[key]}");
            }

            Element member = ReadValue(key, line, depth + 1);
            if (key == MergeKey)
            {
                merged.AddRange(member.IsList ? member.Children.SelectMany(each => each.Children) : member.Children);
            }
            else
            {
                mapping.Add(member);
            }
        }

        foreach (Element member in merged.Where(member => lines.TryAdd(member.Name, member.Line)))
        {
            mapping.Add(member);
        }
    }

    private Element Copy(Element original, string name, int line, int depth)
    {
        Element copy = Create(name, line, original.IsList, depth);
        copy.Text = original.Text;
        foreach (Element child in original.Children)
        {
            copy.Add(Copy(child, original.IsList ? name : child.Name, child.Line, depth + 1));
        }

        return copy;
    }

    private Element Create(string name, int line, bool isList, int depth)
    {
        if (depth > Element.MaxDepth)
        {
            throw _file.Fault(line, $"values are nested more than {Element.MaxDepth} deep");
        }

        return ++_values <= MaxValues
            ? new Element(_file, name, line) { IsList = isList }
            : throw _file.Fault(line, $"there are more than {MaxValues} values");
    }
}
