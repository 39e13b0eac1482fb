using Stride.Model.Core.Settings;
using Stride.Model.Spatial.Editions;
using Stride.Model.Spatial.Parameters;

namespace Stride.Model.Spatial.Formats;

/// <summary>Finds each label's values among the three files, and warns of those that another hides.</summary>
/// <param name="main">The /P file.</param>
/// <param name="pre">The /PP file, if any.</param>
/// <param name="admin">The /A file, if any.</param>
/// <param name="values">Reads the numbers.</param>
/// <param name="findings">Takes faults and warnings.</param>
internal sealed class ParameterReader(
    ParameterFile main,
    ParameterFile? pre,
    ParameterFile? admin,
    ParameterValues values,
    Findings findings
)
{
    /// <summary>Of all three files, hidden or not.</summary>
    public IEnumerable<Entry> Entries => new[] { admin, pre, main }.OfType<ParameterFile>().SelectMany(file => file.Entries);

    public ParameterValues Values => values;

    /// <summary>The wildcards that stand for a value which has been read.</summary>
    public HashSet<int> UsedWildcards { get; } = [];

    private SpatialEdition Edition => values.Edition;

    /// <summary>The entry that counts.</summary>
    public Entry? Find(Label label) => FilesOf(label).Select(file => file[label.Name]).FirstOrDefault(entry => entry is not null);

    public string[] Words(Label label) => [.. Find(label)?.Tokens.Select(token => token.Text) ?? []];

    /// <summary>Where a label is, or would have to be.</summary>
    public string PlaceOf(Label label) => Find(label)?.Place ?? $"{(FilesOf(label).FirstOrDefault() ?? main).File.Path}: [{label.Name}]";

    /// <param name="replaced">Labels whose value a flag gives, so that the files need not.</param>
    public ParameterSet Read(IReadOnlyDictionary<Label, double> replaced)
    {
        ParameterSet parameters = new([]) { EditionName = Edition.Name };
        foreach (Label label in Label.All)
        {
            if (replaced.TryGetValue(label, out double value))
            {
                parameters.Set(label, value);
                continue;
            }

            int length = label.Length?.Invoke(parameters) ?? 1;
            bool isNeeded = length > 0 && (label.Condition is null || parameters.IsOn(label.Condition));
            double[] read = label.IsWords ? [] : ReadLabel(label, length, isNeeded, parameters);
            parameters.Set(label, read.Length == 1 ? [.. Enumerable.Repeat(read[0], length)] : read);
            if (isNeeded)
            {
                WarnOfUnused(label, parameters.All(label));
            }

            if (isNeeded && label.IsWords && Find(label) is { CutOff: { } cutOff } entry)
            {
                findings.Warn($"{entry.Place}: is ignored from line {cutOff.Line} on, since a blank line ends its value");
            }
        }

        return parameters;
    }

    /// <param name="entry">One that has been read.</param>
    /// <param name="length">How many values it takes; null if it is no list.</param>
    public void NoteWildcards(Entry entry, int? length) =>
        UsedWildcards.UnionWith(entry.Tokens.Take(length ?? 1).Select(token => values.WildcardOf(token, length is null)).OfType<int>());

    private IEnumerable<ParameterFile> FilesOf(Label label) =>
        Edition
            .FilesOf(label, admin is not null)
            .Select(flag =>
                flag switch
                {
                    FileFlag.A => admin,
                    FileFlag.PP => pre,
                    _ => main,
                }
            )
            .OfType<ParameterFile>();

    private double[] ReadLabel(Label label, int length, bool isNeeded, ParameterSet earlier)
    {
        if (isNeeded && Find(label) is { } entry)
        {
            NoteWildcards(entry, label.Length is null ? null : length);
            return values.Read(label, entry, length);
        }

        double[]? byDefault = earlier.DefaultOf(label);
        if (isNeeded && byDefault is null)
        {
            findings.Fault($"{PlaceOf(label)} is missing");
        }

        // What is missing or switched off gets a harmless value, so that the rest can still be checked.
        return byDefault ?? [Math.Max(0, label.Least)];
    }

    private void WarnOfUnused(Label label, double[] inUse)
    {
        Entry? used = Find(label);
        foreach (Entry other in Entries.Where(entry => entry.Name == label.Name && entry != used))
        {
            if (!other.HasValue)
            {
                if (used is null && !label.IsWords)
                {
                    findings.Warn($"{other.Place}: has no value, so it counts as absent");
                }
            }
            else if (Edition.IsStrict && other.File == used?.File)
            {
                findings.Warn($"{other.Place}: is repeated, which CovidSim refuses; here the value in line {used.Line} counts");
            }
            else if (Differs(label, other, used, inUse))
            {
                findings.Warn($"{other.Place}: has no effect, since {WhyHidden(label, other, used)}");
            }
        }
    }

    private bool Differs(Label label, Entry other, Entry? used, double[] inUse)
    {
        if (label.IsWords)
        {
            return used is null || other.Tokens.Zip(used.Tokens).Any(pair => pair.First.Text != pair.Second.Text);
        }

        return inUse.Length == 0 || other.Tokens.Zip(inUse).Any(pair => values.Number(pair.First, label.Length is null) != pair.Second);
    }

    private string WhyHidden(Label label, Entry other, Entry? used)
    {
        if (used is not null)
        {
            return $"the value in {used.File.Place(used.Line)} goes first";
        }

        if (Edition != SpatialEdition.April2020 || Edition.OwnFiles.ContainsKey(label))
        {
            FileFlag[] flags = Edition.FilesOf(label, admin is not null);
            return flags.Length == 0
                ? $"edition {Edition.Name} does not have it; see --edition"
                : $"edition {Edition.Name} looks for it only in {string.Join(" and ", flags.Select(flag => $"/{flag}"))}";
        }

        return label.IsInAdminFile && other.File == pre?.File
            ? "admin-unit parameters in /PP are ignored if you give /A"
            : "only admin-unit parameters are read from /A; put it in the /PP or the /P file";
    }
}
