using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;
using Stride.Model.Engine;
using Stride.Model.Engine.Calendars;
using Stride.Model.Engine.Measures;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Modules.Tracing;
using Stride.Model.Modules.Travel;
using Stride.Model.Modules.UniversalTesting;
using Stride.Model.Population.People;

namespace Stride.Model.Modules.Policies;

/// <summary>Reads the list of policies.</summary>
internal static class PolicyKeys
{
    public static readonly Key<bool> Tracing = Key.Switch("measures.tracing").InBranch()
        .Means("Switches the run's contact tracing on or off while the policy is in force.", byDefault: "unchanged");

    public static readonly Key<bool> Testing = Key.Switch("measures.testing").InBranch()
        .Means("Switches the run's universal testing on or off while the policy is in force.", byDefault: "unchanged");

    private static readonly string[] Closable = [.. Enum.GetNames<PoolType>().Except([nameof(PoolType.Household)])];

    private static readonly Key<string> Name = Key.Label("name")
        .Means("The policy's name, as it appears in the results.", byDefault: "required");

    private static readonly Key<DayOrDate> From = Key.Day("from").InBranch()
        .Means("The first day on which the policy can be in force.", byDefault: "the start of the run");

    private static readonly Key<DayOrDate> Until = Key.Day("until").InBranch()
        .Means("The last day on which the policy can be in force.", byDefault: "the end of the run");

    private static readonly Key<string> StartWhen = Key.Text("start_when").InBranch()
        .Means("The condition under which the policy starts, such as `icu_beds > 200`.", byDefault: "it starts on the day `from`");

    private static readonly Key<string> StopWhen = Key.Text("stop_when").InBranch()
        .Means("The condition under which the policy stops, such as `icu_beds < 80`.", byDefault: "it stays in force");

    private static readonly Key<string> Per = Key.OneOf("per", "run", "region").Or("run").InBranch()
        .Means(
            "With `run`, the conditions are judged on the sum over the policy's regions. With "
                + "`region`, each region starts and stops the policy on its own counts."
        );

    private static readonly Key<string[]> Regions = Key.Names("regions").InBranch()
        .Means("The regions in which the policy applies, and on whose counts its conditions are judged.", byDefault: "all regions");

    private static readonly Key<int> RampDays = Key.Whole("ramp_days", 0, 365).Or("0").InBranch()
        .Means("The number of days over which the policy's reductions and its share of telework grow to their full size.");

    private static readonly Key<string[]> Close =
        Key.ListOf<string>("measures.close", $"some of {string.Join(", ", Closable)}", Key.OneOf("", Closable).Parse).InBranch()
            .Means("The types of pool that are closed, such as `[K12School, College]`.");

    private static readonly Key<double> Telework = Share("telework_probability").Means("The share of workers who stay away from work.");

    private static readonly Key<double> TravelReduction = Share("travel_reduction")
        .Means("The share of trips from or to the policy's regions that are not made.");

    private static readonly (PoolSetting Setting, Key<double> Key)[] Reductions =
    [
        (PoolSetting.Work, Share("cnt_reduction_work").Means("The share of contacts at work that is removed.")),
        (PoolSetting.Community, Share("cnt_reduction_other").Means("The share of contacts in both communities that is removed.")),
        (PoolSetting.School, Share("cnt_reduction_school").Means("The share of contacts that is removed from daycare up to college.")),
    ];

    private static readonly Key[] Measures = [Close, .. Reductions.Select(each => each.Key), Telework, TravelReduction, Tracing, Testing];

    public static ItemList List { get; } =
        new("policies", "policy", 100, [Name, From, Until, StartWhen, StopWhen, Per, Regions, RampDays, .. Measures])
        {
            NamedBy = [Name],
            Meaning = "The policies: measures that are in force between two days, or while a condition holds.",
            MayChangeInBranch = true,
        };

    /// <summary>Whether a policy switches tracing or testing on, so that no calendar has to.</summary>
    public static bool AnySwitchesOn(Section settings, Key<bool> key) =>
        settings.Items(List).Any(item => item.Has(key) && key.Parse(item.TextOf(key)!) is true);

    public static PoliciesModule? Load(ModuleInputs inputs)
    {
        IReadOnlyList<Section> items = inputs.Settings.Items(List);
        PoliciesModule module = new([.. items.Zip(inputs.NamesOf(List, Name), (item, name) => Read(inputs, item, name))]);
        if (items.Count == 0)
        {
            return null;
        }

        Measure[] counted = [TravelModule.Away, .. inputs.Epidemic.Modules.Append(module).SelectMany(each => each.GetMeasures())];
        string[] columns = [.. CoreMeasures.Names.Union(counted.Where(each => each.IsColumn()).Select(each => each.Name))];
        foreach (Section item in items)
        {
            CheckCondition(item, StartWhen, columns);
            CheckCondition(item, StopWhen, columns);
        }

        return inputs.Settings.HasFaults ? null : module;
    }

    /// <summary>Warns of the measures that find nobody in this population.</summary>
    public static void Check(Section settings, PolicyRule[] rules, PopulationPlan population)
    {
        foreach ((Section item, PolicyRule rule) in settings.Items(List).Zip(rules))
        {
            foreach (PoolType type in rule.Closed.Where(type => !population.HasMembers(type)))
            {
                item.Warn(Close, $"nobody belongs to a {type} pool, so closing those has no effect");
            }

            foreach ((PoolSetting setting, Key<double> key) in Reductions.Append((PoolSetting.Work, Telework)))
            {
                PoolType[] types = [.. PoolTypes.All.Where(type => type.Row().Setting == setting && population.HasMembers(type))];
                if (types.All(rule.Closed.Contains))
                {
                    item.MarkIdle(key, types.Length == 0 ? "nobody belongs to such a pool" : $"{Close.Name} closes those pools");
                }
            }
        }
    }

    private static Key<double> Share(string name) => Key.Share($"measures.{name}").Or("0").InBranch();

    private static PolicyRule Read(ModuleInputs inputs, Section item, string name)
    {
        Epidemic epidemic = inputs.Epidemic;
        if (!item.HasFaults && !Measures.Any(item.Has))
        {
            item.Reject(Name, "has no measures; expected some, as in measures: {close: [K12School]}");
        }

        if (!item.Has(StartWhen) && !item.Has(StopWhen))
        {
            item.MarkIdle(Per, $"there is no {StartWhen.Name} or {StopWhen.Name} to judge");
        }

        if (!epidemic.Has<TravelModule>())
        {
            item.MarkIdle(TravelReduction, "traveller_amount is 0, so there are no trips; commuting follows the measures for work");
        }

        bool? tracing = ReadSwitch(item, Tracing, epidemic.Find<TracingModule>()?.Detection > 0, "detection_probability");
        bool? testing = ReadSwitch(item, Testing, epidemic.Has<UniversalTestingModule>(), "unitest_n_tests_per_day and unitest_fnr");
        DaySwitches switchedOn = (tracing == true ? DaySwitches.ContactTracing : 0) | (testing == true ? DaySwitches.UniversalTesting : 0);
        Dictionary<PoolSetting, double> reductions = Reductions.ToDictionary(each => each.Setting, each => item.Get(each.Key));
        PolicyRule rule = new()
        {
            Name = name,
            FirstDay = inputs.StartDay(item, From),
            LastDay = inputs.LastDay(item, Until, From),
            StartWhen = item.Has(StartWhen) ? item.Get(StartWhen) : null,
            StopWhen = item.Has(StopWhen) ? item.Get(StopWhen) : null,
            IsPerRegion = item.Get(Per) == "region",
            Regions = inputs.RegionsIn(item, Regions),
            RampDays = item.Get(RampDays),
            Closed = Array.ConvertAll(item.Has(Close) ? item.Get(Close) ?? [] : [], Enum.Parse<PoolType>),
            Reductions = [.. PoolTypes.All.Select(type => reductions.GetValueOrDefault(type.Row().Setting))],
            Telework = item.Get(Telework),
            TravelReduction = item.Get(TravelReduction),
            Tracing = tracing,
            Testing = testing,
            OffOtherwise = epidemic.Regions.Aggregate(switchedOn, (switches, region) => switches & ~region.Calendar.Listed),
        };
        if (rule.Reductions.Sum() + rule.Telework + rule.TravelReduction == 0)
        {
            item.MarkIdle(RampDays, "only shares grow over it; closures and switches hold at once");
        }

        return rule;
    }

    private static bool? ReadSwitch(Section item, Key<bool> key, bool isSetUp, string keys)
    {
        if (item.Has(key) && !isSetUp && !item.HasFaults)
        {
            item.Reject(key, $"there is nothing to switch; set it up with the run's own {keys}");
        }

        return item.Has(key) ? item.Get(key) : null;
    }

    private static void CheckCondition(Section item, Key<string> key, string[] columns)
    {
        try
        {
            IReadOnlyList<string> named = item.Has(key) ? new Condition(item.Get(key)!).Measures : [];
            if (!item.HasFaults && named.Except(columns).FirstOrDefault() is { } unknown)
            {
                string help =
                    Spelling.Nearest(unknown, columns) is { } meant ? $"did you mean {meant}?" : $"it has {string.Join(", ", columns)}";
                item.Reject(key, $"this run has no measure {InputFile.Quote(unknown)}; {help}");
            }
        }
        catch (FormatException wrong)
        {
            item.Reject(key, wrong.Message);
        }
    }
}
