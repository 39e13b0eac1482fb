using Stride.Model.Spatial.Disease;
using Stride.Model.Spatial.Parameters;

namespace Stride.Model.Spatial.Results;

/// <summary>When things happen in a pass. In the edition of April 2020 the first realisation finds it for all.</summary>
/// <param name="AlertTime">Days from seeding to the alert; null if there was none.</param>
/// <param name="HolidayOffset">Days from seeding to day 0 of the calendar.</param>
/// <param name="CaseLevel">While calibrating, the recent detected cases at which the alert holds.</param>
/// <param name="FixedAlertTime">Later in calibrating, the time from which it holds instead.</param>
/// <param name="SeedScale">Multiplies seeds and imports.</param>
/// <param name="Attempt">From 0. Each has other draws.</param>
internal sealed record Timing(
    double? AlertTime = null,
    double HolidayOffset = 0,
    int CaseLevel = 1000,
    double? FixedAlertTime = null,
    double SeedScale = 1,
    int Attempt = 0
);

/// <summary>All that it takes to run a realisation's reported pass again, without the search that led to it.</summary>
/// <param name="Number">The realisation's.</param>
/// <param name="Timing">As it was by the end.</param>
/// <param name="FirstHolidayOffset">The offset up to the alert.</param>
internal sealed record ReportedPass(int Number, Timing Timing, double FirstHolidayOffset);

/// <summary>What does not depend on the epidemic, for those who have not built the population themselves.</summary>
internal sealed record Census(int[] PeopleByBand, int[] PlacesByType, int[] MembersByType, RateFit Fit);

/// <summary>
/// What one epidemic came to. The tables are flat, sample after sample; a sample's counts are of what happened since the one before.
/// </summary>
internal sealed record Realisation
{
    public const int EventCount = (int)Event.ChildOfClosedPlace + 1;
    public const int CourseEventCount = (int)Event.DiedOfCritical + 1;
    public const int GaugeCount = (int)Gauge.QuarantinedNotSymptomatic + 1;

    /// <summary>A breakdown has each <see cref="AgeCount"/> by band, and from here on infections by route.</summary>
    public const int FirstRoute = ((int)AgeCount.CriticalBeds + 1) * Label.AgeBands;
    public const int BreakdownCount = FirstRoute + InfectionRoute.Count;

    /// <summary>Infections by route, and then by the infected one's age band.</summary>
    public const int OffspringCount = InfectionRoute.Count + Label.AgeBands;

    public const int MostOffspring = 500;
    public const int Generations = 20;
    public const int Countries = 100;

    public required Census Census { get; init; }

    public required Timing Timing { get; init; }

    /// <summary>How often the epidemic was started.</summary>
    public required int Passes { get; init; }

    /// <summary>By sample, then the whole and each unit that is reported on, then <see cref="Event"/>.</summary>
    public required int[] Events { get; init; }

    /// <summary>By sample, age band and the first <see cref="CourseEventCount"/> events; null unless it is written.</summary>
    public int[]? EventsByAge { get; init; }

    public required int[] Breakdown { get; init; }

    /// <summary>Of those who became infectious after each sample and by the next.</summary>
    public required int[] Offspring { get; init; }

    public required double[] Gauges { get; init; }

    /// <summary>Households by infections and size, and then by cases and size.</summary>
    public required int[] Households { get; init; }

    /// <summary>Finished infections by the number that they infected, and generation.</summary>
    public required int[] Lineages { get; init; }

    /// <summary>Infections by country code.</summary>
    public required int[] ByCountry { get; init; }

    public required bool IsExtinct { get; init; }

    /// <summary>By <see cref="Intervention"/>; null in a journal of version 0.1.0.</summary>
    public InterventionOutcome[]? Interventions { get; init; }

    /// <summary>See <see cref="ReportedPass"/>; null in a journal of an earlier version.</summary>
    public double? FirstHolidayOffset { get; init; }
}
