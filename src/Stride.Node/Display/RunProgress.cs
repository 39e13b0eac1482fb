using Spectre.Console;
using Stride.Model.Disease;
using Stride.Model.Engine;

namespace Stride.Node.Display;

/// <summary>Follows a run for its user, with a bar on a terminal and about ten plain lines elsewhere.</summary>
internal sealed class RunProgress(Terminal terminal, RunLog log, int days) : IRunRecorder
{
    private const int PlainLines = 10;

    private Action<int, string>? _moveBar;
    private int _cases;

    public Task<T> ShowWhile<T>(Func<Task<T>> run) => terminal.IsInteractive ? ShowBarWhile(run) : run();

    public void EndSetUp(IReadOnlyList<Tally> regions)
    {
        _cases = regions.Sum(region => region.CumulativeCases);
        log.FileOnly.Information(
            "Set up: {Cases} cases, {Immune} immune",
            _cases,
            regions.Sum(region => region.States[(int)HealthState.Immune])
        );
    }

    public void EndDay(int day, IReadOnlyList<Tally> regions)
    {
        (int before, int done) = (_cases, day + 1);
        _cases = regions.Sum(region => region.CumulativeCases);
        bool shown = _moveBar is null && done * PlainLines / days > day * PlainLines / days;
        (shown ? log.Everywhere : log.FileOnly).Information(
            "Day {Done} of {Days}: {NewCases} new cases, {Cases} in all",
            done,
            days,
            _cases - before,
            _cases
        );
        _moveBar?.Invoke(done, FormattableString.Invariant($"Day {done} of {days}: {_cases:N0} cases"));
    }

    // A method of its own, so that Spectre.Console is not loaded unless there is a terminal.
    private async Task<T> ShowBarWhile<T>(Func<Task<T>> run)
    {
        IAnsiConsole console = AnsiConsole.Create(
            new AnsiConsoleSettings { Out = new AnsiConsoleOutput(terminal.Error), Interactive = InteractionSupport.Yes }
        );
        Action<string> plain = log.Show;
        log.Show = line => console.WriteLine(line);
        try
        {
            return await console
                .Progress()
                .Columns(new ProgressBarColumn(), new PercentageColumn(), new TaskDescriptionColumn())
                .StartAsync(context =>
                {
                    ProgressTask bar = context.AddTask("Setting up", maxValue: Math.Max(1, days));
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
