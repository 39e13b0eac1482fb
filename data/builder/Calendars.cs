using PublicHoliday;

namespace Stride.DataBuilder;

/// <summary>Public holidays from the PublicHoliday package, with school holidays by rule.</summary>
internal static class Calendars
{
    private static readonly int[] Years = [2020, 2026, 2027];

    public static void Write(string folder)
    {
        // Outside Belgium, school holidays differ from region to region; only a typical summer and Christmas are given.
        (string Name, IPublicHolidays Holidays, Func<int, IEnumerable<DateTime>> School)[] countries =
        [
            ("belgium", new BelgiumPublicHoliday(), FlemishSchoolHolidays),
            ("netherlands", new DutchPublicHoliday(), year => SummerAndChristmas(new DateTime(year, 7, 12), 6 * 7)),
            ("france", new FrancePublicHoliday(), year => SummerAndChristmas(new DateTime(year, 7, 5), 58)),
            ("germany", new GermanPublicHoliday(), year => SummerAndChristmas(new DateTime(year, 7, 15), 6 * 7)),
        ];
        foreach ((string name, IPublicHolidays holidays, Func<int, IEnumerable<DateTime>> school) in countries)
        {
            foreach (int year in Years)
            {
                Write(folder, $"calendar_{name}_{year}.json", year, ("general", holidays.PublicHolidays(year)), ("school", school(year)));
            }
        }

        // From the closing of the schools to the first easing.
        Write(folder, "lockdown_belgium_2020.json", 2020, ("softLockdown", Days(new DateTime(2020, 3, 14), 51)));

        // Measures that never were: from that day to the summer holidays, each on its own.
        Write(folder, "schools_closed_spring_2020.json", 2020, ("school", Days(new DateTime(2020, 3, 14), 109)));
        Write(folder, "telework_spring_2020.json", 2020, ("telework", Days(new DateTime(2020, 3, 14), 109)));
    }

    private static IEnumerable<DateTime> FlemishSchoolHolidays(int year)
    {
        DateTime easter = BelgiumPublicHoliday.EasterMonday(year).AddDays(-1);
        DateTime easterBreak =
            easter.Month == 3 ? easter.AddDays(1)
            : easter.Day > 15 ? easter.AddDays(-13)
            : MondayOf(new DateTime(year, 4, 7));
        DateTime fridayAfterAscension = easter.AddDays(40);
        return
        [
            .. Days(easter.AddDays(-48), 7),
            .. Days(easterBreak, 14),
            fridayAfterAscension,
            .. SummerAndChristmas(new DateTime(year, 7, 1), 62),
            .. Days(MondayOf(new DateTime(year, 11, 2)), 7),
        ];
    }

    // Two weeks from the Monday of Christmas week, or from the Monday after if Christmas falls in a weekend.
    private static IEnumerable<DateTime> SummerAndChristmas(DateTime summer, int summerDays) =>
        [
            .. Days(MondayOf(new DateTime(summer.Year - 1, 12, 27)), 14),
            .. Days(summer, summerDays),
            .. Days(MondayOf(new DateTime(summer.Year, 12, 27)), 14),
        ];

    private static DateTime MondayOf(DateTime day) => day.AddDays(-(((int)day.DayOfWeek + 6) % 7));

    private static IEnumerable<DateTime> Days(DateTime first, int count) => Enumerable.Range(0, count).Select(day => first.AddDays(day));

    private static void Write(string folder, string name, int year, params (string Name, IEnumerable<DateTime> Days)[] lists)
    {
        IEnumerable<string> members = lists.Select(list =>
        {
            IEnumerable<string> months = Enumerable
                .Range(1, 12)
                .Select(month =>
                    $"    \"{month}\": [{string.Join(", ", list.Days.Where(day => day.Year == year && day.Month == month).Select(day => day.Day).Distinct().Order())}]"
                );
            return $"  \"{list.Name}\": {{\n{string.Join(",\n", months)}\n  }}";
        });
        TextFile.Write(folder, name, ["{", string.Join(",\n", members.Prepend($"  \"year\": {year}")), "}"]);
    }
}
