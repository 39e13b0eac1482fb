using Stride.Model.Spatial.Editions;
using Stride.Model.Spatial.Parameters;

namespace Stride.Model.Spatial.Formats;

/// <summary>No file names its edition, so it is given with --edition or else told from labels and flags that only some have.</summary>
/// <param name="Edition">The one to run.</param>
/// <param name="Reason">Goes after "since".</param>
internal sealed record EditionChoice(SpatialEdition Edition, string Reason)
{
    // The earlier files write this for "never", and the current edition stops at it.
    private const string HugeCount = "10000000000";

    private static readonly string[] CurrentLabels =
    [
        "Kernel resolution",
        "Place close round household",
        "Duration of place closure over time",
    ];

    /// <param name="request">The command line.</param>
    /// <param name="entries">Of the three parameter files, read without regard to lines.</param>
    /// <param name="warn">Gets a line if the hints contradict the choice, or each other.</param>
    public static EditionChoice Of(SpatialRequest request, Entry[] entries, Action<string> warn)
    {
        EditionChoice? byLabels = ByLabels(entries);
        string? laterFlag = Array.Find(["NR", "BM"], flag => request[flag] is not null);
        Entry? huge = Array.Find(entries, entry => entry.Tokens is [{ Text: HugeCount }, ..]);
        string? notCurrent = huge is null ? null : $"{huge.File.Path} has a count of {HugeCount}, which edition current does not take";

        if (request.Edition is { } given)
        {
            if (byLabels is not null && byLabels.Edition != given)
            {
                warn($"--edition {given.Name}: the files look like those of edition {byLabels.Edition.Name}, since {byLabels.Reason}");
            }
            else if (given == SpatialEdition.Current && notCurrent is not null)
            {
                warn($"--edition {given.Name}: the files look like those of an earlier edition, since {notCurrent}");
            }
            else if (given == SpatialEdition.April2020 && laterFlag is not null)
            {
                warn($"--edition {given.Name}: /{laterFlag} takes effect here, although only the later editions have it");
            }

            return new EditionChoice(given, "--edition says so");
        }

        if (byLabels?.Edition == SpatialEdition.Current && notCurrent is not null)
        {
            warn($"the files seem to be of different editions: {byLabels.Reason}, but {notCurrent}; choose one with --edition");
            return new EditionChoice(SpatialEdition.Report9, "the files rule out the other two");
        }

        return byLabels ?? ByFlag(laterFlag, notCurrent ?? ValueBesideLabel(entries));
    }

    private static EditionChoice? ByLabels(Entry[] entries)
    {
        if (Array.Find(entries, entry => CurrentLabels.Contains(entry.Name)) is { } current)
        {
            return new EditionChoice(SpatialEdition.Current, $"{current.File.Path} has [{current.Name}]");
        }

        Entry? cells = Array.Find(entries, entry => entry.Name == "Number of spatial cells");
        Entry? ages = Array.Find(entries, entry => entry.Name == RunLabels.WritesAgeSeverity.Name);
        return cells is null || ages is null
            ? null
            : new EditionChoice(SpatialEdition.Report9, $"the files have [{cells.Name}] and [{ages.Name}]");
    }

    private static EditionChoice ByFlag(string? laterFlag, string? notCurrent)
    {
        if (laterFlag is null)
        {
            return new EditionChoice(SpatialEdition.April2020, "no label or flag points to a later one");
        }

        string reason = $"edition {SpatialEdition.April2020.Name} has no /{laterFlag}";
        return notCurrent is null
            ? new EditionChoice(SpatialEdition.Current, reason)
            : new EditionChoice(SpatialEdition.Report9, $"{reason}, and {notCurrent}");
    }

    private static string? ValueBesideLabel(Entry[] entries) =>
        Array.Find(entries, entry => entry.Tokens is [Token first, ..] && first.Line == entry.Line && ParameterFile.Knows(entry.Name))
            is { } entry
            ? $"{entry.File.Path} has a value on its label's line, which edition current does not read"
            : null;
}
