using System.Runtime.CompilerServices;
using Stride.Model.Core.Exchange;
using Stride.Model.Core.Settings;
using Stride.Model.Engine.Measures;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Engine.Transmission;
using Stride.Model.Population.People;

namespace Stride.Model.Modules.AgeBands;

/// <summary>Counts the measures by the user's own age bands, and adds the population and the cases to those that are counted so.</summary>
internal sealed record AgeBandsModule(AgeRange[] Bands) : EpidemicModule, IGroupsAges
{
    public static readonly Key<AgeRange[]> BandsKey = AgeRange.ListKey("age_bands")
        .Means(
            "The age bands of `measures_by_age.csv` and of a study's measures by age, such as `[0-17, 18-64, 65+]`.",
            byDefault: "Stride's six age brackets"
        );

    private static readonly Measure People = new(CoreMeasures.Population, MeasureKind.Running, MeasureUse.ByAgeOnly);
    private static readonly Measure NewCases = new(CoreMeasures.NewCases, MeasureKind.Daily, MeasureUse.ByAgeOnly);
    private static readonly Measure CumulativeCases = new(CoreMeasures.CumulativeCases, MeasureKind.Running, MeasureUse.ByAgeOnly);

    public static ModuleDefinition Definition { get; } = new ModuleDefinition<AgeBandsModule>("age_bands", Load) { Keys = [BandsKey] };

    public override ModuleDefinition GetDefinition() => Definition;

    public override IEnumerable<Measure> GetMeasures() => [People, NewCases, CumulativeCases];

    public AgeGroups Groups() => AgeGroups.Of(Bands);

    public override DistrictModule InDistrict(DistrictContext district) => new Counter(district);

    private static AgeBandsModule? Load(ModuleInputs inputs)
    {
        if (!inputs.Settings.Has(BandsKey) || inputs.Settings.Get(BandsKey) is not { } bands)
        {
            return null;
        }

        int[] ages = [.. Enumerable.Range(0, Ages.Count)];
        if (Array.FindIndex(ages, age => bands.Count(band => band.Contains(age)) > 1) is >= 0 and int twice)
        {
            inputs.Settings.Reject(BandsKey, $"age {twice} is in two bands; a band includes both its ends, as in 0-17, 18-64, 65+");
            return null;
        }

        if (Array.FindIndex(ages, age => !bands.Any(band => band.Contains(age))) is >= 0 and int missed)
        {
            inputs.Settings.Note(BandsKey, $"some ages, such as {missed}, are in no band, so the bands add up to less than the whole");
        }

        return new AgeBandsModule(bands);
    }

    private sealed class Counter(DistrictContext district) : DistrictModule, IInfectionHook
    {
        private readonly MeasureCounter _newCases = district.Counters.For(NewCases);
        private readonly MeasureCounter _cumulativeCases = district.Counters.For(CumulativeCases);

        public override void StartDay(DayRules today, Outbox outbox)
        {
            if (today.Day == 0)
            {
                CountPeople(district.Counters.For(People));
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Infected(ReadOnlySpan<NewCase> cases, Outbox outbox)
        {
            foreach (ref readonly NewCase infected in cases)
            {
                _newCases.Add(infected.Age);
                _cumulativeCases.Add(infected.Age);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void CountPeople(MeasureCounter people)
        {
            foreach (byte age in district.Residents.Ages)
            {
                people.Add(age);
            }
        }
    }
}
