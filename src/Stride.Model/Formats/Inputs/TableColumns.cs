using Stride.Model.Core.Text;

namespace Stride.Model.Formats.Inputs;

internal static class TableColumns
{
    /// <summary>The columns whose headings pass a test, from left to right.</summary>
    public static int[] ColumnsWhere(this Table table, Func<string, bool> isWanted) =>
        [.. Enumerable.Range(0, table.Columns.Count).Where(column => isWanted(table.Columns[column]))];
}
