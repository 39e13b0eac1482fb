using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;
using Stride.Model.Formats.Configuration;
using Stride.Model.Formats.Loading;
using Stride.Model.Formats.Studies;
using Stride.Model.Modules.AgeBands;
using Stride.Model.Modules.Reproduction;
using Stride.Model.Population.People;

namespace Stride.Model.Formats.Fitting;

/// <summary>A fit file with the command line's overrides: a configuration that also has parameters and observed series.</summary>
internal sealed class FitFile
{
    /// <summary>What the file is in a fit's record.</summary>
    public const string RecordKey = "fit";

    private readonly Element _top;
    private readonly Setting[] _ownOverrides;

    /// <param name="request">Names the fit file as its configuration.</param>
    /// <param name="findings">Takes faults and warnings.</param>
    public FitFile(RunRequest request, Findings findings)
    {
        File = ConfigurationFile.Find(request, RecordKey, "stride fit");
        _top = ConfigurationFile.ReadElements(File, findings.Warn);
        RefuseMisspellings();
        if (!FitKeys.AreIn(_top))
        {
            throw File.Fault($"expected a fit file in YAML or JSON, with {Parameter.ListKey} and {FitKeys.Observed.Name}");
        }

        Tree = ConfigurationFile.WithBases(_top, request, findings.Warn);
        if (Tree.Layers.SkipLast(1).FirstOrDefault(layer => FitKeys.AreIn(layer.Run)) is { } other)
        {
            throw File.Fault($"{ConfigurationTree.BaseKey}: {other.Run.File.Path} is a fit file too; expected a configuration");
        }

        Setting[] overrides =
        [
            .. request.Overrides.Where(setting => !Parameter.IsOverride(setting)).Select(RunConfiguration.ParseOverride),
        ];
        RunOverrides = Array.FindAll(overrides, setting => !FitKeys.Has(setting.Name));
        _ownOverrides = Array.FindAll(overrides, setting => FitKeys.Has(setting.Name));
        Settings = ReadSettings(findings);
        Parameters = Parameter.ReadAll(Parameter.ListIn(_top), request.Overrides, KeyOf, findings);
        findings.ThrowIfFaulty();
        CountingSettings = [Counting(ReproductionModule.IsOn, "false"), .. AgeBands()];
        Parameters.RemoveAll(parameter => IsFixed(parameter, findings));
        if (Parameters.Count == 0)
        {
            throw File.Fault($"{Parameter.ListKey}: expected at least one key to fit, such as r0: {{uniform: [2, 5]}}");
        }
    }

    public InputFile File { get; }

    /// <summary>The file and those that it builds on, as a configuration.</summary>
    public ConfigurationTree Tree { get; }

    /// <summary>Those of the command line's overrides that are for the runs.</summary>
    public Setting[] RunOverrides { get; }

    /// <summary>Have the runs count what the series need and no more. They change nothing that happens.</summary>
    public Setting[] CountingSettings { get; }

    /// <summary>The fit's own keys, and its observed series.</summary>
    public Section Settings { get; }

    public List<Parameter> Parameters { get; }

    /// <summary>The series, by position, and the key of it that a name such as observed.cases.reporting_rate sets; else null.</summary>
    public (int Series, Key Key)? SeriesKeyOf(string name)
    {
        foreach ((int position, Section item) in Settings.Items(FitKeys.Observed).Index())
        {
            foreach (Key key in (Key[])[FitKeys.ReportingRate, FitKeys.Noise])
            {
                string[] names = [item.Path + key.Name, $"{FitKeys.Observed.Name}.{position + 1}.{key.Name}"];
                if (names.Contains(name, NameComparer.Instance))
                {
                    return (position, key);
                }
            }
        }

        return null;
    }

    /// <summary>A series' where: its columns are the user's own, so they are no keys.</summary>
    public List<(string Column, string[] Texts)> FiltersOf(int series)
    {
        bool isReplaced = _ownOverrides.Any(setting => setting.Name == FitKeys.Observed.Name);
        Element? where = isReplaced ? null : _top.Required(FitKeys.Observed.Name).Children[series].Optional(FitKeys.Where.Name);
        if (Settings.Items(FitKeys.Observed)[series] is var item && (item.Has(FitKeys.Where) || where is { IsList: true }))
        {
            throw new InputException($"{item.PlaceOf(FitKeys.Where)}: expected columns with their texts, such as {{REGION: Flanders}}");
        }

        return
        [
            .. where?.Children.Select(column =>
                (column.Name, column.IsList ? column.Children.Select(each => each.Text).ToArray() : [column.Text])
            )
                ?? [],
        ];
    }

    private static Element WithoutFilters(Element list)
    {
        Element copy = new(list.File, list.Name, list.Line) { IsList = list.IsList, Text = list.Text };
        foreach (Element item in list.Children)
        {
            Element kept = copy.Add(new Element(item.File, item.Name, item.Line) { IsList = item.IsList, Text = item.Text });
            item.Children.Where(child => child.Name != FitKeys.Where.Name || child.Children.Count == 0)
                .ToList()
                .ForEach(child => kept.Add(child));
        }

        return copy;
    }

    private Setting Counting(Key key, string text) => new(key.Name, text, File.Path) { Replaces = true };

    // The series' bands may overlap and a run's may not, so ages are cut wherever a band starts or ends.
    private Setting[] AgeBands()
    {
        int[] cuts =
        [
            .. Settings
                .Items(FitKeys.Observed)
                .Where(item => item.Has(FitKeys.Band))
                .SelectMany(item => item.Get(FitKeys.Band)!)
                .SelectMany(band => (int[])[band.Min, band.Max + 1])
                .Distinct()
                .Order(),
        ];
        IEnumerable<string> bands = cuts.Zip(cuts.Skip(1), (min, end) => new AgeRange(min, end - 1).Name());
        return cuts.Length == 0 ? [] : [Counting(AgeBandsModule.BandsKey, string.Join(',', bands))];
    }

    private Key? KeyOf(string name) => FitKeys.Has(name) ? SeriesKeyOf(name)?.Key : SweptKey.Of(name).Key;

    // A run would only warn of these as keys that it does not know.
    private void RefuseMisspellings()
    {
        foreach (Element child in _top.Children.Where(child => !FitKeys.Has(child.Name) && !SweptKey.Of(child.Name).IsKnown))
        {
            if (Spelling.Nearest(child.Name, FitKeys.TopNames) is { } meant)
            {
                throw File.Fault(child.Line, $"unknown key {InputFile.Quote(child.Name)}; did you mean {meant}?");
            }
        }
    }

    private Section ReadSettings(Findings findings)
    {
        Section settings = new(FitKeys.OfWholeFit, File.Path, findings) { Lists = [FitKeys.Observed] };
        foreach (Element child in _top.Children.Where(child => FitKeys.Has(child.Name) && child.Name != Parameter.ListKey))
        {
            settings.Read(child.Name == FitKeys.Observed.Name ? WithoutFilters(child) : child, child.Name, new SettingSource());
        }

        Array.ForEach(_ownOverrides, settings.Set);
        settings.CheckValues();
        return settings;
    }

    // As in a sweep, what the command line sets no longer varies.
    private bool IsFixed(Parameter parameter, Findings findings)
    {
        bool isFixed = SeriesKeyOf(parameter.Name) is var (series, key)
            ? Settings.Items(FitKeys.Observed)[series].IsOverridden(key)
            : RunOverrides.Any(setting => parameter.IsNamed(setting.Name));
        if (isFixed)
        {
            findings.Warn($"-o: {parameter.Name} is given a value, so it is not fitted");
        }

        return isFixed;
    }
}
