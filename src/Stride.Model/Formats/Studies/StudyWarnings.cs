using System.Globalization;
using System.Text.RegularExpressions;
using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;
using Stride.Model.Engine.Studies;
using Stride.Model.Formats.Configuration;
using Stride.Model.Formats.Loading;

namespace Stride.Model.Formats.Studies;

/// <summary>Words the warnings of a study's scenarios, so that each is given once and names the scenarios that it holds for.</summary>
internal static partial class StudyWarnings
{
    private const int MostNamed = 5;
    private const int MostAlike = 3;

    /// <summary>Each scenario's own. Of many that differ only in their numbers, the first few stand for the rest.</summary>
    public static IEnumerable<string> OfScenarios(IReadOnlyList<StudyScenario> scenarios)
    {
        IEnumerable<IGrouping<string, string>> namesByWarning = scenarios
            .SelectMany(scenario => scenario.Definition.Configuration.Findings.Warnings.Select(warning => (warning, scenario.Name)))
            .GroupBy(each => each.warning, each => each.Name);
        if (scenarios.Count == 1)
        {
            return namesByWarning.Select(names => names.Key);
        }

        return namesByWarning.GroupBy(names => Number().Replace(names.Key, "#")).SelectMany(alike => Word([.. alike], scenarios.Count));
    }

    /// <summary>The warnings that finished runs gave, each with the number of runs and the scenarios that it holds for.</summary>
    public static IEnumerable<string> OfRuns(Study study, Func<StudyRun, RunCurves?> curvesOf) =>
        from run in study.Runs
        from warning in curvesOf(run)?.Warnings ?? []
        group run.Scenario.Name by warning into names
        let scenarios = study.Scenarios.Count == 1 ? "" : $", of {Named([.. names.Distinct()])}"
        select $"{names.Key} (in {Wording.Counted(names.Count(), "run")}{scenarios})";

    /// <summary>One for each set of scenarios that differ in name only.</summary>
    public static IEnumerable<string> OfEqualScenarios(IReadOnlyList<StudyScenario> scenarios)
    {
        List<string[]> sets =
        [
            .. scenarios
                .GroupBy(scenario => SettingsAsUsed(scenario.Definition), scenario => scenario.Name)
                .Select(names => names.ToArray())
                .Where(names => names.Length > 1),
        ];
        foreach (string[] names in sets.Take(MostAlike))
        {
            yield return $"{Named(names)} end up with the same settings, so their results are the same";
        }

        if (sets.Count > MostAlike)
        {
            yield return $"there {(sets.Count - MostAlike == 1 ? "is" : "are")} {Wording.Counted(sets.Count - MostAlike, "more set")} "
                + "of scenarios with the same settings";
        }
    }

    /// <summary>Warns where -o or a sweep file asks for a file that only an ordinary run writes.</summary>
    public static void WarnOfUnwrittenFiles(RunDefinition run)
    {
        Section settings = run.Configuration.Run;
        foreach (Key<bool> key in (Key<bool>[])[RunKeys.OutputCases, RunKeys.OutputSummary])
        {
            if (settings.IsOverridden(key) && settings.Get(key))
            {
                run.Configuration.Findings.Warn($"{settings.PlaceOf(key)} has no effect, since these runs write no files of their own");
            }
        }
    }

    /// <summary>As in "scenario 'a'", "scenarios 'a' and 'b'", or the first few and how many more.</summary>
    public static string Named(IReadOnlyList<string> names)
    {
        List<string> parts = [.. names.Take(MostNamed).Select(name => $"'{name}'")];
        if (names.Count > MostNamed)
        {
            parts.Add($"{names.Count - MostNamed} more");
        }

        return parts.Count == 1 ? $"scenario {parts[0]}" : $"scenarios {string.Join(", ", parts[..^1])} and {parts[^1]}";
    }

    private static IEnumerable<string> Word(IGrouping<string, string>[] alike, int scenarioCount)
    {
        // Those that hold for all scenarios do not multiply with them.
        IGrouping<string, string>[] inSome = Array.FindAll(alike, names => names.Count() < scenarioCount);
        foreach (IGrouping<string, string> names in alike.Except(inSome))
        {
            yield return $"{names.Key} (in all {scenarioCount} scenarios)";
        }

        foreach (IGrouping<string, string> names in inSome.Take(MostAlike))
        {
            yield return $"{names.Key} (in {Named([.. names])})";
        }

        if (inSome.Length > MostAlike)
        {
            string[] others = [.. inSome.Skip(MostAlike).SelectMany(names => names).Distinct()];
            yield return $"{inSome[MostAlike].Key} (this, or the same with other numbers, in {Named(others)})";
        }
    }

    // Files count by their content and values by their meaning, so that a copy of a file, or 2.0 for 2, makes no difference.
    private static string SettingsAsUsed(RunDefinition run)
    {
        IEnumerable<Section> sections = run.Configuration.Regions.Prepend(run.Configuration.Run);
        return string.Join('\n', sections.Select(section => string.Join('\t', section.Resolved.Select(Describe))));

        string Describe((string Name, string Text) setting)
        {
            InputRecord? file = run.Inputs.FirstOrDefault(input => input.Key == setting.Name && input.Name == setting.Text);
            string value = SweptKey.Find(setting.Name)?.Parse(setting.Text) switch
            {
                ulong[] => Study.PlainSeed(setting.Text),
                Array values => string.Join(
                    ',', values.Cast<object>().Select(each => Convert.ToString(each, CultureInfo.InvariantCulture))
                ),
                { } parsed => Convert.ToString(parsed, CultureInfo.InvariantCulture)!,
                null => setting.Text,
            };
            return $"{setting.Name}={(file is { Sha256.Length: > 0 } ? file.Sha256 : value)}";
        }
    }

    [GeneratedRegex(@"\d+([.,]\d+)*")]
    private static partial Regex Number();
}
