using Stride.Model.Core.Settings;
using Stride.Model.Formats.Configuration;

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

/// <summary>Puts what the declarations say of each key into plain text, for the launcher's form and the schema.</summary>
internal static class KeyGuide
{
    public const string MeaningOfBase = "Another configuration to build on. It supplies every key that this one does not set.";

    public static IReadOnlyList<KeyEntry> Entries { get; } = Explain();

    /// <summary>In Markdown, with its other names. A module need not explain its keys, and then their form has to do.</summary>
    public static string MeaningOf(Key key) =>
        (key.Meaning ?? $"It takes {key.Expected}.")
        + (key.Aliases.Length == 0 ? "" : $" It may also be written {string.Join(" or ", key.Aliases.Select(alias => $"`{alias}`"))}.");

    public static string MeaningOf(ItemList list) => $"{list.Meaning} Each {list.ItemName} may have {KeysOf(list)}.".TrimStart();

    public static string DefaultOf(Key key) => key.DefaultInWords ?? key.Default ?? "none";

    public static string Plain(string markdown) => markdown.Replace("`", "", StringComparison.Ordinal);

    private static string KeysOf(ItemList list) =>
        string.Join(", ", list.Keys.Select(key => key.Name).Concat(list.Lists.Select(each => $"{each.Name} (each with {KeysOf(each)})")));

    private static List<KeyEntry> Explain()
    {
        string first = KeyTopic.OfRun[0].Title;
        List<KeyEntry> entries =
        [
            new(ConfigurationTree.BaseKey, first, MeaningOfBase, "none", [], InRun: true, InRegion: false),
            Entry(PopulationKeys.RegionName, first),
        ];
        foreach (KeyTopic topic in KeyTopic.OfRun)
        {
            entries.AddRange(topic.Keys.Select(key => Entry(key, topic.Title)));
            entries.AddRange(topic.Lists.Select(list => Entry(list, topic.Title)));
        }

        return entries;
    }

    private static KeyEntry Entry(Key key, string group) =>
        new(
            key.Name,
            group,
            Plain(MeaningOf(key)),
            Plain(DefaultOf(key)),
            key.Choices,
            key != PopulationKeys.RegionName,
            PopulationKeys.InRegion.Contains(key)
        );

    private static KeyEntry Entry(ItemList list, string group) =>
        new(list.Name, group, Plain($"{MeaningOf(list)} Write the list in YAML."), list.DefaultInWords, [], InRun: true, InRegion: false)
        {
            IsYaml = true,
        };
}
