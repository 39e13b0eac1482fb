namespace Stride.Model.Spatial.Parameters;

/// <summary>
/// The labels, of any edition, that switch on a feature which this program lacks. Each has as its default the value at which it does
/// nothing; one without a default acts by being there.
/// </summary>
internal static class UnsupportedLabels
{
    public static readonly Label[] Switches =
    [
        .. OffAt(
            0,
            "Reset seeds for every run",
            "Keep same seeds for every run",
            "Reset seeds after intervention",
            "False positive rate",
            "False positive per capita incidence",
            "Output infection tree",
            "Output origin destination matrix",
            "Record infection events",
            "Limit number of infections",
            "Do one generation",
            "Assume SI model",
            "Assume periodic boundary conditions",
            "Only use confirmed cases to trigger alert",
            "Treatment radius",
            "Rate of additional treatment production (courses per day)",
            "Treat administrative units rather than rings",
            "Vaccination radius",
            "Decay rate of vaccine efficacy (per year)",
            "Proportion of symptomatic cases resulting in death prevented by vaccination",
            "Rate of additional vaccine production (courses per day)",
            "Vaccinate administrative units rather than rings",
            "Include intervention delays by admin unit",
            "Include digital contact tracing",
            "Vary efficacies over time",
            "Place closure in administrative units rather than rings",
            "Airport closure effectiveness",
            "Number of key workers randomly distributed in the population",
            "Imports via air travel",
            "Age dependent severity delays",
            "IncludeStepDownToDeath",
            "k does not apply in households",
            "SD of individual variation in susceptibility",
            "Apply spatial contact rates by age to susceptibles as well as infecteds",
            "Cluster compliance with enhanced social distancing by household",
            "OutputAdUnitAge"
        ),
        .. OffAt(
            1,
            "Maximum number of rounds of vaccination",
            "Factor to scale IFR",
            "Asymptomatic infectiousness relative to symptomatic",
            "Num_CFR_ChangeTimes",
            "CFR_TimeScaling_ILI",
            "CFR_TimeScaling_SARI",
            "CFR_TimeScaling_Critical",
            "OutputSeverity"
        ),
        Label.Real("Include households").Or(1).InAdminFile(),
        Label.Real("Include age").Or(1).InAdminFile(),
        Label.Real("WAIFW matrix").Or(1).OfLength(Label.AgeBands * Label.AgeBands),
        Label.Real("Initial immunity profile by age").Or(0).ByAge(),
        Label.Real("Max vaccine doses per day").Or(-1),
        Label.Real("Place type number for care homes").Or(-1).InAdminFile(),
        Label.Real("Maximum age of initial infections").Or(1000).InAdminFile(),
        ByType("Degree to which crossing administrative unit boundaries to go to places is inhibited").Or(0),
        ByType("Proportion of places treated after case detected").Or(0),
        ByType("Number of key workers in different places by place type").Or(0),
        ByType("Proportional attendance after closure by place type").Or(0),
        ByType("Minimum of place size distribution").Or(1).InAdminFile(),
        Label.Real("Beta for spatial transmission"),
        Label.Real("WAIFW matrix spatial infections only"),
        Label.Real("Day of year of start of seeding").InAdminFile(),
        Label.Real("Scaling of infection seeding"),
    ];

    /// <summary>They act only where cases close their own place, which takes neither global nor admin-unit triggers.</summary>
    public static readonly Label[] OfClosureByCases =
    [
        Label.Real("Absenteeism place closure").Or(0),
        Label.Real("Place close round household").Or(1),
    ];

    /// <summary>They act only on maps.</summary>
    public static readonly Label[] OfMaps = OffAt(0, "Output bitmap detected", "Draw administrative unit boundaries on maps");

    /// <summary>They do nothing if they lie beyond the last day.</summary>
    public static readonly Label[] Times =
    [
        Label.Real("Place closure second start time"),
        Label.Real("Movement restrictions start time"),
        Label.Real("Time to start geographic vaccination"),
        Label.Real("Switch time at which vaccine efficacy increases"),
    ];

    public static IEnumerable<Label> All => [.. Switches, .. OfClosureByCases, .. OfMaps, .. Times];

    private static Label[] OffAt(double off, params string[] names) => Array.ConvertAll(names, name => Label.Real(name).Or(off));

    private static Label ByType(string name) => Label.Real(name).OfLength(PlaceLabels.TypeCount);
}
