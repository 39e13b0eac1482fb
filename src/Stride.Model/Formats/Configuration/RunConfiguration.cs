using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;
using Stride.Model.Formats.Fitting;

namespace Stride.Model.Formats.Configuration;

/// <summary>A configuration file with the command line's overrides: the run's settings, and each region's.</summary>
internal sealed class RunConfiguration
{
    public const int MaxRegions = 256;

    public const string RegionsElement = "regions";
    private const string RegionElement = "region";

    private readonly List<Section> _regions = [];

    /// <param name="tree">The file, with those that it builds on.</param>
    /// <param name="overrides">Each KEY=VALUE.</param>
    /// <param name="findings">Where faults go.</param>
    /// <param name="swept">A sweep's file and its settings for this run, which go between the two.</param>
    public RunConfiguration(
        ConfigurationTree tree,
        IEnumerable<string> overrides,
        Findings findings,
        (InputFile File, IReadOnlyList<Setting> Settings)? swept = null
    )
    {
        Tree = tree;
        Findings = findings;
        Key[] keys = [.. RunKeys.All, .. PopulationKeys.All];
        Run = new Section(keys, (swept?.File ?? File).Path, findings)
        {
            Lists = RunKeys.Lists,
            StrictGroups = RunKeys.StrictGroups,
            SetsAside = RStrideKeys.In(tree.Layers[0].Run, keys),
        };
        foreach (ConfigurationTree layer in tree.Layers)
        {
            string? folder = tree.Base is null ? null : Path.GetDirectoryName(Path.GetFullPath(layer.Run.File.Path));
            ReadLayer(layer.Run, new SettingSource(Replaces: layer.Base is not null, folder));
        }

        foreach (Setting setting in swept?.Settings ?? [])
        {
            Replace(setting);
        }

        foreach (string text in overrides)
        {
            if (findings.Try(() => ParseOverride(text)) is { } setting)
            {
                Replace(setting);
            }
        }

        foreach (ConfigurationTree fit in tree.Layers.Where(layer => FitKeys.AreIn(layer.Run)))
        {
            FitKeys.WarnOfUnusedPriors(fit.Run, [.. overrides.Select(KeyOf), .. swept?.Settings.Select(each => each.Name) ?? []], findings);
        }

        Run.CheckValues();
        _regions.ForEach(region => region.CheckValues());
    }

    public ConfigurationTree Tree { get; }

    public InputFile File => Tree.Run.File;

    public Findings Findings { get; }

    public Section Run { get; }

    /// <summary>Empty where the run's own settings describe its one population.</summary>
    public IReadOnlyList<Section> Regions => _regions;

    /// <summary>The section that describes each region's population.</summary>
    public IReadOnlyList<Section> Populations => _regions.Count == 0 ? [Run] : _regions;

    /// <summary>How many runs are wanted, with seeds derived from this one's; 0 for just this one.</summary>
    public int StanCount => Run.Has(RunKeys.StanCount) ? Run.Get(RunKeys.StanCount) : 0;

    /// <summary>The key that KEY=VALUE sets.</summary>
    public static string KeyOf(string setting)
    {
        const string Root = "run.";
        string name = setting.Split('=', 2, StringSplitOptions.TrimEntries)[0];
        return name.StartsWith(Root, StringComparison.Ordinal) ? name[Root.Length..] : name;
    }

    /// <exception cref="InputException">The text is not KEY=VALUE.</exception>
    public static Setting ParseOverride(string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [_, string value]
            ? new Setting(KeyOf(text), value, "-o", IsOverride: true)
            : throw new InputException($"-o: expected KEY=VALUE, but found {InputFile.Quote(text)}");

    /// <summary>The same file under other overrides.</summary>
    public RunConfiguration With(IEnumerable<string> overrides) => new(Tree, overrides, Findings);

    private void ReadLayer(Element run, SettingSource source)
    {
        if (source.Replaces && run.Children.Any(child => child.Name == RegionsElement))
        {
            _regions.Clear();
        }

        IEnumerable<Element> ofRun = FitKeys.AreIn(run) ? run.Children.Where(child => !FitKeys.Has(child.Name)) : run.Children;
        foreach (Element child in ofRun.Where(child => child.Name != ConfigurationTree.BaseKey))
        {
            if (child.Name == RegionsElement)
            {
                AddRegions(child, source with { Replaces = false });
            }
            else if (child.Name.StartsWith($"{RegionsElement}.", StringComparison.Ordinal) && child.Children.Count == 0)
            {
                Replace(source.ToSetting(child.Name, child.Text, child) with { Replaces = true });
            }
            else
            {
                Run.Read(child, child.Name, source);
            }
        }
    }

    private void AddRegions(Element regions, SettingSource source)
    {
        foreach (Element region in regions.Children)
        {
            if ((!regions.IsList && region.Name != RegionElement) || region.IsList || _regions.Count == MaxRegions)
            {
                string expected = regions.IsXml ? "only region elements" : "a list of regions with their keys";
                throw regions.File.Fault(region.Line, $"regions: expected {expected}, at most {MaxRegions}");
            }

            Section section = new(PopulationKeys.InRegion, $"{source.PlaceOf(region)}: region", Findings);
            _regions.Add(section);
            foreach (Element child in region.Children)
            {
                section.Read(child, child.Name, source);
            }
        }
    }

    private void Replace(Setting setting)
    {
        if (setting.Name.Split('.') is not [RegionsElement, _, _, ..] parts)
        {
            Run.Set(setting);
            return;
        }

        // A region's name may have dots itself, so the longest name that fits is taken.
        for (int end = parts.Length - 1; end > 1; end--)
        {
            string name = string.Join('.', parts[1..end]);
            if (RegionNamed(name, setting) is { } region)
            {
                region.Set(setting with { Name = string.Join('.', parts[end..]), Origin = $"{setting.Origin} {RegionsElement}.{name}" });
                return;
            }
        }

        string known = string.Join(", ", _regions.Select(region => region.TextOf(PopulationKeys.RegionName)));
        Findings.Fault(
            $"{setting.Origin}: {InputFile.Quote(setting.Name)}: the configuration has no region named {InputFile.Quote(parts[1])}"
                + (_regions.Count == 0 ? "" : $"; it has {known}")
        );
    }

    private Section? RegionNamed(string name, Setting setting)
    {
        Section? named = _regions.Find(region => NameComparer.Instance.Equals(region.TextOf(PopulationKeys.RegionName), name));
        if (named is not null || name != RegionElement)
        {
            return named;
        }

        // Stride's path to an element, which leads to the first of that name.
        if (_regions.Count > 1)
        {
            Findings.Warn($"{setting.Origin}: {setting.Name} changes only the first region; reach another with regions.NAME.KEY");
        }

        return _regions.FirstOrDefault();
    }
}
