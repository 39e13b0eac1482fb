using Stride.Model.Core.Exchange;
using Stride.Model.Engine.Disease;
using Stride.Model.Engine.Measures;
using Stride.Model.Engine.Relocation;
using Stride.Model.Engine.Transmission;
using Stride.Model.Population.People;

namespace Stride.Model.Engine;

/// <summary>The kinds of record that the engine passes between districts and the director. Modules declare their own.</summary>
internal static class Topics
{
    // For the nodes, before the population is built.
    public static readonly Topic<byte> Scenario = new("scenario");

    // Immunity and seeding.
    public static readonly Topic<PersonId> Immunised = new("immunised");
    public static readonly Topic<int> SeedCandidates = new("seed_candidates");
    public static readonly Topic<LoggedCase> SeededCases = new("seeded_cases");

    // Whenever the districts are new.
    public static readonly Topic<TraitUpdate> Traits = new("traits");

    // Each day.
    public static readonly Topic<Guest> Guests = new("guests");
    public static readonly Topic<Visit> Visits = new("visits");
    public static readonly Topic<Exposure> Exposures = new("exposures");
    public static readonly Topic<Infection> Infections = new("infections");
    public static readonly Topic<Tally> Tallies = new("tallies");
    public static readonly Topic<MeasureCount> MeasureCounts = new("measure_counts");
    public static readonly Topic<int> LocationCounts = new("location_counts");
    public static readonly Topic<int> LocationMeasures = new("location_measures");

    // After the last day.
    public static readonly Topic<byte> Ages = new("listed_ages");
    public static readonly Topic<HealthState> States = new("states");
}
