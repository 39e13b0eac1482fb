using Stride.Model.Engine.Measures;

namespace Stride.Model.Engine.Fitting;

/// <summary>Follows a run, works out each observation as its last day ends, and says when there is no need to go on.</summary>
internal sealed class ComparedRun : IRunRecorder
{
    private readonly DataComparison _comparison;
    private readonly ulong _seed;
    private readonly string[] _measures;
    private readonly double[] _expected;
    private readonly double[] _squaresByTest;

    // By series: its counts so far by day, the position of its next observation, and the number of its first.
    private readonly List<long>[] _counts;
    private readonly int[] _next;
    private readonly int[] _first;
    private int _observationsLeft;
    private bool _hasFailed;

    public ComparedRun(DataComparison comparison, Epidemic epidemic)
    {
        _comparison = comparison;
        _seed = epidemic.Seed;
        _measures = epidemic.MeasureNames();
        _squaresByTest = new double[comparison.Tests.Length];
        _counts = Array.ConvertAll(comparison.Series, _ => new List<long>());
        _next = new int[comparison.Series.Length];
        _first = new int[comparison.Series.Length];
        foreach ((int index, ObservedSeries series) in comparison.Series.Index())
        {
            _first[index] = _observationsLeft;
            _observationsLeft += series.Observations.Length;
        }

        _expected = new double[_observationsLeft];
    }

    public bool IsDone => _hasFailed || _observationsLeft == 0;

    /// <summary>What would on average be reported of each observation; empty if the run failed a test.</summary>
    public double[] Expected => _hasFailed ? [] : _expected;

    public void Measured(DayMeasures measures)
    {
        foreach ((int index, ObservedSeries series) in _comparison.Series.Index())
        {
            _counts[index].Add(Count(measures, series, series.Measure));
            for (; _next[index] < series.Observations.Length && series.Observations[_next[index]].Days[^1] == measures.Day; _next[index]++)
            {
                Observation observation = series.Observations[_next[index]];
                double sum = observation.Days.Sum(day => _counts[index][day]);
                double expected = series.Expected(
                    series.Kind == SeriesKind.Sum ? sum : sum / observation.Days.Length,
                    Count(measures, series, CoreMeasures.Population),
                    measures.ByRegion.Sum(region => region[Array.IndexOf(_measures, CoreMeasures.Population)])
                );
                Compare(series, _first[index] + _next[index], expected, observation.Value);
            }
        }
    }

    private long Count(DayMeasures measures, ObservedSeries series, string measure)
    {
        if (series.AgeGroups is { } groups)
        {
            return measures
                .ByAge.Where(each => each.Name == measure && (series.Region ?? each.Region) == each.Region && groups.Contains(each.Group))
                .Sum(each => each.Value);
        }

        int column = Array.IndexOf(_measures, measure);
        return series.Region is { } region ? measures.ByRegion[region][column] : measures.ByRegion.Sum(row => row[column]);
    }

    private void Compare(ObservedSeries series, int number, double expected, double observed)
    {
        _expected[number] = expected;
        _observationsLeft--;
        double difference = DataComparison.NoisySummary(series, number, expected, _seed) - series.Summary(observed);
        foreach ((int index, DistanceTest test) in _comparison.Tests.Index())
        {
            _squaresByTest[index] += test.Term(number, difference);
            _hasFailed |= _squaresByTest[index] > test.Limit;
        }
    }
}
