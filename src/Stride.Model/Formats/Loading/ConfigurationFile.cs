using System.Security.Cryptography;
using System.Text;
using System.Xml.Linq;
using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;
using Stride.Model.Formats.Configuration;

namespace Stride.Model.Formats.Loading;

/// <summary>Finds, reads and rewrites a configuration.</summary>
internal static class ConfigurationFile
{
    public const string DefaultName = "run_default.xml";

    /// <summary>The built-in configuration that sets nothing, for runs that are all overrides.</summary>
    public const string Empty = NamePrefix + nameof(Empty);

    /// <summary>How many files a configuration may build on, one upon another.</summary>
    public const int MaxBases = 8;

    private const string Root = "run";
    private const string FilePrefix = "file=";
    private const string NamePrefix = "name=";

    private static readonly string[] BuiltInNames = ["TestsInfluenza", "TestsMeasles", "BenchInfluenza", "BenchMeasles"];

    /// <summary>The settings after all of the request's overrides and changes.</summary>
    public static RunConfiguration Read(RunRequest request)
    {
        Findings findings = new();
        InputFile file = Find(request, RunRequest.ConfigurationKey, "-c");
        return new RunConfiguration(ReadTree(file, request, findings.Warn), request.OverridesAfter(request.Changes.Count), findings);
    }

    /// <summary>Reads a configuration, and the files that it builds on.</summary>
    public static ConfigurationTree ReadTree(InputFile file, RunRequest request, Action<string> warn) =>
        WithBases(ReadElements(file, warn), request, warn);

    /// <summary>The same for one whose own file has been read.</summary>
    public static ConfigurationTree WithBases(Element run, RunRequest request, Action<string> warn) => WithBases(run, request, warn, []);

    /// <summary>The element that holds a file's keys, whether it is XML, YAML or JSON.</summary>
    public static Element ReadElements(InputFile file, Action<string> warn) =>
        IsXml(file) ? XmlFile.Read(file, Root, warn) : KeysIn(YamlFile.Read(file.WarningTo(warn)));

    /// <summary>The same for YAML or JSON that has been parsed.</summary>
    public static Element KeysIn(Element top)
    {
        top = top is { IsList: false, Children: [{ Name: Root } only] } ? only : top;
        return top.IsList || top.Children.Count == 0
            ? throw top.File.Fault(top.Line, "expected configuration keys with their values, such as num_days: 100")
            : top;
    }

    /// <summary>
    /// Stride takes XML under any name, so only a YAML or JSON name with no tag at the start of the file is something else.
    /// </summary>
    public static bool IsXml(InputFile file) =>
        file.Extension is not (".yaml" or ".yml" or ".json")
        || file.Guard(() =>
        {
            using TextReader text = file.OpenText(Element.MaxFileBytes);
            return text.Read() == '<' && text.Read() != '<';
        });

    /// <summary>What a base is in a run's record: the configuration's own is at depth 0, that one's base at 1.</summary>
    public static string BaseRecordKey(int depth) => depth == 0 ? ConfigurationTree.BaseKey : $"{ConfigurationTree.BaseKey}_{depth + 1}";

    /// <summary>The file that a request names.</summary>
    /// <param name="request">The request.</param>
    /// <param name="key">What the file is in a run's record.</param>
    /// <param name="origin">Who asks for it.</param>
    /// <param name="sweepFolder">Where the sweep or configuration that asks for it is.</param>
    public static InputFile Find(RunRequest request, string key, string origin, string? sweepFolder = null) =>
        request.EarlierPath(key, request.Configuration) is { } path ? new InputFile(path)
        : request.DataFolder is { } folder && !Directory.Exists(folder)
            ? throw new InputException($"--data-dir: there is no folder {InputFile.Quote(folder)}")
        : Find(request.Configuration, new InputLocator(request.DataFolder, null, sweepFolder) { MayRead = request.MayRead }, origin);

    /// <summary>
    /// Writes the settings, sorted and under their present names, to a file in the current folder that is named by its content.
    /// </summary>
    public static string WriteClean(RunConfiguration configuration)
    {
        configuration.Findings.ThrowIfFaulty();
        XElement run = ToXml(Root, configuration.Run);
        if (configuration.Regions.Count > 0)
        {
            run.Add(new XElement("regions", configuration.Regions.Select(region => ToXml("region", region))));
        }

        string path = $"{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(run.ToString())))[..8]}.xml";
        XmlFile.Write(path, run.WriteTo);
        return path;
    }

    private static ConfigurationTree WithBases(Element run, RunRequest request, Action<string> warn, string[] above)
    {
        if (run.Optional(ConfigurationTree.BaseKey) is not { } named)
        {
            return new ConfigurationTree(run);
        }

        string origin = $"{run.File.Place(named.Line)}: {ConfigurationTree.BaseKey}";
        string name = named.Text.Length > 0 ? named.Text : throw named.Unexpected("the name of a configuration");
        string[] chain = [.. above, Path.GetFullPath(run.File.Path)];
        InputFile file = Find(request with { Configuration = name }, BaseRecordKey(above.Length), origin, Path.GetDirectoryName(chain[^1]));
        if (chain.Contains(Path.GetFullPath(file.Path)))
        {
            throw named.Fault($"{InputFile.Quote(name)} leads back to {file.Path}; a configuration cannot build on itself");
        }

        return chain.Length > MaxBases
            ? throw named.Fault($"more than {MaxBases} configurations build on one another")
            : new ConfigurationTree(run, WithBases(ReadElements(file, warn), request, warn, chain) with { Name = name });
    }

    private static InputFile Find(string choice, InputLocator locator, string origin)
    {
        if (!choice.StartsWith(NamePrefix, StringComparison.Ordinal))
        {
            string name = choice.StartsWith(FilePrefix, StringComparison.Ordinal) ? choice[FilePrefix.Length..] : choice;

            // A path that the user can see from here means that file, even if the data folder has one of the same name.
            return locator.SweepFolder is null && File.Exists(name) && locator.MayRead(name)
                ? new InputFile(name)
                : locator.Find(name, origin);
        }

        string builtIn = choice[NamePrefix.Length..];
        string shipped =
            builtIn == "Default" ? DefaultName
            : BuiltInNames.Contains(builtIn) || choice == Empty ? Path.Combine("builtin", $"{builtIn}.xml")
            : throw new InputException(
                $"{origin}: expected one of the names {string.Join(", ", BuiltInNames)}, but found {InputFile.Quote(builtIn)}"
            );
        return new InputFile(Path.Combine(InputLocator.ShippedFolder, "config", shipped));
    }

    private static XElement ToXml(string name, Section section)
    {
        XElement top = new(name);
        foreach ((string key, string text) in section.Given)
        {
            XElement parent = top;
            string[] parts = key.Split('.', StringSplitOptions.RemoveEmptyEntries);
            foreach (string part in parts[..^1].Select(System.Xml.XmlConvert.EncodeLocalName)!)
            {
                if (parent.Element(part) is null)
                {
                    parent.Add(new XElement(part));
                }

                parent = parent.Element(part)!;
            }

            parent.Add(
                new XElement(
                    System.Xml.XmlConvert.EncodeLocalName(parts[^1]),
                    key == RunKeys.RegionsToSeed.Name ? text.Split(',').Select(region => new XElement("region", region)) : text
                )
            );
        }

        foreach (ItemList list in section.Lists.Where(list => section.Items(list).Count > 0))
        {
            top.Add(new XElement(list.Name, section.Items(list).Select(item => ToXml(list.ItemName, item))));
        }

        return top;
    }
}
