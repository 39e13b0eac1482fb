using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;
using Stride.Model.Spatial.Checks;
using Stride.Model.Spatial.Land;
using Stride.Model.Spatial.Maps;
using Stride.Model.Spatial.Parameters;

namespace Stride.Model.Spatial.Formats;

/// <summary>Reads and checks all that a SpatialSim command line names.</summary>
internal sealed class SpatialLoader(SpatialRequest request, string? dataFolder, Findings findings)
{
    /// <summary>Those that were read.</summary>
    public List<InputFile> Files { get; } = [];

    /// <summary>Null until the parameter files have been found.</summary>
    public EditionChoice? Choice { get; private set; }

    /// <summary>Where the flags' relative paths start; empty for the current folder.</summary>
    public string Folder { get; init; } = "";

    /// <summary>Called with each file before it is read. It may refuse by throwing.</summary>
    public Action<InputFile> BeforeReading { get; init; } = _ => { };

    /// <exception cref="InputException">With every fault that was found.</exception>
    public SpatialSetup Load()
    {
        InputFile? main = Find("P");
        InputFile? pre = Find("PP") ?? DefaultPre();
        InputFile? admin = Find("A");
        InputFile? flights = Find("AP");
        InputFile? density = Find("D");
        InputFile? schools = Find("s");
        InputFile? network = Find("L");
        findings.ThrowIfFaulty();
        if (admin is not null && AirportFile.Recognises(admin))
        {
            flights = flights is null ? admin : throw admin.Fault("is an air-travel file, and /AP gives one too");
            admin = null;
        }

        Entry[] entries =
        [
            .. new[] { admin, pre, main }
                .OfType<InputFile>()
                .SelectMany(file => new ParameterFile(file, readsLines: false, _ => { }).Entries),
        ];
        Choice = EditionChoice.Of(request, entries, findings.Warn);
        request.CheckFor(Choice.Edition, findings.Warn);

        ParameterValues values = new(Choice.Edition, request.WildcardValues(), findings);
        ParameterReader reader = new(Parse(main)!, Parse(pre), Parse(admin), values, findings);
        ParameterSet parameters = ReadParameters(reader);
        UnitList units = new(parameters, reader, findings.Warn);
        TerritoryLoader land = new(parameters, reader, units, findings.Warn);
        Territory territory = density is null ? land.SpreadEvenly() : land.Load(density);
        if (parameters.IsOn(RunLabels.WritesMaps) && MapSize.Of(territory.Domain, parameters) is null)
        {
            throw new InputException(
                $"{reader.PlaceOf(RunLabels.MapScale)}: gives maps of more than the limit of {MapSize.MostAlongSide} pixels along a side"
            );
        }

        parameters.Set(RunLabels.SeedUnits, ReadSeedUnits(reader, parameters.Whole(RunLabels.SeedCount), units, territory));
        (int schoolTypes, School[] listed) =
            schools is null ? (0, []) : SchoolFile.Read(schools, parameters, territory.Domain, findings.Warn);
        int placeTypes = parameters.Whole(PlaceLabels.TypeCount);
        SpatialSetup setup = new(parameters, territory, request.PopulationSeed, request.EpidemicSeed)
        {
            SchoolTypes = schoolTypes,
            Schools = listed,
            Airports = ReadAirports(flights, parameters, territory, reader),
            ClosureCases = (int)request.Number("C", 0),
            Links = network is null ? [] : NetworkFile.Read(network, placeTypes, territory.People, request.Seeds),
        };
        new SettingChecker(setup, reader, findings).CheckAll(request);
        return setup;
    }

    private ParameterFile? Parse(InputFile? file) =>
        file is null ? null : new ParameterFile(file, Choice!.Edition.ReadsLines, findings.Warn);

    // One more than each unit's position, so that 0 still means anywhere.
    private double[] ReadSeedUnits(ParameterReader reader, int count, UnitList units, Territory territory)
    {
        string[] words = reader.Words(RunLabels.SeedUnits);
        string place = reader.PlaceOf(RunLabels.SeedUnits);
        if (words.Length > 0 && words.Length < count)
        {
            findings.Warn($"{place}: has {words.Length} of its {count} values, and the other locations are seeded anywhere");
        }
        else if (words.Length > count && units.PositionOf(words[count]) >= 0)
        {
            findings.Warn($"{place}: is ignored from {InputFile.Quote(words[count])} on, since [{RunLabels.SeedCount.Name}] is {count}");
        }

        return [.. words.Take(count).Select(word => word == "0" ? 0.0 : PositionOf(word) + 1)];

        int PositionOf(string word) =>
            units.PositionOf(word) is >= 0 and int unit && unit < territory.Units.Length
                ? unit
                : throw new InputException($"{place}: expected 0 or one of the selected units, but found {InputFile.Quote(word)}");
    }

    private ParameterSet ReadParameters(ParameterReader reader)
    {
        double realisations = Math.Truncate(request.Number("NR", 0, 0, RunLabels.Realisations.Most));
        Label[] replaced = realisations > 0 ? [RunLabels.Realisations, RunLabels.WantedNonExtinct] : [];
        ParameterSet parameters = reader.Read(replaced.ToDictionary(label => label, _ => realisations));
        OtherLabels.Check(reader, parameters, findings);
        findings.ThrowIfFaulty();
        ApplyFlags(parameters, reader);
        ParameterChecks.Check(parameters, reader, findings);
        findings.ThrowIfFaulty();
        return parameters;
    }

    private void ApplyFlags(ParameterSet parameters, ParameterReader reader)
    {
        foreach (Label label in (Label[])[DiseaseLabels.R0, DiseaseLabels.HouseholdRate, DiseaseLabels.PlaceRates])
        {
            parameters.Scale(label, request.Number("R", 1, 0, 1000));
        }

        parameters.Scale(PopulationLabels.KernelScale, request.Number("KO", 1, 1e-9, 1e9));
        parameters.Scale(PopulationLabels.KernelShape, request.Number("KP", 1, 0, 1e9));

        // The kernels that have no values of their own follow the general one.
        Label[] followers = [PlaceLabels.KernelScale, PlaceLabels.KernelShape, PlaceLabels.AirKernelScale, PlaceLabels.AirKernelShape];
        foreach (Label label in followers.Where(label => reader.Find(label) is null))
        {
            parameters.Set(label, Array.ConvertAll(parameters.All(label), _ => label.Default!(parameters)[0]));
        }

        if (Math.Truncate(request.Number("T", 0)) is > 0 and double threshold)
        {
            parameters.Set(RunLabels.AlertDeaths, threshold);
            parameters.Set(RunLabels.AlertCases, threshold);
        }
    }

    private Airport[] ReadAirports(InputFile? file, ParameterSet parameters, Territory territory, ParameterReader reader)
    {
        if (!parameters.IsOn(PlaceLabels.HasFlights))
        {
            if (file is not null)
            {
                findings.Warn($"{file.Path}: has no effect, since [{PlaceLabels.HasFlights.Name}] is 0");
            }

            return [];
        }

        return file is null
            ? throw new InputException($"{reader.PlaceOf(PlaceLabels.HasFlights)}: needs an air-travel file, as /AP or /A")
            : AirportFile.Read(file, territory, parameters[PlaceLabels.TrafficScale], findings.Warn);
    }

    private InputFile? DefaultPre()
    {
        string path = Path.Combine(Folder, $"../Pre_{request["P"]}");
        return request["PP"] is null && File.Exists(path) ? Noted(new InputFile(path)) : null;
    }

    private InputFile? Find(string flag)
    {
        if (request[flag] is not { } name)
        {
            return null;
        }

        string path = Path.Combine(Folder, name);
        return findings.Try(() => Noted(File.Exists(path) ? new InputFile(path) : new InputLocator(dataFolder).Find(name, $"/{flag}")));
    }

    private InputFile Noted(InputFile file)
    {
        BeforeReading(file);
        Files.Add(file);
        return file;
    }
}
