using Stride.Model.Engine;
using Stride.Model.Engine.Measures;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Engine.Saving;
using Stride.Model.Modules.Reproduction;

namespace Stride.Model.Modules.Vaccination;

/// <summary>Campaigns give out a daily supply of doses, which protect against infection, admission and death, and wane.</summary>
internal sealed record VaccinationModule(Campaign[] Campaigns) : EpidemicModule, IHasDenseColumn, IWantsRt
{
    public static readonly DenseColumn<DoseRecord> Records = new("vaccination.doses");

    public static readonly Measure Doses = new("doses", MeasureKind.Daily);
    public static readonly Measure Vaccinated = new("people_vaccinated", MeasureKind.Running) { MapLabel = "Vaccinated" };

    public static ModuleDefinition Definition { get; } =
        new ModuleDefinition<VaccinationModule>("vaccination", VaccinationKeys.Load)
        {
            Lists = [VaccinationKeys.Vaccines, VaccinationKeys.Campaigns],
            State = [Records],
            Measures = [Doses, Vaccinated],
        };

    public override ModuleDefinition GetDefinition() => Definition;

    public override double BytesPerPerson(double prevalence) => sizeof(uint);

    public override IEnumerable<Measure> GetMeasures() =>
        [.. Definition.Measures, .. Campaigns.Select((_, campaign) => EffectOf(campaign))];

    /// <summary>Counts a campaign's doses, to warn if it was to give some and found nobody.</summary>
    public Measure EffectOf(int campaign) =>
        new(
            $"vaccination.doses_of_{campaign}",
            MeasureKind.Running,
            MeasureUse.Hidden,
            Campaigns[campaign] is { DosesADay: > 0, Uptake: > 0, StartsInRun: true }
                ? $"campaign {Campaigns[campaign].Label} gave no dose: nobody was eligible; a booster needs eligible: vaccinated"
                : null
        );

    public override DistrictModule InDistrict(DistrictContext district) => new VaccinationInDistrict(this, district);

    // One after another, since two may want the same people.
    public override IEnumerable<Order> BeforeDay(int day, DirectorContext director) =>
        Enumerable
            .Range(0, Campaigns.Length)
            .Where(campaign => Campaigns[campaign].RunsOn(day))
            .SelectMany(campaign => DoseAllocation.Rounds(this, campaign, day, director));
}
