using Stride.Model.Core.Settings;
using Stride.Model.Engine.Measures;
using Stride.Model.Engine.Transmission;
using Stride.Model.Population.Geography;
using Stride.Model.Population.People;

namespace Stride.Model.Engine.ModuleApi;

/// <summary>
/// A feature that is on, with its settings for one run. It is immutable, and its public properties travel to the nodes as JSON.
/// The engine calls the modules in the order of their list. CONTRIBUTING.md shows how to write one.
/// </summary>
internal abstract record EpidemicModule
{
    public abstract ModuleDefinition GetDefinition();

    /// <summary>What it counts with these settings.</summary>
    public virtual IEnumerable<Measure> GetMeasures() => GetDefinition().Measures;

    /// <summary>Series that it works out from a finished run, by region and day, which a study keeps beside the measures.</summary>
    public virtual IEnumerable<(string Name, long[][] ByRegion)> SeriesOf(MeasureHistory history) => [];

    /// <summary>The same module in a study's run, which keeps only its measures. Null if nothing is left of it.</summary>
    public virtual EpidemicModule? WithoutLogs() => this;

    /// <summary>The same module once the population files have been read, for one that must look up their ids.</summary>
    /// <param name="settings">Takes its faults.</param>
    /// <param name="stored">By region; null for a generated one.</param>
    public virtual EpidemicModule WithPeople(Section settings, IReadOnlyList<StoredPopulation?> stored) => this;

    /// <summary>What is left of it in the runs that fit a disease's r0 curve: only what the disease file asks for.</summary>
    public virtual EpidemicModule? InR0Fit() => null;

    /// <summary>If a branch switches it on: what counts its measures on the days before, without acting. Null if they are 0 then.</summary>
    public virtual EpidemicModule? BeforeBranch() => null;

    /// <summary>What its state adds to a large run's peak memory, over all people.</summary>
    /// <param name="prevalence">The highest share of them that is expected to be infected at once.</param>
    public virtual double BytesPerPerson(double prevalence) => 0;

    /// <summary>Refuses, or warns of, settings that do not fit the population.</summary>
    public virtual void Check(Section settings, PopulationPlan population, Atlas atlas) { }

    /// <summary>Its part in each district; null if it has none.</summary>
    public virtual DistrictModule? InDistrict(DistrictContext district) => null;

    /// <summary>Keeps shares of people from their pools on a day. Homes and hosts all ask, and must get the same answer.</summary>
    public virtual void KeepAway(Epidemic epidemic, Attendance attendance) { }

    /// <summary>In the director: its rounds of exchange once the initial cases are infected.</summary>
    public virtual IEnumerable<Order> BeforeDayZero(DirectorContext director) => [];

    /// <summary>
    /// In the director: the cases that it brings in from outside, first thing in the day. See <see cref="DirectorContext.Seed"/>.
    /// </summary>
    public virtual IEnumerable<Order> Seed(int day, DirectorContext director) => [];

    /// <summary>In the director: its rounds of exchange after that.</summary>
    public virtual IEnumerable<Order> BeforeDay(int day, DirectorContext director) => [];

    /// <summary>
    /// In the director: a new policy, or null. It may keep any state that follows from the measures, since a run that goes on from a
    /// checkpoint first takes it through the earlier days again.
    /// </summary>
    public virtual IPolicy? CreatePolicy() => null;

    /// <summary>Where results are written: what turns its districts' reports into lines, or null.</summary>
    public virtual IRunRecorder? CreateWriter(ModuleOutputs outputs) => null;
}
