using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;
using Stride.Model.Formats.Studies;

namespace Stride.Model.Formats.Fitting;

/// <summary>Writes and reads the tables of a fit or a sensitivity analysis, which have few rows and go by their columns' names.</summary>
internal static class SmallTable
{
    public static void Write<T>(string path, string header, IEnumerable<T> rows, Action<LineWriter, T> write) =>
        LineWriter.WriteFile(path, ',', table =>
        {
            table.Add(header).EndLine();
            foreach (T row in rows)
            {
                write(table, row);
                table.EndLine();
            }
        });

    public static List<T> Read<T>(string path, string header, Func<Row, T> read) =>
        Table.Read(new InputFile(path), header.Split(',').Contains, header, table =>
        {
            List<T> rows = [];
            while (table.NextRow())
            {
                rows.Add(read(new Row(table)));
            }

            return rows;
        });

    /// <summary>Null is written as NA.</summary>
    public static LineWriter AddNumbers(this LineWriter table, params double?[] numbers)
    {
        Array.ForEach(numbers, number => table.Add(number is null ? StudyTables.Missing : Parameter.Format(number.Value)));
        return table;
    }

    internal sealed class Row(Table table)
    {
        public string Text(string name) => table.Text(table.Column(name)).ToString();

        public double Real(string name) => table.Real(table.Column(name), double.MinValue);

        public double? Optional(string name) => Numbers.IsMissing(Text(name)) ? null : Real(name);

        public int Count(string name) => (int)table.Whole(table.Column(name), 0, int.MaxValue);

        public DateOnly Date(string name) => Key.ParseDate(Text(name)) ?? throw table.Unexpected(table.Column(name), "a date");

        /// <summary>The position of the cell's text among some.</summary>
        public int OneOf(string name, string[] texts) =>
            Array.IndexOf(texts, Text(name)) is >= 0 and int position
                ? position
                : throw table.Unexpected(table.Column(name), $"one of {string.Join(", ", texts)}");
    }
}
