using System.Globalization;
using Stride.Model.Core.Randomness;
using Stride.Model.Core.Settings;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Engine.Transmission;
using Stride.Model.Modules.Reproduction;

namespace Stride.Model.Modules.Seasonality;

/// <summary>Beta follows a cosine through the year, around the value that r0 gives.</summary>
/// <param name="Amplitude">How far it rises and falls, as a share of that value.</param>
/// <param name="PeakDay">A day of the run, or outside it, on which it is highest.</param>
internal sealed record SeasonalityModule(double Amplitude, int PeakDay) : EpidemicModule, IBetaByDay, IWantsRt
{
    private const double DaysAYear = 365.25;

    // A leap year, so that 02-29 is a date.
    private const int AnyYear = 2000;

    private static readonly Key<double> AmplitudeKey = Key.Share("seasonality.amplitude").InBranch()
        .Means("How far beta rises above and falls below its mean through the year, as a share of that mean.", byDefault: "no seasons");

    private static readonly Key<DayOrDate> AnyDay = Key.Day("seasonality.peak");
    private static readonly Key<string> Peak = new Key<string>(
        AnyDay.Name,
        "a month and day such as 01-15, a date, or a day number",
        text => (MonthAndDay(text) ?? AnyDay.Parse(text)) is null ? null : text
    )
    {
        Range = AnyDay.Range,
    }.Or("01-15").InBranch().Means("The day of the year on which beta is highest.");

    public static ModuleDefinition Definition { get; } =
        new ModuleDefinition<SeasonalityModule>("seasonality", Load) { Keys = [AmplitudeKey, Peak] };

    public override ModuleDefinition GetDefinition() => Definition;

    public double FactorOn(int day)
    {
        double years = (day - PeakDay) / DaysAYear;
        return Math.Max(0, 1 + (Amplitude * PortableMath.Cos(2 * Math.PI * (years - Math.Round(years)))));
    }

    private static SeasonalityModule? Load(ModuleInputs inputs)
    {
        Section settings = inputs.Settings;
        if (!(settings.Has(AmplitudeKey) || settings.Has(Peak)) || settings.Get(AmplitudeKey) is not (> 0 and double amplitude))
        {
            settings.ExplainUnused([Peak], $"{AmplitudeKey.Name} is 0", AmplitudeKey);
            return null;
        }

        DateOnly start = inputs.Epidemic.StartDate;
        string peak = settings.Get(Peak)!;
        DayOrDate day = MonthAndDay(peak) is { } date ? new(0, date.AddYears(start.Year - AnyYear)) : (DayOrDate)AnyDay.Parse(peak)!;
        return new SeasonalityModule(amplitude, day.DayFrom(start));
    }

    private static DateOnly? MonthAndDay(string text) =>
        DateOnly.TryParseExact($"{AnyYear}-{text}", "yyyy-M-d", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly date)
            ? date
            : null;
}
