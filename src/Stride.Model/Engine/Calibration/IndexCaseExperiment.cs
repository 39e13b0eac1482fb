using Stride.Model.Core.Randomness;
using Stride.Model.Engine.Calendars;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Engine.Seeding;
using Stride.Model.Engine.Studies;

namespace Stride.Model.Engine.Calibration;

/// <summary>
/// The runs that measure R0 at a beta: the mean number of people that an index case infects in a fully susceptible population, with no
/// holidays, travel or measures, over all seven starting weekdays.
/// </summary>
internal sealed class IndexCaseExperiment
{
    // Few enough that index cases hardly compete for the same people.
    private const int PeoplePerIndexCase = 2000;
    private const int Weekdays = 7;

    private readonly Epidemic _epidemic;
    private readonly int _casesPerRun;

    public IndexCaseExperiment(Scenario scenario)
    {
        _casesPerRun = Math.Max(1, scenario.Atlas.People.Total / PeoplePerIndexCase);
        Epidemic given = scenario.Epidemic;
        _epidemic = given.WithoutDetail() with
        {
            Days = given.Disease.LongestCourse(),
            Modules = [.. given.Modules.Select(module => module.InR0Fit()).OfType<EpidemicModule>()],
            Measures = [],
            Regions = Array.ConvertAll(given.Regions, region => region with { Calendar = HolidayCalendar.None, SeedingRate = null }),
            Campaigns = [],
            Seeding = new SeedingRules(given.Seeding.Ages, 0, _casesPerRun),
            TrackIndexCase = true,
        };
    }

    /// <summary>The number of runs that gives at least this many index cases, and each weekday equally often.</summary>
    public int RunsFor(int indexCases) => (int)Math.Ceiling((double)indexCases / _casesPerRun / Weekdays) * Weekdays;

    /// <summary>A run's seed depends on its number only, so all betas meet the same cases.</summary>
    public Epidemic Run(double beta, int number) =>
        _epidemic with
        {
            Seed = new RandomKey(_epidemic.Seed, Purpose.Realisation).For(number).Bits,
            StartDate = _epidemic.StartDate.AddDays(number % Weekdays),
            Beta = beta,
        };

    /// <summary>The mean over one run's index cases.</summary>
    public double SecondaryCases(RunCurves run) => ((double)run.Cases / _casesPerRun) - 1;
}
