using System.Diagnostics;
using Spectre.Console;
using Stride.Model.Disease;
using Stride.Model.Engine;

namespace Stride.Node.Display;

/// <summary>Follows a run for its user, with a bar on a terminal and about ten plain lines elsewhere, and times the day loop.</summary>
internal sealed class RunProgress(Terminal terminal, RunLog log, Epidemic epidemic) : IRunRecorder
{
    private const int PlainLines = 10;

    private readonly Stopwatch _dayLoop = new();
    private readonly List<int> _newCases = [];
    private Action<int, string>? _moveBar;

    public TimeSpan DayLoop => _dayLoop.Elapsed;

    /// <summary>All regions together, as last reported.</summary>
    public Tally Latest { get; private set; }

    /// <summary>By day.</summary>
    public IReadOnlyList<int> NewCases => _newCases;

    public Task ShowWhile(Func<Task> run) => terminal.IsInteractive ? ShowBarWhile(run) : run();

    public void EndSetUp(IReadOnlyList<Tally> regions)
    {
        Latest = Sum(regions);
        log.FileOnly.Information("Before day 0: {Cases} cases, {Immune} immune", Latest.CumulativeCases, Latest.States[(int)HealthState.Immune]);
        _dayLoop.Start();
    }

    public void EndDay(int day, IReadOnlyList<Tally> regions)
    {
        int seededBefore = day == 0 ? Latest.CumulativeCases : 0;
        Latest = Sum(regions);
        _newCases.Add(Latest.NewCases - seededBefore);
        int done = day + 1;
        if (done == epidemic.Days)
        {
            _dayLoop.Stop();
        }

        bool shown = _moveBar is null && done * PlainLines / epidemic.Days > day * PlainLines / epidemic.Days;
        (shown ? log.Everywhere : log.FileOnly).Information(
            "Day {Done} of {Days}: {NewCases} new cases, {Cases} in all", done, epidemic.Days, _newCases[^1], Latest.CumulativeCases);
        _moveBar?.Invoke(done, FormattableString.Invariant($"Day {done} of {epidemic.Days}: {Latest.CumulativeCases:N0} cases"));
    }

    private static Tally Sum(IReadOnlyList<Tally> regions)
    {
        Tally sum = default;
        foreach (Tally region in regions)
        {
            sum.Add(region);
        }

        return sum;
    }

    // A method of its own, so that Spectre.Console is not loaded unless there is a terminal.
    private async Task ShowBarWhile(Func<Task> run)
    {
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(terminal.Error), Interactive = InteractionSupport.Yes });
        Action<string> plain = log.Show;
        log.Show = line => console.WriteLine(line);
        try
        {
            await console.Progress().Columns(new ProgressBarColumn(), new PercentageColumn(), new TaskDescriptionColumn()).StartAsync(context =>
            {
                ProgressTask bar = context.AddTask("Building the population", maxValue: Math.Max(1, epidemic.Days));
                _moveBar = (done, text) => (bar.Value, bar.Description) = (done, text);
                return run();
            });
        }
        finally
        {
            log.Show = plain;
        }
    }
}
