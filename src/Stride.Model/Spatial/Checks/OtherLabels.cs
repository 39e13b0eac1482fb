using System.Text.RegularExpressions;
using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;
using Stride.Model.Spatial.Formats;
using Stride.Model.Spatial.Parameters;
using static System.FormattableString;

namespace Stride.Model.Spatial.Checks;

/// <summary>The original's labels that this program does not read: refused where they switch a feature on, and else passed over.</summary>
internal static partial class OtherLabels
{
    // Those that the original reads without using, each with the value at which nobody would expect it to act.
    private static readonly (string Name, double Off)[] Unused =
    [
        ("Equilibriation time", 0),
        ("Power of scaling of spatial R0 with density", 0),
        ("Correct administrative unit populations", 0),
        ("Proportion of network transmission", 0),
        ("Restrict treatment to target country", 0),
    ];

    // The original's own files keep such details under a switch that says 0. Without the switch, it has probably been forgotten.
    private static readonly (string Switch, string Part)[] Details =
    [
        ("Vary efficacies over time", "over time"),
        ("Include intervention delays by admin unit", "by admin unit"),
        ("Include digital contact tracing", "digital"),
        ("Movement restrictions start time", "movement restrictions"),
        ("Number of key workers randomly distributed in the population", "key worker"),
        ("Place closure in administrative units rather than rings", "admin unit closure"),
        ("Place closure second start time", "second place closure"),
    ];

    public static void Check(ParameterReader reader, ParameterSet parameters, Findings findings)
    {
        bool casesClosePlaces = !parameters.IsOn(PolicyLabels.TriggersGlobally) && !parameters.IsOn(PolicyLabels.TriggersByUnit);
        Label[] switches =
        [
            .. UnsupportedLabels.Switches,
            .. casesClosePlaces ? UnsupportedLabels.OfClosureByCases : [],
            .. parameters.IsOn(RunLabels.WritesMaps) ? UnsupportedLabels.OfMaps : [],
        ];
        foreach (Label label in switches)
        {
            RefuseIf(label, values => parameters.DefaultOf(label) is not [double off] || values.Any(value => value != off));
        }

        foreach (Label label in UnsupportedLabels.Times)
        {
            RefuseIf(label, values => values[0] < parameters[RunLabels.Days]);
        }

        foreach ((string name, double off) in Unused)
        {
            if (reader.Entries.FirstOrDefault(entry => entry.Name == name && entry.Tokens.Count > 0) is { } entry
                && Read(entry, length: 1)[0] != off)
            {
                findings.Warn($"{entry.Place}: has no effect in this model");
            }
        }

        HashSet<string> known = [.. Label.All.Concat(UnsupportedLabels.All).Select(label => label.Name)];
        Entry[] others = [.. reader.Entries.Where(entry => !known.Contains(entry.Name))];
        WarnOfUnknown(others.Where(entry => !Inert().IsMatch(entry.Name)), known, findings);
        WarnOfDetails(Array.FindAll(others, entry => Inert().IsMatch(entry.Name)), reader, findings);

        void RefuseIf(Label label, Func<double[], bool> isOn)
        {
            Entry? used = reader.Find(label);
            int length = Math.Max(1, label.Length?.Invoke(parameters) ?? 1);
            foreach (Entry entry in reader.Entries.Where(entry => entry.Name == label.Name && entry.HasValue && isOn(Read(entry, length))))
            {
                if (ReferenceEquals(entry, used))
                {
                    findings.Fault($"{entry.Place}: switches on a feature that this program does not have");
                }
                else
                {
                    findings.Warn($"{entry.Place}: has no effect, since this program does not have that feature");
                }
            }
        }

        // Numbers beyond those that a label takes are comments.
        double[] Read(Entry entry, int length)
        {
            reader.NoteWildcards(entry, length: null);
            Token[] numbers = entry.Tokens.Count > 0 ? reader.Values.NumbersOf(entry) : [entry.CutOff!.Value];
            double[] values = [.. numbers.Take(length).Select(token => reader.Values.Number(token, isSingle: true))];
            if (reader.Values.WhyNoNumber(numbers[0], isSingle: true) is { } reason)
            {
                findings.Warn(Invariant($"{entry.Place}: {InputFile.Quote(numbers[0].Text)} is read as {values[0]}, since {reason}"));
            }

            return values;
        }
    }

    private static void WarnOfUnknown(IEnumerable<Entry> unknown, HashSet<string> known, Findings findings)
    {
        foreach (Entry entry in unknown)
        {
            string hint = Spelling.Nearest(entry.Name, known) is { } meant ? $"; did you mean [{meant}]?" : "";
            string label = InputFile.Quote($"[{entry.Name}]");
            findings.Warn($"{entry.File.Place(entry.Line)}: {label} is not a known label, and has no effect{hint}");
        }
    }

    private static void WarnOfDetails(Entry[] inert, ParameterReader reader, Findings findings)
    {
        foreach ((_, string part) in Details.Where(each => !reader.Entries.Any(entry => entry.Name == each.Switch)))
        {
            Entry[] details = Array.FindAll(inert, entry => entry.Name.Contains(part, StringComparison.OrdinalIgnoreCase));
            if (details.Length > 0)
            {
                findings.Warn(SettingChecker.NoEffect(details, "this program does not have that feature"));
            }
        }
    }

    // The details of those features, and labels that the original reads without using or that its own files carry as comments.
    [GeneratedRegex(
        """
            over\ time | by\ admin\ unit$ | hange\ times\ for\ levels | digital | Digital | DCT | [Bb]itmap | [Kk]ey\ worker
            | ovement\ restrictions | after\ restrictions$ | ^Initial\ immunity | ^Minimum\ radius | admin\ unit\ closure
            | second\ (place\ closure|incidence) | infection\ events | ^Administrative\ unit\ divisor | additional\ (treatment|vaccine)
            | ^Airport\ closure | index\ case | radial\ prophylaxis | ^ONS\ | ^POLYMOD | distance\ distribution | correlations$
            | ^Max\ number\ of\ infections$ | ^Equilibriation\ time$ | ^Place\ overlap\ matrix$
            | ^Divisor\ for\ countries$ | ^Power\ of\ scaling\ of\ spatial\ R0\ with\ density$
            | ^Correct\ administrative\ unit\ populations$ | ^False\ positive\ relative | ^Time\ to\ reset\ seeds
            | ^Relative\ household\ contact\ rate\ given\ social\ distancing\ after\ change$ | ^Only\ treat\ mixing\ groups
            | ^Proportion\ (symptomatic|treated|of\ people\ treated\ in\ targeted\ places|of\ smartphone\ users\ by\ age)$
            | ^Duration\ of\ place/geographic | switch\ time$ | ^Years\ between\ rounds | ^Time\ taken\ to\ reach\ max
            | ^Proportion\ of\ places\ in\ admin\ unit
            | ^Kernel\ (resolution|higher\ resolution\ factor)$ | ^Max\ absent\ time$ | ^Number\ of\ spatial\ cells$ | ^Target\ country$
            | ^Proportion\ of\ (network\ transmission|cases\ dying)$ | ^Restrict\ treatment\ to\ target\ country$
            | ^Switch\ time\ at\ which\ efficacy | care\ home | [Ss]erology | ^Seroconversion | match\ surveys$ | [Ss]tep[Dd]own
            | ^CFR_ChangeTimes
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Inert();
}
