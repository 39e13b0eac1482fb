using System.Runtime.CompilerServices;
using Stride.Model.Core.Exchange;
using Stride.Model.Core.Settings;
using Stride.Model.Engine;
using Stride.Model.Engine.Disease;
using Stride.Model.Engine.Measures;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Population.Geography;

namespace Stride.Model.Modules.Reproduction;

/// <summary>
/// Marks a module with which Rt is worked out unless the user says otherwise. It must come before <see cref="ReproductionModule"/>.
/// </summary>
internal interface IWantsRt;

/// <summary>
/// Rt by day of infection, and the generation time, from who really infected whom. Each day it counts the new cases by their infector's
/// region and days since infection; the end of the run adds those up by the infector's day.
/// </summary>
/// <param name="LongestGeneration">The last day after infection on which anyone is infectious.</param>
internal sealed record ReproductionModule(int LongestGeneration) : EpidemicModule
{
    public const string RtFile = "rt.csv";
    public const string GenerationTimesFile = "generation_times.csv";

    /// <summary>
    /// The series that a study keeps, by day of infection. All are 0 on the last days, whose cases may still infect others.
    /// </summary>
    public const string CohortSeries = "rt_cases", OffspringSeries = "rt_secondary_cases", GenerationSeries = "rt_generation_days";

    public static readonly Key<bool> IsOn = Key.Switch("output_rt")
        .Means(
            "Whether to write `rt.csv` and `generation_times.csv`, with the reproduction number by day and the generation times.",
            byDefault: "true if the run has outcomes, campaigns, waning, seasonality, variants or policies"
        );

    // Counted on the day on which they appear, which is the day after their infection.
    private static readonly Measure Seeded = Kept("rt.seeded");
    private static readonly Measure Infected = Kept("rt.infected");

    public static ModuleDefinition Definition { get; } =
        new ModuleDefinition<ReproductionModule>("reproduction", Load) { Keys = [IsOn], Files = [RtFile, GenerationTimesFile] };

    public override ModuleDefinition GetDefinition() => Definition;

    public override IEnumerable<Measure> GetMeasures() => [Seeded, Infected, .. Enumerable.Range(1, LongestGeneration).Select(After)];

    public override EpidemicModule BeforeBranch() => this;

    public override DistrictModule InDistrict(DistrictContext district) => new Counter(LongestGeneration, district);

    public override IRunRecorder CreateWriter(ModuleOutputs outputs) => new ReproductionTables(this, outputs);

    public override IEnumerable<(string Name, long[][] ByRegion)> SeriesOf(MeasureHistory history)
    {
        Cohort[][] cohorts = [.. history.Regions.Select((_, region) => CohortsOf(history, region).Where(each => each.Day >= 0).ToArray())];
        return
        [
            Series(CohortSeries, each => each.Cases),
            Series(OffspringSeries, each => each.Offspring),
            Series(GenerationSeries, each => each.GenerationDays),
        ];

        (string, long[][]) Series(string name, Func<Cohort, long> value) =>
            (name, Array.ConvertAll(cohorts, days => Array.ConvertAll(days, each => each.IsComplete ? value(each) : 0)));
    }

    /// <summary>A region's cases by day of infection, from the initial ones of day -1.</summary>
    public IEnumerable<Cohort> CohortsOf(MeasureHistory history, int region)
    {
        int seeded = history.ColumnOf(Seeded.Name);
        int infected = history.ColumnOf(Infected.Name);
        int[] after = [.. Enumerable.Range(1, LongestGeneration).Select(days => history.ColumnOf(After(days).Name))];
        return Enumerable
            .Range(-1, history.Days + 1)
            .Select(day =>
                new Cohort(
                    day,
                    Count(day, infected) + Count(day + 1, seeded),
                    [.. after.Select((column, index) => Count(day + index + 1, column))],
                    IsComplete: day + LongestGeneration < history.Days
                )
            );

        long Count(int day, int column) => day >= 0 && day < history.Days ? history.Rows[day][region][column] : 0;
    }

    private static Measure Kept(string name) => new(name, MeasureKind.Daily, MeasureUse.InHistory);

    private static Measure After(int days) => Kept($"rt.after_{days}");

    private static ReproductionModule? Load(ModuleInputs inputs)
    {
        bool isOn = inputs.Settings.Has(IsOn) ? inputs.Settings.Get(IsOn) : inputs.Epidemic.Has<IWantsRt>();
        return isOn && inputs.Epidemic.Disease is { } disease ? new(Math.Max(1, disease.LastInfectiousDay())) : null;
    }

    private sealed class Counter(int longestGeneration, DistrictContext district) : DistrictModule, IInfectionHook
    {
        private readonly MeasureCounter _seeded = district.Counters.For(Seeded);
        private readonly MeasureCounter _infected = district.Counters.For(ReproductionModule.Infected);

        [NotSaved("Follows from the settings.")]
        private readonly (MeasureCounter Here, int Position)[] _after =
        [
            .. Enumerable.Range(1, longestGeneration).Select(After).Select(
                each => (district.Counters.For(each), district.Counters.PositionOf(each))
            ),
        ];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Infected(ReadOnlySpan<NewCase> cases, Outbox outbox)
        {
            Atlas atlas = district.Scenario.Atlas;
            (int first, int end) = atlas.PeopleOf(district.Region);
            foreach (ref readonly NewCase infected in cases)
            {
                if (infected.Source == Tally.Seeded)
                {
                    _seeded.AddWithoutAge(1);
                    continue;
                }

                _infected.AddWithoutAge(1);
                (MeasureCounter here, int position) = _after[infected.GenerationDays - 1];
                if (infected.Infector.Value >= first && infected.Infector.Value < end)
                {
                    here.AddWithoutAge(1);
                }
                else
                {
                    district.Counters.AddIn(atlas.RegionOf(infected.Infector), position);
                }
            }
        }
    }
}

/// <summary>The residents of a region who were infected on one day, and whom they infected anywhere.</summary>
/// <param name="Day">The day of their infection.</param>
/// <param name="Cases">Their number.</param>
/// <param name="OffspringByDays">The people whom they infected 1 day later, 2 days later, and so on.</param>
/// <param name="IsComplete">Whether the run went on until none of them could be infectious.</param>
internal sealed record Cohort(int Day, long Cases, long[] OffspringByDays, bool IsComplete)
{
    public long Offspring => OffspringByDays.Sum();

    /// <summary>The sum of the generation times.</summary>
    public long GenerationDays => OffspringByDays.Select((cases, index) => cases * (index + 1)).Sum();
}
