using Stride.Model.Engine.Measures;
using Stride.Model.Modules.Outcomes;
using Stride.Model.Modules.Reinfection;
using Stride.Model.Modules.Vaccination;

namespace Stride.Model.Formats.Results;

/// <summary>One number for a whole run: a measure's sum over the days, or its highest day, in all regions together.</summary>
/// <param name="Name">Its column in study_totals.csv.</param>
/// <param name="Measure">What it is worked out from.</param>
internal sealed record RunTotal(string Name, Measure Measure)
{
    public static readonly RunTotal Admissions = new("admissions", OutcomesModule.Admissions);
    public static readonly RunTotal IcuAdmissions = new("icu_admissions", OutcomesModule.IcuAdmissions);
    public static readonly RunTotal Deaths = new("deaths", OutcomesModule.NewDeaths);
    public static readonly RunTotal PeakWardBeds = new("peak_ward_beds", OutcomesModule.WardBeds);
    public static readonly RunTotal PeakIcuBeds = new("peak_icu_beds", OutcomesModule.IcuBeds);
    public static readonly RunTotal TurnedAwayFromWard = new("turned_away_ward", OutcomesModule.TurnedAwayFromWard);
    public static readonly RunTotal TurnedAwayFromIcu = new("turned_away_icu", OutcomesModule.TurnedAwayFromIcu);
    public static readonly RunTotal Doses = new("doses", VaccinationModule.Doses);
    public static readonly RunTotal Reinfections = new("reinfections", ReinfectionModule.Reinfections);

    public static IReadOnlyList<RunTotal> All { get; } =
        [Admissions, IcuAdmissions, Deaths, PeakWardBeds, PeakIcuBeds, TurnedAwayFromWard, TurnedAwayFromIcu, Doses, Reinfections];

    /// <summary>The totals that a run has.</summary>
    /// <param name="measures">The names of its measures.</param>
    /// <param name="seriesOf">By such a name, its values by day.</param>
    public static Dictionary<RunTotal, long> Of(IEnumerable<string> measures, Func<string, IEnumerable<long>> seriesOf) =>
        All.Where(total => measures.Contains(total.Measure.Name))
            .ToDictionary(total => total, total => total.Over(seriesOf(total.Measure.Name)));

    private long Over(IEnumerable<long> days) => Measure.Kind == MeasureKind.Daily ? days.Sum() : days.DefaultIfEmpty().Max();
}
