using Stride.Model.Core.Settings;
using Stride.Model.Engine.Studies;
using Stride.Model.Formats.Results;
using Stride.Model.Modules.Policies;

namespace Stride.Node.Reports;

/// <summary>The scenarios that figures have colours for, and the axis of time that their curves share.</summary>
internal sealed class ShownScenarios(IReadOnlyList<ScenarioResults> all)
{
    public ScenarioResults[] List { get; } = [.. all.Take(Figure.MostColours)];

    public string[] Legend => Array.ConvertAll(List, scenario => scenario.Name);

    public string Omitted => OnlyFirst(List.Length, all.Count, "scenarios");

    /// <summary>What a caption says of the shades; nothing without policies.</summary>
    public string PolicyNote
    {
        get
        {
            int count = Shades(ScenarioResults.Total).Count();
            bool isPartial = List.Any(scenario => scenario.Runs.Count > 1 || scenario.Regions.Count > 1);
            return count == 0
                ? ""
                : " The days of each policy are shaded"
                    + (isPartial ? ", the darker the more of the runs and regions had it in force." : ".")
                    + OnlyFirst(TimeAxis.MostPolicies, count, "strips of policies");
        }
    }

    private string? StartDate => List.Select(scenario => scenario.StartDate).Distinct().ToList() is [{ } date] ? date : null;

    // Stride's own runs count days, as its users do.
    private bool UsesDates =>
        List.Any(scenario => scenario.Rt.Count > 0 || scenario.Policies.Any() || scenario.Runs[0].Totals.Count > 0);

    public static string OnlyFirst(int drawn, int all, string things) =>
        all > drawn ? $" Only the first {drawn} of {all} {things} are drawn." : "";

    public static string Naming(string sentence, IEnumerable<ScenarioResults> named) =>
        named.Select(scenario => scenario.Name).ToList() is [_, ..] names ? $"{sentence} {string.Join("; ", names)}." : "";

    /// <summary>A region's series, or with <see cref="ScenarioResults.Total"/> that of all people, which is always the first.</summary>
    public static List<T> In<T>(OrderedDictionary<string, List<T>>? regions, string region) =>
        (region == ScenarioResults.Total ? regions?.Values.FirstOrDefault() : regions?.GetValueOrDefault(region)) ?? [];

    /// <summary>A curve for each scenario, over the dates and with the policies of a region.</summary>
    public CurvePanel Panel(string title, string unit, string region, Func<ScenarioResults, IEnumerable<Spread>> curve)
    {
        Series[] series = [.. List.Select((scenario, colour) => new Series(colour, [.. curve(scenario)]))];
        DateOnly? start = UsesDates && StartDate is { } text ? Key.ParseDate(text) : null;
        string label = StartDate is null ? "Day" : $"Days since {StartDate}";
        TimeAxis axis = new(start, List.Max(scenario => scenario.Days)) { Policies = [.. Shades(region).Take(TimeAxis.MostPolicies)] };
        return new CurvePanel(title, start is null ? label : "", unit, series) { Time = UsesDates ? axis : null };
    }

    // One for a policy that is the same in all scenarios, and otherwise one for each scenario that has it.
    private IEnumerable<PolicyShade> Shades(string region)
    {
        foreach (string column in List.SelectMany(scenario => scenario.Policies).Distinct())
        {
            string name = column[PolicyRule.ColumnPrefix.Length..];
            double[][] shares = Array.ConvertAll(List, scenario =>
            {
                int regions = region == ScenarioResults.Total ? scenario.Regions.Count : 1;
                return In(scenario.ByRegion.GetValueOrDefault(column), region).Select(day => day.Mean / regions).ToArray();
            });
            if (shares.All(each => each.SequenceEqual(shares[0])))
            {
                yield return new PolicyShade(name, null, shares[0]);
                continue;
            }

            foreach ((int colour, double[] each) in shares.Index().Where(each => each.Item.Length > 0))
            {
                yield return new PolicyShade($"{name} in {List[colour].Name}", colour, each);
            }
        }
    }
}
