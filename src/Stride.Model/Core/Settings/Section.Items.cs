using Stride.Model.Core.Text;

namespace Stride.Model.Core.Settings;

// The part of a section that reads a tree of elements, and holds lists of items.
internal sealed partial class Section
{
    private readonly Dictionary<ItemList, List<Section>> _items = [];
    private readonly List<ItemList> _replaced = [];

    /// <summary>The lists that it may hold.</summary>
    public IReadOnlyList<ItemList> Lists { get; init; } = [];

    /// <summary>What comes before its keys in their full names, such as "variants.delta."; empty unless it is an item.</summary>
    public string Path { get; private init; } = "";

    /// <summary>For an item: its name, or else its position from 1.</summary>
    public string Label { get; private init; } = "";

    private IEnumerable<Section> AllItems => _items.Values.SelectMany(items => items);

    public IReadOnlyList<Section> Items(ItemList list) => _items.GetValueOrDefault(list, []);

    /// <summary>Whether a sweep, the command line or a configuration that builds on another replaced the whole list.</summary>
    public bool IsOverridden(ItemList list) => _replaced.Contains(list);

    /// <summary>
    /// Sets all that an element holds. Nested elements give keys with dots, and a list of values gives one text with commas.
    /// </summary>
    /// <param name="element">The element.</param>
    /// <param name="name">The key, list or group of keys that it stands for.</param>
    /// <param name="source">Where it comes from.</param>
    public void Read(Element element, string name, SettingSource source)
    {
        if (Lists.FirstOrDefault(list => list.Name == name) is { } declared)
        {
            ReadItems(declared, element, source);
        }
        else if (element.Children.Count == 0)
        {
            SetOwn(name, source.ToSetting(Path + name, element.Text, element));
        }
        else if (!element.IsList && KeyNamed(name) is not { IsListInXml: true })
        {
            if (!IsGroup(name) && !element.IsXml)
            {
                RejectGroup(element, name, source);
                return;
            }

            foreach (Element child in element.Children)
            {
                Read(child, $"{name}.{child.Name}", source);
            }
        }
        else if (element.Children.Any(child => child.Children.Count > 0) || (IsGroup(name) && KeyNamed(name) is null))
        {
            RejectGroup(element, name, source);
        }
        else
        {
            // With the space, [2, 5] cannot be taken for the number 2,5.
            string text = string.Join(element.IsList ? ", " : ",", element.Children.Select(child => child.Text));
            SetOwn(name, source.ToSetting(Path + name, text, element));
        }
    }

    /// <summary>
    /// Sets a key by its full name, in an item if it leads to one. A whole list or group is given as YAML: [...] or {...}.
    /// </summary>
    public void Set(Setting setting)
    {
        string name = setting.Name[Path.Length..];
        bool isList = Lists.Any(list => list.Name == name);
        if (isList || setting.Text is ['[', .., ']'] or ['{', .., '}'] && (KeyNamed(name) is not null || IsGroup(name)))
        {
            if (findings.Try(() => YamlFile.Parse(new InputFile($"{setting.Origin}: {setting.Name}"), setting.Text)) is { } value)
            {
                Read(value, name, new SettingSource(setting.Replaces, setting.Folder, setting));
            }
        }
        else
        {
            SetOwn(name, setting);
        }
    }

    private bool IsGroup(string name) => keys.Any(key => IsUnder(key.Name, name) || key.Aliases.Any(alias => IsUnder(alias, name)));

    private void RejectGroup(Element element, string name, SettingSource source)
    {
        Setting setting = source.ToSetting(Path + name, "...", element);
        if (KeyNamed(name) is { } key)
        {
            _faulty.Add(key);
            findings.Fault($"{setting.Origin}: {setting.Name}: expected {key.Expected}, but found keys of its own");
        }
        else if (IsGroup(name))
        {
            findings.Fault($"{setting.Origin}: {setting.Name}: expected keys with their values, but found a list");
        }
        else
        {
            RejectUnknown(name, setting);
        }
    }

    private void ReadItems(ItemList list, Element element, SettingSource source)
    {
        string place = $"{source.PlaceOf(element)}: {Path}{list.Name}";
        bool isList = element.IsList || element.Children.Count == 0 || element.IsXml;
        if (!isList || element.Text.Length > 0 || element.Children.Any(item => item.IsList || item.Text.Length > 0))
        {
            findings.Fault($"{place}: expected a list in which each {list.ItemName} has its keys, as in [{{{list.Keys[0].Name}: ...}}]");
        }
        else if (element.Children.Count > list.MaxItems)
        {
            findings.Fault($"{place}: expected at most {list.MaxItems}, but found {element.Children.Count}");
        }
        else if (_items.ContainsKey(list) && !source.Replaces)
        {
            findings.Fault($"{place}: is given a second time");
        }
        else
        {
            if (_items.ContainsKey(list))
            {
                _replaced.Add(list);
            }

            string?[] names = [.. element.Children.Select(item => NameOf(list, item))];
            _items[list] = [.. element.Children.Select((item, index) => ReadItem(item, LabelAt(index)))];

            string LabelAt(int index) =>
                names[index] is { } name && names.Count(other => NameComparer.Instance.Equals(other, name)) == 1 ? name : $"{index + 1}";
        }

        Section ReadItem(Element item, string label)
        {
            Section section = new(list.Keys, source.PlaceOf(item), findings)
            {
                Lists = list.Lists,
                Path = $"{Path}{list.Name}.{label}.",
                Label = label,
            };
            foreach (Element child in item.Children)
            {
                section.Read(child, child.Name, source);
            }

            return section;
        }
    }

    private static string? NameOf(ItemList list, Element item) =>
        list
            .NamedBy.Select(key => item.Children.FirstOrDefault(child => child.Name == key.Name)?.Text)
            .FirstOrDefault(name => name is { Length: > 0 and <= Key.LongestLabel } && !name.Any(char.IsControl));

    // False if the name does not lead into a list.
    private bool SetInItem(string name, Setting setting)
    {
        if (Lists.FirstOrDefault(list => IsUnder(name, list.Name)) is not { } list)
        {
            return false;
        }

        // An item's name may have dots itself, so the longest name that fits is taken.
        IReadOnlyList<Section> items = Items(list);
        string[] parts = name[(list.Name.Length + 1)..].Split('.');
        for (int end = parts.Length - 1; end > 0; end--)
        {
            string label = string.Join('.', parts[..end]);
            Section? item =
                items.FirstOrDefault(each => NameComparer.Instance.Equals(each.Label, label))
                ?? items.Where((_, index) => label == $"{index + 1}").FirstOrDefault();
            if (item is not null)
            {
                item.Set(setting with { Name = item.Path + string.Join('.', parts[end..]), Replaces = true });
                return true;
            }
        }

        string known = items.Count == 0 ? "none" : string.Join(", ", items.Select(item => item.Label));
        findings.Fault(
            parts.Length == 1
                ? $"{setting.Origin}: {InputFile.Quote(setting.Name)}: expected {Path}{list.Name}.NAME.KEY, where NAME is one of: {known}"
                : $"{setting.Origin}: {InputFile.Quote(setting.Name)}: there is no {list.ItemName} {InputFile.Quote(parts[0])}; "
                    + $"the configuration has {known}"
        );
        return true;
    }
}
