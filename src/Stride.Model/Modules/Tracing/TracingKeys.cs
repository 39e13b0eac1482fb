using Stride.Model.Core.Settings;
using Stride.Model.Engine;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Modules.Policies;

namespace Stride.Model.Modules.Tracing;

/// <summary>Reads the settings of contact tracing.</summary>
internal static class TracingKeys
{
    private const int LongestDelay = 1000;

    private static readonly Key<double> Detection = Key.Share("detection_probability").Or("0").InBranch()
        .Means(
            "The share of cases who are detected if they develop symptoms. They become index cases, who are "
                + "isolated and whose contacts are traced. A value above 0 turns contact tracing on."
        );

    private static readonly Key<double> HouseholdEfficiency = Key.Share("tracing_efficiency_household").Or("0").InBranch()
        .Means("The chance that tracing reaches a contact in the index case's own household.");

    private static readonly Key<double> OtherEfficiency = Key.Share("tracing_efficiency_other").Or("0").InBranch()
        .Means("The chance that tracing reaches a contact outside the index case's household.");

    private static readonly Key<double> FalseNegatives = Key.Share("test_false_negative").Or("0.3").InBranch()
        .Means(
            "The share of false negative tests in contact tracing. `detection_probability` and "
                + "both tracing efficiencies are multiplied by 1 minus this share."
        );

    private static readonly Key<int> IndexDelay = Key.Whole("delay_isolation_index", 0, LongestDelay).Or("3").InBranch()
        .Means("The number of days from the onset of symptoms until a detected case becomes an index case.");

    private static readonly Key<int> ContactDelay = Key.Whole("delay_contact_tracing", 0, LongestDelay).Or("1").InBranch()
        .Means("The number of days from becoming an index case until the infected contacts are isolated.");

    private static readonly Key<int> Capacity = Key.Whole("case_finding_capacity", 0, int.MaxValue).Or("0").InBranch()
        .Means("The most index cases that can be handled in a day. As in Stride, 0 means 1, not unlimited.");

    private static readonly Key<string> Register = Key.OneOf("tracing_register", "infectees", "contacts").InBranch()
        .Means(
            "The contacts whom an index case can name: only the people whom they infected "
                + "(`infectees`), or also everyone whom they met on a tracing day (`contacts`).",
            byDefault: "`infectees`; in a run of Stride 2021, `event_log_level` decides"
        );

    public static IReadOnlyList<Key> All { get; } =
    [Detection, HouseholdEfficiency, OtherEfficiency, FalseNegatives, IndexDelay, ContactDelay, Capacity, Register];

    public static TracingModule? Load(ModuleInputs inputs)
    {
        Section settings = inputs.Settings;
        bool takesOthers = inputs.Epidemic.Modules.Any(module => module is IMakesIndexCases { MakesIndexCases: true });
        double detection = settings.Get(Detection);
        if (detection == 0)
        {
            settings.ExplainUnused(All, $"{Detection.Name} is 0", Detection);
            return takesOthers ? new TracingModule { TakesOtherIndexCases = true } : null;
        }

        if (!PolicyKeys.AnySwitchesOn(settings, PolicyKeys.Tracing))
        {
            inputs.NeedsDay(Detection, "contact_tracing day", day => day.ContactTracing);
        }
        double sensitivity = 1 - settings.Get(FalseNegatives);
        if (sensitivity == 0)
        {
            settings.MarkIdle(Detection, $"{FalseNegatives.Name} is 1");
        }

        TracingModule tracing = new()
        {
            Detection = detection * sensitivity,
            HouseholdEfficiency = settings.Get(HouseholdEfficiency) * sensitivity,
            OtherEfficiency = settings.Get(OtherEfficiency) * sensitivity,
            IndexDelay = settings.Get(IndexDelay),
            ContactDelay = settings.Get(ContactDelay),
            Capacity = Math.Max(1, settings.Get(Capacity)),
            Register = ChooseRegister(settings, inputs.Epidemic.Edition),
            TakesOtherIndexCases = takesOthers,
        };
        WarnOfDefaults(settings);
        return tracing;
    }

    // Stride's defaults leave next to nothing of tracing, which is unlikely to be meant.
    private static void WarnOfDefaults(Section settings)
    {
        if (settings.Get(Capacity) == 0)
        {
            settings.Warn(Capacity, "is 0, which, as in Stride, allows one index case a day; set it to the number that can be traced");
        }

        if (settings.Get(HouseholdEfficiency) + settings.Get(OtherEfficiency) > 0)
        {
            return;
        }

        string cause = $"{HouseholdEfficiency.Name} and {OtherEfficiency.Name} are 0";
        settings.MarkIdle(ContactDelay, cause, HouseholdEfficiency, OtherEfficiency);
        settings.MarkIdle(Register, cause, HouseholdEfficiency, OtherEfficiency);
        if (!settings.Has(HouseholdEfficiency) && !settings.Has(OtherEfficiency))
        {
            settings.Warn(Detection, $"index cases are isolated, but no contact is traced, since {cause} unless they are set");
        }
    }

    private static TracingRegister ChooseRegister(Section settings, Edition edition)
    {
        if (settings.Has(Register))
        {
            return settings.Get(Register) == "contacts" ? TracingRegister.Contacts : TracingRegister.Infectees;
        }

        if (edition != Edition.Stride2021)
        {
            settings.Resolve(Register, "infectees");
            return TracingRegister.Infectees;
        }

        string level = settings.Get(LogKeys.EventLevel)!;
        (TracingRegister register, string who) = level switch
        {
            nameof(EventLogLevel.All) => (TracingRegister.ContactsOfAllDays, "all their contacts"),
            nameof(EventLogLevel.ContactTracing) => (TracingRegister.Contacts, "all their contacts of tracing days"),
            _ => (TracingRegister.Infectees, "only those whom they infected"),
        };
        settings.Note(
            Register,
            $"is not set, so {LogKeys.EventLevel.Name} decides it, as in Stride: at {level}, index cases can name {who}"
        );
        return register;
    }
}
