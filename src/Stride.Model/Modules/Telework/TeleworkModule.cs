using Stride.Model.Core.Randomness;
using Stride.Model.Core.Settings;
using Stride.Model.Engine;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Engine.Transmission;
using Stride.Model.Population.Geography;
using Stride.Model.Population.People;

namespace Stride.Model.Modules.Telework;

/// <summary>A fixed share of the workers stays from work on lockdown days and on the calendar's telework days.</summary>
internal sealed record TeleworkModule(double Probability) : EpidemicModule
{
    public static readonly Key<double> ProbabilityKey = Key.Share("telework_probability").Or("0").InBranch()
        .Means("The share of workers who stay away from work on the calendar's lockdown and telework days.");

    public static ModuleDefinition Definition { get; } = new ModuleDefinition<TeleworkModule>("telework", Load) { Keys = [ProbabilityKey] };

    public override ModuleDefinition GetDefinition() => Definition;

    public bool IsTeleworker(ulong seed, PersonId person) => new RandomKey(seed, Purpose.Telework).For(person.Value).Chance(Probability);

    public override void KeepAway(Epidemic epidemic, Attendance attendance)
    {
        foreach (int region in Enumerable.Range(0, epidemic.Regions.Length).Where(region => attendance.KindOfDay(region).Telework))
        {
            attendance.KeepAway(region, PoolType.Workplace, new RandomKey(epidemic.Seed, Purpose.Telework), Probability);
        }
    }

    public override void Check(Section settings, PopulationPlan population, Atlas atlas)
    {
        if (!population.HasMembers(PoolType.Workplace))
        {
            settings.MarkIdle(ProbabilityKey, "nobody has a workplace");
        }
    }

    private static TeleworkModule? Load(ModuleInputs inputs)
    {
        if (inputs.Settings.Get(ProbabilityKey) is not (> 0 and double probability))
        {
            return null;
        }

        inputs.NeedsDay(ProbabilityKey, "lockdown or telework day on which people work", day => day.Telework && !day.WorkOff);
        return new TeleworkModule(probability);
    }
}
