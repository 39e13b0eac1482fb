using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;
using Stride.Model.Formats.Configuration;
using Stride.Model.Formats.Fitting;
using Stride.Model.Modules.AgeBands;

namespace Stride.Model.Formats.Studies;

/// <summary>One value of a dimension: the text that names it, and what it sets.</summary>
internal sealed record Choice(string Label, IReadOnlyList<Setting> Settings);

/// <summary>A key of a sweep file with its values, or its list of named scenarios.</summary>
internal sealed record Dimension(string Name, string Origin, IReadOnlyList<Choice> Choices)
{
    public bool IsScenarios => Name == SweepFile.ScenariosKey;

    /// <summary>Whether it is a key with several values, and so a column of study_runs.csv.</summary>
    public bool IsColumn => Choices.Count > 1 && !IsScenarios;
}

/// <summary>Reads a sweep file: configuration keys in JSON or YAML, in which a list gives several values.</summary>
internal static class SweepFile
{
    public const string BaseKey = ConfigurationTree.BaseKey;
    public const string TagKey = "output_tag";
    public const string ScenariosKey = "scenarios";

    private static readonly string[] WithoutEffect = ["binary_command", "omp_schedule"];
    private static readonly Dictionary<string, Key> WrapperNames = new()
    {
        ["threads"] = RunKeys.Threads,
        ["rng_seeds"] = RunKeys.Seed,
        ["days"] = RunKeys.Days,
        ["log_level"] = RunKeys.ContactLog,
        ["generate_person_file"] = RunKeys.OutputPersons,
    };

    /// <summary>What holds for a whole sweep, and so takes one value, outside any scenario.</summary>
    private static readonly string[] OfWholeSweep =
    [
        BaseKey,
        TagKey,
        PosteriorSource.KeyName,
        RunKeys.OutputPrefix.Name,
        RunKeys.LogLevel.Name,
        RunKeys.OutputReport.Name,
    ];

    /// <summary>Its keys with their values, and the element that holds its priors, if any.</summary>
    public static (List<Dimension> Dimensions, Element? Priors) Read(InputFile file, Action<string> warn)
    {
        file = file.WarningTo(warn);
        Element top = file.Extension is ".yaml" or ".yml" ? YamlFile.Read(file) : JsonFile.Read(file);
        if (top.IsList || top.Children.Count == 0)
        {
            throw file.Fault(top.Line, "expected an object of configuration keys, each with a value or a list of values");
        }

        List<Dimension> dimensions = [];
        foreach ((string name, Element member) in Members(top, "").Where(each => !Parameter.IsOverride(each.Name)))
        {
            if (WithoutEffect.Contains(name))
            {
                warn($"{file.Place(member.Line)}: {name} has no effect: the runs are this program's own");
                continue;
            }

            dimensions.Add(ReadDimension(name, member));
        }

        return (dimensions, Parameter.ListIn(top));
    }

    /// <summary>KEY=VALUE in today's words, given in those or in the Python wrapper's.</summary>
    public static string Modernise(string setting)
    {
        if (setting.Split('=', 2, StringSplitOptions.TrimEntries) is not [string given, string text])
        {
            return setting;
        }

        string name = KeyNamed(given);
        return $"{name}={ValueNamed(name, text)}";
    }

    private static string KeyNamed(string name) => WrapperNames.GetValueOrDefault(name)?.Name ?? name;

    private static string ValueNamed(string key, string text) => key == RunKeys.ContactLog.Name && text == "Contacts" ? "All" : text;

    private static Dimension ReadDimension(string name, Element member)
    {
        // A list of items is one value. So is a key's own list, such as a priority, where its values cannot each stand alone.
        var key = SweptKey.Of(name);
        bool hasOwnList = (key.Key?.IsList == true && name.Contains('.')) || key.Key == AgeBandsModule.BandsKey;
        bool isOneValue = (key.IsItemList || hasOwnList) && !member.Children.Any(item => item.IsList);
        Element[] values = member.IsList && !isOneValue ? [.. member.Children] : [member];
        Choice[] choices = Array.ConvertAll(values, value => name == ScenariosKey ? Scenario(value) : Value(name, value));
        if (choices.Length == 0)
        {
            throw member.Fault("expected at least one value");
        }

        if (choices.Length > 1 && OfWholeSweep.Contains(name))
        {
            throw member.Fault("holds for the whole sweep; expected one value");
        }

        // Compared as the tables will hold them.
        if (choices.GroupBy(choice => LineWriter.Cell(choice.Label)).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw member.Fault($"{InputFile.Quote(twice.First().Label)} is listed twice");
        }

        return new Dimension(name, member.File.Place(member.Line), choices);
    }

    // Nested objects stand for dots.
    private static List<(string Name, Element Member)> Members(Element parent, string path)
    {
        List<(string Name, Element Member)> members =
        [
            .. parent.Children.SelectMany(child =>
                child is { IsList: false, Children.Count: > 0 } && child.Name != ScenariosKey
                    ? Members(child, $"{path}{child.Name}.")
                    : [(KeyNamed(path + child.Name), child)]
            ),
        ];
        if (members.GroupBy(member => SweptKey.Of(member.Name)).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            Element first = twice.First().Member;
            throw twice.Last().Member.Fault($"is given a second time, after {first.Name} on line {first.Line}");
        }

        return members;
    }

    private static Choice Value(string name, Element value)
    {
        if (value.IsList && TakesList(name))
        {
            // As -o takes it, so that a run can be repeated alone.
            string yaml = YamlFile.OnOneLine(value);
            return new Choice(yaml, [new Setting(name, yaml, value.File.Place(value.Line)) { Replaces = true }]);
        }

        if (value.IsList || value.Children.Count > 0)
        {
            throw value.Fault("expected a number, a text, true or false");
        }

        // For a key that names a file, null stands for none.
        Key? key = SweptKey.Of(name).Key;
        if (value.Text.Length == 0 && key is not null && key.Parse("") is null && !SweptKey.Of(name).MayBeUnset)
        {
            throw value.Unexpected(key.Expected);
        }

        // A label has to be read as the value that ran: "1,5" is one number here, and the seed 1.0 is 1.
        string text = ValueNamed(name, value.Text);
        text = key?.Parse(text) switch
        {
            double => text.Replace(',', '.'),
            ulong[] => Study.PlainSeed(text),
            _ => text,
        };
        return new Choice(text, [new Setting(name, text, value.File.Place(value.Line)) { Replaces = true }]);
    }

    private static bool TakesList(string name) => SweptKey.Of(name) is { IsItemList: true } or { Key.IsList: true };

    private static Choice Scenario(Element scenario)
    {
        Element name = scenario.Required("name");
        if (name.Text.Length == 0 || name.Text.Any(char.IsControl))
        {
            throw name.Unexpected("a name on one line");
        }

        List<Setting> settings = [];
        foreach ((string key, Element member) in Members(scenario, "").Where(member => member.Member != name))
        {
            if (OfWholeSweep.Contains(key) || key == RunKeys.Seed.Name || key == ScenariosKey || Parameter.IsOverride(key))
            {
                throw member.Fault("holds for the whole sweep, and cannot be set in a scenario");
            }

            if (member.IsList && !TakesList(key))
            {
                throw member.Fault("expected one value, since a scenario cannot hold a list");
            }

            settings.AddRange(Value(key, member).Settings);
        }

        return new Choice(name.Text, settings);
    }
}
