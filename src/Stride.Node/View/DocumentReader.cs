using System.Globalization;
using System.Runtime.CompilerServices;
using Stride.Model;
using Stride.Model.Core.Text;
using Stride.Model.Engine;
using Stride.Model.Engine.Disease;
using Stride.Model.Engine.Measures;
using Stride.Model.Formats.Configuration;
using Stride.Model.Formats.Epi;
using Stride.Model.Formats.GeoGrids;
using Stride.Model.Formats.Loading;
using Stride.Model.Formats.Outputs;
using Stride.Model.Formats.Results;
using Stride.Model.Modules.Outcomes;
using Stride.Model.Modules.Travel;

namespace Stride.Node.View;

/// <summary>Makes files and runs into documents for the map.</summary>
internal static class DocumentReader
{
    public static MapDocument ReadGrid(InputFile file)
    {
        ReadGrid grid = GridFile.Read(file, _ => { }, keepsCentres: true);
        return new MapDocument(Workspace.Shown(file.Path), PlaceColumns.Of(grid.People.Locations, []))
        {
            Pools = new PoolBrowser(grid),
            Mobility =
                grid.Commutes.Count == 0
                    ? null
                    : new Lazy<Mobility>(new Mobility(Movements.Listed(grid.People.Locations, grid.Commutes), [])),
        };
    }

    /// <param name="file">An epi-output.</param>
    /// <param name="run">The run that wrote it, if that is known, with how to read its inputs again.</param>
    /// <param name="show">Called with the document after each step; with true if the steps so far have changed places.</param>
    public static void ReadEpidemic(
        InputFile file,
        (OutputPlace Place, RunRecord Record, RunRequest Request)? run,
        Action<MapDocument, bool> show
    )
    {
        MapDocument? document = null;
        int[]? atStart = null;
        IReadOnlyList<EpiLocation> all = EpiFile.Read(file, (locations, step) =>
        {
            int[] counts = Counts(step.Shares, document?.Places.People ?? [.. locations.Select(each => (int)each.Place.Population)]);
            if (document is null)
            {
                // The dead are in no state, so they are those who are missing from a day on which all were alive.
                bool hasOutcomes = run?.Record.Settings.Any(each => OutcomeKeys.All.Any(key => key.Name == each.Name)) == true;
                bool allAreAlive = counts.Sum(count => (long)count) == locations.Sum(each => (long)each.Place.Population);
                atStart = hasOutcomes && allAreAlive ? counts : null;
                document = Describe(locations);
            }

            show(document, document.Timeline!.Add(step.Day, counts, atStart is null ? null : Missing(atStart, counts)));
        });
        show(document ?? Describe(all), false);

        MapDocument Describe(IReadOnlyList<EpiLocation> locations)
        {
            Model.Population.Geography.Place[] places = [.. locations.Select(location => location.Place)];
            (string Name, long People)[] regions = run is null ? [] : ResultsReader.Regions(run.Value.Place);
            string? start = run?.Record.TextOf(RunKeys.StartDate);
            return new MapDocument(
                Workspace.Shown(file.Path),
                PlaceColumns.Of(places, RegionOfEach(places, regions), [.. regions.Select(region => region.Name)])
            )
            {
                Timeline = new Timeline { Measures = atStart is null ? [] : [MapMeasure.Of(OutcomesModule.CumulativeDeaths)] },
                StartDate = start is null ? null : (DateOnly?)RunKeys.StartDate.Parse(start),
                Mobility = run is null ? null : new Lazy<Mobility>(() => MobilityOf(RunLoader.Load(run.Value.Request), places.Length)),
            };
        }
    }

    public static MapDocument OfRun(string title, RunDefinition run, Scenario scenario) =>
        new(title, PlaceColumns.Of(scenario.Atlas.Locations, [.. run.Regions.Select(region => region.Name)]))
        {
            Timeline = new Timeline { Measures = Array.ConvertAll(LocationMeasures.Of(scenario.Epidemic), MapMeasure.Of) },
            StartDate = scenario.Epidemic.StartDate,
            Mobility = new Lazy<Mobility>(() => MobilityOf(run, scenario.Atlas.Locations.Count)),
        };

    private static Mobility MobilityOf(RunDefinition run, int locations)
    {
        Scenario scenario = run.Plan(threads: 1);
        return scenario.Atlas.Locations.Count == locations
            ? new Mobility(Movements.Commutes(scenario, run.Regions), [.. Movements.Trips(scenario)])
            : throw new InputException(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"the epi-output has {locations} locations, and is not that of the run beside it"
                )
            );
    }

    // An epi-output does not name regions, but lists their locations one region after another.
    private static IEnumerable<int> RegionOfEach(Model.Population.Geography.Place[] places, (string Name, long People)[] regions)
    {
        int region = 0;
        long people = 0;
        foreach (Model.Population.Geography.Place place in places)
        {
            if (region + 1 < regions.Length && people >= regions[region].People && place.Population > 0)
            {
                region++;
                people = 0;
            }

            people += (long)place.Population;
            yield return region;
        }
    }

    // By location, then age bracket.
    private static int[] Missing(int[] before, int[] now)
    {
        int[] missing = new int[now.Length / HealthStates.Count];
        for (int cell = 0; cell < now.Length; cell++)
        {
            missing[cell / HealthStates.Count] += before[cell] - now[cell];
        }

        return missing;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] Counts(double[] shares, int[] people)
    {
        int[] counts = GC.AllocateUninitializedArray<int>(shares.Length);
        for (int location = 0, cell = 0; location < people.Length; location++)
        {
            for (double residents = people[location]; cell < (location + 1) * LocationTally.CellsPerLocation; cell++)
            {
                counts[cell] = double.ConvertToIntegerNative<int>((shares[cell] * residents) + 0.5);
            }
        }

        return counts;
    }
}
