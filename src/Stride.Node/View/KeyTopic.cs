using Stride.Model.Core.Settings;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Formats.Configuration;
using Stride.Model.Formats.Hubverse;
using Stride.Model.Modules;
using Stride.Model.Modules.AgeBands;
using Stride.Model.Modules.CaseFinding;
using Stride.Model.Modules.HouseholdClusters;
using Stride.Model.Modules.Imports;
using Stride.Model.Modules.Isolation;
using Stride.Model.Modules.NonCompliance;
using Stride.Model.Modules.Outcomes;
using Stride.Model.Modules.Policies;
using Stride.Model.Modules.Reproduction;
using Stride.Model.Modules.Seasonality;
using Stride.Model.Modules.Superspreading;
using Stride.Model.Modules.Survey;
using Stride.Model.Modules.Susceptibility;
using Stride.Model.Modules.Telework;
using Stride.Model.Modules.Tracing;
using Stride.Model.Modules.Travel;
using Stride.Model.Modules.UniversalTesting;
using Stride.Model.Modules.Vaccination;
using Stride.Model.Modules.Variants;
using Stride.Model.Modules.Waning;

namespace Stride.Node.View;

/// <summary>Keys that belong together: a section of docs/keys.md, and a group in the launcher's form.</summary>
/// <param name="Title">Its heading.</param>
/// <param name="Introduction">In Markdown, what holds for all its keys and where to read on.</param>
/// <param name="Keys">Its keys.</param>
/// <param name="Lists">Its lists of items.</param>
internal sealed record KeyTopic(string Title, string Introduction, IReadOnlyList<Key> Keys, IReadOnlyList<ItemList> Lists)
{
    /// <summary>Every key and list that acts in a run, each once.</summary>
    public static IReadOnlyList<KeyTopic> OfRun { get; } = WithOtherModules([.. OfEpidemic(), .. OfPopulation(), .. OfResults()]);

    private static KeyTopic[] OfEpidemic() =>
        [
            new("Run", "", [.. Declared(RunKeys.Days, RunKeys.LogLevel), RunKeys.HolidaysFile], []),
            new(
                "Disease and behaviour",
                "[The model](model.md) explains how these act, and [input files](inputs.md) has the formats of the files.",
                [
                    .. Declared(RunKeys.R0, RunKeys.ReductionOther).Except([RunKeys.HolidaysFile]),
                    .. KeysOf(TeleworkModule.Definition, CaseFindingModule.Definition),
                ],
                []
            ),
            Of(
                "Transmission and distancing of Stride 2021",
                "These features come from [Stride 2021](stride2021.md), and work with the files of any edition.",
                SuperspreadingModule.Definition,
                SusceptibilityModule.Definition,
                HouseholdClustersModule.Definition,
                NonComplianceModule.Definition
            ),
            new("Seeding", "", [.. Declared(RunKeys.SeedingRate, RunKeys.RegionsToSeed), .. KeysOf(ImportsModule.Definition)], []),
            new(
                "Immunity before day 0",
                "[The model](model.md) explains how the people are picked. For vaccination during the run, see the keys of campaigns.",
                Declared(RunKeys.Campaigns[0].Profile, RunKeys.Campaigns[^1].LinkProbability),
                []
            ),
            Of(
                "Tracing and testing",
                "[Tracing, testing and isolation](tracing.md) explains these.",
                TracingModule.Definition,
                IsolationModule.Definition,
                UniversalTestingModule.Definition
            ),
            Of(
                "Outcomes",
                "[Outcomes](outcomes.md) explains these. Give a chance as one number for all ages, or as a list with a number for each\n"
                    + "band of `outcomes.ages`. Give a delay as `{mean: 5, sd: 2}`, or as one number for a fixed number of days.",
                OutcomesModule.Definition
            ),
            Of(
                "Waning, seasons and variants",
                "[Variants, waning and seasons](variants.md) explains these.",
                WaningModule.Definition,
                SeasonalityModule.Definition,
                VariantsModule.Definition
            ),
            Of("Vaccines and campaigns", "[Vaccination](vaccination.md) explains these.", VaccinationModule.Definition),
            Of("Policies", "[Policies](policies.md) explains these, and how to write a condition.", PoliciesModule.Definition),
        ];

    private static KeyTopic[] OfPopulation()
    {
        Key[] sizes = [.. PopulationKeys.Centres.SelectMany(centre => (Key[])[centre.People, centre.Pools])];
        Key[] ofSource = [.. PopulationKeys.All.TakeWhile(key => key != PopulationKeys.Size)];
        return
        [
            new("Population", "If there are regions, each sets its own keys from this section and the next two.", ofSource, []),
            new(
                "Generated population",
                "These apply if `population_type` is `generate`. [Populations](populations.md) explains the generator, and\n"
                    + "[countries](countries.md) the tables of ages and household sizes.",
                [.. PopulationKeys.All.Except(ofSource).Except(sizes)],
                []
            ),
            new("Sizes of generated schools, workplaces and communities", "People meet only within a contact pool.", sizes, []),
            new(
                "Commuting and travel between regions",
                "These hold for the whole run. [Configuration](configuration.md) shows how to list the `regions`.",
                [RunKeys.CommutingModel, RunKeys.BorderCommuting, .. KeysOf(TravelModule.Definition)],
                []
            ),
        ];
    }

    private static KeyTopic[] OfResults() =>
        [
            new(
                "Output",
                "[Outputs](outputs.md) describes the files, and [reports](reports.md) the report.",
                [
                    .. Declared(RunKeys.OutputPrefix, RunKeys.OutputEvents),
                    .. KeysOf(SurveyModule.Definition, ReproductionModule.Definition, AgeBandsModule.Definition),
                ],
                []
            ),
            new(
                "Hubverse",
                "These describe a file of weekly quantiles for a forecast or scenario hub. Only a [study](studies.md) writes it.",
                HubverseKeys.All,
                [HubverseKeys.Targets]
            ),
        ];

    // A module that no topic names gets one of its own, so a new one needs no line here.
    private static KeyTopic[] WithOtherModules(KeyTopic[] topics) =>
        [
            .. topics,
            .. ModuleList
                .All.Select(module => Of(module.Name, "", module))
                .Where(own => own.Keys.Count + own.Lists.Count > 0)
                .Where(own => !topics.Any(topic => topic.Keys.Intersect(own.Keys).Any() || topic.Lists.Intersect(own.Lists).Any())),
        ];

    private static KeyTopic Of(string title, string introduction, params ModuleDefinition[] modules) =>
        new(title, introduction, KeysOf(modules), [.. modules.SelectMany(module => module.Lists)]);

    private static Key[] KeysOf(params ModuleDefinition[] modules) => [.. modules.SelectMany(module => module.Keys)];

    // By the order of RunKeys, so a new key joins the topic of its neighbours.
    private static Key[] Declared(Key first, Key last) =>
        [.. RunKeys.All.SkipWhile(key => key != first).TakeWhile(key => key != last), last];
}
