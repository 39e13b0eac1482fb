using Stride.Model;
using Stride.Model.Engine.Disease;
using Stride.Model.Engine.Studies;
using Stride.Model.Formats.Loading;
using Stride.Model.Formats.Outputs;
using Stride.Model.Formats.Results;
using Stride.Model.Population.People;
using static Stride.Node.Reports.ShownScenarios;

namespace Stride.Node.Reports;

/// <summary>The figures of Stride runs and studies, with the scenarios side by side.</summary>
internal sealed class EpidemicFigures(IReadOnlyList<ScenarioResults> scenarios)
{
    private const int MostBars = 60;

    private static readonly string[] Ages = ["0–2", "3–5", "6–17", "18–25", "26–64", "65+"];
    private static readonly Dictionary<string, string> SourceLabels = new()
    {
        [nameof(PoolType.PreSchool)] = "Preschool",
        [nameof(PoolType.K12School)] = "School",
        ["Seeded"] = "Initial or imported",
    };

    private readonly ShownScenarios _shown = new(scenarios);

    // Cases then count infections, not people.
    private bool HasReinfection => scenarios.Any(scenario => scenario.Has(RunTotal.Reinfections));

    private string Whiskers => scenarios.Any(scenario => scenario.Runs.Count > 1) ? " Bars are medians over the runs." : "";

    private string MissingAges =>
        Naming(" There are no figures by age for", _shown.List.Where(scenario => scenario.AttackRates.Count == 0))
        + Naming(
            " An age group leaves out the runs in which nobody is of that age, in",
            _shown.List.Where(scenario => scenario.AttackRates.Values.Any(rate => rate.Count < scenario.Runs.Count))
        );

    private string RunsWithoutCases =>
        Naming(" Runs without a case are left out, in", _shown.List.Where(scenario => scenario.Runs.Any(run => run.Cases == 0)));

    public IEnumerable<Figure> All()
    {
        yield return Curves(
            "incidence",
            "New cases",
            "New cases per day",
            "People infected on each day, by where they live. Day 0, which holds the initial cases, is left out.",
            scenario => scenario.NewCases,
            firstDay: 1
        );
        yield return Curves(
            "cumulative",
            "Cumulative cases",
            "Cases so far",
            HasReinfection
                ? "Infections by the end of each day. They include reinfections, and so can pass the number of people."
                : "People who have been infected by the end of each day.",
            scenario => scenario.CumulativeCases
        );
        FeatureFigures features = new(_shown);
        foreach (Figure figure in features.All())
        {
            yield return figure;
        }

        if (_shown.List.Any(scenario => scenario.AttackRates.Count > 0))
        {
            yield return ByAge();
        }

        // A pool type that Stride 2019 lacks has a bar only where it is in use.
        string[] sources =
        [
            .. Tally.SourceNames.Where(
                (name, source) =>
                    source is < PoolTypes.OriginalCount or Tally.Seeded
                        || _shown.List.Any(scenario => scenario.SourceShares.ContainsKey(name))
            ),
        ];
        yield return new Figure(
            "sources",
            "Where people were infected",
            $"The primary community is where people go on days off, and the secondary one on working days."
                + $"{Whiskers}{RunsWithoutCases}{_shown.Omitted}",
            _shown.Legend,
            [
                new BarPanel(
                    "",
                    "",
                    Array.ConvertAll(sources, LabelOfSource),
                    "Share of all infections (%)",
                    Percentages(scenario => scenario.SourceShares, sources)
                ),
            ]
        );
        if (features.OtherMeasures() is { } others)
        {
            yield return others;
        }

        if (scenarios.Count > 1)
        {
            yield return ByScenario([.. scenarios.Take(MostBars)]);
        }
    }

    // PrimaryCommunity becomes "Primary community".
    private static string LabelOfSource(string name) =>
        SourceLabels.GetValueOrDefault(name)
        ?? name[0] + string.Concat(name[1..].Select(letter => char.IsUpper(letter) ? $" {char.ToLowerInvariant(letter)}" : $"{letter}"));

    private Figure ByAge()
    {
        const string Share = "The share of each age group that has been infected by the last day.";
        (string title, string caption, string unit) = HasReinfection
            ? ("Infections by age", "Infections by the last day, reinfections included.", "Infections per 100 people")
            : ("Attack rate by age", Share, "Infected (% of the age group)");
        return new Figure(
            "ages",
            title,
            $"{caption}{Whiskers}{MissingAges}{_shown.Omitted}",
            _shown.Legend,
            [new BarPanel("", "Age (years)", Ages, unit, Percentages(scenario => scenario.AttackRates, DailyTables.BracketNames))]
        );
    }

    private Figure ByScenario(ScenarioResults[] shown) =>
        new(
            "scenarios",
            "Attack rate by scenario",
            $"The share of all people that has been infected by the last day.{Whiskers}"
                + OnlyFirst(shown.Length, scenarios.Count, "scenarios"),
            [],
            [
                new BarPanel(
                    "",
                    "",
                    Array.ConvertAll(shown, scenario => scenario.Name),
                    "Infected (% of the population)",
                    [
                        new Series(
                            0,
                            Array.ConvertAll(shown, scenario =>
                                Spread.Of(scenario.Runs.Select(run => 100 * run.AttackRate))
                            )
                        ),
                    ]
                ),
            ]
        );

    private Series[] Percentages(Func<ScenarioResults, Dictionary<string, Spread>> shares, string[] groups) =>
        [
            .. _shown.List.Select(
                (scenario, colour) =>
                    new Series(colour, Array.ConvertAll(groups, group => shares(scenario).GetValueOrDefault(group).Times(100)))
            ),
        ];

    private Figure Curves(
        string name,
        string title,
        string unit,
        string caption,
        Func<ScenarioResults, OrderedDictionary<string, List<Spread>>> curves,
        int firstDay = 0
    )
    {
        // A scenario's first curve is always that of all its people.
        string[] regions = [ScenarioResults.Total, .. _shown.List.SelectMany(scenario => curves(scenario).Keys.Skip(1)).Distinct()];
        return new Figure(
            name,
            regions.Length > 1 ? $"{title} by region" : title,
            caption + string.Concat(Gaps()),
            _shown.Legend,
            [
                .. regions
                    .Take(Figure.MostPanels)
                    .Select(region =>
                        _shown.Panel(TitleOf(region), unit, region, scenario => In(curves(scenario), region).Skip(firstDay)) with
                        {
                            FirstDay = firstDay,
                        }
                    ),
            ]
        );

        IEnumerable<string> Gaps()
        {
            yield return _shown.PolicyNote;
            yield return _shown.Omitted;
            yield return OnlyFirst(Figure.MostPanels - 1, regions.Length - 1, "regions");
            yield return Naming(" No day was simulated in", _shown.List.Where(scenario => scenario.Days == 0));
            yield return Naming(
                " Some of these regions are not in",
                _shown.List.Where(scenario => scenario.Days > 0 && !regions.Skip(1).All(curves(scenario).ContainsKey))
            );
            if (_shown.List.Select(scenario => scenario.StartDate).OfType<string>().Distinct().Count() > 1)
            {
                yield return " The scenarios start on different dates, and each counts the days from its own.";
            }
        }

        string TitleOf(string region)
        {
            if (region != ScenarioResults.Total)
            {
                return region;
            }

            if (regions.Length > 1)
            {
                return "All regions";
            }

            List<string> names = [.. _shown.List.SelectMany(scenario => curves(scenario).Keys).Distinct()];
            return names is [not RunDefinition.SingleRegionName and string only] ? only : "";
        }
    }
}
