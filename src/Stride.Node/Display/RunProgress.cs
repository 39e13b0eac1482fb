using Stride.Model.Engine;
using Stride.Model.Engine.Disease;
using Stride.Model.Formats.Loading;

namespace Stride.Node.Display;

/// <summary>Follows a run's days for its user.</summary>
internal sealed class RunProgress(Terminal terminal, RunLog log, RunDefinition run) : IRunRecorder
{
    private readonly int _days = run.Epidemic.Days;
    private readonly ProgressBar _bar = new(terminal, log, run.Epidemic.Days);
    private long _cases;

    public int DaysDone { get; private set; }

    public Task<T> ShowWhile<T>(Func<Task<T>> work) => _bar.ShowWhile(work);

    /// <summary>Planning the population may have added warnings.</summary>
    public void Planned(Scenario scenario) => log.Warn(run.Configuration.Findings.Warnings);

    public void Warn(string warning) => log.Warn([warning]);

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
        long before = _cases;
        DaysDone = day + 1;
        _cases = regions.Sum(region => region.CumulativeCases);
        _bar.Advance(DaysDone, FormattableString.Invariant($"Day {DaysDone} of {_days}: {_cases:N0} cases"))
            .Information("Day {Done} of {Days}: {NewCases} new cases, {Cases} in all", DaysDone, _days, _cases - before, _cases);
    }
}
