using System.Globalization;
using Stride.Model.Core.Text;

namespace Stride.Model.Core.Settings;

/// <summary>A configuration key: its names, what it means, what values it takes, and its default.</summary>
/// <param name="name">With dots between nested elements.</param>
/// <param name="expected">What a value must be, as a message words it.</param>
internal abstract class Key(string name, string expected)
{
    /// <summary>The longest name of a list's item.</summary>
    public const int LongestLabel = 60;

    public string Name { get; } = name;

    public string Expected { get; } = expected;

    /// <summary>As it would be written in a file; null where there is none.</summary>
    public string? Default { get; protected set; }

    /// <summary>What it does, in sentences with `code` as their only markup. It is for people, and never part of a result.</summary>
    public string? Meaning { get; protected set; }

    /// <summary>What holds if it is not set, or when it is required, where <see cref="Default"/> does not say.</summary>
    public string? DefaultInWords { get; protected set; }

    /// <summary>Its names in other editions, and their misspellings.</summary>
    public string[] Aliases { get; protected set; } = [];

    /// <summary>Whether a branch may set it anew, since it acts day by day and on nothing that the past has fixed.</summary>
    public bool MayChangeInBranch { get; protected set; }

    /// <summary>Its values, if they are few.</summary>
    public IReadOnlyList<string> Choices { get; private init; } = [];

    /// <summary>The other words that it takes for some of its <see cref="Choices"/>.</summary>
    public abstract IEnumerable<string> Synonyms { get; }

    /// <summary>Whether it takes several values, with commas between them or as a list in YAML.</summary>
    public bool IsList { get; init; }

    /// <summary>Whether XML gives its values as child elements.</summary>
    public bool IsListInXml { get; init; }

    /// <summary>The lowest and highest value, if it is one number.</summary>
    public (double Min, double Max, bool IsWhole)? Range { get; init; }

    public static Key<string> Text(string name) => new(name, "text", text => text);

    /// <summary>The name of a list's item.</summary>
    public static Key<string> Label(string name) =>
        new(name, $"a name of at most {LongestLabel} characters, with a letter in it", text =>
            text.Length <= LongestLabel && text.Any(char.IsLetter) && !text.Any(char.IsControl) && !text.Contains('=') ? text : null
        );

    /// <summary>Several values with commas between them, each read by <paramref name="parse"/>, which gives null for a wrong one.</summary>
    public static Key<T[]> ListOf<T>(string name, string expected, Func<string, object?> parse) =>
        new(name, expected, text =>
        {
            object?[] values = Array.ConvertAll(text.Split(',', StringSplitOptions.TrimEntries), part => parse(part));
            return values.Contains(null) ? null : values.Cast<T>().ToArray();
        })
        {
            IsList = true,
        };

    public static Key<double> Real(string name, double min, double max) =>
        new(name, $"a number{Numbers.Range(min, max)}", text =>
            Numbers.Real(text) is { } value && value >= min && value <= max ? value : null
        )
        {
            Range = (min, max, IsWhole: false),
        };

    public static Key<double> Share(string name) => Real(name, 0, 1);

    public static Key<int> Whole(string name, int min, int max) =>
        new(name, $"a whole number{Numbers.Range(min, max)}", text =>
            Numbers.Whole(text) is { } value && value >= min && value <= max ? (int)value : null
        )
        {
            Range = (min, max, IsWhole: true),
        };

    public static Key<bool> Switch(string name) => new(name, "true or false", text => text.ToLowerInvariant() switch
            {
                "true" or "1" => true,
                "false" or "0" => false,
                _ => null,
            })
    { Choices = ["true", "false"] };

    /// <summary>One of some words, in any case; the value is the word as it is listed here.</summary>
    public static Key<string> OneOf(string name, params string[] words) =>
        new(name, words.Length == 1 ? words[0] : $"one of {string.Join(", ", words)}", text =>
            Array.Find(words, word => word.Equals(text, StringComparison.OrdinalIgnoreCase))
        )
        {
            Choices = words,
        };

    /// <summary>Year first, since 01/02/2020 is ambiguous.</summary>
    public static Key<DateOnly> Date(string name) =>
        new(name, "a date with the year first, such as 2020-03-01", text => ParseDate(text));

    public static Key<DayOrDate> Day(string name)
    {
        const int LastDay = 1_000_000;
        return new(name, "a day number from 0, or a date with the year first, such as 2020-03-01", text =>
            ParseDate(text) is { } date ? new DayOrDate(0, date)
            : Numbers.Whole(text) is >= 0 and <= LastDay and long day ? new DayOrDate((int)day, null)
            : null
        )
        {
            Range = (0, LastDay, IsWhole: true),
        };
    }

    /// <summary>Names with commas between them.</summary>
    public static Key<string[]> Names(string name) =>
        ListOf<string>(name, "names, with commas between them", text => text.Length > 0 ? text : null);

    public static DateOnly? ParseDate(string text)
    {
        string[] forms = ["yyyy-M-d", "yyyy/M/d", "yyyy.M.d", "yyyyMMdd"];
        bool isDate = DateOnly.TryParseExact(text, forms, CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly date);
        return isDate && date.Year is >= 1000 and <= 9000 ? date : null;
    }

    /// <summary>Numbers with commas between them.</summary>
    public static Key<double[]> Reals(string name, double min, double max) =>
        ListOf<double>(name, $"numbers{Numbers.Range(min, max)}, with commas between them", Real(name, min, max).Parse);

    public static Key<ulong[]> Seeds(string name) => ListOf<ulong>(name, "whole numbers of 0 or more, with commas between them", part =>
    {
        if (ulong.TryParse(part, CultureInfo.InvariantCulture, out ulong plain))
        {
            return plain;
        }

        return Numbers.Whole(part) is >= 0 and long whole ? (ulong)whole : null;
    });

    public bool IsNamed(string spelling) => Name == spelling || Aliases.Contains(spelling);

    /// <summary>The value, or null if the text is not one.</summary>
    public abstract object? Parse(string text);
}

internal sealed class Key<T>(string name, string expected, Func<string, object?> parse) : Key(name, expected)
{
    private readonly Dictionary<string, string> _synonyms = new(StringComparer.OrdinalIgnoreCase);

    public override IEnumerable<string> Synonyms => _synonyms.Keys;

    /// <summary>Explains it for docs/keys.md, the launcher and the schema.</summary>
    public Key<T> Means(string meaning, string? byDefault = null)
    {
        Meaning = meaning;
        DefaultInWords = byDefault;
        return this;
    }

    public Key<T> InBranch()
    {
        MayChangeInBranch = true;
        return this;
    }

    /// <summary>Takes another word for one of its values.</summary>
    public Key<T> Reading(string synonym, string value)
    {
        _synonyms[synonym] = value;
        return this;
    }

    public Key<T> Or(string defaultValue)
    {
        Default = defaultValue;
        return this;
    }

    public Key<T> Also(params string[] aliases)
    {
        Aliases = aliases;
        return this;
    }

    public override object? Parse(string text) => parse(_synonyms.GetValueOrDefault(text, text));
}
