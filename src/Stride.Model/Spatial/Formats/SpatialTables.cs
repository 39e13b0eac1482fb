using Stride.Model.Spatial.Parameters;
using Stride.Model.Spatial.Results;
using static Stride.Model.Spatial.Parameters.RunLabels;

namespace Stride.Model.Spatial.Formats;

/// <summary>Writes all of a run's tables, in place of any that an earlier run left under the same prefix.</summary>
/// <param name="setup">What was run.</param>
/// <param name="prefix">How their paths start.</param>
/// <param name="runs">The realisations in order, with their numbers. They are read again for each file, so as not to hold them all.</param>
internal sealed class SpatialTables(SpatialSetup setup, string prefix, IEnumerable<(int Number, Realisation Run)> runs)
{
    private readonly ParameterSet _parameters = setup.Parameters;
    private readonly TableFiles _files = new(prefix);

    /// <summary>Returns how many files there are.</summary>
    public int Write()
    {
        Census census = runs.First().Run.Census;
        int extinct = runs.Count(each => each.Run.IsExtinct);
        int nonExtinct = runs.Count() - extinct;
        string[] headerEnd = _parameters.IsOn(WritesMain) ? MainHeaderEnd(census, nonExtinct, extinct) : [];

        // The original divides by all realisations unless it writes the main table.
        int divisor = _parameters.IsOn(WritesMain) ? nonExtinct : nonExtinct + extinct;
        new AverageTables(setup, _files, ".avNE", Group(isExtinct: false, nonExtinct), Math.Max(1, divisor)).Write(census, headerEnd);
        new AverageTables(setup, _files, ".avE", Group(isExtinct: true, extinct), Math.Max(1, extinct)).Write(census, headerEnd);
        if (_parameters.IsOn(WritesMain))
        {
            WriteAgeDistribution(census);
        }

        if (_parameters.IsOn(WritesSingles) && _parameters.IsOn(WritesEach))
        {
            foreach ((int number, Realisation run) in runs.Where(each => !(each.Run.IsExtinct && _parameters.IsOn(SkipsExtinct))))
            {
                WriteSingle(_parameters[Realisations] > 1 ? $".{number}" : "", new RealisationSeries(setup, run));
            }
        }

        _files.DeleteStale();
        return _files.Written.Count;
    }

    private static string[] MeanAndVariance(double[] values)
    {
        double mean = values.Average();
        return [TableFiles.Format(mean), TableFiles.Format(values.Average(value => (value - mean) * (value - mean)))];
    }

    // An empty group is not worth reading all the realisations for.
    private IEnumerable<Realisation> Group(bool isExtinct, int size) =>
        size == 0 ? [] : runs.Select(each => each.Run).Where(run => run.IsExtinct == isExtinct);

    // The peak is that of new cases, over all realisations, in days from seeding.
    private string[] MainHeaderEnd(Census census, int nonExtinct, int extinct)
    {
        (int Sample, double Height)[] peaks =
        [
            .. runs.Select(each => new RealisationSeries(setup, each.Run).New(Event.Onset).Index().MaxBy(sample => sample.Item)),
        ];
        return
        [
            "",
            $"{nonExtinct}",
            $"{extinct}",
            TableFiles.Format(census.Fit.Household),
            TableFiles.Format(census.Fit.Place),
            TableFiles.Format(census.Fit.Spatial),
            "",
            .. MeanAndVariance(Array.ConvertAll(peaks, peak => peak.Height)),
            .. MeanAndVariance(Array.ConvertAll(peaks, peak => peak.Sample * _parameters[SampleDays])),
        ];
    }

    private void WriteAgeDistribution(Census census) => _files.Write(".agedist", table =>
    {
        TableFiles.WriteLine(table, ["age", "freq"]);
        TableFiles.WriteNumberedRows(table, census.PeopleByBand.Select(people => new double[] { people }));
    });

    private void WriteSingle(string number, RealisationSeries series)
    {
        SpatialColumns columns = new(setup);
        if (_parameters.IsOn(WritesMain))
        {
            WriteSingle(number, series, columns.SingleMain);
        }

        if (setup.WritesUnitIncidence)
        {
            WriteSingle($"{number}.adunit", series, columns.Units(isSummary: false));
        }

        if (_parameters.IsOn(DiseaseLabels.HasSeverity))
        {
            WriteSingle($"{number}.severity", series, columns.Severity(isSummary: false));
        }

        if (setup.WritesSeverityByUnit)
        {
            WriteSingle($"{number}.severity.adunit", series, columns.UnitSeverity(isSummary: false));
        }
    }

    private void WriteSingle(string name, RealisationSeries series, TableColumn[] columns) => _files.Write(name, table =>
    {
        double[][] values = Array.ConvertAll(columns, column => column.Values(series));
        TableFiles.WriteLine(table, ["t", .. columns.Select(column => column.Name)]);
        TableFiles.WriteSamples(table, series.SeedingDay, _parameters[SampleDays], values, NumberLayout.TenDecimals);
    });
}
