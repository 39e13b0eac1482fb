using System.Globalization;
using Stride.Model.Core.Text;
using Stride.Model.Engine.Studies;
using Stride.Model.Formats.Configuration;
using Stride.Model.Formats.Outputs;
using Stride.Model.Formats.Studies;

namespace Stride.Model.Formats.Hubverse;

/// <summary>What a column before the output's own holds.</summary>
internal enum TaskId
{
    ReferenceDate,
    Scenario,
    Target,
    Horizon,
    EndDate,
    Location,
    AgeGroup,
    Constant,
}

/// <param name="Name">Its heading.</param>
/// <param name="Content">What it holds.</param>
/// <param name="Text">A constant's value.</param>
internal sealed record HubverseColumn(string Name, TaskId Content, string Text = "");

/// <param name="Name">The hub's name for it.</param>
/// <param name="Measure">Ours.</param>
/// <param name="IsSum">Whether a week is the sum of its days, or else its last day.</param>
/// <param name="Scale">Multiplies the values.</param>
/// <param name="Decimals">What they are rounded to.</param>
internal sealed record HubverseTarget(string Name, string Measure, bool IsSum, double Scale, int Decimals);

/// <summary>A study's weekly quantiles in the format of the Hubverse, which forecast and scenario hubs take.</summary>
/// <param name="ModelId">TEAM-MODEL.</param>
/// <param name="Round">Starts the file's name.</param>
/// <param name="ReferenceDate">The same in every row.</param>
/// <param name="Horizon0Ends">The last day of the week of horizon 0.</param>
internal sealed record HubverseFile(string ModelId, string Round, DateOnly ReferenceDate, DateOnly Horizon0Ends)
{
    public const int Week = 7;

    /// <summary>With fewer, not even one run is expected beyond the levels 0.01 and 0.99.</summary>
    public const int FewestRuns = 100;

    public static readonly string[] OwnColumns = ["output_type", "output_type_id", "value"];

    private static readonly double[] Levels = [0.01, 0.025, .. Enumerable.Range(1, 19).Select(step => step / 20.0), 0.975, 0.99];

    public required IReadOnlyList<HubverseColumn> Columns { get; init; }

    public required IReadOnlyList<HubverseTarget> Targets { get; init; }

    public required IReadOnlyList<int> Horizons { get; init; }

    /// <summary>Each region, or their sum, with the hub's code for it.</summary>
    public required IReadOnlyList<Naming> Locations { get; init; }

    /// <summary>A band of null is all ages.</summary>
    public required IReadOnlyList<(string? Band, string Code)> AgeGroups { get; init; }

    public string PathIn(OutputPlace place) => Path.Combine(place.PathOf(OutputPlace.HubverseFolder), ModelId, $"{Round}-{ModelId}.csv");

    public IEnumerable<string> Warnings(Study study)
    {
        int runs = study.Scenarios.Min(scenario => scenario.Seeds.Count);
        if (runs < FewestRuns)
        {
            yield return $"{HubverseKeys.Block}: the quantiles come from {Wording.Counted(runs, "run")}, so the outer ones are too narrow; "
                + $"the levels 0.01 and 0.99 need at least {FewestRuns}";
        }

        double? real = Numbers.Real(study.First.Configuration.Run.TextOf(RunKeys.RealPopulation));
        if (real is not null && Targets.Any(target => target.Scale == 1))
        {
            yield return FormattableString.Invariant(
                $"{HubverseKeys.Block}: a target without a scale counts the model's {study.First.People:N0} people, not the real {real:N0}"
            );
        }
    }

    /// <param name="study">The study, all of whose runs have finished.</param>
    /// <param name="place">Its output.</param>
    /// <param name="curvesOf">A run's result.</param>
    public void Write(Study study, OutputPlace place, Func<StudyRun, RunCurves> curvesOf)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathIn(place))!);
        LineWriter.WriteFile(PathIn(place), ',', table =>
        {
            table.Add(string.Join(',', Columns.Select(column => LineWriter.Cell(column.Name)).Concat(OwnColumns))).EndLine();
            foreach (IGrouping<string, StudyRun> runs in study.Runs.GroupBy(run => run.Scenario.Name))
            {
                WriteScenario(table, runs.First().Scenario, runs.Select(curvesOf));
            }
        });
    }

    private void WriteScenario(LineWriter table, StudyScenario scenario, IEnumerable<RunCurves> runs)
    {
        string[] regions = StudyTables.RegionsOf(scenario);
        Curve[] curves =
        [
            .. from target in Targets
            from location in Locations
            from ages in AgeGroups
            let measure = ages.Band is null ? target.Measure : RunCurves.InBand(target.Measure, ages.Band)
            select new Curve(scenario.Name, target, location.Right, ages.Code, (measure, Array.IndexOf(regions, location.Left))),
        ];
        foreach ((Curve curve, long[][] byRun) in curves.Zip(StudyTables.SeriesOf(scenario, runs, curves.Select(each => each.Series))))
        {
            foreach (int horizon in Horizons)
            {
                // Each run's week comes first: the quantile of a sum is not the sum of the days' quantiles.
                int last = EndOf(horizon).DayNumber - scenario.Definition.Epidemic.StartDate.DayNumber;
                int first = curve.Target.IsSum ? last - Week + 1 : last;
                double[] weeks = [.. byRun.Select(days => days[first..(last + 1)].Sum() * curve.Target.Scale).Order()];
                string task = string.Join(',', Columns.Select(column => CellOf(column, curve, horizon)));
                foreach (double level in Levels)
                {
                    double value = Math.Round(Spread.Quantile(weeks, level), curve.Target.Decimals, MidpointRounding.AwayFromZero);
                    table.Add(task).Add("quantile").AddReal(level).AddReal(value, "0.############").EndLine();
                }
            }
        }
    }

    private DateOnly EndOf(int horizon) => Horizon0Ends.AddDays(horizon * Week);

    private string CellOf(HubverseColumn column, Curve curve, int horizon) =>
        column.Content switch
        {
            TaskId.ReferenceDate => ReferenceDate.ToString("O", CultureInfo.InvariantCulture),
            TaskId.Scenario => LineWriter.Cell(curve.Scenario),
            TaskId.Target => LineWriter.Cell(curve.Target.Name),
            TaskId.Horizon => horizon.ToString(CultureInfo.InvariantCulture),
            TaskId.EndDate => EndOf(horizon).ToString("O", CultureInfo.InvariantCulture),
            TaskId.Location => LineWriter.Cell(curve.Location),
            TaskId.AgeGroup => LineWriter.Cell(curve.AgeGroup),
            _ => LineWriter.Cell(column.Text),
        };

    private sealed record Curve(string Scenario, HubverseTarget Target, string Location, string AgeGroup, (string, int) Series);
}
