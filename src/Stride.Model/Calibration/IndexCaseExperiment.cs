using Stride.Model.Calendars;
using Stride.Model.Engine;
using Stride.Model.Populations;
using Stride.Model.Randomness;
using Stride.Model.Seeding;
using Stride.Model.Survey;

namespace Stride.Model.Calibration;

/// <summary>
/// Measures R0 at a beta: the mean number of people that an index case infects in a fully susceptible population, with no holidays,
/// travel or measures, over all seven starting weekdays. Safe for several threads, which share one population.
/// </summary>
internal sealed class IndexCaseExperiment
{
    // Few enough that index cases hardly compete for the same people.
    private const int PeoplePerIndexCase = 2000;
    private const int Weekdays = 7;

    private readonly PopulationPlan _plan;
    private readonly IReadOnlyList<StoredPopulation?> _stored;
    private readonly Epidemic _epidemic;
    private readonly DistrictPopulation[] _population;
    private readonly int _casesPerRun;

    public IndexCaseExperiment(Scenario scenario, IReadOnlyList<StoredPopulation?> stored)
    {
        (_plan, _stored) = (scenario.Population, stored);
        _casesPerRun = Math.Max(1, scenario.Atlas.People.Total / PeoplePerIndexCase);
        Epidemic given = scenario.Epidemic;
        _epidemic = given with
        {
            Days = given.Disease.LongestCourse(),
            Behaviour = given.Behaviour with { CaseDetectionProbability = 0 },
            Regions = Array.ConvertAll(given.Regions, _ => new RegionRules(HolidayCalendar.None, null)),
            Campaigns = [],
            Seeding = new SeedingRules(given.Seeding.Ages, 0, _casesPerRun, 0),
            Travel = null,
            TrackIndexCase = true,
            LogLevel = ContactLogLevel.None,
            LogsTrips = false,
            LocationStep = 0,
            ListsPersons = false,
        };
        _population = InlineRun.Execute(new Scenario(_plan, _epidemic with { Days = 0 }, 1), stored, new TallyHistory());
    }

    /// <summary>The number of runs that gives at least this many index cases, and each weekday equally often.</summary>
    public int RunsFor(int indexCases) => (int)Math.Ceiling((double)indexCases / _casesPerRun / Weekdays) * Weekdays;

    /// <summary>The mean over one run's index cases. A run's seed depends on its number only, so all betas meet the same cases.</summary>
    public double SecondaryCases(double beta, int run)
    {
        Epidemic epidemic = _epidemic with
        {
            Seed = new RandomKey(_epidemic.Seed, Purpose.Realisation).For(run).Bits,
            StartDate = _epidemic.StartDate.AddDays(run % Weekdays),
            Beta = beta,
        };
        TallyHistory history = new();
        InlineRun.Execute(new Scenario(_plan, epidemic, 1), _stored, history, _population);
        return ((double)history.Days[^1].Sum(region => region.CumulativeCases) / _casesPerRun) - 1;
    }
}
