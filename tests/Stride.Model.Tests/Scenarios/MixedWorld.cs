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
