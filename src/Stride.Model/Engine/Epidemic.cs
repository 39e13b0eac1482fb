using Stride.Model.Engine.Calendars;
using Stride.Model.Engine.Disease;
using Stride.Model.Engine.Immunity;
using Stride.Model.Engine.Measures;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Engine.Seeding;
using Stride.Model.Engine.Transmission;

namespace Stride.Model.Engine;

/// <summary>A region's own calendar, and its own share of initial cases if it has one.</summary>
internal sealed record RegionRules(HolidayCalendar Calendar, double? SeedingRate)
{
    /// <summary>The rates in its pools, for visitors too; null where they are <see cref="Epidemic.Contacts"/>.</summary>
    public ContactRates? Contacts { get; init; }
}

/// <summary>What happens to a population, and what is recorded of it.</summary>
internal sealed record Epidemic
{
    /// <summary>The longest run, so that a day fits 16 bits.</summary>
    public const int MaxDays = 30_000;

    public Edition Edition { get; init; }

    public required ulong Seed { get; init; }

    public required DateOnly StartDate { get; init; }

    public required int Days { get; init; }

    public required DiseaseProfile Disease { get; init; }

    /// <summary>The first region's, and those of every region that has no others.</summary>
    public required ContactRates Contacts { get; init; }

    public required TransmissionRule Rule { get; init; }

    public required double Beta { get; init; }

    public required Behaviour Behaviour { get; init; }

    public required RegionRules[] Regions { get; init; }

    public required ImmunityCampaign[] Campaigns { get; init; }

    public required SeedingRules Seeding { get; init; }

    /// <summary>The features that are on.</summary>
    public EpidemicModule[] Modules { get; init; } = [];

    /// <summary>What the modules count. In a branch it is the same on all days, whichever modules are on.</summary>
    public Measure[] Measures { get; init; } = [];

    /// <summary>
    /// Whether a module reads the measures so far on any day of the run, as a policy does, so that checkpoints must hold them.
    /// </summary>
    public bool KeepsHistory { get; init; }

    public required bool TrackIndexCase { get; init; }

    public required ContactLogLevel LogLevel { get; init; }

    /// <summary>Null in a run that writes no event log. At level None it still holds the measures' own lines.</summary>
    public EventLogLevel? EventLog { get; init; }

    /// <summary>Whether everyone's state is reported after the last day.</summary>
    public required bool ListsPersons { get; init; }

    /// <summary>Days between reports of the counts by location; 0 for none.</summary>
    public required int LocationStep { get; init; }

    /// <summary>Whether the counts by location are reported every day, for a live map.</summary>
    public bool IsWatched { get; init; }

    /// <summary>The same epidemic, with nothing recorded but the regions' tallies and measures.</summary>
    public Epidemic WithoutDetail() =>
        this with
        {
            LogLevel = ContactLogLevel.None,
            EventLog = null,
            Modules = [.. Modules.Select(module => module.WithoutLogs()).OfType<EpidemicModule>()],
            LocationStep = 0,
            ListsPersons = false,
        };

    public ContactRates ContactsIn(int region) => Regions[region].Contacts ?? Contacts;

    public bool SavesLocationsOn(int day) => LocationStep > 0 && (day % LocationStep == 0 || day == Days - 1);

    public bool LogsCases() => LogLevel != ContactLogLevel.None;

    public bool LogsEvents() => EventLog is not null;

    public bool LogsSeededCases() => LogsCases() || EventLog > EventLogLevel.None;

    public bool LogsTransmissions() => LogLevel is ContactLogLevel.Transmissions or ContactLogLevel.All || EventLog > EventLogLevel.None;

    /// <summary>The module of this type, if it is on.</summary>
    public T? Find<T>()
        where T : EpidemicModule => Modules.OfType<T>().FirstOrDefault();

    /// <summary>Whether a module with this mark is on.</summary>
    public bool Has<T>() => Array.Exists(Modules, module => module is T);

    /// <summary>The original strain, and then the variants.</summary>
    public Strain[] Strains() =>
        Has<IAddsStrains>()
            ? [Strain.Original, .. Modules.OfType<IAddsStrains>().SelectMany(module => module.AddedStrains())]
            : [Strain.Original];

    /// <summary>Whether some strain can infect people who are not susceptible.</summary>
    public bool HasEscape() => Array.Exists(Strains(), strain => strain.Escape > 0);

    public AgeGroups AgeGroups() => Modules.OfType<IGroupsAges>().SingleOrDefault()?.Groups() ?? Engine.Measures.AgeGroups.Brackets;

    /// <summary>The measures that are shown, in the order of daily.csv.</summary>
    public string[] MeasureNames() =>
        [.. CoreMeasures.Names, .. Measures.Where(measure => measure.IsColumn()).Select(measure => measure.Name)];
}
