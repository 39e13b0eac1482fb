using Stride.Model.Core.Settings;
using Stride.Model.Spatial.Formats;
using Stride.Model.Spatial.Parameters;

namespace Stride.Model.Spatial.Checks;

/// <summary>
/// Warns, before the run, of labels and flags that cannot act in it or do not mean what they seem to. A label that only repeats its
/// default gets no warning, nor do the idle labels that the original's own files carry: see docs/spatialsim.md.
/// </summary>
internal sealed class SettingChecker(SpatialSetup setup, ParameterReader reader, Findings findings)
{
    public SpatialSetup Setup => setup;

    public ParameterSet Parameters => setup.Parameters;

    public ParameterReader Reader => reader;

    /// <summary>One line for entries that are idle for one reason.</summary>
    public static string NoEffect(Entry[] entries, string reason) =>
        entries switch
        {
            [Entry only] => $"{only.Place}: has no effect, since {reason}",
            [Entry first, Entry second] => $"{first.Place} and [{second.Name}]: have no effect, since {reason}",
            _ => $"{entries[0].Place}, [{entries[1].Name}] and {entries.Length - 2} more: have no effect, since {reason}",
        };

    public void CheckAll(SpatialRequest request)
    {
        CheckSwitchedOff();
        PopulationChecks.Check(this);
        DiseaseChecks.Check(this);
        RunChecks.Check(this);
        InterventionChecks.Check(this);
        FlagChecks.Check(this, request);
    }

    public bool IsGiven(Label label) => reader.Find(label) is not null;

    /// <summary>Whether a file gives it other values than it would have anyway.</summary>
    public bool IsChanged(Label label)
    {
        if (reader.Find(label) is not { } entry)
        {
            return false;
        }

        if (Parameters.DefaultOf(label) is not [_, ..] defaults)
        {
            return true;
        }

        return reader
            .Values.NumbersOf(entry)
            .Where((token, index) => reader.Values.Number(token, label.Length is null) != defaults[Math.Min(index, defaults.Length - 1)])
            .Any();
    }

    /// <summary>Says that a switch or a count is 0, or a label absent.</summary>
    public string Off(Label label) => IsGiven(label) ? $"[{label.Name}] is 0" : $"[{label.Name}] is not given";

    /// <summary>If the condition holds, warns of those labels that a file changes.</summary>
    public void IdleIf(bool condition, string reason, params Label[] labels)
    {
        Entry[] changed = condition ? [.. labels.Where(IsChanged).Select(label => reader.Find(label)!)] : [];
        if (changed.Length > 0)
        {
            findings.Warn(NoEffect(changed, reason));
        }
    }

    public void IdleWithout(Label needed, params Label[] labels) => IdleIf(!Parameters.IsOn(needed), Off(needed), labels);

    public void WarnIf(bool condition, Label label, string text)
    {
        if (condition)
        {
            findings.Warn($"{reader.PlaceOf(label)}: {text}");
        }
    }

    public void Warn(string line) => findings.Warn(line);

    private void CheckSwitchedOff()
    {
        // The original's files keep a profile of imports after a length of 0, and the details of maps and flights after a switch of 0.
        Label[] inReserve = [RunLabels.WritesMaps, PlaceLabels.HasFlights];
        IEnumerable<Label> labels = Label.All.Where(label =>
            !(label == RunLabels.ImportProfile && IsGiven(RunLabels.ImportProfileDays))
            && !(inReserve.Contains(label.Condition) && IsGiven(label.Condition!))
        );
        foreach (IGrouping<Label?, Label> group in labels.GroupBy(SwitchedOffBy).Where(group => group.Key is not null))
        {
            IdleWithout(group.Key!, [.. group]);
        }
    }

    // The outermost switch or count that keeps a label from being read.
    private Label? SwitchedOffBy(Label label)
    {
        Label? off = new[] { label.Condition, label.CountedBy }.FirstOrDefault(other => other is not null && !Parameters.IsOn(other));
        return off is null ? null : SwitchedOffBy(off) ?? off;
    }
}
