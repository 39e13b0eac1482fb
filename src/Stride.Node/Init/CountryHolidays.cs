using System.Globalization;
using PublicHoliday;
using Stride.Model.Formats.Inputs;

namespace Stride.Node.Init;

/// <summary>A country's calendars for the years of a run: the shipped ones, or else what the PublicHoliday library has.</summary>
internal sealed class CountryHolidays
{
    private const string Advice = "Take the dates from the government's list, and add them";

    public CountryHolidays(Country country, DateOnly start, int days)
    {
        int[] years = [.. Enumerable.Range(start.Year, start.AddDays(days - 1).Year - start.Year + 1)];
        string name = country.Name.ToLowerInvariant();
        string[] shipped = Array.ConvertAll(years, year => Countries.Shipped($"calendar_{name}_{year}.json").Path);
        if (shipped.All(File.Exists))
        {
            Files = [.. years.Zip(shipped, (year, path) => FileOf(year, "public and school holidays", File.ReadAllText(path)))];
            string used = country.Code == "BE" ? "those of Flanders" : "a typical summer and Christmas";
            Fallback = $"School holidays by region: {used}. {Advice} to {Files[0].Name}.";
        }
        else if (Enum.TryParse(country.Code, ignoreCase: true, out PublicHolidayCountryCode code))
        {
            IPublicHolidays holidays = PublicHolidayFactory.GetPublicHolidayForCountry(code);
            Files = Array.ConvertAll(years, year => FileOf(year, "public holidays, from the PublicHoliday library", Json(year, holidays)));
            Fallback = $"School holidays: none, so schools are open all year. {Advice} under \"school\" in {Files[0].Name}.";
        }
        else
        {
            Files = [];
            Fallback = $"Public and school holidays: none, so only Saturdays and Sundays are off. {Advice} as a holidays_file.";
        }
    }

    public StarterFile[] Files { get; }

    /// <summary>What the calendars lack.</summary>
    public string Fallback { get; }

    private static StarterFile FileOf(int year, string source, string text) => new($"holidays_{year}.json", source, text);

    private static string Json(int year, IPublicHolidays holidays)
    {
        IEnumerable<string> months = holidays
            .PublicHolidays(year)
            .Where(day => day.Year == year)
            .Distinct()
            .Order()
            .GroupBy(day => day.Month, day => day.Day)
            .Select(month => $"\"{month.Key}\": [{string.Join(", ", month)}]");
        return $$"""
            {
              "year": {{year.ToString(CultureInfo.InvariantCulture)}},
              "general": { {{string.Join(", ", months)}} },
              "school": {}
            }

            """;
    }
}
