using Stride.Model.Core.Text;
using Stride.Model.Engine;
using Stride.Model.Engine.Studies;
using Stride.Model.Formats.Outputs;
using Stride.Model.Formats.Studies;

namespace Stride.Model.Formats.Results;

/// <summary>The row that is being read of a result table, by its columns' names.</summary>
internal sealed class ResultRow(Table table)
{
    // Above any count of a run, and so low that the sum of a table's cannot overflow.
    private const long MaxCount = 1L << 36;

    private readonly Dictionary<string, int> _columns = [];

    public IEnumerable<string> Headings => table.Columns;

    public static void ForEach(OutputPlace place, string name, string firstColumn, Action<ResultRow> read) =>
        Table.Read(
            new InputFile(place.PathOf(name)),
            column => column == firstColumn,
            $"{firstColumn},...",
            table =>
            {
                for (ResultRow row = new(table); table.NextRow();)
                {
                    read(row);
                }

                return table.Line;
            }
        );

    /// <summary>As it was typed: without the apostrophe by which <see cref="LineWriter.Cell"/> keeps it from being a formula.</summary>
    public string Text(string name)
    {
        ReadOnlySpan<char> text = table.Text(Column(name));
        return (text is ['\'', '=' or '+' or '-' or '@', ..] ? text[1..] : text).ToString();
    }

    public long Count(string name) => table.Whole(Column(name), 0, MaxCount);

    public long? OptionalCount(string name) => Text(name) == StudyTables.Missing ? null : Count(name);

    public double Real(string name) => table.Real(Column(name), 0, MaxCount);

    public Spread Spread()
    {
        int runs = (int)table.Whole(Column("runs"), 0, int.MaxValue);
        if (runs == 0)
        {
            return default;
        }

        double deviation = runs == 1 ? double.NaN : Real("sd");
        return new Spread(runs, Real("mean"), deviation, Real("q2.5"), Real("q25"), Real("median"), Real("q75"), Real("q97.5"));
    }

    /// <summary>Adds a value to the series that one of its cells names, whose next day the row must be.</summary>
    public void AddDay<T>(OrderedDictionary<string, List<T>> series, string column, T value)
    {
        string name = Text(column);
        if (name == ScenarioResults.Total)
        {
            throw table.Unexpected(Column(column), "a name");
        }

        series.TryAdd(name, []);
        List<T> days = series[name];
        if (Count("day") != days.Count || days.Count >= Epidemic.MaxDays)
        {
            throw table.Unexpected(Column("day"), $"day {days.Count} of this {column}");
        }

        days.Add(value);
    }

    private int Column(string name) => _columns.TryGetValue(name, out int column) ? column : _columns[name] = table.Column(name);
}
