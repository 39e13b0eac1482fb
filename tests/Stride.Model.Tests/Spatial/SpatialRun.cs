using Stride.Model.Core.Settings;
using Stride.Model.Core.Threading;
using Stride.Model.Spatial;
using Stride.Model.Spatial.Checks;
using Stride.Model.Spatial.Editions;
using Stride.Model.Spatial.Formats;
using Stride.Model.Spatial.Outbreaks;
using Stride.Model.Spatial.Results;

namespace Stride.Model.Tests.Spatial;

/// <summary>A world that is simple enough to work out on paper.</summary>
internal sealed class SpatialRun
{
    public const int People = 100_000;
    public const string Seeds = "11 12 13 14";

    // Couples, spread evenly, who meet nobody. A tenth are seeded: infectious from day 10 to 15, so those whom they infect are not
    // infectious by the end.
    public static readonly string Plain = $"""
        [Population size] {People}
        [Include administrative units within countries] 0
        [Spatial domain for simulation] 0 0 0.39 0.39
        [Grid size] 0.1
        [Number of micro-cells per spatial cell width] 3
        [Kernel type] 4
        [Kernel scale] 1000000
        [Household size distribution] 0 1 0 0 0 0 0 0 0 0
        [Age distribution of population] {Repeated(1, 17)}
        [Update timestep] 0.25
        [Sampling timestep] 1
        [Sampling time] 19
        [Number of realisations] 1
        [Initial number of infecteds] {People / 10}
        [Include latent period] 1
        [Latent period] 10
        [Latent period inverse CDF] {Repeated(1, 21)}
        [Infectious period] 5
        [Model time varying infectiousness] 1
        [Reproduction number] 0
        [Household attack rate] 0
        [Household transmission denominator power] 0
        [Use global triggers for interventions] 1
        """;

    public SpatialRun(IEnumerable<string> arguments, string? dataFolder = null, string? edition = null)
    {
        Findings findings = new();
        SpatialRequest request = new([.. arguments], findings.Warn) { Edition = SpatialEdition.Named(edition) };
        World = new SpatialWorld(new SpatialLoader(request, dataFolder, findings).Load(), WorkerPool.Alone);
        Warnings = findings.Warnings;
    }

    public SpatialWorld World { get; }

    public IReadOnlyList<string> Warnings { get; }

    public static string Repeated(double value, int count) =>
        string.Join(' ', Enumerable.Repeat(FormattableString.Invariant($"{value}"), count));

    /// <summary>The plain world, with some labels changed, and files for some more flags.</summary>
    public static SpatialRun Of(string changes, params (string Flag, string Text)[] files) => WithFlags("", changes, files);

    /// <summary>The same, with more flags.</summary>
    public static SpatialRun WithFlags(string flags, string changes, params (string Flag, string Text)[] files) =>
        OfFiles(null, flags, [.. files, ("P", PlainWith(changes))]);

    /// <summary>
    /// The plain world in a form that every edition reads: as the /PP file, with each value under its label. /P only repeats a default.
    /// </summary>
    public static SpatialRun In(string? edition, string changes, string flags = "", params (string Flag, string Text)[] files)
    {
        (string, string)[] main = files.Any(file => file.Flag == "P") ? [] : [("P", "[OutputAge]\n1")];
        return OfFiles(edition, flags, [.. files, .. main, ("PP", PlainWith(changes).Replace("] ", "]\n"))]);
    }

    public static double Sum(int[] table, int width, int column) => table.Chunk(width).Sum(row => row[column]);

    public static double ByRoute(Realisation run, int route) =>
        Sum(run.Breakdown, Realisation.BreakdownCount, Realisation.FirstRoute + route);

    /// <summary>For a run without admin units.</summary>
    public static double Total(Realisation run, Event what) => Sum(run.Events, Realisation.EventCount, (int)what);

    public Realisation Realise() => new RealisationRunner(World, 0, WorkerPool.Alone).Run(null);

    /// <summary>Those that come after a realisation.</summary>
    public List<string> LaterWarnings() => new OutcomeChecks(World.Setup, [new RealisationSummary(World.Setup, 0, Realise())]).Warnings();

    /// <summary>Something of the state on each day, with that day's first step.</summary>
    public List<T> Watch<T>(Func<OutbreakState, int, T> look)
    {
        List<T> seen = [];
        new RealisationRunner(World, 0, WorkerPool.Alone).Replay(new RealisationSummary(World.Setup, 0, Realise()).Pass, outbreak =>
            seen.Add(look(outbreak.State, World.Clock.StepsIn(outbreak.Time)))
        );
        return seen;
    }

    private static string PlainWith(string changes)
    {
        string[] changed = [.. changes.Split('\n').Select(LabelOf)];
        return string.Join('\n', Plain.Split('\n').Where(line => !changed.Contains(LabelOf(line))).Prepend(changes));

        static string LabelOf(string line) => line.Split(']')[0];
    }

    private static SpatialRun OfFiles(string? edition, string flags, (string Flag, string Text)[] files)
    {
        using Scratch scratch = new();
        string[] arguments =
        [
            .. files.Select(file => $"/{file.Flag}:{scratch.Write($"{file.Flag}.txt", file.Text)}"),
            "/O:unused",
            .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries),
            .. Seeds.Split(' '),
        ];
        return new SpatialRun(arguments, edition: edition);
    }
}
