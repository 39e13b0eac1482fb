using Stride.Model.Core.Text;
using Stride.Model.Formats.Configuration;

namespace Stride.Model.Formats.Fitting;

/// <summary>posterior.csv: a row for each particle.</summary>
/// <param name="Names">The parameters.</param>
/// <param name="Values">By parameter, then particle.</param>
/// <param name="Weights">By particle.</param>
/// <param name="Seeds">Each particle's rng_seed.</param>
internal sealed record PosteriorFile(string[] Names, double[][] Values, double[] Weights, string[] Seeds)
{
    private const string Weight = "weight";

    public static PosteriorFile Read(InputFile file) =>
        Table.Read(file, heading => heading == Weight || heading == RunKeys.Seed.Name, $"r0,{Weight},{RunKeys.Seed.Name}", table =>
        {
            int weight = table.Column(Weight);
            int seed = table.Column(RunKeys.Seed.Name);
            int[] columns = [.. Enumerable.Range(0, table.Columns.Count).Except([weight, seed]).Where(each => table.Columns[each] != "")];
            Array.ForEach(columns, column => table.Column(table.Columns[column]));
            List<(double[] Values, double Weight, string Seed)> rows = [];
            while (table.NextRow())
            {
                double[] values = Array.ConvertAll(columns, column => table.Real(column, double.MinValue));
                rows.Add((values, table.Real(weight, 0), $"{table.Whole(seed, 0, long.MaxValue)}"));
            }

            return columns.Length > 0 && rows.Exists(row => row.Weight > 0)
                ? new PosteriorFile(
                    Array.ConvertAll(columns, column => table.Headings[column]),
                    [.. columns.Select((_, axis) => rows.Select(row => row.Values[axis]).ToArray())],
                    [.. rows.Select(row => row.Weight)],
                    [.. rows.Select(row => row.Seed)]
                )
                : throw file.Fault("expected a column for at least one parameter, and a row with a weight above 0");
        });

    public void Write(string path) => LineWriter.WriteFile(path, ',', table =>
    {
        Array.ForEach(Names, name => table.Add(LineWriter.Cell(name)));
        table.Add(Weight).Add(RunKeys.Seed.Name).EndLine();
        for (int particle = 0; particle < Seeds.Length; particle++)
        {
            Array.ForEach(Values, values => table.Add(Parameter.Format(values[particle])));
            table.AddReal(Weights[particle], "g10").Add(Seeds[particle]).EndLine();
        }
    });
}
