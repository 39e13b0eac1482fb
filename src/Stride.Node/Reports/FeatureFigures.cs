using Stride.Model.Engine.Measures;
using Stride.Model.Engine.Studies;
using Stride.Model.Formats.Results;
using Stride.Model.Modules.Outcomes;
using Stride.Model.Modules.Vaccination;
using Stride.Model.Modules.Variants;
using static Stride.Node.Reports.ShownScenarios;

namespace Stride.Node.Reports;

/// <summary>The figures of what features count: beds, admissions and deaths, doses, variants, Rt, and any other measures.</summary>
internal sealed class FeatureFigures(ShownScenarios shown)
{
    /// <summary>From fewer cases than this, Rt or a share is off by a fifth or more by chance alone.</summary>
    public const int FewestCasesForLine = 30;

    private const string NoOutcomes = " There are no outcomes in";

    private static readonly (Measure Beds, Measure Capacity, string Title)[] Beds =
    [
        (OutcomesModule.WardBeds, OutcomesModule.WardLimit, "Wards"),
        (OutcomesModule.IcuBeds, OutcomesModule.IcuLimit, "Intensive care"),
    ];

    private static readonly (Measure Measure, string Title, string Unit)[] Outcomes =
    [
        (OutcomesModule.Admissions, "Admissions to hospital", "People per day"),
        (OutcomesModule.IcuAdmissions, "Admissions to intensive care", "People per day"),
        (OutcomesModule.NewDeaths, "Deaths", "People per day"),
        (OutcomesModule.CumulativeDeaths, "Deaths so far", "People"),
        (OutcomesModule.TurnedAwayFromWard, "Refused a ward bed", "People per day"),
        (OutcomesModule.TurnedAwayFromIcu, "Refused intensive care", "People per day"),
    ];

    private static readonly (Measure Measure, string Title, string Unit)[] Doses =
    [
        (VaccinationModule.Doses, "Doses given", "Doses per day"),
        (VaccinationModule.Vaccinated, "People with at least one dose", "People"),
    ];

    private string[] Strains => [.. shown.List.SelectMany(scenario => scenario.VariantShares.Keys).Distinct()];

    private string FewCases =>
        $" Days with fewer than {FewestCasesForLine} cases"
        + (shown.List.Any(scenario => scenario.Runs.Count > 1) ? " in the median run" : "")
        + " are dots, since they are mostly chance.";

    public IEnumerable<Figure> All()
    {
        if (AnyHas(OutcomesModule.WardBeds))
        {
            yield return BedsFigure();
            const string Note = "Deaths include those outside hospital.";
            yield return Counts("outcomes", "Admissions and deaths", Note, NoOutcomes, Outcomes);
        }

        if (AnyHas(VaccinationModule.Doses))
        {
            yield return Counts("doses", "Vaccination", "All campaigns together.", " There is no campaign in", Doses);
        }

        if (Strains.Length > 0)
        {
            yield return VariantsFigure();
        }

        if (shown.List.Any(scenario => scenario.Rt.Count > 0))
        {
            yield return RtFigure();
        }
    }

    /// <summary>The measures that no other figure shows; null if there are none.</summary>
    public Figure? OtherMeasures()
    {
        IEnumerable<string> drawn =
        [
            .. Beds.SelectMany(kind => (string[])[kind.Beds.Name, kind.Capacity.Name]),
            .. Outcomes.Concat(Doses).Select(panel => panel.Measure.Name),
            .. Strains.Select(ColumnOf),
            .. shown.List.SelectMany(scenario => scenario.Policies),
        ];
        string[] measures = [.. shown.List.SelectMany(scenario => scenario.AddedMeasures.Keys).Except(drawn)];
        return measures.Length == 0
            ? null
            : new Figure(
                "measures",
                "Other measures",
                "What the features that are on count each day, in all regions together, under their names in the daily table."
                    + Naming(" Some are not counted in", shown.List.Where(scenario => !measures.All(scenario.AddedMeasures.ContainsKey)))
                    + OnlyFirst(Figure.MostPanels, measures.Length, "measures")
                    + shown.Omitted,
                shown.Legend,
                [.. measures.Take(Figure.MostPanels).Select(measure => CountPanel(measure, measure, "Count"))]
            );
    }

    private static string ColumnOf(string strain) => Measure.ColumnName(VariantsModule.ColumnPrefix, strain);

    private static string TitleOf(string region, string[] regions) =>
        region == ScenarioResults.Total && regions.Length > 1 ? "All regions" : region;

    private static Series Firm(int colour, IEnumerable<Ratio> days, double factor, bool isFirm) =>
        new(colour, [.. days.Select(day => (day.Cases >= FewestCasesForLine) == isFirm ? day.Value.Times(factor) : default)]);

    private static CurvePanel WithRatios(CurvePanel panel, IReadOnlyList<List<Ratio>> byColour, double factor) =>
        panel with
        {
            Series = [.. byColour.Select((days, colour) => Firm(colour, days, factor, isFirm: true))],
            Time = panel.Time! with { Dots = [.. byColour.Select((days, colour) => Firm(colour, days, factor, isFirm: false))] },
        };

    private bool AnyHas(Measure measure) => shown.List.Any(scenario => scenario.AddedMeasures.ContainsKey(measure.Name));

    private string Lacking(string sentence, Measure measure) =>
        Naming(sentence, shown.List.Where(scenario => !scenario.AddedMeasures.ContainsKey(measure.Name)));

    private string[] Regions() =>
        [ScenarioResults.Total, .. shown.List.Where(scenario => scenario.Regions.Count > 1).SelectMany(each => each.Regions).Distinct()];

    private CurvePanel CountPanel(string measure, string title, string unit) =>
        shown.Panel(title, unit, ScenarioResults.Total, scenario => scenario.AddedMeasures.GetValueOrDefault(measure) ?? []);

    private Figure Counts(string name, string title, string caption, string none, (Measure Measure, string Title, string Unit)[] panels) =>
        new(
            name,
            title,
            caption + Lacking(none, panels[0].Measure) + shown.PolicyNote + shown.Omitted,
            shown.Legend,
            [.. panels.Where(panel => AnyHas(panel.Measure)).Select(panel => CountPanel(panel.Measure.Name, panel.Title, panel.Unit))]
        )
        {
            Columns = 2,
        };

    private Figure BedsFigure()
    {
        const int MostRows = Figure.MostPanels / 2;
        string[] regions = Regions();
        bool hasCapacity = Beds.Any(kind => AnyHas(kind.Capacity));
        return new Figure(
            "beds",
            hasCapacity ? "Hospital beds against capacity" : "Hospital beds",
            "Beds in use at the end of each day, by where the patients live. "
                + (hasCapacity
                    ? "Under a dotted line of capacity, the curve leaves out those who were refused a bed; without one it shows demand."
                    : "No capacity is set, so they show demand.")
                + (hasCapacity && regions.Length > 1 ? " A region can be full while others have room." : "")
                + Lacking(NoOutcomes, OutcomesModule.WardBeds)
                + shown.PolicyNote
                + OnlyFirst(MostRows - 1, regions.Length - 1, "regions")
                + shown.Omitted,
            shown.Legend,
            [.. from region in regions.Take(MostRows) from kind in Beds select PanelOf(region, kind.Beds, kind.Capacity, kind.Title)]
        )
        {
            Columns = 2,
        };

        CurvePanel PanelOf(string region, Measure beds, Measure capacity, string title)
        {
            string place = TitleOf(region, regions);
            CurvePanel panel = shown.Panel(place.Length > 0 ? $"{title}: {place}" : title, "Beds in use", region, each => Of(each, beds));
            double[][] limits = Array.ConvertAll(shown.List, scenario => Of(scenario, capacity).Select(day => day.Median).ToArray());
            Level[] levels = limits.All(limit => limit.SequenceEqual(limits[0]))
                ? [new Level("Capacity", null, limits[0])]
                : [.. limits.Select((limit, colour) => new Level("Capacity", colour, limit))];
            return panel with { Time = panel.Time! with { Levels = levels } };

            List<Spread> Of(ScenarioResults scenario, Measure measure) => In(scenario.ByRegion.GetValueOrDefault(measure.Name), region);
        }
    }

    // One scenario has a colour for each strain. Several have one each, and a row of panels for each strain.
    private Figure VariantsFigure()
    {
        const string Share = "Share of new cases (%)";
        const string Count = "New cases per day";
        string[] strains = Strains;
        Figure figure = new(
            "variants",
            "Variants",
            $"Each strain's share of the day's new cases, and their number, in all regions together.{FewCases}"
                + Naming(" There are no variants in", shown.List.Where(scenario => scenario.VariantShares.Count == 0))
                + shown.PolicyNote
                + shown.Omitted,
            shown.Legend,
            [.. strains.SelectMany(strain => (Panel[])[SharePanel(strain, SharesOf(strain)), CountPanel(ColumnOf(strain), strain, Count)])]
        )
        {
            Columns = 2,
        };
        if (shown.List is not [ScenarioResults only] || strains.Length > Figure.MostColours)
        {
            return figure;
        }

        Series[] counts =
        [
            .. strains.Select((strain, colour) => new Series(colour, only.AddedMeasures.GetValueOrDefault(ColumnOf(strain)) ?? [])),
        ];
        return figure with
        {
            Legend = strains,
            Panels = [SharePanel("", [.. only.VariantShares.Values]), CountPanel("", "", Count) with { Series = counts }],
        };

        List<Ratio>[] SharesOf(string strain) => Array.ConvertAll(shown.List, each => each.VariantShares.GetValueOrDefault(strain) ?? []);

        CurvePanel SharePanel(string title, List<Ratio>[] byColour) => WithRatios(CountPanel("", title, Share), byColour, 100);
    }

    private Figure RtFigure()
    {
        string[] regions = Regions();
        return new Figure(
            "rt",
            "Reproduction number",
            "How many people the cases of each day went on to infect, on average; above the line at 1 the epidemic grows. It falls some "
                + "days before a policy starts, since the cases of those days are infectious during it. The last days are left out, "
                + $"since their cases could still infect others.{FewCases} Dots far above the curves are cut off."
                + Naming(" Rt is not counted in", shown.List.Where(scenario => scenario.Rt.Count == 0))
                + shown.PolicyNote
                + OnlyFirst(Figure.MostPanels - 1, regions.Length - 1, "regions")
                + shown.Omitted,
            shown.Legend,
            [.. regions.Take(Figure.MostPanels).Select(PanelOf)]
        );

        CurvePanel PanelOf(string region)
        {
            CurvePanel panel = shown.Panel(TitleOf(region, regions), "Rt, by day of infection", region, _ => []);
            TimeAxis time = panel.Time! with { Levels = [new Level("Rt = 1", null, [.. Enumerable.Repeat(1.0, panel.Time.Days)])] };
            return WithRatios(panel with { Time = time }, Array.ConvertAll(shown.List, scenario => In(scenario.Rt, region)), 1);
        }
    }
}
