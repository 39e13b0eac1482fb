using Stride.Model.Core.Text;
using Stride.Model.Spatial.Editions;
using Stride.Model.Spatial.Parameters;
using Stride.Model.Spatial.Results;

namespace Stride.Model.Spatial.Formats;

/// <summary>What a column holds of several realisations.</summary>
internal enum Summary
{
    Mean,
    Variance,
    Greatest,
    SumOfSquares,
}

internal sealed record TableColumn(string Name, Func<RealisationSeries, double[]> Values, Summary Summary = Summary.Mean)
{
    public TableColumn Varying(string? name = null) => this with { Name = name ?? $"v{Name}", Summary = Summary.Variance };
}

/// <summary>The columns of SpatialSim's tables, after the time, under the original's names misspellings included.</summary>
internal sealed class SpatialColumns(SpatialSetup setup)
{
    private static readonly string[] States = ["Mild", "ILI", "SARI", "Critical", "CritRecov"];
    private static readonly string[] Deaths = ["", "_ILI", "_SARI", "_Critical"];
    private static readonly Label[] TestOffsets =
    [
        DiseaseLabels.SariTestOffset,
        DiseaseLabels.CriticalTestOffset,
        DiseaseLabels.RecoveryTestOffset,
    ];

    private static readonly Dictionary<string, TableColumn> Named = (
        (TableColumn[])
            [
                new("S", run => run.Susceptible),
                new("L", run => run.Latent),
                new("I", run => run.Infectious),
                new("Extinct", run => run.Extinct),
                Total("R", Event.Recovered),
                Total("D", Event.Died),
                New("incI", Event.Infected),
                New("incR", Event.Recovered),
                New("incC", Event.Onset),
                New("incDC", Event.Detected),
                New("incTC", Event.CaseTreated),
                Total("cumT", Event.Course),
                Total("cumUT", Event.FirstCourse),
                Total("cumV", Event.Vaccinated),
                Total("cumTmax", Event.Course) with
                {
                    Summary = Summary.Greatest,
                },
                Total("cumVmax", Event.Vaccinated) with
                {
                    Summary = Summary.Greatest,
                },
                new("Rt", run => run.AllOffspring),
                Reading("TG", Gauge.GenerationTime),
                Reading("SI", Gauge.SerialInterval),
                Reading("prevQuarNotInfected", Gauge.QuarantinedNotInfected),
                Reading("prevQuarNotSymptomatic", Gauge.QuarantinedNotSymptomatic),
                Reading("PropSchClosed", Gauge.ShareOfSchoolsClosed),
                Reading("PropSocDist", Gauge.ShareDistancing),
                Reading("rmsRad", Gauge.RmsRadius),
                Reading("maxRad", Gauge.MaxRadius),
                Reading("propSocDist", Gauge.ShareDistancing),
                .. "incHQ incAC incAH incAA incACS incAPC incAPA incAPCS"
                    .Split(' ')
                    .Select((name, index) => New(name, Event.HouseholdQuarantined + (byte)index)),
                // Of features that this program lacks. The original's incD holds its false positives too.
                .. "incD incFC incH cumTP incCT incCC cumVG".Split(' ').Select(Zero),
            ]
    ).ToDictionary(column => column.Name);

    private readonly SpatialEdition _edition = setup.Parameters.Edition;

    public TableColumn[] Main =>
        [
            .. Pick("S L I R D incI incR incD incC incDC incTC incH cumT cumTmax cumTP cumV cumVmax Extinct rmsRad maxRad"),
            .. Variances("S I R D incI incR"),
            New("", Event.Died).Varying("vincFC"),
            .. Variances("incC incDC incTC incH rmsRad maxRad"),
        ];

    public TableColumn[] SingleMain =>
        Pick("S L I R D incI incR incFC incC incDC incTC incH incCT incCC cumT cumTP cumV cumVG Extinct rmsRad maxRad");

    public static TableColumn[] Ages => [.. ByBand("I", AgeCount.Infected), .. ByBand("C", AgeCount.Onset), .. ByBand("D", AgeCount.Died)];

    public static TableColumn[] Beds => [.. ByBand("General", AgeCount.GeneralBeds), .. ByBand("Critical", AgeCount.CriticalBeds)];

    public TableColumn[] Routes =>
        [
            new("R", run => run.AllOffspring),
            .. OfGenerationTimes("TG SI"),
            .. Enumerable.Range(0, InfectionRoute.Count).Select(route => new TableColumn($"Rtype_{route}", run => run.Offspring(route))),
            .. Enumerable
                .Range(0, InfectionRoute.Count)
                .Select(route => new TableColumn($"incItype_{route}", run => run.Part(Realisation.FirstRoute + route))),
            .. Enumerable
                .Range(0, Label.AgeBands)
                .Select(band => new TableColumn($"Rage_{band}", run => run.Offspring(InfectionRoute.Count + band))),
        ];

    public TableColumn[] Controls
    {
        get
        {
            TableColumn[] closed =
            [
                .. Enumerable
                    .Range(0, _edition.ClosedShareColumns)
                    .Select(type => type < 4 ? Reading($"prClosed_{type}", Gauge.ShareClosed + type) : Zero($"prClosed_{type}")),
            ];
            return
            [
                .. Pick("S incC incTC incFC incH cumT cumUT cumTP cumV incHQ incAC incAH incAA incACS incAPC incAPA incAPCS propSocDist"),
                .. closed[..^1],
                closed[^1] with
                {
                    Name = $"{closed[^1].Name}t",
                },
                .. Variances("S incC incTC incFC incH cumT cumUT cumTP cumV"),
                .. closed.Select(column => column.Varying() with { Summary = Summary.SumOfSquares }),
            ];
        }
    }

    public static TableColumn[] SeverityByAge =>
        [
            .. SeverityStems(isSummary: true)
                .SelectMany(stem =>
                    Enumerable
                        .Range(0, Label.AgeBands)
                        .Select(band => new TableColumn($"{stem.Name}_{band}", run => stem.Values(run with { Band = band })))
                ),
        ];

    public TableColumn[] Severity(bool isSummary)
    {
        TableColumn[] flows = [.. Flows(isSummary, death => $"incDeath{death}", death => $"cumDeath{death}")];
        if (!isSummary || !_edition.WritesSeverityVariances)
        {
            TableColumn[] ours = isSummary ? Pick("PropSchClosed PropSocDist") : [];
            return [.. OfGenerationTimes("Rt TG SI"), .. Pick("S I R incI"), .. Occupancies(isSummary), .. flows, .. ours];
        }

        TableColumn[] first = [.. Pick("PropSocDist"), .. OfGenerationTimes("Rt TG SI"), .. Pick("S I R incI incC"), .. Occupancies(true)];
        return
        [
            .. first,
            .. OfGenerationTimes("prevQuarNotInfected prevQuarNotSymptomatic"),
            .. flows,
            .. first.Concat(flows).Where(column => !column.Name.EndsWith('P')).Select(column => column.Varying($"{column.Name}_v")),
        ];
    }

    public TableColumn[] Units(bool isSummary) =>
        ByUnit([
            New("I_", Event.Infected),
            New("C_", Event.Onset),
            New("DC_", Event.Detected),
            .. isSummary ? (TableColumn[])[Total("T_", Event.Course)] : [],
        ]);

    public TableColumn[] UnitSeverity(bool isSummary) =>
        ByUnit([
            .. SeverityStems(isSummary)
                .Select(stem => stem.Name.EndsWith("_adu", StringComparison.Ordinal) ? stem : stem with { Name = $"{stem.Name}_" }),
        ]);

    private static TableColumn[] SeverityStems(bool isSummary) =>
        [
            .. Occupancies(isSummary),
            Named["incI"],
            .. Flows(
                isSummary,
                death => isSummary ? $"incDeath{death.Replace("_C", "__C", StringComparison.Ordinal)}" : $"incDeath{death}_adu",
                death => isSummary || death.Length == 0 ? $"cumDeaths{death}" : $"cumDeath{death}"
            ),
        ];

    private static IEnumerable<TableColumn> ByBand(string stem, AgeCount what) =>
        Enumerable
            .Range(0, Label.AgeBands)
            .Select(band => new TableColumn($"{stem}{5 * band}-{(5 * band) + 5}", run =>
                RealisationSeries.Cumulative(run.Part(((int)what * Label.AgeBands) + band))
            ));

    private static TableColumn New(string name, Event what) => new(name, run => run.New(what));

    private static TableColumn Zero(string name) => new(name, run => run.Zero);

    private static TableColumn Total(string name, Event what) => new(name, run => run.Total(what));

    private static TableColumn Reading(string name, Gauge gauge) => new(name, run => run.Reading(gauge));

    private static IEnumerable<TableColumn> Occupancies(bool hasTests) =>
        WithTests(
            [
                .. States.Select(
                    (name, state) =>
                        new TableColumn(name, run => run.Between(Event.EnteredMild + (byte)state, Event.LeftMild + (byte)state))
                ),
            ],
            hasTests,
            isIncidence: false
        );

    private static IEnumerable<TableColumn> Flows(bool hasTests, Func<string, string> newDeaths, Func<string, string> allDeaths) =>
        [
            .. WithTests(
                [.. States.Select((name, state) => New($"inc{name}", Event.EnteredMild + (byte)state))],
                hasTests,
                isIncidence: true
            ),
            .. Deaths.Select((name, state) => New(newDeaths(name), Event.Died + (byte)state)),
            .. States.Select((name, state) => Total($"cum{name}", Event.EnteredMild + (byte)state)),
            .. Deaths.Select((name, state) => Total(allDeaths(name), Event.Died + (byte)state)),
        ];

    // The three states in hospital come again, as tests would show them.
    private static IEnumerable<TableColumn> WithTests(TableColumn[] states, bool hasTests, bool isIncidence) =>
        states.Concat(
            hasTests
                ? states[^3..]
                    .Zip(TestOffsets, (state, offset) =>
                        new TableColumn($"{state.Name}P", run => run.Confirmed(state.Values(run), offset, isIncidence))
                    )
                : []
        );

    private TableColumn[] Pick(string names) =>
        [.. names.Split(' ').Where(name => !(name == "incH" && _edition.DropsHospitalColumns)).Select(name => Named[name])];

    private IEnumerable<TableColumn> Variances(string names) => Pick(names).Select(column => column.Varying());

    private TableColumn[] OfGenerationTimes(string names) => _edition.WritesGenerationTimes ? Pick(names) : [];

    private TableColumn[] ByUnit(TableColumn[] stems) =>
        [
            .. stems.SelectMany(stem =>
                setup.Territory.Units.Select(
                    (unit, position) =>
                        new TableColumn(LineWriter.Cell(stem.Name + unit.Name, '\t'), run => stem.Values(run with { Unit = position }))
                )
            ),
        ];
}
