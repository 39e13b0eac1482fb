using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace Stride.Model.Core.Text;

/// <summary>Reads XML into <see cref="Element"/>s. DTDs are refused, so no entity expands and nothing is fetched.</summary>
internal static partial class XmlFile
{
    public static Element Read(InputFile file, string root, Action<string> warn) =>
        file.Guard(() =>
        {
            file.Warnings = warn;
            Element top;
            try
            {
                using TextReader text = file.OpenText(Element.MaxFileBytes);
                top = Parse(file, text);
            }
            catch (XmlException)
            {
                top = ParseMended(file);
            }

            return top.Is(root) ? top : throw file.Fault(top.Line, $"expected <{root}> as the outermost element, but found <{top.Name}>");
        });

    /// <summary>Writes indented XML in UTF-8, whole or not at all.</summary>
    public static void Write(string path, Action<XmlWriter> write) => AtomicFile.Write(path, stream =>
        {
            using var xml = XmlWriter.Create(
                stream,
                new XmlWriterSettings
                {
                    Indent = true,
                    NewLineChars = "\n",
                    Encoding = new UTF8Encoding(false),
                }
            );
            write(xml);
            xml.WriteWhitespace("\n");
        });

    private static Element Parse(InputFile file, TextReader text)
    {
        XmlReaderSettings settings = new()
        {
            DtdProcessing = DtdProcessing.Prohibit,
            XmlResolver = null,
            IgnoreComments = true,
            IgnoreWhitespace = true,
        };
        using var xml = XmlReader.Create(text, settings);
        Stack<Element> open = new([new Element(file, "", 0)]);
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                Element element = open.Peek().Add(new Element(file, xml.LocalName, ((IXmlLineInfo)xml).LineNumber) { IsXml = true });
                if (open.Count > Element.MaxDepth)
                {
                    throw file.Fault(element.Line, $"elements are nested more than {Element.MaxDepth} deep");
                }

                if (!xml.IsEmptyElement)
                {
                    open.Push(element);
                }

                WarnOfAttributes(xml, element);
            }
            else if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
            {
                Element element = open.Peek();
                if (element.Text.Length > ushort.MaxValue)
                {
                    throw element.Fault("its text is too long");
                }

                element.Text = (element.Text + xml.Value).Trim();
            }
            else if (xml.NodeType == XmlNodeType.EndElement)
            {
                if (open.Pop() is { Text.Length: > 0, Children.Count: > 0 } mixed)
                {
                    file.Warn(mixed.Line, $"{mixed.Name}: the text {InputFile.Quote(mixed.Text)} between its elements has no effect");
                }
            }
        }

        return open.Peek().Children[0];
    }

    // No file has its values in attributes. Namespaces and schemas are only for editors.
    private static void WarnOfAttributes(XmlReader xml, Element element)
    {
        while (xml.MoveToNextAttribute())
        {
            if (xml.NamespaceURI.Length == 0)
            {
                element.File.Warn(element.Line, $"{element.Name}: the attribute {InputFile.Quote(xml.Name)} has no effect");
            }
        }
    }

    // Stride's parser never compares a closing tag with the opening one, nor minds what precedes the declaration, so real files have both.
    private static Element ParseMended(InputFile file)
    {
        using TextReader source = file.OpenText(Element.MaxFileBytes);
        string text = source.ReadToEnd().ReplaceLineEndings("\n");
        Stack<string> open = [];
        List<string> warnings = [];
        int line = 1;
        int counted = 0;
        string mended = Markup()
            .Replace(text, tag =>
            {
                line += text.AsSpan(counted, tag.Index - counted).Count('\n');
                counted = tag.Index;
                string name = tag.Groups["name"].Value;
                if (tag.Value.StartsWith("<!DOCTYPE", StringComparison.Ordinal))
                {
                    throw file.Fault(line, "a DOCTYPE is not allowed");
                }

                if (tag.Value.StartsWith("<?", StringComparison.Ordinal))
                {
                    return new string('\n', tag.ValueSpan.Count('\n'));
                }

                if (name.Length == 0)
                {
                    return tag.Value;
                }

                if (tag.Value[1] != '/')
                {
                    if (tag.Value[^2] != '/')
                    {
                        open.Push(name);
                    }
                }
                else if (open.TryPop(out string? opened) && opened != name)
                {
                    warnings.Add($"{file.Place(line)}: <{opened}> is closed by </{name}>; read as </{opened}>");
                    return $"</{opened}>";
                }

                return tag.Value;
            });

        try
        {
            // If tags are left open, renaming the closing ones only hides where the fault is.
            Element top = Parse(file, new StringReader(open.Count == 0 ? mended : text));
            warnings.ForEach(file.Warnings!);
            return top;
        }
        catch (XmlException failure)
        {
            throw file.Fault(Math.Max(1, failure.LineNumber), $"not valid XML: {failure.Message.ReplaceLineEndings(" ")}");
        }
    }

    [GeneratedRegex(
        @"<!DOCTYPE|<!--.*?(-->|\z)|<!\[CDATA\[.*?(\]\]>|\z)|<\?[^<>]*>|</?(?<name>(?>[\w.:-]+))[^<>]*>",
        RegexOptions.Singleline
    )]
    private static partial Regex Markup();
}
