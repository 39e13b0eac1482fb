using System.Runtime.CompilerServices;
using Stride.Cluster.Running;
using Stride.Model;
using Stride.Model.Engine.Disease;
using Stride.Model.Engine.Measures;
using Stride.Model.Modules.Vaccination;
using Stride.Model.Population.People;

namespace Stride.Node.View;

/// <summary>Something that the map can show in place of the states.</summary>
/// <param name="Label">Who is counted.</param>
/// <param name="IsRare">Whether it is shown per 100,000 people, and not in percent.</param>
internal sealed record MapMeasure(string Label, bool IsRare)
{
    public static MapMeasure Of(Measure measure) => new(measure.MapLabel!, IsRare: measure != VaccinationModule.Vaccinated);
}

/// <summary>An epidemic's counts by step, location, age bracket and state. It grows while a file is read or a run goes on.</summary>
internal sealed class Timeline
{
    private const int Cells = LocationTally.CellsPerLocation;

    // Keeps an answer to some megabytes; the page asks again for the rest.
    private const int MostNumbersAtOnce = 4_000_000;

    private readonly List<(int Day, int[] Counts, int[] Measures)> _steps = [];
    private int _count;

    public int Count => Volatile.Read(ref _count);

    public IReadOnlyList<MapMeasure> Measures { get; init; } = [];

    /// <summary>A day that it has already, as after a lost node, is passed over.</summary>
    /// <param name="day">The day.</param>
    /// <param name="counts">As <see cref="LocationTally.Counts"/>.</param>
    /// <param name="measures">By location, then each of <see cref="Measures"/>, then age bracket.</param>
    /// <returns>Whether it came before a step that was there already.</returns>
    public bool Add(int day, int[] counts, int[]? measures = null)
    {
        measures ??= [];
        lock (_steps)
        {
            if ((long)_steps.Count * (counts.Length + measures.Length) * sizeof(int) > Capacity.LocalBytes() / 2)
            {
                throw new InputException(
                    $"only the first {_steps.Count} days fit in half of this machine's memory; save fewer, with output_epi.step_size"
                );
            }

            int before = _steps.FindLastIndex(step => step.Day <= day);
            bool isNew = before < 0 || _steps[before].Day != day;
            if (isNew)
            {
                _steps.Insert(before + 1, (day, counts, measures));
                Volatile.Write(ref _count, _steps.Count);
            }

            return isNew && before + 2 < _steps.Count;
        }
    }

    /// <summary>
    /// For each step from one on: its day, and each location's people in the chosen brackets and states. Where nobody is infected, that
    /// number has all its bits flipped.
    /// </summary>
    /// <param name="brackets">A bit for each.</param>
    /// <param name="states">A bit for each.</param>
    /// <param name="firstStep">Its position.</param>
    public int[] Chosen(int brackets, int states, int firstStep)
    {
        int[] chosen =
        [
            .. Enumerable
                .Range(0, Cells)
                .Where(cell => ((brackets >> (cell / HealthStates.Count)) & (states >> (cell % HealthStates.Count)) & 1) != 0),
        ];
        int[] infected = [.. Enumerable.Range(0, Cells).Where(cell => ((HealthState)(cell % HealthStates.Count)).IsInfected())];
        return Rows(firstStep, (counts, _) => counts, chosen, infected);
    }

    /// <summary>The same for one of <see cref="Measures"/>, with the bits flipped where it is 0 at all ages.</summary>
    public int[] OfMeasure(int brackets, int measure, int firstStep)
    {
        int[] allAges = measure >= 0 && measure < Measures.Count
            ? [.. Enumerable.Range(measure * Ages.BracketCount, Ages.BracketCount)]
            : throw new InputException("there is no such measure");
        return Rows(firstStep, (_, measures) => measures, [.. allAges.Where((_, bracket) => ((brackets >> bracket) & 1) != 0)], allAges);
    }

    private int[] Rows(int firstStep, Func<int[], int[], int[]> countsOrMeasures, int[] chosen, int[] marking)
    {
        (int Day, int[] Counts, int[] Measures)[] steps;
        lock (_steps)
        {
            steps = [.. _steps.Skip(firstStep)];
        }

        int row = 1 + (steps.Length == 0 ? 0 : steps[0].Counts.Length / Cells);
        int[] numbers = new int[Math.Min(steps.Length, Math.Max(1, MostNumbersAtOnce / row)) * row];
        for (int step = 0; step * row < numbers.Length; step++)
        {
            numbers[step * row] = steps[step].Day;
            Sum(countsOrMeasures(steps[step].Counts, steps[step].Measures), chosen, marking, numbers.AsSpan((step * row) + 1, row - 1));
        }

        return numbers;
    }

    // A sum's bits are flipped where the marking cells are all 0.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sum(int[] counts, int[] chosen, int[] marking, Span<int> sums)
    {
        int perLocation = counts.Length / Math.Max(1, sums.Length);
        for (int location = 0; location < sums.Length; location++)
        {
            ReadOnlySpan<int> cells = counts.AsSpan(location * perLocation, perLocation);
            int sum = 0;
            int anyMarked = 0;
            foreach (int cell in chosen)
            {
                sum += cells[cell];
            }

            foreach (int cell in marking)
            {
                anyMarked |= cells[cell];
            }

            sums[location] = anyMarked == 0 ? ~sum : sum;
        }
    }
}
