using Stride.Model.Core.Randomness;

namespace Stride.Model.Engine.Fitting;

/// <summary>How a run's days make one observation.</summary>
internal enum SeriesKind
{
    /// <summary>Their counts add up, as new admissions do.</summary>
    Sum,

    /// <summary>Their counts are averaged, as beds in use are.</summary>
    Level,
}

/// <summary>One figure that a run is compared with: a week's count, or a survey's share.</summary>
/// <param name="Days">The run's days that it is made from, rising.</param>
/// <param name="Value">As observed.</param>
/// <param name="IsFitted">False for one that is only scored.</param>
internal sealed record Observation(int[] Days, double Value, bool IsFitted);

/// <summary>Observations of one measure, and how a run's counts would have been reported.</summary>
internal sealed record ObservedSeries
{
    public required string Measure { get; init; }

    /// <summary>Null for all regions together.</summary>
    public int? Region { get; init; }

    /// <summary>Some of the run's age groups; null for all ages.</summary>
    public string[]? AgeGroups { get; init; }

    public required SeriesKind Kind { get; init; }

    /// <summary>For a share, the number of people who were asked or tested; null for a count.</summary>
    public int? SampleSize { get; init; }

    /// <summary>The real number of people whom this series counts among, if that is given.</summary>
    public double? OwnPopulation { get; init; }

    /// <summary>Or else the real number of people that the whole run stands for, if that is given.</summary>
    public double? WholePopulation { get; init; }

    public double ReportingRate { get; init; } = 1;

    /// <summary>The coefficient of variation of a count's reporting, on top of a Poisson's.</summary>
    public double Noise { get; init; }

    public required Observation[] Observations { get; init; }

    public ObservedSeries OnlyFitted() => this with { Observations = Array.FindAll(Observations, observation => observation.IsFitted) };

    /// <summary>What is reported on average of a run's count.</summary>
    /// <param name="count">Over an observation's days.</param>
    /// <param name="peopleCounted">The run's people in this series' region and ages.</param>
    /// <param name="peopleInRun">All its people.</param>
    public double Expected(double count, long peopleCounted, long peopleInRun)
    {
        double perPerson = ReportingRate * count / Math.Max(1, peopleCounted);
        if (SampleSize is not null)
        {
            return Math.Min(1, perPerson);
        }

        return OwnPopulation * perPerson ?? (ReportingRate * count * (WholePopulation / peopleInRun ?? 1));
    }

    /// <summary>One value that might have been reported.</summary>
    public double Report(double expected, RandomKey key)
    {
        RandomStream random = key.Stream();
        return SampleSize is { } people
            ? CountSampler.Binomial(ref random, people, expected) / people
            : CountSampler.NegativeBinomial(ref random, expected, Noise);
    }

    /// <summary>The square root of the count, under which chance moves small and large counts about equally.</summary>
    public double Summary(double value) => Math.Sqrt(value * (SampleSize ?? 1));
}
