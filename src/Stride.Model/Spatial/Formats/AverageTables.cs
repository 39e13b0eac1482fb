using Stride.Model.Spatial.Disease;
using Stride.Model.Spatial.Land;
using Stride.Model.Spatial.Parameters;
using Stride.Model.Spatial.People;
using Stride.Model.Spatial.Results;
using static Stride.Model.Spatial.Parameters.RunLabels;

namespace Stride.Model.Spatial.Formats;

/// <summary>Writes the tables of means over one group of realisations: the extinct, or the others.</summary>
/// <param name="setup">What was run.</param>
/// <param name="files">Where they go.</param>
/// <param name="group">.avE or .avNE.</param>
/// <param name="runs">The group's realisations.</param>
/// <param name="divisor">What their sums are divided by; at least 1.</param>
internal sealed class AverageTables(SpatialSetup setup, TableFiles files, string group, IEnumerable<Realisation> runs, int divisor)
{
    private readonly ParameterSet _parameters = setup.Parameters;
    private readonly SpatialColumns _columns = new(setup);

    /// <param name="census">The population.</param>
    /// <param name="mainHeaderEnd">The figures that follow the names in the main table's header.</param>
    public void Write(Census census, string[] mainHeaderEnd)
    {
        if (_parameters.IsOn(WritesMain))
        {
            WriteByDay("", _columns.Main, NumberLayout.Main, headerEnd: mainHeaderEnd);
        }

        WriteUnits();
        if (_parameters.IsOn(WritesAges))
        {
            WriteByDay(".age", SpatialColumns.Ages, lastRow: ["dist", .. census.PeopleByBand.Select(people => TableFiles.Format(people))]);
        }

        WriteSeverity();
        if (_parameters.IsOn(WritesRoutes))
        {
            WriteByDay(".inftype", _columns.Routes, NumberLayout.SixDecimals);
        }

        if (_parameters.IsOn(WritesControls))
        {
            WriteByDay(".controls", _columns.Controls, NumberLayout.SixDecimals);
        }

        WriteFinalCounts();
    }

    private void WriteUnits()
    {
        if (!setup.WritesUnitIncidence)
        {
            return;
        }

        // The header ends with each unit's people, and then its people by a demography file, which this program does not read.
        AdminUnit[] units = setup.Territory.Units;
        TableColumn[] columns = _columns.Units(isSummary: true);
        IEnumerable<double> people = units.Select(unit => unit.People).Concat(new double[units.Length]);
        WriteByDay(".adunit", columns, headerEnd: people.Select(TableFiles.Format));
        if (_parameters.IsOn(WritesUnitVariances))
        {
            WriteByDay(".adunitVar", Array.ConvertAll(columns, column => column.Varying(column.Name)));
        }
    }

    private void WriteSeverity()
    {
        if (!_parameters.IsOn(DiseaseLabels.HasSeverity))
        {
            return;
        }

        WriteByDay(".severity", _columns.Severity(isSummary: true));
        if (setup.WritesSeverityByAge)
        {
            WriteByDay(".severity.age", SpatialColumns.SeverityByAge);
        }

        if (_parameters.IsOn(WritesAges))
        {
            WriteByDay(".beds", SpatialColumns.Beds);
        }

        if (setup.WritesSeverityByUnit)
        {
            WriteByDay(".severity.adunit", _columns.UnitSeverity(isSummary: true));
        }
    }

    private void WriteFinalCounts()
    {
        if (_parameters.IsOn(WritesHouseholds))
        {
            WriteHouseholds();
        }

        if (_parameters.IsOn(WritesOffspring))
        {
            double[] means = Mean(run => run.Lineages, Realisation.MostOffspring * Realisation.Generations);
            files.Write($"{group}.R0", table => TableFiles.WriteNumberedRows(table, means.Chunk(Realisation.Generations)));
        }

        if (_parameters.IsOn(WritesCountries))
        {
            double[] infections = Mean(run => run.ByCountry, Realisation.Countries);
            double[] reached = Mean(run => Array.ConvertAll(run.ByCountry, Math.Sign), Realisation.Countries);
            IEnumerable<double[]> rows = infections.Select((mean, code) => new[] { mean, reached[code] });
            files.Write($"{group}.country", table => TableFiles.WriteNumberedRows(table, rows));
        }
    }

    // Two tables, of infections and of cases, with an empty line between.
    private void WriteHouseholds()
    {
        const int Sizes = Person.LargestHousehold;
        double[][] rows = [.. Mean(run => run.Households, 2 * (Sizes + 1) * Sizes).Chunk(Sizes)];
        string[] header = ["", .. Enumerable.Range(1, Sizes).Select(size => $"{size}")];
        files.Write($"{group}.household", table =>
        {
            TableFiles.WriteLine(table, header);
            TableFiles.WriteNumberedRows(table, rows[..(Sizes + 1)]);
            TableFiles.WriteLine(table, [""]);
            TableFiles.WriteLine(table, header);
            TableFiles.WriteNumberedRows(table, rows[(Sizes + 1)..]);
        });
    }

    private void WriteByDay(
        string kind,
        TableColumn[] columns,
        NumberLayout layout = NumberLayout.TenDecimals,
        IEnumerable<string>? headerEnd = null,
        string[]? lastRow = null
    )
    {
        double[][] values = ColumnSummaries.Of(setup, columns, runs, divisor);
        files.Write(group + kind, table =>
        {
            TableFiles.WriteLine(table, ["t", .. columns.Select(column => column.Name), .. headerEnd ?? []]);
            int means = columns.Count(column => column.Summary != Summary.Variance);
            TableFiles.WriteSamples(table, firstDay: 0, new Clock(_parameters).SampleDays, values, layout, paddedColumns: means);
            if (lastRow is not null)
            {
                TableFiles.WriteLine(table, lastRow);
            }
        });
    }

    private double[] Mean(Func<Realisation, int[]> countsOf, int length)
    {
        double[] sums = new double[length];
        foreach (int[] counts in runs.Select(countsOf))
        {
            for (int cell = 0; cell < length; cell++)
            {
                sums[cell] += counts[cell];
            }
        }

        return Array.ConvertAll(sums, sum => sum / divisor);
    }
}
