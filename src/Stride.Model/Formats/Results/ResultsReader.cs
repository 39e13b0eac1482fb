using Stride.Model.Core.Text;
using Stride.Model.Engine.Disease;
using Stride.Model.Engine.Measures;
using Stride.Model.Engine.Studies;
using Stride.Model.Formats.Configuration;
using Stride.Model.Formats.Loading;
using Stride.Model.Formats.Outputs;
using Stride.Model.Formats.Studies;
using Stride.Model.Modules.Imports;
using Stride.Model.Modules.Outcomes;

namespace Stride.Model.Formats.Results;

/// <summary>Reads the results of a run or a study back from its files.</summary>
internal static class ResultsReader
{
    // Any other column of daily.csv, or measure of study_daily.csv, is one that a module has added.
    private static readonly string[] InEveryRun =
    [
        "day",
        "date",
        "region",
        .. ModuleLoader.MeasuresOf([]).Select(measure => measure.Name),
        .. CoreMeasures.Names,
    ];

    private static readonly Measure[] Beds =
    [
        OutcomesModule.WardBeds,
        OutcomesModule.IcuBeds,
        OutcomesModule.WardLimit,
        OutcomesModule.IcuLimit,
    ];

    /// <param name="place">Where they are.</param>
    /// <param name="record">Its run.json.</param>
    /// <param name="name">What to call a single run.</param>
    public static List<ScenarioResults> Read(OutputPlace place, RunRecord record, string name)
    {
        // A study writes its tables even if some runs have failed. Beside an unfinished run, a table can only be an earlier run's.
        bool hasTables = File.Exists(place.PathOf(record.IsStudy ? OutputPlace.StudyRuns : OutputPlace.Daily));
        if (!record.Finished && !(record.IsStudy && hasTables))
        {
            throw new InputException($"{place.Description}: there are no results yet; finish the run with stride resume");
        }

        if (!hasTables)
        {
            throw new InputException($"{place.Description}: there are no results");
        }

        return record.IsStudy ? ReadStudy(place) : [ReadRun(place, record, name)];
    }

    /// <summary>A run's regions with their numbers of people; none if its daily table is not there.</summary>
    public static (string Name, long People)[] Regions(OutputPlace place)
    {
        OrderedDictionary<string, long> people = [];
        if (File.Exists(place.PathOf(OutputPlace.Daily)))
        {
            ResultRow.ForEach(place, OutputPlace.Daily, "day", row => people[row.Text("region")] = row.Count("population"));
        }

        return [.. people.Select(region => (region.Key, region.Value))];
    }

    private static ScenarioResults ReadRun(OutputPlace place, RunRecord record, string name)
    {
        ScenarioResults results = new(name);
        Dictionary<string, long> people = [];
        OrderedDictionary<string, OrderedDictionary<string, List<Spread>>>? added = null;
        ResultRow.ForEach(place, OutputPlace.Daily, "day", row =>
        {
            string region = row.Text("region");
            results.StartDate ??= row.Text("date");
            people[region] = row.Count("population");
            row.AddDay(results.NewCases, "region", Spread.Exactly(row.Count("new_cases")));
            row.AddDay(results.CumulativeCases, "region", Spread.Exactly(row.Count("cumulative_cases")));
            added ??=
                new(row.Headings.Except(InEveryRun).ToDictionary(measure => measure, _ => new OrderedDictionary<string, List<Spread>>()));
            foreach ((string measure, OrderedDictionary<string, List<Spread>> regions) in added)
            {
                row.AddDay(regions, "region", Spread.Exactly(row.Count(measure)));
            }
        });
        foreach ((string measure, OrderedDictionary<string, List<Spread>> regions) in added ?? [])
        {
            results.AddedMeasures[measure] = AddTotal(regions);
            if (IsKeptByRegion(measure))
            {
                results.ByRegion[measure] = regions;
            }
        }

        double[] newCases = [.. AddTotal(results.NewCases).Select(day => day.Median)];
        long cases = (long)AddTotal(results.CumulativeCases).LastOrDefault().Median;

        string seeded = Tally.SourceNames[^1];
        long seededOnDay0 = 0;
        Dictionary<string, long> casesByAge = [];
        Dictionary<string, long> casesBySource = [];
        ResultRow.ForEach(place, OutputPlace.Infections, "day", row =>
        {
            Add(casesByAge, row.Text("age_bracket"), row.Count("new_cases"));
            Add(casesBySource, row.Text("source"), row.Count("new_cases"));
            seededOnDay0 += row.Count("day") == 0 && row.Text("source") == seeded ? row.Count("new_cases") : 0;
        });
        Dictionary<string, long> peopleByAge = [];
        if (File.Exists(place.PathOf(OutputPlace.AgeBrackets)))
        {
            ResultRow.ForEach(place, OutputPlace.AgeBrackets, "region", row =>
                Add(peopleByAge, row.Text("age_bracket"), row.Count("people"))
            );
        }

        long? initialCases = record.InitialCases ?? FirstOfCasesFile(place);
        if (results.Days == 0)
        {
            // The tables have no rows, so the ages of the cases are not known.
            results.LacksInitialCases = initialCases is null;
            cases = initialCases ?? 0;
            casesBySource[seeded] = cases;
        }
        else
        {
            // The peak leaves out the initial cases but not day 0's imports, as a study's does.
            newCases[0] -= initialCases ?? Math.Max(0, seededOnDay0 - (Numbers.Whole(record.TextOf(ImportsModule.Cases)) ?? 0));
            foreach ((string bracket, long size) in peopleByAge)
            {
                results.AttackRates[bracket] = Share(casesByAge.GetValueOrDefault(bracket), size);
            }
        }

        foreach ((string source, long count) in casesBySource)
        {
            results.SourceShares[source] = Share(count, cases);
        }

        (int peakDay, double peak) = newCases.Index().DefaultIfEmpty().MaxBy(day => day.Item);
        long population = Math.Max(people.Values.Sum(), peopleByAge.Values.Sum());
        Dictionary<RunTotal, long> totals =
            RunTotal.Of(results.AddedMeasures.Keys, measure => results.AddedMeasures[measure].Select(day => (long)day.Median));
        results.Runs.Add(new RunResults(record.TextOf(RunKeys.Seed) ?? "", population, cases, peakDay, (long)peak) { Totals = totals });
        FeatureReader.AddToRun(place, results);
        return results;

        static void Add(Dictionary<string, long> sums, string key, long count) => sums[key] = sums.GetValueOrDefault(key) + count;

        static Spread Share(long part, long whole) => whole == 0 ? Spread.Of([]) : Spread.Exactly((double)part / whole);
    }

    // For a run.json that does not give the initial cases.
    private static long? FirstOfCasesFile(OutputPlace place)
    {
        string path = place.PathOf(OutputPlace.Cases);
        return File.Exists(path) ? Numbers.Whole(File.ReadLines(path).FirstOrDefault("").Split(',')[0]) : null;
    }

    private static List<ScenarioResults> ReadStudy(OutputPlace place)
    {
        OrderedDictionary<string, ScenarioResults> scenarios = [];
        Dictionary<long, Dictionary<RunTotal, long>> totals = FeatureReader.TotalsOfStudy(place);
        ResultRow.ForEach(place, OutputPlace.StudyRuns, "run", row =>
        {
            if (row.Text("cases") == StudyTables.Missing)
            {
                Of(row).FailedRuns.Add(row.Count("run"));
            }
            else
            {
                RunResults run = new(
                    row.Text("rng_seed"),
                    row.Count("population"),
                    row.Count("cases"),
                    row.Count("peak_day"),
                    row.Count("peak_new_cases")
                );
                Of(row).Runs.Add(run with { Totals = totals.GetValueOrDefault(row.Count("run")) ?? run.Totals });
            }
        });
        ResultRow.ForEach(place, OutputPlace.StudyDaily, "scenario", row =>
        {
            Of(row).StartDate ??= row.Text("date");
            if (row.Text("measure") is "new_cases" or "cumulative_cases")
            {
                row.AddDay(row.Text("measure") == "new_cases" ? Of(row).NewCases : Of(row).CumulativeCases, "region", row.Spread());
            }
            else if (!InEveryRun.Contains(row.Text("measure")))
            {
                // Each region replaces the one before, and the last is their sum.
                if (row.Count("day") == 0 || !Of(row).AddedMeasures.ContainsKey(row.Text("measure")))
                {
                    Of(row).AddedMeasures[row.Text("measure")] = [];
                }

                Of(row).AddedMeasures[row.Text("measure")].Add(row.Spread());
                if (IsKeptByRegion(row.Text("measure")))
                {
                    Of(row).ByRegion.TryAdd(row.Text("measure"), []);
                    row.AddDay(Of(row).ByRegion[row.Text("measure")], "region", row.Spread());
                }
            }
        });
        ResultRow.ForEach(place, OutputPlace.StudyShares, "scenario", row =>
        {
            bool isBySource = row.Text("measure") == StudyTables.ShareOfInfections;
            (isBySource ? Of(row).SourceShares : Of(row).AttackRates)[row.Text("group")] = row.Spread();
        });
        FeatureReader.AddToStudy(place, Of);
        foreach (ScenarioResults scenario in scenarios.Values)
        {
            PutTotalFirst(scenario.NewCases);
            PutTotalFirst(scenario.CumulativeCases);
            PutTotalFirst(scenario.Rt);
            scenario.ByRegion.Values.ToList().ForEach(PutTotalFirst);
        }

        return [.. scenarios.Values];

        ScenarioResults Of(ResultRow row) =>
            scenarios.GetValueOrDefault(row.Text("scenario"))
            ?? (scenarios[row.Text("scenario")] = new ScenarioResults(row.Text("scenario")));
    }

    // A study's last region is the sum of the others.
    private static void PutTotalFirst<T>(OrderedDictionary<string, List<T>> regions)
    {
        if (regions.Count > 1)
        {
            regions.Insert(0, ScenarioResults.Total, regions.GetAt(regions.Count - 1).Value);
            regions.RemoveAt(regions.Count - 1);
        }
    }

    // A study may have thousands of scenarios, so only what is drawn by region is kept so.
    private static bool IsKeptByRegion(string measure) => ScenarioResults.IsPolicy(measure) || Beds.Any(beds => beds.Name == measure);

    private static List<Spread> AddTotal(OrderedDictionary<string, List<Spread>> regions)
    {
        int days = regions.Values.Select(region => region.Count).DefaultIfEmpty().Min();
        List<Spread> total = [.. Enumerable.Range(0, days).Select(day => Spread.Exactly(regions.Values.Sum(region => region[day].Median)))];
        if (regions.Count > 1)
        {
            regions.Insert(0, ScenarioResults.Total, total);
        }

        return total;
    }
}
