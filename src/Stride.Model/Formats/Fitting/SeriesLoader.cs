using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;
using Stride.Model.Engine;
using Stride.Model.Engine.Fitting;
using Stride.Model.Engine.Measures;
using Stride.Model.Engine.Studies;
using Stride.Model.Formats.Configuration;
using Stride.Model.Formats.Loading;
using Stride.Model.Modules;
using Stride.Model.Population.People;

namespace Stride.Model.Formats.Fitting;

/// <summary>Turns one item of a fit's observed list, and its file, into observations of a run's days.</summary>
/// <param name="item">The item.</param>
/// <param name="run">The run that is fitted.</param>
/// <param name="until">The last date that is fitted.</param>
internal sealed class SeriesLoader(Section item, RunDefinition run, DateOnly until)
{
    private const int Week = 7;

    private readonly Epidemic _epidemic = run.Epidemic;
    private readonly int _lag = item.Get(FitKeys.Lag);

    /// <param name="file">The item's file.</param>
    /// <param name="where">The rows to take.</param>
    public ObservedSeries Load(InputFile file, IReadOnlyList<(string Column, string[] Texts)> where)
    {
        string measure = ReadMeasure();
        string unit = item.Get(FitKeys.Unit)!;
        bool isShare = unit != "count";
        ObservedColumns columns = new(
            item.Get(FitKeys.Date)!,
            item.Has(FitKeys.Value) ? item.Get(FitKeys.Value)! : measure,
            _epidemic.StartDate
        )
        {
            Where = where,
            IsDayFirst = item.Has(FitKeys.DateOrder) ? item.Get(FitKeys.DateOrder) == "dmy" : null,
            Whole = unit switch
            {
                "share" => 1,
                "percent" => 100,
                _ => null,
            },
        };
        var data = ObservedFile.Read(file, columns);
        if (!item.Has(FitKeys.Unit) && data.Values.Values.Max() is > 0 and < 1)
        {
            throw file.Fault($"{columns.Value} is always below 1; give the series unit: share if these are shares, or else unit: count");
        }

        bool isDaily =
            measure == CoreMeasures.NewCases || _epidemic.Measures.Any(each => (each.Name, each.Kind) == (measure, MeasureKind.Daily));
        item.ExplainUnused([FitKeys.Noise, FitKeys.Population], "the series is a share, whose noise comes from its sample_size");
        item.ExplainUnused([FitKeys.SampleSize], "the series is a count");
        item.ExplainUnused([FitKeys.Rows], $"{measure} is taken as it stands on each row's date");
        return new ObservedSeries
        {
            Measure = measure,
            Region = ReadRegion(),
            AgeGroups = item.Has(FitKeys.Band) ? ReadAgeGroups(measure) : null,
            Kind = isDaily ? SeriesKind.Sum : SeriesKind.Level,
            SampleSize = isShare ? item.Get(FitKeys.SampleSize) : null,
            OwnPopulation = !isShare && item.Has(FitKeys.Population) ? item.Get(FitKeys.Population) : null,
            WholePopulation = Numbers.Real(run.Configuration.Run.TextOf(RunKeys.RealPopulation)),
            ReportingRate = item.Get(FitKeys.ReportingRate),
            Noise = isShare ? 0 : item.Get(FitKeys.Noise),
            Observations = Observations(WithinRun(Periods(data, columns.Date, isDaily)), isDaily, isShare),
        };
    }

    private InputException Fault(Key key, string cause) => new($"{item.PlaceOf(key)}: {cause}");

    private string ReadMeasure()
    {
        string given = item.Get(FitKeys.Measure)!;
        string[] known = _epidemic.MeasureNames();
        if (known.Contains(given))
        {
            return given;
        }

        string cause = ModuleList.All.FirstOrDefault(module => module.Measures.Any(measure => measure.Name == given)) is { } off
            ? $"{given} is only counted with {off.Name}, which these runs do not have"
            : $"expected one of {string.Join(", ", known)}, but found {InputFile.Quote(given)}";
        throw Fault(FitKeys.Measure, cause);
    }

    private string[] ReadAgeGroups(string measure)
    {
        string[] byAge = [.. RunCurves.MeasuresByAgeOf(_epidemic).Select(each => each.Measure).Distinct()];
        if (!byAge.Contains(measure))
        {
            throw Fault(FitKeys.Band, $"{measure} is not counted by age; these are: {string.Join(", ", byAge)}");
        }

        AgeRange[] bands = item.Get(FitKeys.Band)!;
        return Array.FindAll(_epidemic.AgeGroups().Names, group => bands.Any(band => band.Contains(AgeRange.Parse(group)!.Value.Min)));
    }

    private int? ReadRegion()
    {
        if (!item.Has(FitKeys.Region))
        {
            return null;
        }

        string given = item.Get(FitKeys.Region)!;
        string[] names = [.. run.Regions.Select(region => region.Name)];
        return Array.FindIndex(names, name => NameComparer.Instance.Equals(name, given)) is >= 0 and int position
            ? position
            : throw Fault(FitKeys.Region, $"expected one of the regions {string.Join(", ", names)}, but found {InputFile.Quote(given)}");
    }

    private List<Period> Periods(ObservedFile data, string dateHeading, bool isDaily)
    {
        string rows = isDaily ? RowsOf(data, dateHeading) : "days";
        return
        [
            .. data.Values.Select(row =>
                rows switch
                {
                    "weeks_starting" => new Period(row.Key, row.Key.AddDays(Week - 1), row.Value),
                    "weeks_ending" => new Period(row.Key.AddDays(1 - Week), row.Key, row.Value),
                    _ => new Period(row.Key, row.Key, row.Value),
                }
            ),
        ];
    }

    // Whether a row's count is a day's or a week's.
    private string RowsOf(ObservedFile data, string dateHeading)
    {
        int[] gaps = [.. data.Values.Keys.Zip(data.Values.Keys.Skip(1), (before, after) => after.DayNumber - before.DayNumber)];
        if (item.Has(FitKeys.Rows))
        {
            string given = item.Get(FitKeys.Rows)!;
            if (data.HasWeekNumbers && given != "weeks_starting")
            {
                throw Fault(FitKeys.Rows, "the file has week numbers, so leave this key out");
            }

            return given == "days" || gaps.All(gap => gap >= Week)
                ? given
                : throw Fault(FitKeys.Rows, "expected dates that are at least a week apart, but the file has closer ones");
        }

        bool isWeekly = data.HasWeekNumbers || (gaps.Contains(Week) && gaps.All(gap => gap % Week == 0));
        DayOfWeek weekday = data.Values.Keys.First().DayOfWeek;
        bool saysEnd = !data.HasWeekNumbers && dateHeading.Contains("end", StringComparison.OrdinalIgnoreCase);
        bool saysStart = dateHeading.Contains("start", StringComparison.OrdinalIgnoreCase);
        string rows = "days";
        if (isWeekly)
        {
            rows = saysEnd || (!saysStart && weekday is DayOfWeek.Saturday or DayOfWeek.Sunday) ? "weeks_ending" : "weeks_starting";
        }

        bool isClear = isWeekly ? saysEnd || saysStart || weekday == DayOfWeek.Monday : gaps.Contains(1);
        if (!isClear)
        {
            item.Warn(
                FitKeys.File,
                $"its dates do not show what a row counts, so rows: {rows} is assumed; give rows: days, weeks_starting or weeks_ending"
            );
        }

        item.Resolve(FitKeys.Rows, rows);
        return rows;
    }

    private int DayOf(DateOnly date) => date.DayNumber - _epidemic.StartDate.DayNumber - _lag;

    private List<Period> WithinRun(List<Period> periods)
    {
        List<Period> within = periods.FindAll(period => DayOf(period.First) >= 0 && DayOf(period.Last) < _epidemic.Days);
        DateOnly start = _epidemic.StartDate;
        string days = $"the run ({start:O} to {start.AddDays(_epidemic.Days - 1):O})" + (_lag > 0 ? ", given lag_days" : "");
        if (within.Count == 0)
        {
            throw Fault(FitKeys.File, $"its dates, {periods[0].First:O} to {periods[^1].Last:O}, all lie outside {days}");
        }

        if (
            periods.Except(within).Count(period => period.Last <= until && (period.Value > 0 || DayOf(period.First) >= 0))
            is > 0
                and int lost
        )
        {
            item.Warn(FitKeys.File, $"{Wording.Counted(lost, "date")} cannot be fitted, for lying outside {days}");
        }

        return within;
    }

    // Counts go by the week, from Monday, which evens out the weekend's reporting. Each share is a survey of its own.
    private Observation[] Observations(List<Period> periods, bool isDaily, bool isShare) =>
        [
            .. periods
                .GroupBy(period =>
                    (Group: isShare || period.First != period.Last ? period.First : MondayOf(period.First), IsFitted: period.Last <= until)
                )
                .Select(group => new Observation(
                    [.. group.SelectMany(period => Enumerable.Range(DayOf(period.First), DayOf(period.Last) - DayOf(period.First) + 1))],
                    isDaily ? group.Sum(period => period.Value) : group.Average(period => period.Value),
                    group.Key.IsFitted
                )),
        ];

    // Day number 0 is a Monday.
    private static DateOnly MondayOf(DateOnly date) => date.AddDays(-(date.DayNumber % Week));

    private sealed record Period(DateOnly First, DateOnly Last, double Value);
}
