using Stride.Model.Core.Settings;
using Stride.Model.Formats.Configuration;
using Stride.Model.Formats.Fitting;

namespace Stride.Node.View;

/// <summary>Makes docs/keys.md from the declarations of the keys.</summary>
internal static class KeyReference
{
    private const string Opening = """
        # Keys

        <!-- Generated from the declarations of the keys by `stride keys > docs/keys.md`. Edit those, not this page. -->

        This page lists every key of a configuration, and `stride keys` prints it. [Configuration](configuration.md) explains how to write
        the file.

        A dot in a key stands for nesting: `waning.mean_days` is `mean_days` under `waning`. In the keys of a list, `NAME` stands for an
        item's name and `N` for its position, counted from 1.
        """;

    public static string Create()
    {
        KeyTopic fit = new(
            "Fit files",
            "A file for [`stride fit`](fitting.md) has these keys in addition to those of a run.",
            FitKeys.OfWholeFit,
            [FitKeys.Observed]
        );
        KeyTopic withoutEffect = new(
            "Keys without effect",
            "These are accepted because Stride's own files have them, and change nothing. A value other than those listed is refused.\n"
                + "A run of [Stride 2021](stride2021.md) also accepts the keys that only rStride reads.",
            RunKeys.WithoutEffect,
            []
        );
        string[] sections =
        [
            Section(KeyTopic.OfRun[0], Row(ConfigurationTree.BaseKey, "none", "text", KeyGuide.MeaningOfBase)),
            .. KeyTopic.OfRun.Skip(1).Select(topic => Section(topic)),
            Section(fit, Row(Parameter.ListKey, "required", "keys with priors", FitKeys.MeaningOfParameters)),
            Section(withoutEffect),
        ];
        return string.Join("\n\n", [Opening.ReplaceLineEndings("\n"), .. sections]) + "\n";
    }

    private static string Section(KeyTopic topic, params string[] firstRows)
    {
        string[] table = ["| Key | Default | Values | Meaning |", "|---|---|---|---|", .. firstRows, .. Rows(topic.Keys, topic.Lists, "")];
        string introduction = topic.Introduction.Length == 0 ? "" : $"{topic.Introduction}\n\n";
        return $"## {topic.Title}\n\n{introduction}{string.Join('\n', table)}";
    }

    private static IEnumerable<string> Rows(IEnumerable<Key> keys, IEnumerable<ItemList> lists, string path) =>
        [
            .. keys.Select(key => Row(path + key.Name, KeyGuide.DefaultOf(key), ValuesOf(key), KeyGuide.MeaningOf(key))),
            .. lists.SelectMany(list =>
                Rows(list.Keys, list.Lists, $"{path}{list.Name}.{(list.NamedBy.Count > 0 ? "NAME" : "N")}.")
                    .Prepend(Row(path + list.Name, list.DefaultInWords, $"a list of up to {list.MaxItems}", list.Meaning ?? ""))
            ),
        ];

    private static string ValuesOf(Key key) =>
        key is Key<bool> || key.Choices.Count == 0 ? key.Expected : string.Join(", ", key.Choices.Select(choice => $"`{choice}`"));

    private static string Row(string name, string fallback, string values, string meaning) =>
        $"| `{name}` | {fallback} | {values} | {meaning} |";
}
