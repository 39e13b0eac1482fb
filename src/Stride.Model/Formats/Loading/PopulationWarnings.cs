using Stride.Model.Core.Settings;
using Stride.Model.Formats.Configuration;
using Stride.Model.Population.Generation;
using Stride.Model.Population.Geography;
using Stride.Model.Population.People;

namespace Stride.Model.Formats.Loading;

/// <summary>Warns of population settings that cannot act, given each region's population type and the other regions.</summary>
internal sealed class PopulationWarnings(Findings findings)
{
    private readonly List<(Section Settings, RegionSource? Source)> _regions = [];
    private Section? _run;

    /// <param name="run">The run's settings.</param>
    /// <param name="region">The region's; the same section in a run without regions.</param>
    /// <param name="source">Null if it could not be read.</param>
    public void Add(Section run, Section region, RegionSource? source)
    {
        _run = run;
        _regions.Add((region, source));
    }

    /// <summary>Gives the warnings about the regions that were added.</summary>
    public void Report()
    {
        if (_run is not null && _regions.All(region => region.Source is not null))
        {
            _regions.ForEach(region => CheckRegion(_run, region.Settings, region.Source!));
            CheckRun(_run);
        }

        _regions.Clear();
        _run = null;
    }

    /// <summary>Warns if the key is set. It then counts as read, so that it gets no second warning without a reason.</summary>
    public void NoEffect(Section section, Key key, string reason)
    {
        if (section.Has(key))
        {
            section.Resolve(key, section.TextOf(key)!);
            findings.Warn($"{section.PlaceOf(key)} has no effect, since {reason}");
        }
    }

    public void Warn(Section section, Key key, string cause) => findings.Warn($"{section.PlaceOf(key)}: {cause}");

    /// <summary>Whether any of some places has one of the others, not itself, close enough to commute to by gravity.</summary>
    public static bool AnyInReach(IEnumerable<Place> homes, Place[] destinations)
    {
        GlobePoint[] points = Array.ConvertAll(destinations, place => GlobePoint.Of(place));
        LocationIndex index = new(points, Enumerable.Range(0, points.Length));
        foreach (Place home in destinations.Length > 0 ? homes : [])
        {
            foreach (int destination in index.Within(GlobePoint.Of(home), Commuting.ReachKm))
            {
                if (!ReferenceEquals(destinations[destination], home))
                {
                    return true;
                }
            }
        }

        return false;
    }

    public static bool WasRead(Section section, Key key) => section.Resolved.Any(setting => setting.Name == key.Name);

    private static Place[] Inhabited(GeneratedRegion region) => [.. region.Places.Where(place => place.Population > 0)];

    private void CheckRegion(Section run, Section settings, RegionSource source)
    {
        if (!WasRead(settings, PopulationKeys.CollegeAge) && settings.IsOverridden(PopulationKeys.CollegeAge))
        {
            NoEffect(settings, PopulationKeys.CollegeAge, "only a CSV population in a run of Stride 2021 is sorted into colleges by age");
        }

        if (!WasRead(settings, PopulationKeys.Country))
        {
            NoEffect(settings, PopulationKeys.Country, "it only picks rows from tables of several countries, and no such table is read");
        }

        // Stride's own files keep the keys of the other population types, so there only an override is a mistake.
        bool choseType = settings.Has(PopulationKeys.Type);
        Key[] unread = [.. PopulationKeys.All.Where(key => settings.Has(key) && !WasRead(settings, key))];
        foreach (Key key in unread.Where(key => settings.IsOverridden(key) || !choseType))
        {
            bool namesPopulation = key == PopulationKeys.File || key == PopulationKeys.ImportFile;
            if (source is StoredRegion)
            {
                Key read = WasRead(settings, PopulationKeys.File) ? PopulationKeys.File : PopulationKeys.ImportFile;
                NoEffect(settings, key, $"the population is read from {read.Name}; population_type chooses that");
            }
            else if (namesPopulation)
            {
                NoEffect(settings, key, "population_type is generate; to read the file, set that to default or import");
            }
        }

        if (source is GeneratedRegion generated)
        {
            bool commutesAbroad = generated.Rules.BorderCommutingFactor > 0 && HasNeighbour(generated);
            new GenerationWarnings(this, run, settings, generated).Report(commutesAbroad);
            Key<double> factor = PopulationKeys.BorderCommuting;
            if (settings.Has(factor) && WhyNobodyCrosses(settings, factor, generated) is { } why)
            {
                NoEffect(settings, factor, why);
            }
        }
    }

    private void CheckRun(Section run)
    {
        if (_regions[0].Settings != run)
        {
            // Stride's own file for regions keeps a population_file at the top.
            foreach (Key key in PopulationKeys.All.Where(key => key != PopulationKeys.File || run.IsOverridden(key)))
            {
                NoEffect(run, key, $"each region has its own population; set regions.NAME.{key.Name}");
            }
        }

        (Section Settings, GeneratedRegion Region)[] generated =
        [
            .. _regions.Where(each => each.Source is GeneratedRegion).Select(each => (each.Settings, (GeneratedRegion)each.Source!)),
        ];
        if (generated.Length == 0)
        {
            foreach (Key key in ((Key[])[RunKeys.CommutingModel, RunKeys.BorderCommuting]).Where(run.IsOverridden))
            {
                NoEffect(run, key, "no population is generated");
            }

            return;
        }

        if (!WasRead(run, RunKeys.CommutingModel))
        {
            NoEffect(run, RunKeys.CommutingModel, $"{PopulationKeys.CommutingModel.Name} takes precedence");
        }

        IEnumerable<string?> reasons = generated.Select(each =>
            each.Settings.Has(PopulationKeys.BorderCommuting)
                ? $"{PopulationKeys.BorderCommuting.Name} takes precedence"
                : WhyNobodyCrosses(run, RunKeys.BorderCommuting, each.Region)
        );
        if (run.Has(RunKeys.BorderCommuting) && reasons.All(reason => reason is not null))
        {
            NoEffect(run, RunKeys.BorderCommuting, string.Join(", or ", reasons.Distinct()));
        }
    }

    // Null if some do, or if the factor asks for nobody to.
    private string? WhyNobodyCrosses(Section section, Key<double> factor, GeneratedRegion region)
    {
        if (factor.Parse(section.TextOf(factor)!) is not (double and > 0.0))
        {
            return null;
        }

        return region.Rules switch
        {
            _ when _regions.Count == 1 => "the run has only one region",
            { Commuting: not CommutingModel.Gravity } => "only commuting_model gravity crosses borders",
            { CollegeCommuters: 0, WorkplaceCommuters: 0 } => "the commuter fractions are 0",
            _ when !HasNeighbour(region) => $"no other generated region has a place within {Commuting.ReachKm} km",
            _ => null,
        };
    }

    // The homes are copied, since two regions that name one cities file share its places.
    private bool HasNeighbour(GeneratedRegion region) =>
        _regions.Any(other =>
            other.Source is GeneratedRegion neighbour
            && !ReferenceEquals(neighbour, region)
            && AnyInReach(Inhabited(region).Select(place => place with { }), Inhabited(neighbour))
        );
}
