using System.Xml;
using System.Xml.Linq;
using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;
using Stride.Model.Formats.Configuration;

namespace Stride.Model.Formats.Loading;

/// <summary>The settings of a run or of one of its regions, by their keys' present names.</summary>
/// <param name="Settings">An empty text leaves a key out.</param>
/// <param name="Source">For a region, its position in the file that it came from.</param>
internal sealed record DraftSection(Dictionary<string, string> Settings, int? Source = null);

/// <summary>A fault or a warning, at the setting that it is about if there is one.</summary>
/// <param name="Section">0 for the run, and then the regions.</param>
/// <param name="Key">Null for one about the whole.</param>
/// <param name="Text">What is wrong.</param>
/// <param name="IsFault">Whether it prevents a run.</param>
internal sealed record Remark(int Section, string? Key, string Text, bool IsFault);

/// <summary>A configuration file with edits. What they leave alone stays as it was written: order, spelling and comments.</summary>
internal sealed class ConfigurationDraft
{
    private const string Regions = "regions";

    private readonly XDocument _xml;

    public ConfigurationDraft(InputFile file)
    {
        Element run = XmlFile.Read(file, "run", _ => { });
        try
        {
            using var xml = XmlReader.Create(
                file.OpenText(Element.MaxFileBytes),
                new XmlReaderSettings { CloseInput = true, IgnoreWhitespace = true }
            );
            _xml = XDocument.Load(xml);
        }
        catch (XmlException)
        {
            // Closing tags that Stride lets pass.
            _xml = new XDocument(ToXml(run));
        }

        static XElement ToXml(Element element) =>
            new(element.Name, element.Children.Count > 0 ? element.Children.Select(ToXml) : element.Text);
    }

    /// <summary>The run, and then its regions.</summary>
    public List<DraftSection> Sections =>
        [
            .. SectionElements()
                .Select(
                    (section, index) =>
                        new DraftSection(
                            Leaves(section, "").DistinctBy(leaf => leaf.Key).ToDictionary(leaf => leaf.Key, leaf => TextOf(leaf.Element)),
                            index == 0 ? null : index
                        )
                ),
        ];

    public void Apply(IReadOnlyList<DraftSection> sections)
    {
        XElement[] before = SectionElements();
        Apply(before[0], sections[0].Settings);
        before
            .Index()
            .Skip(1)
            .Where(region => sections.All(kept => kept.Source != region.Index))
            .ToList()
            .ForEach(region => region.Item.Remove());
        foreach (DraftSection region in sections.Skip(1))
        {
            XElement? element = region.Source > 0 ? before.ElementAtOrDefault(region.Source.Value) : null;
            if (element is null)
            {
                Child(before[0], Regions).Add(element = new XElement("region"));
            }

            Apply(element, region.Settings);
        }

        before[0].Elements(Regions).Where(regions => !regions.HasElements).Remove();
    }

    public void Save(string path) => XmlFile.Write(path, xml => _xml.Nodes().ToList().ForEach(node => node.WriteTo(xml)));

    /// <summary>Reads it and its inputs as a run would, if it were saved as the request's configuration.</summary>
    public List<Remark> Check(RunRequest request)
    {
        // Each setting gets a line number of its own, by which the faults lead back to it.
        InputFile file = new(request.Configuration);
        List<(int Section, string Key, XElement Element)> fields =
        [
            .. SectionElements()
                .SelectMany((section, index) => Leaves(section, "").Prepend(("", section)).Select(leaf => (index, leaf.Item1, leaf.Item2))),
        ];
        Findings findings = new();
        IReadOnlyList<string> faults = [];
        try
        {
            RunConfiguration configuration = new(ConfigurationFile.WithBases(ToElement(_xml.Root!), request, findings.Warn), [], findings);
            RunLoader.Load(request, configuration, shared: new SharedInputs { SkipsHashes = true }).PlanPopulation();
        }
        catch (InputException failure)
        {
            faults = failure.Faults;
        }

        return [.. faults.Select(line => Locate(line, isFault: true)), .. findings.Warnings.Select(line => Locate(line, isFault: false))];

        Element ToElement(XElement xml)
        {
            Element element = new(file, xml.Name.LocalName, fields.FindIndex(field => field.Element == xml))
            {
                Text = xml.HasElements ? "" : xml.Value.Trim(),
                IsXml = true,
            };
            xml.Elements().ToList().ForEach(child => element.Add(ToElement(child)));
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
                field = fields.FindIndex(each => each.Key.Length > 0 && TextOf(each.Element).Split(',').Any(name => Names(line, name)));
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

    private static Key? KeyNamed(string name) =>
        RunKeys.All.Concat(PopulationKeys.InRegion).FirstOrDefault(key => key.Name == name || key.Aliases.Contains(name));

    private static string TextOf(XElement leaf) =>
        leaf.HasElements ? string.Join(',', leaf.Elements().Select(item => item.Value.Trim())) : leaf.Value.Trim();

    private static IEnumerable<(string Key, XElement Element)> Leaves(XElement parent, string path) =>
        parent
            .Elements()
            .Where(child => path + child.Name.LocalName != Regions)
            .SelectMany(child =>
                path + child.Name.LocalName is var name && child.HasElements && name != RunKeys.RegionsToSeed.Name
                    ? Leaves(child, $"{name}.")
                    : [(KeyNamed(name)?.Name ?? name, child)]
            );

    private static XElement Child(XElement parent, string name)
    {
        XName inXml = XmlConvert.EncodeLocalName(name.Length > 0 ? name : "_");
        if (parent.Element(inXml) is null)
        {
            parent.Add(new XElement(inXml));
        }

        return parent.Element(inXml)!;
    }

    private static void Apply(XElement section, Dictionary<string, string> settings)
    {
        ILookup<string, XElement> written = Leaves(section, "").ToLookup(leaf => leaf.Key, leaf => leaf.Element);
        foreach (string key in written.Select(leaves => leaves.Key).Union(settings.Keys))
        {
            string text = string.Concat((settings.GetValueOrDefault(key) ?? "").Trim().Where(character => !char.IsControl(character)));
            if (text.Length == 0)
            {
                written[key].Where(leaf => TextOf(leaf).Length > 0).Remove();
            }
            else if (!written.Contains(key) || written[key].Any(leaf => TextOf(leaf) != text))
            {
                written[key].Skip(1).Remove();
                (written[key].FirstOrDefault() ?? key.Split('.', Element.MaxDepth / 2).Aggregate(section, Child)).Value = text;
            }
        }
    }

    private XElement[] SectionElements() => [_xml.Root!, .. _xml.Root!.Elements(Regions).Elements()];
}
