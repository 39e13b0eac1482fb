using System.Text.RegularExpressions;
using Stride.Model;
using Stride.Model.Core.Settings;
using Stride.Model.Formats.Configuration;
using Stride.Model.Modules;

namespace Stride.Node.View;

/// <param name="Name">The key.</param>
/// <param name="Group">Its heading in the manual.</param>
/// <param name="Meaning">What it does.</param>
/// <param name="Default">Its default, or when it is required, in words.</param>
/// <param name="Choices">Its values, if they are few.</param>
/// <param name="InRun">Whether a run may set it.</param>
/// <param name="InRegion">Whether a region may.</param>
internal sealed record KeyEntry(
    string Name,
    string Group,
    string Meaning,
    string Default,
    IReadOnlyList<string> Choices,
    bool InRun,
    bool InRegion
)
{
    /// <summary>Whether it is a list of items, which is edited as YAML.</summary>
    public bool IsYaml { get; init; }
}

/// <summary>
/// Explains each key in the words of docs/configuration.md, which is built into the program, so that the two cannot differ.
/// </summary>
internal static partial class KeyGuide
{
    // Each name in the first column of the manual's tables, with the rest of its row.
    private static readonly List<(string Name, string Group, string Default, string Meaning)> Rows = ReadManual();

    public static IReadOnlyList<KeyEntry> Entries { get; } = Explain();

    /// <param name="name">A key; in a list's item as the manual spells it, such as variants.NAME.escape.</param>
    public static string? MeaningOf(string name) =>
        Entries.FirstOrDefault(entry => entry.Name == name)?.Meaning
        ?? Rows.Where(row => row.Name == name).Select(row => Plain(row.Meaning)).FirstOrDefault();

    public static string MeaningOf(ItemList list) =>
        $"a list in which each {list.ItemName} may have "
        + string.Join(", ", list.Keys.Select(key => key.Name).Concat(list.Lists.Select(inner => $"{inner.Name} ({MeaningOf(inner)})")));

    private static List<(string, string, string, string)> ReadManual()
    {
        using StreamReader manual = new(typeof(KeyGuide).Assembly.GetManifestResourceStream("configuration.md")!);
        List<(string, string, string, string)> rows = [];
        string group = "";
        while (manual.ReadLine() is { } line)
        {
            group = line.StartsWith("## ", StringComparison.Ordinal) ? line[3..] : group;
            if (line.Split('|', StringSplitOptions.TrimEntries) is ["", ['`', ..] names, string fallback, string meaning, ""])
            {
                rows.AddRange(names.Split(',', StringSplitOptions.TrimEntries).Select(name => (name.Trim('`'), group, fallback, meaning)));
            }
        }

        return rows;
    }

    private static List<KeyEntry> Explain()
    {
        const string Base = "another configuration, which gives all that this one does not set";
        Key[] keys = [.. PopulationKeys.InRegion.Union(RunKeys.All).Except(RunKeys.WithoutEffect)];
        List<KeyEntry> entries =
        [
            new(ConfigurationTree.BaseKey, "Run", Base, "none", [], InRun: true, InRegion: false),
            Entry(PopulationKeys.RegionName, "Run", "required", "the region's name, in the results and the travel files"),
        ];
        foreach ((string name, string group, string fallback, string meaning) in Rows)
        {
            entries.AddRange(Named(name).Select(key => Entry(key, group, fallback, meaning)));
            if (RunKeys.Lists.FirstOrDefault(each => name == $"{each.Name}.NAME.{each.Keys[0].Name}") is { } list)
            {
                string text = $"in YAML, {MeaningOf(list)}";
                entries.Add(new KeyEntry(list.Name, group, text, "none", [], InRun: true, InRegion: false) { IsYaml = true });
            }
        }

        // The manual gives these by rule.
        entries.InsertRange(
            entries.FindLastIndex(entry => entry.Name.StartsWith("immunity_", StringComparison.Ordinal)) + 1,
            [
                .. entries
                    .Where(entry => entry.Name.StartsWith("immunity_", StringComparison.Ordinal))
                    .Select(twin => twin with { Name = $"vaccine_{twin.Name["immunity_".Length..]}", Group = "Vaccination" }),
            ]
        );
        entries.AddRange(
            PopulationKeys.Centres.SelectMany<(PoolType Type, Key<int> People, Key<int> Pools), KeyEntry>(centre =>
                [
                    Entry(centre.People, "Centre sizes", centre.People.Default!, $"people in a generated {centre.Type} centre"),
                    Entry(centre.Pools, "Centre sizes", centre.Pools.Default!, "the pools that they are split into"),
                ]
            )
        );
        entries.AddRange(
            from module in ModuleList.All
            from key in module.Keys.ExceptBy([.. entries.Select(entry => entry.Name)], key => key.Name).Intersect(keys)
            select Entry(key, module.Name, key.Default ?? "none", key.Expected)
        );
        return entries;

        IEnumerable<Key> Named(string name) => keys.Where(key => key.Name == name || key.Name == $"geopop_gen.{name}");
    }

    private static KeyEntry Entry(Key key, string group, string fallback, string meaning) =>
        new(
            key.Name,
            group,
            Plain(meaning),
            Plain(fallback),
            key.Choices,
            key != PopulationKeys.RegionName,
            PopulationKeys.InRegion.Contains(key)
        );

    private static string Plain(string markdown) => Link().Replace(markdown, "$1").Replace("`", "", StringComparison.Ordinal);

    [GeneratedRegex(@"\[([^\]]*)\]\([^)]*\)")]
    private static partial Regex Link();
}
