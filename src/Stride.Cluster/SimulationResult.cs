using Stride.Model;

namespace Stride.Cluster;

/// <summary>What a run produced.</summary>
public sealed class SimulationResult
{
    internal SimulationResult(MeasureHistory measures, DateOnly startDate, IReadOnlyList<string> warnings)
    {
        Measures = measures;
        Warnings = warnings;
        Daily =
        [
            .. from day in measures.Rows.Index()
            from region in day.Item.Zip(measures.Regions)
            select DailyCount.Of(day.Index, startDate, region.Second, measures.Names.Zip(region.First).ToDictionary()),
        ];
    }

    /// <summary>Every count of daily.csv by name, those that features add too.</summary>
    public MeasureHistory Measures { get; }

    /// <summary>The rows of daily.csv: by day, then by region.</summary>
    public IReadOnlyList<DailyCount> Daily { get; }

    /// <summary>What was odd about the input, and the settings that had no effect, a line each.</summary>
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

    internal static DailyCount Of(int day, DateOnly startDate, string region, Dictionary<string, long> values)
    {
        return new DailyCount
        {
            Day = day,
            Date = startDate.AddDays(day),
            Region = region,
            Population = Count("population"),
            Susceptible = Count("susceptible"),
            Exposed = Count("exposed"),
            Infectious = Count("infectious"),
            Symptomatic = Count("symptomatic"),
            InfectiousAndSymptomatic = Count("infectious_and_symptomatic"),
            Recovered = Count("recovered"),
            Immune = Count("immune"),
            NewCases = Count("new_cases"),
            CumulativeCases = Count("cumulative_cases"),
            TravellersAway = Count("travellers_away"),
        };

        int Count(string measure) => int.CreateSaturating(values[measure]);
    }
}
