using Stride.Model.Core.Text;
using Stride.Model.Engine;
using Stride.Model.Engine.Disease;
using Stride.Model.Engine.Measures;
using Stride.Model.Engine.Studies;
using Stride.Model.Formats.Configuration;
using Stride.Model.Formats.Loading;
using Stride.Model.Formats.Outputs;
using Stride.Model.Formats.Studies;
using Stride.Model.Modules.Imports;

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
            ForRows(place, OutputPlace.Daily, "day", row => people[row.Text("region")] = row.Count("population"));
        }

        return [.. people.Select(region => (region.Key, region.Value))];
    }

    private static ScenarioResults ReadRun(OutputPlace place, RunRecord record, string name)
    {
        ScenarioResults results = new(name);
        Dictionary<string, long> people = [];
        OrderedDictionary<string, OrderedDictionary<string, List<Spread>>>? added = null;
        ForRows(place, OutputPlace.Daily, "day", row =>
        {
            string region = row.Text("region");
            results.StartDate ??= row.Text("date");
            people[region] = row.Count("population");
            AddDay(results.NewCases, region, row, Spread.Exactly(row.Count("new_cases")));
            AddDay(results.CumulativeCases, region, row, Spread.Exactly(row.Count("cumulative_cases")));
            added ??=
                new(row.Headings.Except(InEveryRun).ToDictionary(measure => measure, _ => new OrderedDictionary<string, List<Spread>>()));
            foreach ((string measure, OrderedDictionary<string, List<Spread>> regions) in added)
            {
                AddDay(regions, region, row, Spread.Exactly(row.Count(measure)));
            }
        });
        foreach ((string measure, OrderedDictionary<string, List<Spread>> regions) in added ?? [])
        {
            results.AddedMeasures[measure] = AddTotal(regions);
        }

        double[] newCases = [.. AddTotal(results.NewCases).Select(day => day.Median)];
        long cases = (long)AddTotal(results.CumulativeCases).LastOrDefault().Median;

        string seeded = Tally.SourceNames[^1];
        long seededOnDay0 = 0;
        Dictionary<string, long> casesByAge = [];
        Dictionary<string, long> casesBySource = [];
        ForRows(place, OutputPlace.Infections, "day", row =>
        {
            Add(casesByAge, row.Text("age_bracket"), row.Count("new_cases"));
            Add(casesBySource, row.Text("source"), row.Count("new_cases"));
            seededOnDay0 += row.Count("day") == 0 && row.Text("source") == seeded ? row.Count("new_cases") : 0;
        });
        Dictionary<string, long> peopleByAge = [];
        if (File.Exists(place.PathOf(OutputPlace.AgeBrackets)))
        {
            ForRows(place, OutputPlace.AgeBrackets, "region", row => Add(peopleByAge, row.Text("age_bracket"), row.Count("people")));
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
        results.Runs.Add(new RunResults(record.TextOf(RunKeys.Seed) ?? "", population, cases, peakDay, (long)peak));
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
        ForRows(place, OutputPlace.StudyRuns, "run", row =>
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
                Of(row).Runs.Add(run);
            }
        });
        ForRows(place, OutputPlace.StudyDaily, "scenario", row =>
        {
            Of(row).StartDate ??= row.Text("date");
            if (row.Text("measure") is "new_cases" or "cumulative_cases")
            {
                AddDay(
                    row.Text("measure") == "new_cases" ? Of(row).NewCases : Of(row).CumulativeCases,
                    row.Text("region"),
                    row,
                    row.Spread()
                );
            }
            else if (!InEveryRun.Contains(row.Text("measure")))
            {
                // Each region replaces the one before, and the last is their sum.
                if (row.Count("day") == 0 || !Of(row).AddedMeasures.ContainsKey(row.Text("measure")))
                {
                    Of(row).AddedMeasures[row.Text("measure")] = [];
                }

                Of(row).AddedMeasures[row.Text("measure")].Add(row.Spread());
            }
        });
        ForRows(place, OutputPlace.StudyShares, "scenario", row =>
            (row.Text("measure") == StudyTables.AttackRate ? Of(row).AttackRates : Of(row).SourceShares)[row.Text("group")] = row.Spread()
        );

        // A study's last region is the sum of the others.
        foreach (
            OrderedDictionary<string, List<Spread>> regions in scenarios
                .Values.SelectMany(each => new[] { each.NewCases, each.CumulativeCases })
                .Where(regions => regions.Count > 1)
        )
        {
            regions.Insert(0, ScenarioResults.Total, regions.GetAt(regions.Count - 1).Value);
            regions.RemoveAt(regions.Count - 1);
        }

        return [.. scenarios.Values];

        ScenarioResults Of(Row row) =>
            scenarios.GetValueOrDefault(row.Text("scenario"))
            ?? (scenarios[row.Text("scenario")] = new ScenarioResults(row.Text("scenario")));
    }

    private static void AddDay(OrderedDictionary<string, List<Spread>> regions, string region, Row row, Spread value)
    {
        regions.TryAdd(region, []);
        if (region == ScenarioResults.Total)
        {
            throw row.Unexpected("region", "a name");
        }

        List<Spread> days = regions[region];
        if (row.Count("day") != days.Count || days.Count >= Epidemic.MaxDays)
        {
            throw row.Unexpected("day", $"day {days.Count} of this region");
        }

        days.Add(value);
    }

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

    private static void ForRows(OutputPlace place, string name, string firstColumn, Action<Row> read) =>
        Table.Read(
            new InputFile(place.PathOf(name)),
            column => column == firstColumn,
            $"{firstColumn},...",
            table =>
            {
                for (Row row = new(table); table.NextRow();)
                {
                    read(row);
                }

                return table.Line;
            }
        );

    private sealed class Row(Table table)
    {
        private readonly Dictionary<string, int> _columns = [];

        public IEnumerable<string> Headings => table.Columns;

        /// <summary>As it was typed: without the apostrophe by which <see cref="LineWriter.Cell"/> keeps it from being a formula.</summary>
        public string Text(string name)
        {
            ReadOnlySpan<char> text = table.Text(Column(name));
            return (text is ['\'', '=' or '+' or '-' or '@', ..] ? text[1..] : text).ToString();
        }

        public long Count(string name) => table.Whole(Column(name), 0, int.MaxValue);

        public Spread Spread()
        {
            int runs = (int)Count("runs");
            if (runs == 0)
            {
                return default;
            }

            double deviation = runs == 1 ? double.NaN : Real("sd");
            return new Spread(runs, Real("mean"), deviation, Real("q2.5"), Real("q25"), Real("median"), Real("q75"), Real("q97.5"));
        }

        public InputException Unexpected(string name, string expected) => table.Unexpected(Column(name), expected);

        private double Real(string name) => table.Real(Column(name), 0, int.MaxValue);

        private int Column(string name) => _columns.TryGetValue(name, out int column) ? column : _columns[name] = table.Column(name);
    }
}
