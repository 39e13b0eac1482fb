using System.Text;
using Stride.Model.Core.Text;
using YamlDotNet.Core.Events;

namespace Stride.Model.Formats.Loading;

/// <summary>A draft of a YAML configuration.</summary>
internal sealed class YamlDraft : ConfigurationDraft
{
    // An edit to an anchored or merged value changes other settings too, which the next pass puts back.
    private const int MostPasses = 6;

    private readonly InputFile _file;
    private readonly YamlText _yaml;
    private readonly string _lineEnd;

    /// <inheritdoc cref="XmlDraft(InputFile, bool)"/>
    public YamlDraft(InputFile file, bool isNew)
    {
        _file = file;
        string text = isNew ? "" : file.Guard(() =>
        {
            using TextReader reader = file.OpenText(Element.MaxFileBytes);
            return reader.ReadToEnd();
        });
        _lineEnd = text.Contains("\r\n", StringComparison.Ordinal) ? "\r\n" : "\n";
        _yaml = new YamlText(text.ReplaceLineEndings("\n"));
        if (!isNew)
        {
            ConfigurationFile.KeysIn(YamlFile.Parse(file, text));
        }
    }

    public override void Save(string path) =>
        AtomicFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(_yaml.Text.ReplaceLineEndings(_lineEnd))));

    protected override Element Read() =>
        YamlFile.Parse(_file, _yaml.Text) is var top && top.Children.Count > 0 ? ConfigurationFile.KeysIn(top) : top;

    protected override string YamlOf(int section, string key, Element list) =>
        Find([SectionAt(section)], "", key) is [.., YamlEntry member] ? _yaml.ValueOf(member) : YamlFile.OnOneLine(list);

    protected override void RemoveRegion(int section)
    {
        YamlSpan run = SectionAt(0).Value;
        YamlEntry regions = run.Member(Regions) ?? throw CannotEdit(Regions);
        if (regions.Value.Entries.Count > 1)
        {
            _yaml.Remove(regions.Value, SectionAt(section));
        }
        else
        {
            _yaml.Remove(run, regions);
        }

        Read();
    }

    protected override void AddRegion()
    {
        YamlSpan run = SectionAt(0).Value;
        string first = run.IsFlow ? "[{}]" : "- {}";
        if (run.Member(Regions) is not { } regions)
        {
            _yaml.Append(run, Regions, first);
        }
        else if (regions.Value.Entries.Count == 0)
        {
            _yaml.Replace(regions, first);
        }
        else
        {
            _yaml.Append(regions.Value, null, "{}");
        }
    }

    protected override void Set(IReadOnlyList<Dictionary<string, string>> sections)
    {
        for (int pass = 0; Edits(sections, isFirstPass: pass == 0) is [Edit first, ..] edits; pass++)
        {
            if (pass == MostPasses)
            {
                throw CannotEdit(first.Key);
            }

            foreach (Edit edit in edits)
            {
                Make(edit);
                CheckSyntax(edit);
            }
        }
    }

    // The entries from the section down to the key's own; none if it is not written there itself.
    private static YamlEntry[] Find(YamlEntry[] above, string path, string key)
    {
        foreach (YamlEntry member in above[^1].Value.Entries.Where(entry => entry.Name is not null))
        {
            string name = path + member.Name;
            if (member.Value is { IsMapping: true, Entries.Count: > 0 } && ListNamed(name) is null)
            {
                if (Find([.. above, member], $"{name}.", key) is [_, ..] found)
                {
                    return found;
                }
            }
            else if ((KeyNamed(name)?.Name ?? name) == key)
            {
                return [.. above, member];
            }
        }

        return [];
    }

    private static string ValueOf(Edit edit, bool isInBrackets)
    {
        if (edit.IsYaml)
        {
            return isInBrackets ? YamlFile.OnOneLine(ParseList(edit.Key, edit.Text)) : edit.Text;
        }

        string[] values = edit.Text.Split(',', StringSplitOptions.TrimEntries);
        return KeyNamed(edit.Key)?.IsList == true && values.Length > 1 && string.Join(", ", values) == edit.Text
            ? $"[{string.Join(", ", values.Select(YamlFile.Quoted))}]"
            : YamlFile.Quoted(edit.Text);
    }

    private InputException CannotEdit(string key) =>
        _file.Fault($"{key} cannot be changed here, because of how it is written; change it in a text editor");

    private YamlEntry SectionAt(int section)
    {
        YamlSpan top = _yaml.Root();
        YamlEntry run = top.Entries is [{ Name: "run" } only] ? only : new YamlEntry("", 0, 0, top);
        return section == 0 ? run : run.Value.Member(Regions)?.Value.Entries.ElementAtOrDefault(section - 1) ?? throw CannotEdit(Regions);
    }

    private List<Edit> Edits(IReadOnlyList<Dictionary<string, string>> wanted, bool isFirstPass)
    {
        List<Edit> edits = [];
        foreach ((int index, Element section) in SectionsOf(Read()).Index())
        {
            Dictionary<string, Element> leaves = Leaves(section).DistinctBy(leaf => leaf.Key).ToDictionary();
            foreach (string key in leaves.Keys.Union(wanted[index].Keys))
            {
                Element? leaf = leaves.GetValueOrDefault(key);
                string now = leaf is null ? "" : TextOf(index, key, leaf);
                string given = (wanted[index].GetValueOrDefault(key) ?? "").ReplaceLineEndings("\n").Trim();
                bool isYaml = leaf is null ? ListNamed(key) is not null : HoldsItems(key, leaf);
                string text = isYaml ? given : OneLine(given);

                // A list need not read back as it was typed, if only for a comment at its end.
                bool isDone = isYaml && !isFirstPass ? (now.Length > 0) == (text.Length > 0) : now == given || now == text;
                if (!isDone)
                {
                    edits.Add(new Edit(index, key, text, isYaml, IsSet: leaf is not null));
                }
            }
        }

        return edits;
    }

    private void CheckSyntax(Edit edit)
    {
        try
        {
            Read();
        }
        catch (InputException) when (edit.IsYaml && edit.Text.Length > 0)
        {
            // By itself, the fault has the line of the field.
            ParseList(edit.Key, edit.Text);
            throw;
        }
    }

    private void Make(Edit edit)
    {
        YamlEntry section = SectionAt(edit.Section);
        YamlEntry[] path = Find([section], "", edit.Key);
        if (path.Length == 0)
        {
            Add(section, edit.Key, edit);
        }
        else if (edit.Text.Length > 0)
        {
            _yaml.Replace(path[^1], ValueOf(edit, path[^2].Value.IsFlow));
        }
        else
        {
            // A group goes with its last key.
            int depth = Math.Max(0, Array.FindLastIndex(path[..^1], entry => entry.Value.Entries.Count > 1));
            if (depth == 0 && edit.Section > 0 && section.Value.Entries.Count == 1)
            {
                _yaml.Replace(section, "{}");
            }
            else
            {
                _yaml.Remove(path[depth].Value, path[depth + 1]);
            }
        }
    }

    // The name is the part of the key below the parent. A setting that is there already comes from an alias or a merge.
    private void Add(YamlEntry parent, string name, Edit edit)
    {
        YamlSpan mapping = parent.Value;
        string[] parts = name.Split('.');
        YamlEntry? group = parts.Length > 1 ? mapping.Member(parts[0]) : null;
        if (mapping.Event is AnchorAlias)
        {
            _yaml.Replace(parent, "{}");
        }
        else if (group is not null && (group.Value.IsMapping || (edit.IsSet && group.Value.Event is AnchorAlias)))
        {
            Add(group, name[(parts[0].Length + 1)..], edit);
        }
        else if (edit.Text.Length == 0)
        {
            if (mapping.Member(YamlFile.MergeKey) is { } merge)
            {
                _yaml.Remove(mapping, merge);
            }
        }
        else
        {
            // A group that holds a value itself, as outcomes does with a file's name, has no room for keys; those go beside it, with dots.
            Append(parent, group is null ? parts : [name], edit);
        }
    }

    private void Append(YamlEntry parent, string[] names, Edit edit)
    {
        bool isNewRegion = parent is { Name: null, Value.Entries.Count: 0 } && parent.Start < parent.Value.Start;
        bool isFlow = parent.Value.IsFlow && !isNewRegion;
        string value = ValueOf(edit, isFlow);
        foreach (string name in names.Skip(1).Reverse().Select(YamlFile.Quoted))
        {
            value = isFlow ? $"{{{name}: {value}}}" : YamlText.Member(name, value);
        }

        if (isNewRegion)
        {
            _yaml.Replace(parent, YamlText.Member(YamlFile.Quoted(names[0]), value));
        }
        else
        {
            _yaml.Append(parent.Value, YamlFile.Quoted(names[0]), value);
        }
    }

    // An empty text removes the key.
    private sealed record Edit(int Section, string Key, string Text, bool IsYaml, bool IsSet);
}
