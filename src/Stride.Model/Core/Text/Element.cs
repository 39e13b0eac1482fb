namespace Stride.Model.Core.Text;

/// <summary>A part of an XML, JSON or YAML file, which knows its line so that a fault can name it.</summary>
internal sealed class Element(InputFile file, string name, int line)
{
    public const long MaxFileBytes = 64 << 20;
    public const int MaxDepth = 32;

    private List<Element>? _children;

    public InputFile File { get; } = file;

    public string Name { get; } = name;

    public int Line { get; } = line;

    /// <summary>Its own text, trimmed.</summary>
    public string Text { get; set; } = "";

    /// <summary>XML cannot tell a list from a group of keys.</summary>
    public bool IsXml { get; init; }

    /// <summary>Whether it is a list in JSON or YAML.</summary>
    public bool IsList { get; init; }

    public IReadOnlyList<Element> Children => _children ?? (IReadOnlyList<Element>)[];

    public Element Add(Element child)
    {
        (_children ??= []).Add(child);
        return child;
    }

    public bool Is(string wanted) => Name.Equals(wanted, StringComparison.OrdinalIgnoreCase);

    public IEnumerable<Element> All(string child) => Children.Where(element => element.Is(child));

    /// <summary>The child of that name. It may be repeated only with the same value, as it is in one of Stride's files.</summary>
    public Element? Optional(string child)
    {
        Element? found = null;
        foreach (Element element in _children ?? [])
        {
            if (!element.Is(child))
            {
                continue;
            }

            if (found is not null && (found.Text != element.Text || found.Children.Count + element.Children.Count > 0))
            {
                throw element.Fault($"is given a second time, after line {found.Line}");
            }

            found = element;
        }

        return found;
    }

    public Element Required(string child) => Optional(child) ?? throw Fault($"{child} is missing");

    public double Real(double min = double.MinValue, double max = double.MaxValue) =>
        Numbers.Real(Text) is { } value && value >= min && value <= max ? value : throw Unexpected($"a number{Numbers.Range(min, max)}");

    public int Whole(int min, int max) =>
        Numbers.Whole(Text) is { } value && value >= min && value <= max
            ? (int)value
            : throw Unexpected($"a whole number{Numbers.Range(min, max)}");

    public InputException Fault(string cause) => File.Fault(Line, $"{Name}: {cause}");

    public InputException Unexpected(string expected) =>
        Fault($"expected {expected}, but found {(Text.Length == 0 ? "nothing" : InputFile.Quote(Text))}");

    /// <summary>Warns of children that nothing reads, once for each name in the file, and never refuses one.</summary>
    public void WarnOfUnread(params ReadOnlySpan<string> known)
    {
        foreach (Element child in _children ?? [])
        {
            if (!known.Contains(child.Name, StringComparer.OrdinalIgnoreCase))
            {
                File.Warn(child.Line, $"{Name}: {InputFile.Quote(child.Name)} is not known and has no effect");
            }
        }
    }

    /// <summary>Warns of each child that nothing reads, and refuses one that looks like a misspelling.</summary>
    public void WarnOfOthers(IReadOnlyCollection<string> known, Action<string> warn)
    {
        foreach (Element child in Children.Where(child => !known.Any(child.Is)))
        {
            string cause = $"{InputFile.Quote(child.Name)} is not known";
            if (Spelling.Nearest(child.Name, known) is { } meant)
            {
                throw File.Fault(child.Line, $"{cause}; did you mean {meant}?");
            }

            warn($"{File.Place(child.Line)}: {cause} and has no effect");
        }
    }
}
