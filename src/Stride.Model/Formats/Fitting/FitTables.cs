using Stride.Model.Core.Text;
using Stride.Model.Engine.Fitting;
using Stride.Model.Engine.Studies;
using Stride.Model.Formats.Outputs;

namespace Stride.Model.Formats.Fitting;

/// <summary>Writes a fit's result files, and reads them back for its report.</summary>
internal static class FitTables
{
    private const string Quantiles = "q2.5,q25,median,q75,q97.5";
    private const string ParameterColumns = "parameter,median,q5,q95,width_ratio,prior,prior_1,prior_2,key_min,key_max,whole";
    private const string GenerationColumns = "generation,runs,accepted,acceptance,tolerance,effective_sample_size";
    private const string PredictionColumns = $"series,unit,from,to,days,fitted,observed,{Quantiles},wis,flat_wis";

    public static void Write(FitResults results, OutputPlace place)
    {
        SmallTable.Write(place.PathOf(OutputPlace.FitParameters), ParameterColumns, results.Parameters, WriteParameter);
        SmallTable.Write(
            place.PathOf(OutputPlace.FitGenerations),
            GenerationColumns,
            results.Generations.Index(),
            (table, row) =>
                table.AddNumbers(
                    row.Index + 1,
                    row.Item.Runs,
                    row.Item.Passed,
                    row.Item.Acceptance,
                    row.Item.Tolerance,
                    row.Item.EffectiveSize
                )
        );
        SmallTable.Write(place.PathOf(OutputPlace.FitObserved), PredictionColumns, results.Predictions, WritePrediction);
        new PosteriorFile(
            [.. results.Parameters.Select(parameter => parameter.Name)],
            [.. results.Parameters.Select(parameter => parameter.Values)],
            results.Parameters[0].Weights,
            [.. results.Seeds]
        ).Write(place.PathOf(OutputPlace.Posterior));
    }

    public static FitResults Read(OutputPlace place)
    {
        var posterior = PosteriorFile.Read(new InputFile(place.PathOf(OutputPlace.Posterior)));
        FitResults results = new(
            SmallTable.Read(place.PathOf(OutputPlace.FitParameters), ParameterColumns, row => ReadParameter(row, posterior)),
            posterior.Seeds,
            SmallTable.Read(
                place.PathOf(OutputPlace.FitGenerations),
                GenerationColumns,
                row => new GenerationSummary(
                    row.Count("runs"),
                    row.Count("accepted"),
                    row.Real("tolerance"),
                    row.Real("effective_sample_size")
                )
            ),
            SmallTable.Read(place.PathOf(OutputPlace.FitObserved), PredictionColumns, row => ReadPrediction(row, posterior.Seeds.Length))
        );
        return results is { Parameters.Count: > 0, Generations.Count: > 0, Predictions.Count: > 0 }
            ? results
            : throw new InputException($"{place.Description}: one of the fit's tables has no rows");
    }

    private static void WriteParameter(LineWriter table, FittedParameter parameter)
    {
        Prior prior = parameter.Prior;
        WeightedSample sample = parameter.Sample;
        table.Add(LineWriter.Cell(parameter.Name));
        table.AddNumbers(sample.Quantile(0.5), sample.Quantile(0.05), sample.Quantile(0.95), parameter.WidthRatio);
        table.Add(Parameter.PriorNames[(int)prior.Kind]).AddNumbers(prior.First, prior.Second, prior.Allowed.Min, prior.Allowed.Max);
        table.Add(prior.Allowed.IsWhole);
    }

    private static FittedParameter ReadParameter(SmallTable.Row row, PosteriorFile posterior)
    {
        int axis = row.OneOf("parameter", posterior.Names);
        Prior prior = new(
            (PriorKind)row.OneOf("prior", Parameter.PriorNames),
            row.Real("prior_1"),
            row.Real("prior_2"),
            (row.Real("key_min"), row.Real("key_max"), IsWhole: row.Text("whole") == "true")
        );
        return new FittedParameter(posterior.Names[axis], prior, posterior.Values[axis], posterior.Weights);
    }

    private static void WritePrediction(LineWriter table, Prediction each)
    {
        Spread model = each.Model;
        table
            .Add(LineWriter.Cell(each.Series))
            .Add(each.Unit)
            .Add($"{each.First:O}")
            .Add($"{each.Last:O}")
            .Add(each.Days)
            .Add(each.IsFitted);
        table.AddNumbers(each.Observed, model.Lowest95, model.Lowest50, model.Median, model.Highest50, model.Highest95);
        table.AddNumbers(each.Score, each.FlatScore);
    }

    private static Prediction ReadPrediction(SmallTable.Row row, int particles) =>
        new(
            row.Text("series"),
            row.Text("unit"),
            row.Date("from"),
            row.Date("to"),
            row.Count("days"),
            IsFitted: row.Text("fitted") == "true",
            row.Real("observed"),
            FitResults.SpreadOf(particles, share => row.Real(share == 0.5 ? "median" : FormattableString.Invariant($"q{100 * share:0.#}")))
        )
        {
            Score = row.Optional("wis"),
            FlatScore = row.Optional("flat_wis"),
        };
}
