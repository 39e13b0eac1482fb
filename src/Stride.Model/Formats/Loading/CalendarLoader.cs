using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;
using Stride.Model.Engine.Calendars;
using Stride.Model.Formats.Configuration;
using Stride.Model.Formats.Inputs;
using Stride.Model.Modules.Imports;

namespace Stride.Model.Formats.Loading;

/// <summary>Reads the calendars that a holidays_file names, and warns of those that say nothing about the run's days.</summary>
internal sealed class CalendarLoader(Stage stage, RunInputs inputs)
{
    private const string DefaultOf2021 = "holidays_belgium_2019_2021.csv";

    public HolidayCalendar Load(Section section) => Load(section, inputs.NamesIn(section, RunKeys.HolidaysFile));

    /// <summary>The calendar that Stride 2021 reads where none is named. We do not ship it.</summary>
    public HolidayCalendar LoadDefaultOf2021(Section run)
    {
        if (inputs.Exists(RunKeys.HolidaysFile, DefaultOf2021))
        {
            run.Resolve(RunKeys.HolidaysFile, DefaultOf2021);
            return Load(run, [DefaultOf2021]);
        }

        run.Warn(RunKeys.HolidaysFile, $"is not set, and Stride 2021's default, {DefaultOf2021}, is not found; only weekends are off");
        return HolidayCalendar.None;
    }

    private HolidayCalendar Load(Section section, IEnumerable<string> names)
    {
        HolidayCalendar calendar = HolidayCalendar.None;
        (DateOnly[] dates, string period) = stage.PeriodOf();
        bool warns = stage.IsLast && dates.Length > 0;
        foreach (string name in names)
        {
            if (inputs.ReadOne(section, RunKeys.HolidaysFile, name, file => CalendarFile.ReadAny(file, inputs.Warn)) is not { } content)
            {
                continue;
            }

            calendar = content.Daily is { } daily
                ? WithDays(calendar, daily)
                : calendar with { Years = [.. calendar.Years, content.Year!] };

            // A branch repeats the calendars of its past, so only one that it adds must have a day after it starts.
            (DateOnly[] ownDates, string ownPeriod) = IsNewInBranch(name) ? stage.PeriodOf(RunKeys.HolidaysFile) : (dates, period);
            if (warns && (content.Year is { } year ? Misses(year, ownDates) : Misses(content.Daily!, ownDates)))
            {
                section.Warn(RunKeys.HolidaysFile, $"{InputFile.Quote(name)} has no effect: none of its days falls in {ownPeriod}");
            }

            bool imports = stage.Configuration.Run.Get(ImportsModule.Cases) > 0;
            if (warns && imports && content.Daily is not null && dates.Count(content.Daily.ImportsOfZero.Contains) is > 0 and int zeros)
            {
                section.Warn(
                    RunKeys.HolidaysFile,
                    $"{InputFile.Quote(name)} gives imported_cases the value 0 on {zeros} of the run's days. Nobody is imported then, "
                        + "although Stride would import on every day that has such a row"
                );
            }
        }

        if (warns && calendar.YearsMissing(dates[0], dates[^1]).ToList() is [_, ..] missing)
        {
            section.Warn(RunKeys.HolidaysFile, $"no calendar has holidays for {string.Join(", ", missing)}, so only weekends are off then");
        }

        return calendar;
    }

    private static HolidayCalendar WithDays(HolidayCalendar calendar, DailyCalendar added)
    {
        Dictionary<DateOnly, CalendarDay> days = new(calendar.Days ?? []);
        foreach ((DateOnly date, CalendarDay day) in added.Days)
        {
            days[date] = days.TryGetValue(date, out CalendarDay? earlier) ? earlier.And(day) : day;
        }

        return calendar with { Days = days, Listed = calendar.Listed | added.Listed };
    }

    private static bool Misses(CalendarYear year, DateOnly[] dates) =>
        !year.IsEmpty() && !dates.Any(year.Lists) && !IsHolidaysOfTheYear(year, dates);

    private static bool Misses(DailyCalendar calendar, DateOnly[] dates)
    {
        bool hasOnlyHolidays =
            calendar.Listed == DaySwitches.General
            && calendar.Days.Values.All(day => day.Workplace + day.Community + day.Collectivity == 0);
        HashSet<int> years = [.. dates.Select(date => date.Year)];
        bool isHolidaysOfTheYear = hasOnlyHolidays && calendar.Days.Keys.Any(date => years.Contains(date.Year));
        return calendar.Days.Count > 0 && !dates.Any(calendar.Days.ContainsKey) && !isHolidaysOfTheYear;
    }

    // A short run may fall between two holidays, and that is what such a calendar then says.
    private static bool IsHolidaysOfTheYear(CalendarYear year, DateOnly[] dates) =>
        year is { General.Length: > 0, Lockdown: [], Telework: [] } && dates.Any(date => date.Year == (year.Year ?? date.Year));

    private bool IsNewInBranch(string name) =>
        stage.Before is { } before
        && !before.Regions.Append(before.Run).Any(section => section.TextOf(RunKeys.HolidaysFile)?.Contains(name) == true);
}
