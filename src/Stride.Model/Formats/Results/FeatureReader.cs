using Stride.Model.Formats.Outputs;
using Stride.Model.Formats.Studies;
using Stride.Model.Modules.Reproduction;
using Stride.Model.Modules.Variants;

namespace Stride.Model.Formats.Results;

/// <summary>Reads the tables that only some runs and studies have: Rt, the variants' shares, and a study's totals.</summary>
internal static class FeatureReader
{
    public static void AddToRun(OutputPlace place, ScenarioResults results)
    {
        OrderedDictionary<string, List<(long Part, long Cases)>> cohorts = [];
        ForRowsIfThere(place, ReproductionModule.RtFile, "day", row =>
        {
            // The initial cases are infected before the first date.
            if (row.Text("day") != "-1")
            {
                long? offspring = row.OptionalCount("secondary_cases");
                row.AddDay(cohorts, "region", (offspring ?? 0, offspring is null ? 0 : row.Count("cases")));
            }
        });
        if (cohorts.Count > 1)
        {
            List<(long, long)> total = cohorts.Values.Aggregate(
                (sum, region) => [.. sum.Zip(region, (one, other) => (one.Part + other.Part, one.Cases + other.Cases))]
            );
            cohorts.Insert(0, ScenarioResults.Total, total);
        }

        foreach ((string region, List<(long Part, long Cases)> days) in cohorts)
        {
            results.Rt[region] = days.ConvertAll(day => Ratio.Of(day.Part, day.Cases));
        }

        OrderedDictionary<string, Dictionary<long, long>> strains = [];
        ForRowsIfThere(place, VariantsModule.FileName, "day", row =>
        {
            strains.TryAdd(row.Text("variant"), []);
            Dictionary<long, long> byDay = strains[row.Text("variant")];
            byDay[row.Count("day")] = byDay.GetValueOrDefault(row.Count("day")) + row.Count("new_cases");
        });
        foreach ((string strain, Dictionary<long, long> byDay) in strains)
        {
            results.VariantShares[strain] =
            [
                .. Enumerable
                    .Range(0, results.Days)
                    .Select(day => Ratio.Of(byDay.GetValueOrDefault(day), strains.Values.Sum(each => each.GetValueOrDefault(day)))),
            ];
        }
    }

    public static void AddToStudy(OutputPlace place, Func<ResultRow, ScenarioResults> scenarioOf)
    {
        ForRowsIfThere(place, OutputPlace.StudyRt, "scenario", row => row.AddDay(scenarioOf(row).Rt, "region", RatioIn(row)));
        ForRowsIfThere(place, OutputPlace.StudyVariants, "scenario", row =>
        {
            // Each region replaces the one before, and the last is their sum.
            if (row.Count("day") == 0)
            {
                scenarioOf(row).VariantShares[row.Text("variant")] = [];
            }

            row.AddDay(scenarioOf(row).VariantShares, "variant", RatioIn(row));
        });
    }

    /// <summary>A study's totals by the runs' numbers; none if it has no such table.</summary>
    public static Dictionary<long, Dictionary<RunTotal, long>> TotalsOfStudy(OutputPlace place)
    {
        Dictionary<long, Dictionary<RunTotal, long>> byRun = [];
        ForRowsIfThere(place, OutputPlace.StudyTotals, "run", row =>
            byRun[row.Count("run")] = RunTotal
                .All.Where(total => row.Headings.Contains(total.Name) && row.Text(total.Name) != StudyTables.Missing)
                .ToDictionary(total => total, total => row.Count(total.Name))
        );
        return byRun;
    }

    private static Ratio RatioIn(ResultRow row) => new(row.Spread(), row.Real("median_cases"));

    private static void ForRowsIfThere(OutputPlace place, string name, string firstColumn, Action<ResultRow> read)
    {
        if (File.Exists(place.PathOf(name)))
        {
            ResultRow.ForEach(place, name, firstColumn, read);
        }
    }
}
