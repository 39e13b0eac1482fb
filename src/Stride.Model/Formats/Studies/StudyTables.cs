using System.Globalization;
using Stride.Model.Core.Text;
using Stride.Model.Engine;
using Stride.Model.Engine.Disease;
using Stride.Model.Engine.Measures;
using Stride.Model.Engine.Studies;
using Stride.Model.Formats.Loading;
using Stride.Model.Formats.Outputs;
using Stride.Model.Formats.Results;
using Stride.Model.Modules.Reinfection;
using Stride.Model.Population.People;

namespace Stride.Model.Formats.Studies;

/// <summary>
/// Writes a study's result files, in the order of its runs. It reads the runs several times over, so as not to hold them all.
/// </summary>
/// <param name="study">The study.</param>
/// <param name="place">Where to write.</param>
/// <param name="curvesOf">A run's result; null if it failed.</param>
internal sealed partial class StudyTables(Study study, OutputPlace place, Func<StudyRun, RunCurves?> curvesOf)
{
    public const string ShareOfInfections = "share_of_infections";
    public const string Missing = "NA";
    public const string SpreadColumns = "runs,mean,sd,q2.5,q25,median,q75,q97.5";

    // Eight bytes each.
    private const long MostValuesAtOnce = 16_000_000;

    /// <summary>What the sum over these regions is called: "all", unless one of them is.</summary>
    public static string TotalName(IEnumerable<string> regions) =>
        Enumerable
            .Range(0, int.MaxValue)
            .Select(marks => RunDefinition.SingleRegionName + new string('_', marks))
            .First(name => !regions.Contains(name));

    public void Write()
    {
        string dimensions = string.Concat(study.Columns.Select(name => $"{LineWriter.Cell(name)},"));
        Table(OutputPlace.StudyRuns, $"run,scenario,{dimensions}rng_seed,population,cases,attack_rate,peak_day,peak_new_cases", WriteRuns);
        Table(OutputPlace.StudyCurves, "run,day,date,region,new_cases,cumulative_cases", WriteCurves);
        Table(OutputPlace.StudyDaily, $"scenario,region,measure,day,date,{SpreadColumns}", table => ForScenarios(table, WriteDaily));
        Table(OutputPlace.StudyShares, $"scenario,measure,group,{SpreadColumns}", table => ForScenarios(table, WriteShares));
        if (study.Sweep is null)
        {
            Table(OutputPlace.StanInfected, string.Join(',', study.Runs.Select(run => $"\"{run.Number}\"")), WriteStan);
        }

        WriteFeatures();
    }

    public static void EndWith(LineWriter table, Spread spread)
    {
        table.Add(spread.Count);
        foreach (
            double value in (double[])
                [spread.Mean, spread.Deviation, spread.Lowest95, spread.Lowest50, spread.Median, spread.Highest50, spread.Highest95]
        )
        {
            AddOrMissing(table, spread.Count == 0 ? double.NaN : value);
        }

        table.EndLine();
    }

    public static void AddOrMissing(LineWriter table, double value)
    {
        if (double.IsNaN(value))
        {
            table.Add(Missing);
        }
        else
        {
            table.AddReal(value, "g10");
        }
    }

    /// <summary>A scenario's regions, and after several their sum.</summary>
    public static string[] RegionsOf(StudyScenario scenario)
    {
        string[] regions = [.. scenario.Definition.Regions.Select(region => region.Name)];
        return regions.Length > 1 ? [.. regions, TotalName(regions)] : regions;
    }

    /// <summary>Each wanted series, by run and day. The runs are read once for as many series as fit in memory.</summary>
    public static IEnumerable<long[][]> SeriesOf(
        StudyScenario scenario,
        IEnumerable<RunCurves> runs,
        IEnumerable<(string Measure, int Region)> wanted
    )
    {
        long valuesOfOne = (long)scenario.Seeds.Count * (scenario.Definition.Epidemic.Days + 1);
        foreach ((string Measure, int Region)[] some in wanted.Chunk((int)Math.Max(1, MostValuesAtOnce / valuesOfOne)))
        {
            long[][][] byRun = [.. runs.Select(run => Array.ConvertAll(some, each => run.Series(each.Measure, each.Region)))];
            for (int position = 0; position < some.Length; position++)
            {
                yield return Array.ConvertAll(byRun, series => series[position]);
            }
        }
    }

    private static string[] Dates(RunDefinition run) =>
        [
            .. Enumerable
                .Range(0, run.Epidemic.Days)
                .Select(day => run.Epidemic.StartDate.AddDays(day).ToString("O", CultureInfo.InvariantCulture)),
        ];

    private void Table(string name, string header, Action<LineWriter> writeRows) => LineWriter.WriteFile(place.PathOf(name), ',', table =>
        {
            table.Add(header).EndLine();
            writeRows(table);
        });

    private void ForScenarios(
        LineWriter table,
        Action<LineWriter, StudyScenario, IEnumerable<RunCurves>> write,
        Func<Epidemic, bool>? isWanted = null
    )
    {
        foreach (IGrouping<string, StudyRun> runs in study.Runs.GroupBy(run => run.Scenario.Name))
        {
            IEnumerable<RunCurves> finished = runs.Select(curvesOf).OfType<RunCurves>();
            if (isWanted?.Invoke(runs.First().Scenario.Definition.Epidemic) != false && finished.Any())
            {
                write(table, runs.First().Scenario, finished);
            }
        }
    }

    private void WriteRuns(LineWriter table)
    {
        foreach (StudyRun run in study.Runs)
        {
            table.Add(run.Number);
            foreach (string text in study.ValuesOf(run).Prepend(run.Scenario.Name).Append(run.Seed))
            {
                table.Add(LineWriter.Cell(text));
            }

            if (curvesOf(run) is { } curves)
            {
                (int day, long newCases) = curves.Peak();
                table
                    .Add(curves.Population)
                    .Add(curves.Cases)
                    .AddReal((double)(curves.Cases - TotalsOf(curves).GetValueOrDefault(RunTotal.Reinfections)) / curves.Population)
                    .Add(day)
                    .Add(newCases)
                    .EndLine();
            }
            else
            {
                table.Add(Missing).Add(Missing).Add(Missing).Add(Missing).Add(Missing).EndLine();
            }
        }
    }

    private void WriteCurves(LineWriter table)
    {
        foreach (IGrouping<string, StudyRun> runs in study.Runs.GroupBy(run => run.Scenario.Name))
        {
            RunDefinition definition = runs.First().Scenario.Definition;
            string[] dates = Dates(definition);
            string[] regions = [.. definition.Regions.Select(region => LineWriter.Cell(region.Name))];
            foreach (StudyRun run in runs)
            {
                if (curvesOf(run) is not { } curves)
                {
                    continue;
                }

                long[][] newCases = [.. regions.Select((_, region) => curves.Series(CoreMeasures.NewCases, region))];
                long[][] cumulative = [.. regions.Select((_, region) => curves.Series(CoreMeasures.CumulativeCases, region))];
                for (int row = 0; row < dates.Length * regions.Length; row++)
                {
                    (int day, int region) = Math.DivRem(row, regions.Length);
                    table.Add(run.Number).Add(day).Add(dates[day]).Add(regions[region]);
                    table.Add(newCases[region][day]).Add(cumulative[region][day]).EndLine();
                }
            }
        }
    }

    private static void WriteDaily(LineWriter table, StudyScenario scenario, IEnumerable<RunCurves> runs)
    {
        string[] dates = Dates(scenario.Definition);
        string[] regions = RegionsOf(scenario);
        string[] measures = RunCurves.MeasuresOf(scenario.Definition.Epidemic);
        (string Measure, int Region)[] wanted = [.. regions.SelectMany((_, region) => measures.Select(measure => (measure, region)))];
        foreach (((string measure, int region), long[][] byRun) in wanted.Zip(SeriesOf(scenario, runs, wanted)))
        {
            for (int day = 0; day < dates.Length; day++)
            {
                table.Add(LineWriter.Cell(scenario.Name)).Add(LineWriter.Cell(regions[region])).Add(measure).Add(day).Add(dates[day]);
                EndWith(table, Spread.Of(byRun.Select(days => (double)days[day])));
            }
        }
    }

    // A run in which nobody of an age lives, or nobody is infected, has no such share.
    private static void WriteShares(LineWriter table, StudyScenario scenario, IEnumerable<RunCurves> runs)
    {
        string byAge = scenario.Definition.Epidemic.Has<ReinfectionModule>() ? "infections_per_person" : "attack_rate";
        foreach (string bracket in DailyTables.BracketNames)
        {
            Row(byAge, bracket, run => (double)run.CasesIn(bracket) / run.PeopleIn(bracket));
        }

        // A later pool type has a row only in populations that have it.
        PopulationPlan population = scenario.Definition.PlanPopulation();
        IEnumerable<PoolType> types = PoolTypes.All.Where(type => PoolTypes.Original.Contains(type) || population.HasMembers(type));
        foreach (string source in types.Select(type => (int)type).Append(Tally.Seeded).Select(source => Tally.SourceNames[source]))
        {
            Row(ShareOfInfections, source, run => (double)run.CasesFrom(source) / run.Cases);
        }

        void Row(string measure, string group, Func<RunCurves, double> share) =>
            EndWith(
                table.Add(LineWriter.Cell(scenario.Name)).Add(measure).Add(group),
                Spread.Of(runs.Select(share).Where(double.IsFinite))
            );
    }

    private void WriteStan(LineWriter table)
    {
        int rows = study.First.Epidemic.Days + 1;
        long[]?[] columns =
        [
            .. study.Runs.Select(run => curvesOf(run) is { } curves ? Enumerable.Range(0, rows).Select(curves.CasesAfter).ToArray() : null),
        ];
        for (int row = 0; row < rows; row++)
        {
            foreach (long[]? cases in columns)
            {
                AddOrMissing(table, cases?[row] ?? double.NaN);
            }

            table.EndLine();
        }
    }
}
