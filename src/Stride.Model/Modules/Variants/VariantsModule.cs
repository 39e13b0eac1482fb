using System.Runtime.CompilerServices;
using Stride.Model.Core.Exchange;
using Stride.Model.Core.Randomness;
using Stride.Model.Core.Text;
using Stride.Model.Engine;
using Stride.Model.Engine.Disease;
using Stride.Model.Engine.Measures;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Engine.Seeding;
using Stride.Model.Engine.Transmission;
using Stride.Model.Modules.Reproduction;
using Stride.Model.Population.People;

namespace Stride.Model.Modules.Variants;

/// <param name="Strain">What it is like.</param>
/// <param name="FirstDay">The day on which its first cases appear.</param>
/// <param name="InitialCases">Their number: in each of its regions, or in the whole run if it has none.</param>
/// <param name="Regions">Where they appear; null for anywhere.</param>
internal sealed record Variant(Strain Strain, int FirstDay, int InitialCases, int[]? Regions);

/// <summary>Further strains, each brought in on a day. The engine passes a case's strain on, and scales its beta.</summary>
internal sealed record VariantsModule(Variant[] Variants) : EpidemicModule, IAddsStrains, IAllowsReinfection, IWantsRt
{
    public const string FileName = "variants.csv";

    /// <summary>With a strain's name after it, the column of its new cases.</summary>
    public const string ColumnPrefix = "new_cases_";

    private static readonly Purpose Seeding = Purposes.Named("variants.seeding");
    private static readonly Purpose Escaping = Purposes.Named("variants.escape");

    public static ModuleDefinition Definition { get; } =
        new ModuleDefinition<VariantsModule>("variants", VariantKeys.Load) { Lists = [VariantKeys.List], Files = [FileName] };

    public override ModuleDefinition GetDefinition() => Definition;

    public IEnumerable<Strain> AddedStrains() => Variants.Select(variant => variant.Strain);

    public override IEnumerable<Measure> GetMeasures() => AddedStrains().Prepend(Strain.Original).Select(NewCasesOf);

    public override EpidemicModule BeforeBranch() =>
        new VariantsModule(Array.ConvertAll(Variants, variant => variant with { InitialCases = 0 }));

    public override DistrictModule InDistrict(DistrictContext district) => new StrainsInDistrict(district);

    public override IRunRecorder CreateWriter(ModuleOutputs outputs) => new VariantsTable(outputs);

    public override IEnumerable<Order> Seed(int day, DirectorContext director)
    {
        foreach ((int position, Variant variant) in Variants.Index().Where(variant => variant.Item.FirstDay == day))
        {
            foreach (int scope in variant.Regions?.Select(SeedSelection.Only) ?? [SeedSelection.AllRegions])
            {
                // By name, so that a scenario with another variant before it starts this one in the same people.
                SeedSelection selection = new(Seeding ^ Purposes.Named(variant.Strain.Name), day, scope);
                if (director.Covered(selection).Seedable is int eligible && eligible < variant.InitialCases)
                {
                    director.Warn(
                        $"variant {variant.Strain.Name} starts with {eligible} cases instead of {variant.InitialCases}: "
                            + $"no more people are susceptible on day {day}"
                    );
                }

                foreach (Order order in director.Seed(selection, variant.InitialCases, strain: position + 1))
                {
                    yield return order;
                }
            }
        }
    }

    private static Measure NewCasesOf(Strain strain) =>
        new(Measure.ColumnName(ColumnPrefix, strain.Name), MeasureKind.Daily) { MapLabel = $"New cases of {strain.Name}" };

    private sealed class StrainsInDistrict(DistrictContext district) : DistrictModule, IExposureHook, IInfectionHook
    {
        [NotSaved("Follows from the settings.")]
        private readonly Strain[] _strains = district.Epidemic.Strains();

        [NotSaved("Only the director keeps totals.")]
        private readonly MeasureCounter[] _newCases = [.. district.Epidemic.Strains().Select(NewCasesOf).Select(district.Counters.For)];

        private readonly bool _hasEscape = district.Epidemic.HasEscape();

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void FilterExposures(int day, ReadOnlySpan<Exposure> exposures, Span<bool> infects)
        {
            RandomKey draws = district.Random(Escaping).For(day);
            DistrictHealth health = district.Health;
            Residents residents = district.Residents;
            for (int index = 0; _hasEscape && index < exposures.Length; index++)
            {
                ref readonly Exposure exposure = ref exposures[index];
                int resident = residents.IndexOf(exposure.Target);
                int strain = exposure.Status.Strain;
                infects[index] &=
                    health.Susceptible[resident]
                    || (exposure.KeyIn(draws).Chance(_strains[strain].Escape) && !health.History!.HasHad(resident, strain));
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Infected(ReadOnlySpan<NewCase> cases, Outbox outbox)
        {
            foreach (ref readonly NewCase infected in cases)
            {
                _newCases[infected.Strain].Add(infected.Age);
            }

            if (district.ByLocation is { } onMap)
            {
                // The strains' measures follow one another.
                int original = onMap.PositionOf(NewCasesOf(Strain.Original));
                foreach (ref readonly NewCase infected in cases)
                {
                    onMap.Add(original + infected.Strain, infected.Resident);
                }
            }
        }
    }

    private sealed class VariantsTable(ModuleOutputs outputs) : IRunRecorder
    {
        private readonly LineWriter _table = outputs.Open(FileName, ',', "day,region,variant,new_cases");
        private readonly string[] _columns = outputs.Scenario.Epidemic.MeasureNames();
        private readonly Strain[] _strains = outputs.Scenario.Epidemic.Strains();

        public void Measured(DayMeasures measures)
        {
            foreach ((int region, long[] values) in measures.ByRegion.Index())
            {
                foreach (Strain strain in _strains)
                {
                    _table.Add(measures.Day).Add(LineWriter.Cell(outputs.Scenario.Population.Regions[region].Name));
                    _table.Add(LineWriter.Cell(strain.Name)).Add(values[Array.IndexOf(_columns, NewCasesOf(strain).Name)]).EndLine();
                }
            }
        }
    }
}
