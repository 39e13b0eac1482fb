using System.Globalization;
using Stride.Model.Formats.Loading;
using Stride.Model.Tests.Edition2021;

namespace Stride.Model.Tests.Scenarios;

/// <summary>
/// Everyone lives alone and meets 4 others a day in one pool, and is infectious on days 3 to 7 after infection. So R is 20 times beta.
/// </summary>
internal sealed class MixedWorld : IDisposable
{
    private readonly PaperWorld _world = new() { SeventhColumn = "collectivity_id" };

    public int People { get; init; } = 40_000;

    public Func<int, int> AgeOf { get; init; } = _ => 30;

    public static double[] Reals(Results results, string file, string column) =>
        [.. results.Table(file).Select(row => row[column] == "NA" ? double.NaN : double.Parse(row[column], CultureInfo.InvariantCulture))];

    /// <summary>A measure on each day, in one of the run's age bands.</summary>
    public static int[] InBand(Results results, string measure, string band)
    {
        var byDay = results
            .Table("measures_by_age.csv")
            .Where(row => row["measure"] == measure && row["age_bracket"] == band)
            .ToDictionary(row => Results.Number(row["day"]), row => Results.Number(row["value"]));
        return [.. results.Column("daily.csv", "day").Select(day => byDay.GetValueOrDefault(day))];
    }

    public void Dispose() => _world.Dispose();

    public RunDefinition Define(double r, int days, int seeds, params string[] settings) =>
        _world.Define(
            PaperWorld.Adults(People, (row, id) => row with { Age = AgeOf(id), Seventh = 1 }),
            [
                FormattableString.Invariant($"transmission_probability={r / 20}"),
                $"num_days={days}",
                $"num_infected_seeds={seeds}",
                "event_log_level=None",
                .. settings,
            ]
        );

    public Results Run(double r, int days, int seeds, params string[] settings) => TestRun.Execute(Define(r, days, seeds, settings));
}
