using Stride.Model.Core.Text;
using Stride.Model.Engine;
using Stride.Model.Engine.Fitting;
using Stride.Model.Engine.Measures;
using Stride.Model.Engine.Studies;
using Stride.Model.Formats.Fitting;
using Stride.Model.Formats.Outputs;

namespace Stride.Model.Formats.Studies;

/// <summary>How much one parameter matters to one outcome of a scenario.</summary>
/// <param name="Scenario">The scenario's name.</param>
/// <param name="Outcome">Such as cases, or total_new_deaths.</param>
/// <param name="Parameter">The key.</param>
/// <param name="Correlation">Null where it cannot be worked out.</param>
internal sealed record Sensitivity(string Scenario, string Outcome, string Parameter, PartialRankCorrelation? Correlation);

/// <summary>study_sensitivity.csv, which ranks the parameters of a sweep over priors.</summary>
internal static class SensitivityTable
{
    private const string Header = "scenario,outcome,parameter,rank,prcc,lower95,upper95";

    /// <summary>Writes it, if the study has drawn from priors.</summary>
    public static void Write(Study study, OutputPlace place, Func<StudyRun, RunCurves?> curvesOf)
    {
        if (study.Source is not PriorSource)
        {
            return;
        }

        IEnumerable<(int Index, Sensitivity Item)> rows = study
            .Runs.GroupBy(run => run.Scenario.Name)
            .SelectMany(runs => ByOutcome([.. runs], curvesOf))
            .SelectMany(ofOutcome => ofOutcome.OrderByDescending(each => Math.Abs(each.Correlation?.Value ?? 0)).Index());
        SmallTable.Write(place.PathOf(OutputPlace.StudySensitivity), Header, rows, (table, row) =>
        {
            (string scenario, string outcome, string parameter, PartialRankCorrelation? found) = row.Item;
            table.Add(LineWriter.Cell(scenario)).Add(outcome).Add(LineWriter.Cell(parameter));
            table.AddNumbers(found is null ? null : row.Index + 1, Round(found?.Value), Round(found?.Lowest95), Round(found?.Highest95));
        });

        static double? Round(double? value) => value is null ? null : Math.Round(value.Value, 4);
    }

    /// <summary>Its rows; none if the place has no such table.</summary>
    public static List<Sensitivity> Read(OutputPlace place) =>
        !File.Exists(place.PathOf(OutputPlace.StudySensitivity))
            ? []
            : SmallTable.Read(place.PathOf(OutputPlace.StudySensitivity), Header, row =>
                new Sensitivity(
                    row.Text("scenario"),
                    row.Text("outcome"),
                    row.Text("parameter"),
                    row.Optional("prcc") is { } value ? new PartialRankCorrelation(value, row.Real("lower95"), row.Real("upper95")) : null
                )
            );

    private static IEnumerable<IEnumerable<Sensitivity>> ByOutcome(StudyRun[] runs, Func<StudyRun, RunCurves?> curvesOf)
    {
        StudyScenario scenario = runs[0].Scenario;
        (string Name, Func<RunCurves, double> Of)[] outcomes = [.. OutcomesOf(scenario.Definition.Epidemic)];
        (Draw Draw, double[] Outcomes)[] finished =
        [
            .. from run in runs
               let curves = curvesOf(run)
               where curves is not null
               select (run.Draw!, Array.ConvertAll(outcomes, outcome => outcome.Of(curves))),
        ];
        (string Name, double[] Values)[] parameters = [.. scenario.Drawn!.Varying([.. finished.Select(run => run.Draw)])];
        double[][] values = [.. parameters.Select(parameter => parameter.Values)];
        return outcomes.Select((outcome, position) =>
        {
            double[] results = Array.ConvertAll(finished, run => run.Outcomes[position]);
            return parameters.Select((parameter, axis) =>
                new Sensitivity(scenario.Name, outcome.Name, parameter.Name, PartialRankCorrelation.Of(values, axis, results))
            );
        });
    }

    private static IEnumerable<(string, Func<RunCurves, double>)> OutcomesOf(Epidemic epidemic)
    {
        yield return ("cases", run => run.Cases);
        yield return ("peak_new_cases", run => run.Peak().NewCases);
        yield return ("peak_day", run => run.Peak().Day);
        foreach (Measure measure in epidemic.Measures.Where(measure => measure.Use == MeasureUse.Everywhere))
        {
            yield return measure.Kind == MeasureKind.Daily
                ? ($"total_{measure.Name}", run => run.Series(measure.Name, run.Regions).Sum())
                : ($"peak_{measure.Name}", run => run.Series(measure.Name, run.Regions).DefaultIfEmpty().Max());
        }
    }
}
