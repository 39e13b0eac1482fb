using Stride.Model.Core.Text;
using Stride.Model.Engine;
using Stride.Model.Engine.Disease;
using Stride.Model.Engine.Measures;
using Stride.Model.Engine.Studies;
using Stride.Model.Formats.Outputs;
using Stride.Model.Formats.Results;
using Stride.Model.Modules.Reproduction;
using Stride.Model.Modules.Variants;

namespace Stride.Model.Formats.Studies;

// The tables that a study has only where a scenario has the feature on.
internal sealed partial class StudyTables
{
    private const string RatioColumns = $"day,date,median_cases,{SpreadColumns}";

    private static Dictionary<RunTotal, long> TotalsOf(RunCurves run) =>
        RunTotal.Of(run.Measures, measure => run.Series(measure, run.Regions));

    private static void WriteByAge(LineWriter table, StudyScenario scenario, IEnumerable<RunCurves> runs)
    {
        string[] dates = Dates(scenario.Definition);
        (int Region, string RegionName, string Measure, string Band)[] rows =
        [
            .. from region in RegionsOf(scenario).Index()
            from each in RunCurves.MeasuresByAgeOf(scenario.Definition.Epidemic)
            select (region.Index, region.Item, each.Measure, each.Band),
        ];
        IEnumerable<long[][]> series = SeriesOf(scenario, runs, rows.Select(row => (RunCurves.InBand(row.Measure, row.Band), row.Region)));
        foreach (((_, string region, string measure, string band), long[][] byRun) in rows.Zip(series))
        {
            for (int day = 0; day < dates.Length; day++)
            {
                table.Add(LineWriter.Cell(scenario.Name)).Add(LineWriter.Cell(region)).Add(measure).Add(band).Add(day).Add(dates[day]);
                EndWith(table, Spread.Of(byRun.Select(days => (double)days[day])));
            }
        }
    }

    private static void WriteRt(LineWriter table, StudyScenario scenario, IEnumerable<RunCurves> runs)
    {
        foreach ((int region, string name) in RegionsOf(scenario).Index())
        {
            (string, int)[] wanted = [(ReproductionModule.OffspringSeries, region), (ReproductionModule.CohortSeries, region)];
            long[][][] series = [.. SeriesOf(scenario, runs, wanted)];
            WriteRatios(table, scenario, [name], series[0], series[1]);
        }
    }

    private static void WriteVariants(LineWriter table, StudyScenario scenario, IEnumerable<RunCurves> runs)
    {
        Strain[] strains = scenario.Definition.Epidemic.Strains();
        foreach ((int region, string name) in RegionsOf(scenario).Index())
        {
            long[][] cases = SeriesOf(scenario, runs, [(CoreMeasures.NewCases, region)]).Single();
            IEnumerable<(string, int)> wanted =
                strains.Select(strain => (Measure.ColumnName(VariantsModule.ColumnPrefix, strain.Name), region));
            foreach ((Strain strain, long[][] ofStrain) in strains.Zip(SeriesOf(scenario, runs, wanted)))
            {
                WriteRatios(table, scenario, [name, strain.Name], ofStrain, cases);
            }
        }
    }

    // A run without a case on a day has no ratio for it.
    private static void WriteRatios(LineWriter table, StudyScenario scenario, string[] labels, long[][] parts, long[][] cases)
    {
        foreach ((int day, string date) in Dates(scenario.Definition).Index())
        {
            foreach (string label in labels.Prepend(scenario.Name))
            {
                table.Add(LineWriter.Cell(label));
            }

            AddOrMissing(table.Add(day).Add(date), Spread.Of(cases.Select(run => (double)run[day])).Median);
            EndWith(table, Spread.Of(parts.Zip(cases, (part, whole) => (double)part[day] / whole[day]).Where(double.IsFinite)));
        }
    }

    private void WriteFeatures()
    {
        TableOfSome(OutputPlace.StudyByAge, $"measure,age_band,day,date,{SpreadColumns}", each => each.Has<IGroupsAges>(), WriteByAge);
        TableOfSome(OutputPlace.StudyRt, RatioColumns, each => each.Has<ReproductionModule>(), WriteRt);
        TableOfSome(OutputPlace.StudyVariants, $"variant,{RatioColumns}", each => each.Has<VariantsModule>(), WriteVariants);

        HashSet<Measure> measures = [.. study.Scenarios.SelectMany(scenario => scenario.Definition.Epidemic.Measures)];
        if (RunTotal.All.Where(total => measures.Contains(total.Measure)).ToArray() is [_, ..] totals)
        {
            WriteTotals(totals);
        }
    }

    private void TableOfSome(
        string name,
        string columns,
        Func<Epidemic, bool> has,
        Action<LineWriter, StudyScenario, IEnumerable<RunCurves>> write
    )
    {
        if (study.Scenarios.Any(scenario => has(scenario.Definition.Epidemic)))
        {
            Table(name, $"scenario,region,{columns}", table => ForScenarios(table, write, has));
        }
    }

    private void WriteTotals(RunTotal[] totals)
    {
        OrderedDictionary<string, ScenarioResults> scenarios = [];
        Table(OutputPlace.StudyTotals, $"run,scenario,rng_seed,{string.Join(',', totals.Select(total => total.Name))}", table =>
        {
            foreach (StudyRun run in study.Runs)
            {
                RunResults? results = null;
                if (curvesOf(run) is { } curves)
                {
                    (int peakDay, long peak) = curves.Peak();
                    results = new RunResults(run.Seed, curves.Population, curves.Cases, peakDay, peak) { Totals = TotalsOf(curves) };
                    scenarios.TryAdd(run.Scenario.Name, new ScenarioResults(run.Scenario.Name));
                    scenarios[run.Scenario.Name].Runs.Add(results);
                }

                table.Add(run.Number).Add(LineWriter.Cell(run.Scenario.Name)).Add(LineWriter.Cell(run.Seed));
                Array.ForEach(totals, total => AddOrMissing(table, results?.TotalOf(total) ?? double.NaN));
                table.EndLine();
            }
        });
        if (Averted.AppliesTo(scenarios.Values))
        {
            Averted.Write(place.PathOf(OutputPlace.StudyAverted), scenarios.Values, drawsParameters: study.Source is not null);
        }
    }
}
