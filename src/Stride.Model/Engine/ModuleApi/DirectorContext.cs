using Stride.Model.Core.Exchange;
using Stride.Model.Engine.Disease;
using Stride.Model.Engine.Policies;
using Stride.Model.Engine.Seeding;

namespace Stride.Model.Engine.ModuleApi;

/// <summary>What the director knows between two phases, as the engine and the modules share it.</summary>
internal sealed class DirectorContext(Scenario scenario)
{
    // Bounds the size of the districts' answers when cases are seeded.
    private const int MaxCandidatesAtOnce = 1 << 22;

    public Scenario Scenario => scenario;

    /// <summary>The first day that these districts do: 0, or a checkpoint's. What no checkpoint holds must be rebuilt before it.</summary>
    public int FirstDay { get; set; }

    /// <summary>Tells the user of something that only shows once the run has started.</summary>
    public Action<string> Warn { get; init; } = _ => { };

    /// <summary>What the districts reported in the phase that has just ended.</summary>
    public Inbox Reports { get; set; } = Inbox.Empty;

    /// <summary>What the policies have decided for the day that is starting.</summary>
    public PolicyDecision Decision { get; set; }

    /// <summary>By region, as last reported.</summary>
    public Tally[] Tallies { get; private set; } = [];

    /// <summary>The order on which every district calls this module's <see cref="DistrictModule.Round"/>.</summary>
    public Order Round(EpidemicModule module, int round, int day = 0) =>
        new(Phase.ModuleRound, day, Array.IndexOf(scenario.Epidemic.Modules, module)) { Round = round, Decision = Decision.Cells };

    /// <summary>Adds up the tallies among the reports.</summary>
    public Tally[] ReadTallies()
    {
        Tallies = new Tally[scenario.Atlas.RegionCount];
        Tally[] districts = Reports.Read(Topics.Tallies).ToArray();
        for (int district = 0; district < districts.Length; district++)
        {
            Tallies[scenario.Map.RegionOf(district)].Add(districts[district]);
        }

        return Tallies;
    }

    /// <summary>The sum of the tallies of the regions that a selection chooses from.</summary>
    public Tally Covered(SeedSelection selection)
    {
        Tally sum = default;
        for (int region = 0; region < Tallies.Length; region++)
        {
            if (selection.Covers(region, scenario.Epidemic.Regions[region].SeedingRate))
            {
                sum.Add(Tallies[region]);
            }
        }

        return sum;
    }

    /// <summary>
    /// The orders that infect this many people, or all who are eligible if those are fewer. They ask about one stretch of the
    /// selection's order after another, each likely to be the last.
    /// </summary>
    public IEnumerable<Order> Seed(SeedSelection selection, int cases, int strain = 0)
    {
        int people = scenario.Atlas.People.Total;
        int eligible = Covered(selection).Seedable;
        double placesPerCandidate = (double)people / eligible;
        int wanted = Math.Min(cases, eligible);
        for (int start = 0; wanted > 0;)
        {
            double likelyEnough = (wanted + (4 * Math.Sqrt(wanted)) + 4) * placesPerCandidate;
            int end = start + (int)Math.Min(Math.Min(likelyEnough, people - start), MaxCandidatesAtOnce * placesPerCandidate);
            yield return selection.FindCandidates(start, end);

            int[] places = Reports.Read(Topics.SeedCandidates).ToArray();
            if (places.Length >= wanted)
            {
                Array.Sort(places);
                yield return new Order(Phase.Seed, selection.Day, strain, End: places[wanted - 1] + 1);
                ReadTallies();
            }

            start = end;
            wanted -= places.Length;
        }
    }
}
