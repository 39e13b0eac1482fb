using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;
using Stride.Model.Formats.Configuration;

namespace Stride.Model.Formats.Loading;

/// <summary>The settings of a run or of one of its regions, by their keys' present names.</summary>
/// <param name="Settings">An empty text leaves a key out. A list of items, such as the policies, is YAML.</param>
/// <param name="Source">For a region, its position in the file that it came from.</param>
internal sealed record DraftSection(Dictionary<string, string> Settings, int? Source = null);

/// <summary>A fault or a warning, at the setting that it is about if there is one.</summary>
/// <param name="Section">0 for the run, and then the regions.</param>
/// <param name="Key">Null for one about the whole.</param>
/// <param name="Text">What is wrong.</param>
/// <param name="IsFault">Whether it prevents a run.</param>
internal sealed record Remark(int Section, string? Key, string Text, bool IsFault);

/// <summary>A configuration file with edits. What they leave alone stays as it was written: order, spelling and comments.</summary>
internal abstract class ConfigurationDraft
{
    protected const string Regions = RunConfiguration.RegionsElement;

    /// <summary>What the name of a file that can be edited ends in.</summary>
    public static IReadOnlyList<string> Extensions { get; } = [".xml", ".yaml", ".yml"];

    /// <summary>The run, and then its regions.</summary>
    public List<DraftSection> Sections =>
        [
            .. SectionsOf(Read())
                .Select((section, index) => new DraftSection(SettingsOf(index, section), index == 0 ? null : index)),
        ];

    public static ConfigurationDraft Open(InputFile file) => Create(file, ConfigurationFile.IsXml(file), isNew: false);

    /// <summary>A file with these settings, to be saved at a path. If that is of the other format, only the settings are kept.</summary>
    public static ConfigurationDraft Edited(InputFile source, string path, IReadOnlyList<DraftSection> sections)
    {
        bool isXml = new InputFile(path).Extension == ".xml";
        ConfigurationDraft draft = Create(source, isXml, isNew: isXml != ConfigurationFile.IsXml(source));
        draft.Apply(sections);
        return draft;
    }

    public abstract void Save(string path);

    /// <summary>The run's settings that its bases give; none if those cannot be read, which a check then says.</summary>
    public Dictionary<string, string> Inherited(RunRequest request)
    {
        string[] takenAway = [.. Leaves(Read()).Where(leaf => leaf.Element is { Text: "", Children: [] }).Select(leaf => leaf.Key)];
        try
        {
            return (ConfigurationFile.WithBases(Read(), request, _ => { }).Base?.Layers ?? [])
                .Reverse()
                .SelectMany(layer => Open(layer.Run.File).Sections[0].Settings)
                .DistinctBy(setting => setting.Key)
                .Where(setting => setting.Key != ConfigurationTree.BaseKey)
                .Where(setting => !takenAway.Any(name => $"{setting.Key}.".StartsWith($"{name}.", StringComparison.Ordinal)))
                .ToDictionary();
        }
        catch (InputException)
        {
            return [];
        }
    }

    /// <summary>Reads it and its inputs as a run would, if it were saved as the request's configuration.</summary>
    public List<Remark> Check(RunRequest request)
    {
        // Each setting gets a line number of its own, by which the faults lead back to it.
        InputFile file = new(request.Configuration);
        Element run = Read();
        List<(int Section, string Key, Element Element)> fields =
        [
            .. SectionsOf(run)
                .SelectMany((section, index) => Leaves(section).Prepend(("", section)).Select(leaf => (index, leaf.Item1, leaf.Item2))),
        ];
        var lines = fields.Index().DistinctBy(field => field.Item.Element).ToDictionary(field => field.Item.Element, field => field.Index);
        Findings findings = new();
        IReadOnlyList<string> faults = [];
        try
        {
            RunConfiguration configuration = new(ConfigurationFile.WithBases(Renumbered(run, 0), request, findings.Warn), [], findings);
            RunLoader.Load(request, configuration, shared: new SharedInputs { SkipsHashes = true }).PlanPopulation();
        }
        catch (InputException failure)
        {
            faults = failure.Faults;
        }

        return [.. faults.Select(line => Locate(line, isFault: true)), .. findings.Warnings.Select(line => Locate(line, isFault: false))];

        Element Renumbered(Element old, int lineAbove)
        {
            int line = lines.GetValueOrDefault(old, lineAbove);
            Element element = new(file, old.Name, line) { Text = old.Text, IsXml = old.IsXml, IsList = old.IsList };
            old.Children.ToList().ForEach(child => element.Add(Renumbered(child, line)));
            return element;
        }

        Remark Locate(string line, bool isFault)
        {
            int field = Enumerable
                .Range(0, fields.Count)
                .FirstOrDefault(each => line.StartsWith($"{file.Place(each)}: ", StringComparison.Ordinal), -1);
            string start = field < 0 ? $"{file.Path}: " : $"{file.Place(field)}: ";
            if (!line.StartsWith(start, StringComparison.Ordinal))
            {
                // A fault inside an input file belongs to the setting that names the file.
                field = fields.FindIndex(each => each.Key.Length > 0 && Joined(each.Element).Split(',').Any(name => Names(line, name)));
                return new Remark(field < 0 ? 0 : fields[field].Section, field < 0 ? null : fields[field].Key, line, isFault);
            }

            string text = line[start.Length..];
            text = text.StartsWith("region: ", StringComparison.Ordinal) ? text["region: ".Length..] : text;
            string first = text.Split([':', ' '], 2)[0];
            string? key = field >= 0 && fields[field].Key.Length > 0 ? fields[field].Key : KeyNamed(first)?.Name;
            return new Remark(
                field < 0 ? 0 : fields[field].Section,
                key,
                KeyNamed(first) is null ? text : text[first.Length..].TrimStart(':', ' '),
                isFault
            );
        }

        static bool Names(string line, string name) =>
            name.Contains('.')
            && line.Split([", line ", ": "], 2, StringSplitOptions.None)[0]
                .Contains(Path.GetFileName(name.Trim()), StringComparison.Ordinal);
    }

    protected static Key? KeyNamed(string name) =>
        RunKeys.All.Concat(PopulationKeys.InRegion).FirstOrDefault(key => key.IsNamed(name));

    protected static ItemList? ListNamed(string name) => RunKeys.Lists.FirstOrDefault(list => list.Name == name);

    protected static bool HoldsItems(string key, Element leaf) =>
        ListNamed(key) is not null || (leaf.IsList && leaf.Children.Any(item => item.Children.Count > 0));

    protected static string OneLine(string text) => string.Concat(text.Trim().Where(character => !char.IsControl(character)));

    /// <summary>Reads a field's YAML. A fault starts with the key and the line within the field.</summary>
    protected static Element ParseList(string key, string yaml) =>
        YamlFile.Parse(new InputFile(key), yaml) is { IsList: true } list
            ? list
            : throw new InputFile(key).Fault(1, "expected a list, with a dash before each item");

    protected static Element[] SectionsOf(Element run) =>
        [run, .. run.Children.Where(child => child.Name == Regions).SelectMany(regions => regions.Children)];

    /// <summary>A section's settings, under their keys' present names. A list is one setting.</summary>
    protected static IEnumerable<(string Key, Element Element)> Leaves(Element parent, string path = "") =>
        parent
            .Children.Where(child => path + child.Name != Regions)
            .SelectMany(child =>
            {
                string name = path + child.Name;
                bool isList = child.IsList || ListNamed(name) is not null || name == RunKeys.RegionsToSeed.Name;
                return child.Children.Count > 0 && !isList ? Leaves(child, $"{name}.") : [(KeyNamed(name)?.Name ?? name, child)];
            });

    /// <summary>The element that holds the keys, as it is now.</summary>
    protected abstract Element Read();

    /// <summary>A list of items, for a field.</summary>
    protected abstract string YamlOf(int section, string key, Element list);

    protected abstract void RemoveRegion(int section);

    /// <summary>Adds one without settings, after the others.</summary>
    protected abstract void AddRegion();

    /// <summary>Gives the run, and each region that it has, these settings and no others.</summary>
    protected abstract void Set(IReadOnlyList<Dictionary<string, string>> sections);

    protected string TextOf(int section, string key, Element leaf) => HoldsItems(key, leaf) ? YamlOf(section, key, leaf) : Joined(leaf);

    private static ConfigurationDraft Create(InputFile file, bool isXml, bool isNew) =>
        isXml ? new XmlDraft(file, isNew) : new YamlDraft(file, isNew);

    private static string Joined(Element leaf) =>
        leaf.Children.Count > 0 ? string.Join(leaf.IsList ? ", " : ",", leaf.Children.Select(value => value.Text)) : leaf.Text;

    private Dictionary<string, string> SettingsOf(int index, Element section) =>
        Leaves(section).DistinctBy(leaf => leaf.Key).ToDictionary(leaf => leaf.Key, leaf => TextOf(index, leaf.Key, leaf.Element));

    private void Apply(IReadOnlyList<DraftSection> sections)
    {
        int count = SectionsOf(Read()).Length;
        DraftSection[] kept =
        [
            .. sections
                .Skip(1)
                .Where(region => region.Source > 0 && region.Source < count)
                .DistinctBy(region => region.Source)
                .OrderBy(region => region.Source),
        ];
        DraftSection[] added = [.. sections.Skip(1).Except(kept)];
        foreach (int section in Enumerable.Range(1, count - 1).Except(kept.Select(each => each.Source!.Value)).Reverse())
        {
            RemoveRegion(section);
        }

        List<Dictionary<string, string>> settings = [sections[0].Settings, .. kept.Select(region => region.Settings)];
        Set(settings);
        if (added.Length > 0)
        {
            Array.ForEach(added, _ => AddRegion());
            Set([.. settings, .. added.Select(region => region.Settings)]);
        }
    }
}
