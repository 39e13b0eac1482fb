using System.Runtime.CompilerServices;
using Stride.Model.Core.Exchange;
using Stride.Model.Core.Randomness;
using Stride.Model.Core.Settings;
using Stride.Model.Engine.Disease;
using Stride.Model.Engine.Measures;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Engine.Transmission;
using Stride.Model.Modules.Reproduction;

namespace Stride.Model.Modules.Waning;

/// <summary>People who have recovered become susceptible again, each day with the same chance.</summary>
/// <param name="MeanDays">The mean time from recovery to that.</param>
internal sealed record WaningModule(double MeanDays) : EpidemicModule, IAllowsReinfection, IWantsRt
{
    public static readonly Key<double> MeanDaysKey = Key.Real("waning.mean_days", 1, 1_000_000).InBranch()
        .Means("The mean number of days from recovery until someone is susceptible again.", byDefault: "immunity never wanes");

    private static readonly Measure Effect = Measure.EffectOf(MeanDaysKey, "nobody who had recovered lost their immunity");
    private static readonly Purpose Draws = Purposes.Named("waning.loss");

    public static ModuleDefinition Definition { get; } =
        new ModuleDefinition<WaningModule>("waning", Load) { Keys = [MeanDaysKey], Measures = [Effect] };

    public override ModuleDefinition GetDefinition() => Definition;

    public override DistrictModule InDistrict(DistrictContext district) => new ImmunityLoss(1 / MeanDays, district);

    private static WaningModule? Load(ModuleInputs inputs)
    {
        if (!inputs.Settings.Has(MeanDaysKey))
        {
            return null;
        }

        if (inputs.Epidemic.Campaigns is [{ } first, ..])
        {
            inputs.Settings.Warn(MeanDaysKey, $"applies only after an infection: those whom {first.Key} makes immune stay so");
        }

        return new WaningModule(inputs.Settings.Get(MeanDaysKey));
    }

    // An exponential time has no memory, so nothing is stored: each day draws from everyone, and it counts for those who have recovered.
    private sealed class ImmunityLoss(double chance, DistrictContext district) : DistrictModule
    {
        private const int DrawnAtOnce = 128;

        private readonly ResidentSampler _sampler = new(district);
        private readonly MeasureCounter _effect = district.Counters.For(Effect);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void StartDay(DayRules today, Outbox outbox)
        {
            DistrictHealth health = district.Health;
            if (health.Tally.States[(int)HealthState.Recovered] == 0)
            {
                return;
            }

            Span<int> drawn = stackalloc int[DrawnAtOnce];
            int count = 0;
            for (ResidentSampler.Walk walk = _sampler.Start(district.Random(Draws).For(today.Day), chance); walk.Next(out drawn[count]);)
            {
                if (++count == drawn.Length)
                {
                    _effect.AddWithoutAge(health.LoseImmunity(drawn));
                    count = 0;
                }
            }

            _effect.AddWithoutAge(health.LoseImmunity(drawn[..count]));
        }
    }
}
