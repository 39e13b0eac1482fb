using System.Security.Cryptography;
using System.Text;
using System.Xml.Linq;
using Stride.Model.Configuration;
using Stride.Model.Formats.Text;

namespace Stride.Model.Formats.Loading;

/// <summary>Finds, reads and rewrites a configuration.</summary>
internal static class ConfigurationFile
{
    public const string DefaultName = "run_default.xml";

    private const string FilePrefix = "file=";
    private const string NamePrefix = "name=";

    private static readonly string[] BuiltInNames = ["TestsInfluenza", "TestsMeasles", "BenchInfluenza", "BenchMeasles"];

    /// <param name="choice">FILE, file=FILE or name=NAME.</param>
    /// <param name="overrides">Each KEY=VALUE.</param>
    /// <param name="dataFolder">Where input files are looked for first, if anywhere.</param>
    public static RunConfiguration Read(string choice, IEnumerable<string> overrides, string? dataFolder)
    {
        if (dataFolder is not null && !Directory.Exists(dataFolder))
        {
            throw new InputException($"--data-dir: there is no folder {InputFile.Quote(dataFolder)}");
        }

        Findings findings = new();
        return new RunConfiguration(XmlFile.Read(Find(choice, dataFolder), "run", findings.Warn), overrides, findings);
    }

    /// <summary>Writes the settings, sorted and under their present names, to a file in the current folder that is named by its content.</summary>
    public static string WriteClean(RunConfiguration configuration)
    {
        configuration.Findings.ThrowIfFaulty();
        XElement run = ToXml("run", configuration.Run);
        if (configuration.Regions.Count > 0)
        {
            run.Add(new XElement("regions", configuration.Regions.Select(region => ToXml("region", region))));
        }

        string path = $"{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(run.ToString())))[..8]}.xml";
        XmlFile.Write(path, run.WriteTo);
        return path;
    }

    private static InputFile Find(string choice, string? dataFolder)
    {
        if (!choice.StartsWith(NamePrefix, StringComparison.Ordinal))
        {
            string name = choice.StartsWith(FilePrefix, StringComparison.Ordinal) ? choice[FilePrefix.Length..] : choice;

            // A path that the user can see from here means that file, even if the data folder has one of the same name.
            return File.Exists(name) ? new InputFile(name) : new InputLocator(dataFolder).Find(name, "-c");
        }

        string builtIn = choice[NamePrefix.Length..];
        string shipped = builtIn == "Default" ? DefaultName
            : BuiltInNames.Contains(builtIn) ? Path.Combine("builtin", $"{builtIn}.xml")
            : throw new InputException($"-c: expected one of the names {string.Join(", ", BuiltInNames)}, but found {InputFile.Quote(builtIn)}");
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

            parent.Add(new XElement(
                System.Xml.XmlConvert.EncodeLocalName(parts[^1]),
                key == RunKeys.RegionsToSeed.Name ? text.Split(',').Select(region => new XElement("region", region)) : text));
        }

        return top;
    }
}
