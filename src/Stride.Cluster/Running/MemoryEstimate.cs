using Stride.Model.Core.Settings;
using Stride.Model.Engine;
using Stride.Model.Engine.Disease;
using Stride.Model.Engine.Immunity;
using Stride.Model.Formats.Configuration;
using Stride.Model.Formats.Loading;
using Stride.Model.Modules.Policies;

namespace Stride.Cluster.Running;

/// <summary>
/// What a run is expected to take at its peak. The figures are measured ones, and the benchmark "estimate" holds them against runs.
/// </summary>
/// <param name="People">How many.</param>
/// <param name="BytesPerPerson">Over all nodes.</param>
internal sealed record MemoryEstimate(int People, double BytesPerPerson)
{
    /// <summary>The runtime and the libraries, on each node.</summary>
    public const long BytesPerProcess = 115_000_000;

    /// <summary>The part of <see cref="BytesPerPerson"/> that runs on the same population share.</summary>
    public const double PopulationBytes = 24;

    private const double HealthBytes = 7;
    private const double BytesPerCase = 45;

    // In the fastest epidemics most cases are not yet infectious at the peak, and cost less.
    private const double MostCaseBytes = 19;

    // How far policies lower the peak is not known beforehand. This is midway between not at all and by half.
    private const double ShareUnderPolicies = 0.75;

    private const double HistoryBytes = 2;

    // The file's own copy, and what is sent to the districts.
    private const double StoredBytes = 42;

    /// <summary>Without <see cref="BytesPerProcess"/>.</summary>
    public long Bytes => (long)(People * BytesPerPerson);

    public static MemoryEstimate OfPopulation(int people) => new(people, PopulationBytes + HealthBytes);

    public static MemoryEstimate Of(RunDefinition run)
    {
        Epidemic epidemic = run.Epidemic;
        Section settings = run.Configuration.Run;

        // Reading an r0 that the run does not use would list it in run.json as used.
        bool usesR0 = settings.Has(RunKeys.R0) && !settings.Has(RunKeys.TransmissionProbability);
        double prevalence = usesR0 ? PeakPrevalence(epidemic, settings.Get(RunKeys.R0)) : MostCaseBytes / BytesPerCase;
        double cases = Math.Min(MostCaseBytes, BytesPerCase * prevalence) * (epidemic.Has<PoliciesModule>() ? ShareUnderPolicies : 1);
        double modules =
            epidemic.Modules.Sum(module => module.BytesPerPerson(prevalence)) + (epidemic.Has<IAllowsReinfection>() ? HistoryBytes : 0);
        double stored = StoredBytes * run.Stored.Sum(people => people?.Ages.LongLength ?? 0) / Math.Max(1, run.People);

        // Reading a file is over before the epidemic starts, which then uses the same memory.
        return new MemoryEstimate(run.People, PopulationBytes + HealthBytes + modules + Math.Max(epidemic.Days > 0 ? cases : 0, stored));
    }

    // The most who are infected at once in an SIR model, for the fastest strain, among those who do not start immune.
    private static double PeakPrevalence(Epidemic epidemic, double r0)
    {
        const int CommonAges = 85;
        double susceptible = 1;
        foreach (ImmunityCampaign campaign in epidemic.Campaigns)
        {
            susceptible *= campaign.Reach == CampaignReach.Households ? 1 - campaign.RateByAge.Take(CommonAges).Average() : 1;
        }

        double fastest = r0 * epidemic.Strains().Max(strain => strain.Transmissibility);
        return fastest * susceptible <= 1 ? 0 : susceptible - ((1 + Math.Log(fastest * susceptible)) / fastest);
    }
}
