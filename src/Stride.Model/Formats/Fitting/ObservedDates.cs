using System.Globalization;
using System.Text.RegularExpressions;
using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;
using Stride.Model.Engine;

namespace Stride.Model.Formats.Fitting;

/// <summary>Reads dates as agencies and spreadsheets spell them.</summary>
internal static partial class ObservedDates
{
    private static readonly DateOnly SpreadsheetDayZero = new(1899, 12, 30);
    private static readonly string[] Years = ["yyyy", "yy"];

    private static readonly string[] WithMonthNames =
    [
        .. from month in (string[])["MMM", "MMMM"]
           from year in Years
           from form in (string[])[$"d {month} {year}", $"d-{month}-{year}", $"dd{month}{year}", $"{month} d {year}", $"{month} d, {year}"]
           select form,
    ];

    private static readonly string[] DayFirst = NumericForms("d", "M");
    private static readonly string[] MonthFirst = NumericForms("M", "d");

    /// <summary>Whether the text names a week, as 2020-W12 does.</summary>
    public static bool IsWeek(string text) => IsoWeek().IsMatch(text);

    /// <summary>Null if it is no date. A week gives its Monday.</summary>
    /// <param name="text">The date.</param>
    /// <param name="isDayFirst">How to read 01/02/2020.</param>
    /// <param name="start">The date of day number 0.</param>
    public static DateOnly? Parse(string text, bool isDayFirst, DateOnly start)
    {
        text = TimeOfDay().Replace(text, "");
        if (Key.ParseDate(text) is { } yearFirst)
        {
            return yearFirst;
        }

        if (IsoWeek().Match(text) is { Success: true } match)
        {
            int year = Numbers.Digits(match.Groups[1].ValueSpan);
            int week = Numbers.Digits(match.Groups[2].ValueSpan);
            return week >= 1 && week <= ISOWeek.GetWeeksInYear(year) ? ISOWeek.ToDateOnly(year, week, DayOfWeek.Monday) : null;
        }

        // No run is as long as spreadsheets have been counting days.
        if (Numbers.Whole(text) is >= 0 and < 100_000 and long number)
        {
            return (number <= Epidemic.MaxDays ? start : SpreadsheetDayZero).AddDays((int)number);
        }

        string[] forms = [.. isDayFirst ? DayFirst : MonthFirst, .. WithMonthNames];
        return DateOnly.TryParseExact(text, forms, CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly date) ? date : null;
    }

    private static string[] NumericForms(string first, string second) =>
        [.. from mark in "/-." from year in Years select $"{first}{mark}{second}{mark}{year}"];

    [GeneratedRegex(@"^([12][0-9]{3})[-_ ]?W([0-9]{1,2})$", RegexOptions.IgnoreCase)]
    private static partial Regex IsoWeek();

    [GeneratedRegex(@"[T ][0-9]{1,2}:[0-9]{2}(:[0-9]{2}(\.[0-9]+)?)? ?(AM|PM|Z|UTC|[+-][0-9:]{2,5})?$")]
    private static partial Regex TimeOfDay();
}
