using System.Runtime.CompilerServices;
using nietras.SeparatedValues;

namespace Stride.Model.Core.Text;

/// <summary>Reads a CSV file row by row, whatever its encoding, separator, decimal mark, column order, title and empty rows.</summary>
internal sealed class Table : IDisposable
{
    public const long DefaultMaxBytes = 1L << 30;

    private readonly TableHeader _header;
    private readonly TextReader _text;
    private readonly SepReader _rows;
    private readonly List<int> _unnamedColumns = [];
    private string _firstRowText = "";
    private RowNames _rowNames;
    private int _firstColumn;
    private int _rowCount;
    private char _decimalMark;
    private bool _markIsCertain;
    private InputException? _ambiguousNumber;

    private Table(InputFile file, TableHeader header, long maxBytes)
    {
        File = file;
        _header = header;
        _text = file.OpenText(maxBytes);
        for (int line = 0; line < header.Line; line++)
        {
            _text.ReadLine();
        }

        SepReaderOptions options = new(new Sep(header.Separator))
        {
            HasHeader = false,
            DisableColCountCheck = true,
            Unescape = true,
            Trim = SepTrim.All,
        };
        _rows = options.From(_text);
    }

    public InputFile File { get; }

    public IReadOnlyList<string> Columns => _header.Names;

    /// <inheritdoc cref="TableHeader.Headings"/>
    public IReadOnlyList<string> Headings => _header.Headings;

    /// <summary>The lines above the header.</summary>
    public IReadOnlyList<string> Title => _header.Title;

    /// <summary>The current row's name, from a first column without a heading; else empty.</summary>
    public ReadOnlySpan<char> RowName => _firstColumn > 0 || Columns[0].Length == 0 ? _rows.Current[0].Span.Trim() : [];

    /// <summary>The current row's line in the file; before the first row, the header's.</summary>
    public int Line { get; private set; }

    /// <param name="file">The file.</param>
    /// <param name="isHeading">Recognises a column's name, in lower case.</param>
    /// <param name="example">A header as it should be, for the message if none is found; null if the file need not have one.</param>
    /// <param name="read">Reads the rows.</param>
    /// <param name="maxBytes">The file's size limit.</param>
    public static T Read<T>(
        InputFile file,
        Func<string, bool> isHeading,
        string? example,
        Func<Table, T> read,
        long maxBytes = DefaultMaxBytes
    ) =>
        file.Guard(() =>
        {
            TableHeader header;
            using (TextReader start = file.OpenText(maxBytes))
            {
                header = TableHeader.Find(start, isHeading)
                    ?? (example is null ? new TableHeader(0, ',', ["value"]) : throw file.Fault(1, $"expected a header such as {example}"));
            }

            if (header.FirstRowAbove() is { } line)
            {
                throw file.Fault(line, $"expected the header first, but this row is above it (line {header.Line})");
            }

            try
            {
                using Table table = new(file, header, maxBytes) { Line = header.Line };
                return read(table);
            }
            catch (NotSupportedException)
            {
                // How Sep refuses a row of more than 16 million characters.
                throw file.Fault("a row does not end: is a quote left open?");
            }
        });

    /// <summary>The column that has one of these names.</summary>
    public int Column(params string[] names) =>
        OptionalColumn(names) ?? throw File.Fault(_header.Line, $"expected a column named {names[0]}");

    public int? OptionalColumn(params string[] names)
    {
        int first = Array.FindIndex(_header.Names, names.Contains);
        if (first != Array.FindLastIndex(_header.Names, names.Contains))
        {
            throw File.Fault(_header.Line, $"two columns are named {names[0]}");
        }

        return first < 0 ? null : first;
    }

    /// <summary>Moves to the next row that is not empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool NextRow()
    {
        while (_rows.MoveNext())
        {
            SepReader.Row row = _rows.Current;
            if (_rowCount == 0)
            {
                _firstRowText = row.Span.ToString();
            }

            Line++;
            if (row.Span.ContainsAny('\n', '\r'))
            {
                throw File.Fault(Line, "a quote is not closed on this line");
            }

            int cells = row.ColCount;
            while (cells > 0 && row[cells - 1].Span.IsWhiteSpace())
            {
                cells--;
            }

            if (cells == 0)
            {
                continue;
            }

            if (++_rowCount == 1)
            {
                DetectRowNames(cells);
            }

            if (cells > _header.Names.Length || _firstColumn > 0)
            {
                CheckCellCount(cells);
            }

            if (_unnamedColumns.Count > 0)
            {
                WarnOfUnnamedValues();
            }

            return true;
        }

        return _ambiguousNumber is null || _markIsCertain ? false : throw _ambiguousNumber;
    }

    /// <summary>The cell, trimmed; empty if the row stops short of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<char> Text(int column) => HasCell(column) ? _rows.Current[_firstColumn + column].Span.Trim() : [];

    /// <summary>Whether the row reaches this column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasCell(int column) => _firstColumn + column < _rows.Current.ColCount;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Whole(int column, long min, long max)
    {
        ReadOnlySpan<char> text = Text(column);
        int digits = Numbers.Digits(text);
        return (digits >= 0 ? digits : Numbers.Whole(text)) is { } value && value >= min && value <= max
            ? value
            : throw Unexpected(column, $"a whole number{Numbers.Range(min, max)}");
    }

    public double Real(int column, double min, double max = double.MaxValue)
    {
        ReadOnlySpan<char> text = Text(column);
        int mark = text.IndexOfAny('.', ',');
        if (mark >= 0 && _decimalMark != 0 && text[mark] != _decimalMark)
        {
            throw Unexpected(column, $"'{_decimalMark}' as the decimal mark, as in earlier cells, and no thousands separator");
        }

        if (mark >= 0)
        {
            NoteMark(text[mark], column, max);
        }

        return Numbers.Real(text, commaIsDecimal: _header.Separator != ',') is { } value && value >= min && value <= max
            ? value
            : throw Unexpected(column, $"a number{Numbers.Range(min, max)}");
    }

    public InputException Unexpected(int column, string expected) =>
        File.Fault(
            Line,
            $"{Columns[column]}: expected {expected}, but found {(Text(column).IsEmpty ? "nothing" : InputFile.Quote(Text(column)))}"
        );

    /// <summary>
    /// Warns of each column that nothing reads: now if it has a heading, else at its first value. A first column without a heading
    /// holds the row names that R and pandas write.
    /// </summary>
    public void WarnOfUnread(params IEnumerable<int?> read)
    {
        foreach (int column in Enumerable.Range(0, Columns.Count).Except(read.OfType<int>()))
        {
            if (Columns[column].Length > 0)
            {
                File.Warn(_header.Line, $"column {InputFile.Quote(Columns[column])} is not known and has no effect");
            }
            else if (column > 0)
            {
                _unnamedColumns.Add(column);
            }
        }
    }

    public void Dispose()
    {
        _rows.Dispose();
        _text.Dispose();
    }

    private static bool IsQuotedNumber(string cell) => cell.Trim() is ['"', .. var digits, '"'] && Numbers.Digits(digits) >= 0;

    private void DetectRowNames(int filledCells)
    {
        if (_header.Line == 0 || _rows.Current.ColCount != Columns.Count + 1)
        {
            return;
        }

        // Sep removes quotes in place, so they are looked for in the copy of the line.
        string[] cells = TableHeader.Split(_firstRowText, _header.Separator);
        string first = TableHeader.Normalise(cells[0]);
        bool hasSurplusCell = filledCells > Columns.Count;
        if (cells.Length > 1 && IsQuotedNumber(cells[0]) && !IsQuotedNumber(cells[1]))
        {
            _rowNames = RowNames.Labelled;
        }
        else if (hasSurplusCell && first.Length > 0 && first == Columns[0])
        {
            _rowNames = RowNames.Labelled;
        }
        else if (hasSurplusCell && first == "1")
        {
            _rowNames = RowNames.Counted;
            if (Columns[0].EndsWith("id", StringComparison.Ordinal))
            {
                File.Warn(Line, $"the rows have one cell more than the header; the first is read as R's row number, not as {Columns[0]}");
            }
        }

        _firstColumn = _rowNames == RowNames.None ? 0 : 1;
    }

    private void CheckCellCount(int filledCells)
    {
        if (_rowNames == RowNames.None)
        {
            throw File.Fault(Line, $"expected {Columns.Count} cells as in the header, but found {filledCells}");
        }

        bool hasAllCells = _rows.Current.ColCount > Columns.Count && filledCells <= Columns.Count + 1;
        if (!hasAllCells || (_rowNames == RowNames.Counted && Numbers.Whole(RowName) != _rowCount))
        {
            throw File.Fault(
                Line,
                $"the first row has one cell more than the header, as with R's row names, so expected row name {_rowCount} and "
                    + $"{Columns.Count} cells here; give every column a heading"
            );
        }
    }

    private void WarnOfUnnamedValues()
    {
        foreach (int column in _unnamedColumns.FindAll(column => !Text(column).IsEmpty))
        {
            File.Warn(Line, $"column {column + 1} has no heading, so its values have no effect");
            _unnamedColumns.Remove(column);
        }
    }

    // Between semicolons or tabs, 1.300 and 1,300 can be either number, unless another cell shows the mark to be the decimal one.
    private void NoteMark(char mark, int column, double max)
    {
        _decimalMark = mark;
        _markIsCertain |= _header.Separator == ',' || max < 1000 || !Numbers.MightPartThousands(Text(column), mark);
        _ambiguousNumber ??= _markIsCertain ? null : Unexpected(column, "a number whose mark cannot be a thousands separator");
    }
}
