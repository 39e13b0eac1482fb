using Stride.Model.Core.Settings;
using Stride.Model.Engine;
using Stride.Model.Engine.Calendars;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Engine.Transmission;
using Stride.Model.Population.Geography;
using Stride.Model.Population.People;

namespace Stride.Model.Modules.NonCompliance;

/// <summary>
/// Some people ignore distancing at work or in the communities: a pair with one of them keeps all its contacts. Who they are follows from
/// the seed, so they are chosen again whenever the districts are new, and no checkpoint holds them.
/// </summary>
/// <param name="AtWork">Whether it is about workplaces; else both communities.</param>
/// <param name="ChanceByAge">The chance that someone who is drawn is accepted; null for 1.</param>
/// <param name="Count">How many are drawn from all pools of the type, where there are no hotspots.</param>
/// <param name="Hotspots">The households to draw from instead.</param>
internal sealed record NonComplianceModule(bool AtWork, double[]? ChanceByAge, int Count, Hotspot[]? Hotspots)
    : EpidemicModule,
        IContactAdjuster
{
    private static readonly Key<string> Where = Key.OneOf("non_compliance_pooltype", "None", "Workplace", "Community").Or("None").InBranch()
        .Means("Where some people, the non-compliers, ignore distancing: at work or in the communities.");

    private static readonly Key<string> Choice = Key.OneOf("non_compliance_type", "Random", "Hotspots", "Pools").Or("Random").InBranch()
        .Means(
            "How the non-compliers are chosen. `Random` draws them from the whole population, `Hotspots` draws "
                + "them from given groups of households, and `Pools` takes whole given households."
        );

    private static readonly Key<int> CountKey = Key.Whole("num_non_compliers", 0, PersonId.MaxPeople).InBranch()
        .Means("The number of non-compliers to draw.", byDefault: "required if `non_compliance_type` is `Random`");

    private static readonly Key<string> AgeFile = Key.Text("non_compliance_by_age_file").InBranch()
        .Means("A file that gives, for each age, the chance that someone who is drawn becomes a non-complier.");

    private static readonly Key<string> HotspotsFile = Key.Text("non_compliance_hotspots_file").InBranch()
        .Means(
            "A file that lists groups of households, each with its share of non-compliers.",
            byDefault: "required if `non_compliance_type` is `Hotspots`"
        );

    private static readonly Key<string> PoolsFile = Key.Text("non_compliance_pools_file").InBranch()
        .Means("A file that lists the households in which nobody complies.", byDefault: "required if `non_compliance_type` is `Pools`");

    public static ModuleDefinition Definition { get; } =
        new ModuleDefinition<NonComplianceModule>("non_compliance", Load)
        {
            Keys = [Where, Choice, CountKey, AgeFile, HotspotsFile, PoolsFile],
        };

    public override ModuleDefinition GetDefinition() => Definition;

    public PoolTypeSet Types() => PoolTypes.In(AtWork ? PoolSetting.Work : PoolSetting.Community);

    public void Adjust(DayKind day, ContactAdjustments contacts) => contacts.ExemptNonCompliers(Types());

    public override DistrictModule InDistrict(DistrictContext district) => new NonComplierChoice(this, district);

    public override IRunRecorder? CreateWriter(ModuleOutputs outputs) =>
        outputs.EventLog is { } log ? new NonComplierLines(log, outputs.Labels, Types()) : null;

    public override IEnumerable<Order> BeforeDay(int day, DirectorContext director)
    {
        if (day != director.FirstDay)
        {
            yield break;
        }

        if (Hotspots is null)
        {
            // First the range that holds the last place, so that only the places within it need be reported.
            yield return Round(NonComplianceRound.CountPlaces);
            (int range, int wanted) = RangeOfLast(director);
            yield return Round(NonComplianceRound.ListPlaces) with { Start = range };
            long last = director.Reports.Read(NonComplierChoice.Places).ToArray().Order().Take(wanted).LastOrDefault(-1);
            yield return Round(NonComplianceRound.ChooseUpTo) with { Stream = last };
        }
        else
        {
            yield return Round(NonComplianceRound.ListHotspots);
            yield return Round(NonComplianceRound.ChooseInHotspots);
        }

        yield return Round(NonComplianceRound.TellHosts);
        int chosen = director.Reports.Read(NonComplierChoice.Totals).ToArray().Sum();
        if (chosen < Count)
        {
            director.Warn($"{CountKey.Name} asks for {Count} people, but only {chosen} can be drawn, and they all are");
        }
        else if (chosen == 0)
        {
            director.Warn($"{Where.Name} had no effect: the file's households and shares give no non-complier");
        }

        yield return Round(NonComplianceRound.ReceiveTraits);

        Order Round(NonComplianceRound round) => director.Round(this, (int)round, day);
    }

    public override EpidemicModule WithPeople(Section settings, IReadOnlyList<StoredPopulation?> stored)
    {
        if (Hotspots is null)
        {
            return this;
        }

        if (stored.Count > 1)
        {
            settings.Reject(Choice, "household ids are only unique within a region; with several regions, use Random");
            return this;
        }

        // A generated household's id is its number plus one.
        Dictionary<int, int>? numbers = stored[0]
            ?.PoolLabels[(int)PoolType.Household]
            .Index()
            .DistinctBy(pair => pair.Item)
            .ToDictionary(pair => pair.Item, pair => pair.Index);
        return this with
        {
            Hotspots = Array.ConvertAll(Hotspots, hotspot => hotspot with { Households = Array.ConvertAll(hotspot.Households, Number) }),
        };

        // An id that the population lacks stays, as a negative number, for Check to name.
        int Number(int id) => numbers?.GetValueOrDefault(id, -id) ?? id - 1;
    }

    public override void Check(Section settings, PopulationPlan population, Atlas atlas)
    {
        if (Count > atlas.People.Total)
        {
            settings.Reject(CountKey, $"expected at most the {atlas.People.Total} people in the population, but found {Count}");
        }

        int households = population.Locations.Sum(location => location.Pools[(int)PoolType.Household]);
        IEnumerable<int> listed = (Hotspots ?? []).SelectMany(hotspot => hotspot.Households);
        foreach (int number in listed.Where(number => number < 0 || number >= households).Take(1))
        {
            Key file = settings.Get(Choice) == "Pools" ? PoolsFile : HotspotsFile;
            settings.Reject(file, $"lists household {(number < 0 ? -number : number + 1)}, which the population does not have");
        }

        if (AtWork && !population.HasMembers(PoolType.Workplace))
        {
            settings.MarkIdle(Where, "nobody has a workplace");
        }
    }

    private static NonComplianceModule? Load(ModuleInputs inputs)
    {
        Section settings = inputs.Settings;
        string where = settings.Get(Where)!;
        if (where == "None")
        {
            settings.ExplainUnused(Definition.Keys, $"{Where.Name} must be Workplace or Community", Where);
            return null;
        }

        bool atWork = where == "Workplace";
        Behaviour behaviour = inputs.Epidemic.Behaviour;
        inputs.NeedsDay(
            Where,
            atWork ? "working day with distancing at work" : "day with distancing in the communities",
            day =>
                atWork
                    ? !day.WorkOff && (day.Measures.Workplace > 0 || (day.Lockdown && behaviour.LockdownReductionWork > 0))
                    : day.Measures.Community > 0 || (day.Lockdown && behaviour.LockdownReductionOther > 0)
        );
        string choice = settings.Get(Choice)!;
        settings.ExplainUnused([CountKey, AgeFile, HotspotsFile, PoolsFile], $"{Choice.Name} is {choice}", Choice);
        double[]? byAge = choice != "Pools" && settings.Has(AgeFile) ? inputs.Read(AgeFile, NonComplianceFiles.ReadAges) : null;
        if (choice == "Random")
        {
            int count = settings.Get(CountKey);
            if (count == 0)
            {
                settings.MarkIdle(Where, $"{CountKey.Name} is 0", CountKey);
            }

            return count == 0 ? null : new NonComplianceModule(atWork, byAge, count, null);
        }

        Hotspot[]? hotspots =
            choice == "Pools"
                ? inputs.Read(PoolsFile, NonComplianceFiles.ReadPools)
                : inputs.Read(HotspotsFile, NonComplianceFiles.ReadHotspots);
        return hotspots is null ? null : new NonComplianceModule(atWork, byAge, 0, hotspots);
    }

    // The last range that is needed, and how many of its places are.
    private (int Range, int Wanted) RangeOfLast(DirectorContext director)
    {
        (int Range, int Wanted) last = (0, 0);
        int left = Count;
        IEnumerable<KeyValuePair<int, int>> counts = director
            .Reports.Read(NonComplierChoice.Counts)
            .ToArray()
            .AggregateBy(count => count.Range, 0, (sum, count) => sum + count.Places);
        foreach ((int range, int places) in counts.OrderBy(pair => pair.Key))
        {
            if (left > 0)
            {
                last = (range, left);
            }

            left -= places;
        }

        return last;
    }
}
