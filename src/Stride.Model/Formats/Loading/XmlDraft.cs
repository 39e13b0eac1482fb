using System.Xml;
using System.Xml.Linq;
using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;

namespace Stride.Model.Formats.Loading;

/// <summary>A draft of an XML configuration.</summary>
internal sealed class XmlDraft : ConfigurationDraft
{
    private readonly XDocument _xml;
    private readonly InputFile _file;
    private readonly Dictionary<Element, XElement> _written = [];

    /// <param name="file">The file.</param>
    /// <param name="isNew">Whether to start without settings, and not read it.</param>
    public XmlDraft(InputFile file, bool isNew)
    {
        _file = file;
        _xml = isNew ? new XDocument(new XElement("run")) : Load(file);
    }

    public override void Save(string path) => XmlFile.Write(path, xml => _xml.Nodes().ToList().ForEach(node => node.WriteTo(xml)));

    protected override Element Read()
    {
        _written.Clear();
        return ToElement(_xml.Root!);

        Element ToElement(XElement xml)
        {
            Element element = new(_file, xml.Name.LocalName, 0) { Text = xml.HasElements ? "" : xml.Value.Trim(), IsXml = true };
            _written[element] = xml;
            xml.Elements().ToList().ForEach(child => element.Add(ToElement(child)));
            return element;
        }
    }

    protected override string YamlOf(int section, string key, Element list)
    {
        return list.Children.Count == 0
            ? "[]"
            : string.Join('\n', list.Children.Select(item => $"- {YamlFile.OnOneLine(WithLists(item, ListNamed(key)!, isList: false))}"));

        // Only the declarations say which elements are lists.
        static Element WithLists(Element xml, ItemList within, bool isList)
        {
            Element element = new(xml.File, xml.Name, 0) { Text = xml.Text, IsList = isList };
            foreach (Element child in xml.Children)
            {
                ItemList? inner = within.Lists.FirstOrDefault(each => each.Name == child.Name);
                element.Add(WithLists(child, inner ?? within, isList: inner is not null));
            }

            return element;
        }
    }

    protected override void RemoveRegion(int section)
    {
        _written[SectionsOf(Read())[section]].Remove();
        _xml.Root!.Elements(Regions).Where(regions => !regions.HasElements).Remove();
    }

    protected override void AddRegion() => Child(_xml.Root!, Regions).Add(new XElement("region"));

    protected override void Set(IReadOnlyList<Dictionary<string, string>> sections)
    {
        foreach ((int index, Element section) in SectionsOf(Read()).Index())
        {
            ILookup<string, Element> leaves = Leaves(section).ToLookup(leaf => leaf.Key, leaf => leaf.Element);
            foreach (string key in leaves.Select(same => same.Key).Union(sections[index].Keys))
            {
                string given = sections[index].GetValueOrDefault(key) ?? "";
                string text = ListNamed(key) is null ? OneLine(given) : given.Trim();
                if (text.Length == 0)
                {
                    leaves[key].Where(leaf => TextOf(index, key, leaf).Length > 0).Select(leaf => _written[leaf]).Remove();
                }
                else if (!leaves.Contains(key) || leaves[key].Any(leaf => TextOf(index, key, leaf) != text))
                {
                    leaves[key].Skip(1).Select(leaf => _written[leaf]).Remove();
                    Fill(leaves.Contains(key) ? _written[leaves[key].First()] : Add(_written[section], key), key, text);
                }
            }
        }
    }

    private static XDocument Load(InputFile file)
    {
        Element run = XmlFile.Read(file, "run", _ => { });
        try
        {
            using var xml = XmlReader.Create(
                file.OpenText(Element.MaxFileBytes),
                new XmlReaderSettings { CloseInput = true, IgnoreWhitespace = true }
            );
            return XDocument.Load(xml);
        }
        catch (XmlException)
        {
            // Closing tags that Stride lets pass.
            return new XDocument(ToXml(run, run.Name, null));
        }
    }

    private static XName NameInXml(string name) => XmlConvert.EncodeLocalName(name.Length > 0 ? name : "_");

    private static XElement Child(XElement parent, string name)
    {
        if (parent.Element(NameInXml(name)) is null)
        {
            parent.Add(new XElement(NameInXml(name)));
        }

        return parent.Element(NameInXml(name))!;
    }

    // A group that holds a value itself, as outcomes does with a file's name, has no room for keys; those go beside it, with dots.
    private static XElement Add(XElement parent, string key, int depth = 0) =>
        key.Split('.', 2) is [string group, string rest]
        && depth < Element.MaxDepth / 2
        && parent.Element(NameInXml(group)) is not { HasElements: false, Value.Length: > 0 }
            ? Add(Child(parent, group), rest, depth + 1)
            : Child(parent, key);

    private static void Fill(XElement element, string key, string text)
    {
        if (ListNamed(key) is { } list)
        {
            element.ReplaceNodes(ToXml(ParseList(key, text), key, list).Nodes());
        }
        else
        {
            element.Value = text;
        }
    }

    // The list is the one that the element is, or else the one that it is within.
    private static XElement ToXml(Element element, string name, ItemList? list)
    {
        if (element.IsList && list?.Name != name)
        {
            return element.Children.Any(value => value.Children.Count > 0)
                ? throw element.Fault("expected a list of plain values")
                : new XElement(NameInXml(name), OneLine(string.Join(", ", element.Children.Select(value => value.Text))));
        }

        IEnumerable<XElement> children = element.Children.Select(child =>
            element.IsList
                ? ToXml(child, list!.ItemName, list)
                : ToXml(child, child.Name, list?.Lists.FirstOrDefault(inner => inner.Name == child.Name) ?? list)
        );
        return new XElement(NameInXml(name), element.Children.Count > 0 ? children : OneLine(element.Text));
    }
}
