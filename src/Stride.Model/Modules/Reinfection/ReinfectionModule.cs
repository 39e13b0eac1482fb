using System.Runtime.CompilerServices;
using Stride.Model.Core.Exchange;
using Stride.Model.Engine.Disease;
using Stride.Model.Engine.Measures;
using Stride.Model.Engine.ModuleApi;

namespace Stride.Model.Modules.Reinfection;

/// <summary>Counts the infections of people who have been infected before. It is on whenever another module allows them.</summary>
internal sealed record ReinfectionModule : EpidemicModule
{
    public static readonly Measure Reinfections = new("reinfections", MeasureKind.Daily);

    public static ModuleDefinition Definition { get; } =
        new ModuleDefinition<ReinfectionModule>("reinfection", inputs => inputs.Epidemic.Has<IAllowsReinfection>() ? new() : null)
        {
            Measures = [Reinfections],
        };

    public override ModuleDefinition GetDefinition() => Definition;

    public override DistrictModule InDistrict(DistrictContext district) => new Counter(district);

    private sealed class Counter(DistrictContext district) : DistrictModule, IInfectionHook
    {
        private readonly MeasureCounter _reinfections = district.Counters.For(Reinfections);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Infected(ReadOnlySpan<NewCase> cases, Outbox outbox)
        {
            foreach (ref readonly NewCase infected in cases)
            {
                _reinfections.Add(infected.Age, infected.EarlierInfections > 0 ? 1 : 0);
            }
        }
    }
}
