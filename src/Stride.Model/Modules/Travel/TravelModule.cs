using Stride.Model.Core.Exchange;
using Stride.Model.Core.Settings;
using Stride.Model.Engine;
using Stride.Model.Engine.Measures;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Engine.Relocation;
using Stride.Model.Engine.Saving;
using Stride.Model.Population.Geography;
using Stride.Model.Population.People;

namespace Stride.Model.Modules.Travel;

/// <summary>People go on trips, and spend them in one pool of their destination region.</summary>
/// <param name="ShareAway">The share of people away at any time, once it has settled.</param>
/// <param name="MaxDays">A trip lasts from 1 to this many days.</param>
/// <param name="WorkShare">The share of trips that are for work.</param>
/// <param name="Work">By origin region, the weight of each destination region; all 0 where the origin sends nobody.</param>
/// <param name="Recreation">The same for the other trips.</param>
/// <param name="LogsTrips">Whether travel_log.txt is written.</param>
internal sealed record TravelModule(double ShareAway, int MaxDays, double WorkShare, double[][] Work, double[][] Recreation, bool LogsTrips)
    : EpidemicModule
{
    private static readonly Key<double> Amount = Key.Share("traveller_amount").Or("0")
        .Means("The share of people who are away on a trip at any time. With 0, nobody travels.");

    private static readonly Key<int> Duration = Key.Whole("traveller_max_duration", 1, 1000).Or("21")
        .Means("The length of the longest trip, in days.");

    private static readonly Key<double> WorkTrips = Key.Share("traveller_fraction_work_travel").Or("0.5")
        .Means("The share of trips that are for work. The others are for recreation.");

    private static readonly Key<string> WorkFile = Key.Text("traveller_data_work")
        .Means("The table of where work trips go, from each region to each region.", byDefault: "required if there are work trips");

    private static readonly Key<string> RecreationFile = Key.Text("traveller_data_recreation")
        .Means(
            "The table of where recreational trips go, from each region to each region.",
            byDefault: "required if there are recreational trips"
        );

    private static readonly Key<bool> WritesLog = Key.Switch("travel_output_file").Or("true")
        .Means("Whether to write `travel_log.txt`. It is written only if people travel and the contact log is on.");

    /// <summary>The trips under way, by the day on which each traveller is back home, with the pool that they are in.</summary>
    public static readonly PersonEvents<PoolId> Returns = new("travel.returns");
    public static readonly Measure Away = new("travellers_away", MeasureKind.Daily, MeasureUse.FixedColumn);
    public static readonly Measure Trips = Measure.EffectOf(Amount, "nobody went on a trip");
    public static readonly Topic<Guest> TripsStarted = new("travel.trips_started");

    public static ModuleDefinition Definition { get; } =
        new ModuleDefinition<TravelModule>("travel", Load)
        {
            Keys = [Amount, Duration, WorkTrips, WorkFile, RecreationFile, WritesLog],
            State = [Returns],
            Measures = [Away, Trips],
            Files = [TravelLog.FileName],
        };

    public override ModuleDefinition GetDefinition() => Definition;

    /// <summary>The daily chance of leaving, for someone at home or just back, at which as many leave as return.</summary>
    public double ChanceOfLeaving() => ShareAway / (((1 + MaxDays) / 2.0 * (1 - ShareAway)) + ShareAway);

    public override EpidemicModule WithoutLogs() => this with { LogsTrips = false };

    public override DistrictModule InDistrict(DistrictContext district) => new Departures(this, district);

    public override IRunRecorder? CreateWriter(ModuleOutputs outputs) => LogsTrips ? new TravelLog(outputs) : null;

    public override void Check(Section settings, PopulationPlan population, Atlas atlas)
    {
        CheckDestinations(WorkFile, Work, PoolType.Workplace);
        CheckDestinations(RecreationFile, Recreation, PoolType.PrimaryCommunity);

        void CheckDestinations(Key key, double[][] weights, PoolType type)
        {
            foreach (int region in Enumerable.Range(0, weights.Length).Where(region => weights.Any(origin => origin[region] > 0)))
            {
                if (atlas.PoolsOf(region, type).First == atlas.PoolsOf(region, type).End)
                {
                    settings.Reject(key, $"sends travellers to {population.Regions[region].Name}, which has no {type} pool");
                }
            }
        }
    }

    private static TravelModule? Load(ModuleInputs inputs)
    {
        Section settings = inputs.Settings;
        if (settings.Get(Amount) is not (> 0 and double shareAway))
        {
            settings.ExplainUnused(Definition.Keys, $"{Amount.Name} is 0", Amount);
            return null;
        }

        double workShare = settings.Get(WorkTrips);
        settings.ExplainUnused([WorkFile, RecreationFile], $"{WorkTrips.Name} is {settings.TextOf(WorkTrips)}", WorkTrips);
        settings.ExplainUnused([WritesLog], "the run writes no contact log");
        return new TravelModule(
            shareAway,
            settings.Get(Duration),
            workShare,
            Destinations(WorkFile, workShare > 0),
            Destinations(RecreationFile, workShare < 1),
            inputs.Epidemic.LogsCases() && settings.Get(WritesLog)
        );

        double[][] Destinations(Key<string> key, bool needed)
        {
            string[] names = inputs.RegionNames;
            double[][]? weights = needed ? inputs.Read(key, file => TravelFile.Read(file, names), context: string.Join('\n', names)) : null;
            if (weights is not null && weights.All(origin => origin.Sum() == 0))
            {
                settings.MarkIdle(key, "the file sends nobody anywhere, so these trips are not made");
            }

            return weights ?? Array.ConvertAll(names, _ => new double[names.Length]);
        }
    }
}
