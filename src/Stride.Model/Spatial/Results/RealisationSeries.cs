using Stride.Model.Core.Randomness;
using Stride.Model.Spatial.Disease;
using Stride.Model.Spatial.Outbreaks;
using Stride.Model.Spatial.Parameters;

namespace Stride.Model.Spatial.Results;

/// <summary>A realisation's figures by sample, for the whole, for one admin unit or for one age band.</summary>
/// <param name="Setup">What was run.</param>
/// <param name="Run">What it came to.</param>
/// <param name="Unit">A unit's position; -1 for the whole.</param>
/// <param name="Band">An age band, of which only the events of an infection's course are known; -1 for all.</param>
internal sealed record RealisationSeries(SpatialSetup Setup, Realisation Run, int Unit = -1, int Band = -1)
{
    public int Samples { get; } = new Clock(Setup.Parameters).Samples;

    /// <summary>The calendar day of the first sample.</summary>
    public double SeedingDay => AlertCalendar.SeedingDay(Setup.Parameters, Run.Timing);

    /// <summary>The row of the first sample in the tables of means, which start on day 0.</summary>
    public int SeedingRow => (int)Math.Clamp(Math.Round(SeedingDay / Setup.Parameters[RunLabels.SampleDays]), -Samples, Samples);

    public double[] Zero => new double[Samples];

    public double[] Susceptible => Combine(Total(Event.Infected), Zero, (infected, _) => Setup.Territory.People - infected);

    public double[] Latent => Between(Event.Infected, Event.BecameInfectious);

    public double[] Infectious => Combine(Between(Event.BecameInfectious, Event.Recovered), Total(Event.Died), (left, dead) => left - dead);

    public double[] Extinct =>
        Combine(Combine(Latent, Infectious, (one, other) => one + other), Total(Event.Recovered), (infected, recovered) =>
            SampleLog.IsExtinct(Setup.Parameters, infected, recovered) ? 1 : 0
        );

    /// <summary>The mean number infected, on all routes, by those who became infectious after each sample and by the next.</summary>
    public double[] AllOffspring =>
        Enumerable
            .Range(0, InfectionRoute.Count)
            .Select(Offspring)
            .Aggregate((sum, route) => Combine(sum, route, (one, other) => one + other));

    public static double[] Cumulative(double[] added)
    {
        double sum = 0;
        return Array.ConvertAll(added, value => sum += value);
    }

    /// <summary>Since the sample before.</summary>
    public double[] New(Event what) =>
        Band < 0
            ? Every(Run.Events, ((Unit + 1) * Realisation.EventCount) + (int)what)
            : Every(Run.EventsByAge!, (Band * Realisation.CourseEventCount) + (int)what);

    public double[] Total(Event what) => Cumulative(New(what));

    /// <summary>Those to whom one thing has happened and the other not yet.</summary>
    public double[] Between(Event entered, Event left) => Combine(Total(entered), Total(left), (one, other) => one - other);

    public double[] Reading(Gauge gauge) => Every(Run.Gauges, (int)gauge);

    /// <summary>A cell of <see cref="Realisation.Breakdown"/>.</summary>
    public double[] Part(int cell) => Every(Run.Breakdown, cell);

    /// <summary>The mean of a cell of <see cref="Realisation.Offspring"/>.</summary>
    public double[] Offspring(int cell) =>
        Combine(Every(Run.Offspring, cell), [.. New(Event.BecameInfectious).Skip(1), 0], (infected, sources) =>
            sources > 0 ? infected / sources : 0
        );

    /// <summary>An occupancy or an incidence as if each patient only counted once a delayed test had confirmed them.</summary>
    public double[] Confirmed(double[] values, Label offset, bool isIncidence)
    {
        double mean = Setup.Parameters[DiseaseLabels.TestDelay];
        double kept = mean == 0 ? 0 : PortableMath.Exp(-1 / mean);
        double unknown = mean == 0 ? 0 : PortableMath.Exp(-Setup.Parameters[offset] / mean);
        double[] confirmed = new double[values.Length];
        double carried = 0;
        for (int row = 0; row < values.Length; row++)
        {
            double previous = row == 0 ? 0 : values[row - 1];
            double incidence = row == 0 ? 0 : values[row];
            double added = isIncidence ? (1 - unknown) * incidence : unknown * (values[row] - previous);
            carried = added + (kept * carried);
            confirmed[row] = isIncidence ? carried : values[row] - carried;
        }

        return confirmed;
    }

    private static double[] Combine(double[] one, double[] other, Func<double, double, double> combine) => [.. one.Zip(other, combine)];

    private double[] Every<T>(T[] table, int cell)
        where T : System.Numerics.INumber<T> =>
        [.. Enumerable.Range(0, Samples).Select(sample => double.CreateChecked(table[(sample * (table.Length / Samples)) + cell]))];
}
