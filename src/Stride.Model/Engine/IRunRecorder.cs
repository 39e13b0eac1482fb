using Stride.Model.Core.Exchange;
using Stride.Model.Engine.Disease;
using Stride.Model.Engine.Measures;

namespace Stride.Model.Engine;

/// <summary>Takes a run's results as they come, in an order that no cut into districts changes. Tallies are by region.</summary>
internal interface IRunRecorder
{
    /// <summary>The run waits for this before its next phase.</summary>
    Task MayGoOn => Task.CompletedTask;

    /// <summary>The run has been cut into districts, as it is again after any change of nodes.</summary>
    void Planned(Scenario scenario) { }

    /// <summary>The input has passed its last check, so earlier results may now be replaced.</summary>
    void Begin() { }

    /// <summary>What the districts reported in a phase. The inbox is valid only during the call.</summary>
    void Record(Order order, Inbox reports) { }

    /// <summary>The initial cases are infected, or a checkpoint is restored, and a day is next.</summary>
    void EndSetUp(IReadOnlyList<Tally> regions) { }

    /// <summary>Comes just before the same day's <see cref="EndDay"/>.</summary>
    void Measured(DayMeasures measures) { }

    void EndDay(int day, IReadOnlyList<Tally> regions) { }

    /// <summary>
    /// After the last day of a run that <see cref="Epidemic.KeepsHistory"/>: all days' measures, those before a resume too.
    /// </summary>
    void EndRun(MeasureHistory history) { }

    /// <summary>A setting has turned out to touch nobody. After a lost node the same warning may come again.</summary>
    void Warn(string warning) { }
}

/// <summary>Passes everything on to several recorders in turn.</summary>
internal sealed class Recorders(params IRunRecorder[] recorders) : IRunRecorder
{
    public Task MayGoOn => Array.Find(recorders, recorder => !recorder.MayGoOn.IsCompleted)?.MayGoOn ?? Task.CompletedTask;

    public void Planned(Scenario scenario) => Array.ForEach(recorders, recorder => recorder.Planned(scenario));

    public void Begin() => Array.ForEach(recorders, recorder => recorder.Begin());

    public void Record(Order order, Inbox reports) => Array.ForEach(recorders, recorder => recorder.Record(order, reports));

    public void EndSetUp(IReadOnlyList<Tally> regions) => Array.ForEach(recorders, recorder => recorder.EndSetUp(regions));

    public void EndDay(int day, IReadOnlyList<Tally> regions) => Array.ForEach(recorders, recorder => recorder.EndDay(day, regions));

    public void Measured(DayMeasures measures) => Array.ForEach(recorders, recorder => recorder.Measured(measures));

    public void EndRun(MeasureHistory history) => Array.ForEach(recorders, recorder => recorder.EndRun(history));

    public void Warn(string warning) => Array.ForEach(recorders, recorder => recorder.Warn(warning));
}

