namespace Stride.Cluster;

/// <summary>What a run produced.</summary>
public sealed class SimulationResult
{
    internal SimulationResult(IReadOnlyList<DailyCount> daily, IReadOnlyList<string> warnings) => (Daily, Warnings) = (daily, warnings);

    /// <summary>The rows of daily.csv: by day, then by region.</summary>
    public IReadOnlyList<DailyCount> Daily { get; }

    /// <summary>What was odd about the input, a line each.</summary>
    public IReadOnlyList<string> Warnings { get; }
}

/// <summary>The people who live in one region, at the end of one day.</summary>
public sealed record DailyCount
{
    /// <summary>The day, from 0.</summary>
    public int Day { get; init; }

    /// <summary>Its date.</summary>
    public DateOnly Date { get; init; }

    /// <summary>The region's name; <c>all</c> in a run without regions.</summary>
    public string Region { get; init; } = "";

    /// <summary>The sum of the seven states.</summary>
    public int Population { get; init; }

    /// <summary>Never infected, and not immune.</summary>
    public int Susceptible { get; init; }

    /// <summary>Infected, but neither infectious nor symptomatic.</summary>
    public int Exposed { get; init; }

    /// <summary>Infectious, without symptoms.</summary>
    public int Infectious { get; init; }

    /// <summary>With symptoms, but not infectious.</summary>
    public int Symptomatic { get; init; }

    /// <summary>Infectious, with symptoms.</summary>
    public int InfectiousAndSymptomatic { get; init; }

    /// <summary>Past their infection.</summary>
    public int Recovered { get; init; }

    /// <summary>Immune without having been a case.</summary>
    public int Immune { get; init; }

    /// <summary>Infected or imported on this day; on day 0, the initial cases too.</summary>
    public int NewCases { get; init; }

    /// <summary>Ever infected.</summary>
    public int CumulativeCases { get; init; }

    /// <summary>On a trip on this day.</summary>
    public int TravellersAway { get; init; }
}
