using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;
using Stride.Model.Engine;
using Stride.Model.Formats.Configuration;
using Stride.Model.Formats.GeoGrids;
using Stride.Model.Formats.Inputs;
using Stride.Model.Population.Generation;
using Stride.Model.Population.Geography;
using Stride.Model.Population.People;

namespace Stride.Model.Formats.Loading;

/// <summary>Reads what one region's population keys describe.</summary>
/// <param name="run">The run's settings.</param>
/// <param name="region">The region's; the same section in a run without regions.</param>
/// <param name="inputs">The files.</param>
/// <param name="edition">Decides how a CSV's school ids are read.</param>
internal sealed class RegionLoader(Section run, Section region, RunInputs inputs, Edition edition)
{
    /// <summary>Null if anything is faulty, which is noted.</summary>
    public RegionSource? Load(string name)
    {
        string? type = region.Get(PopulationKeys.Type);
        RegionSource? source = type == "generate" ? LoadGenerated(name) : LoadStored(name, isImport: type == "import");
        inputs.Populations.Add(run, region, source);
        return source;
    }

    private StoredRegion? LoadStored(string name, bool isImport)
    {
        bool namesImportFile = region.Has(PopulationKeys.ImportFile) && (isImport || !region.Has(PopulationKeys.File));
        Key<string> key = namesImportFile ? PopulationKeys.ImportFile : PopulationKeys.File;
        bool sortsByAge = edition == Edition.Stride2021 && !isImport && !IsGeoGrid(Path.GetExtension(region.TextOf(key)));
        int? collegeAge = sortsByAge ? region.Get(PopulationKeys.CollegeAge) : null;
        return inputs.Read(region, key, Read, context: (isImport, collegeAge)) is { } grid
            ? new StoredRegion(name, grid.People) { Commutes = grid.Commutes }
            : null;

        // The manual of 2019 gives a GeoGrid as population_file with no population_type, so the extension is enough.
        ReadGrid Read(InputFile file) =>
            isImport || IsGeoGrid(file.Extension)
                ? GridFile.Read(file, inputs.Warn) with { PersonIds = null }
                : new ReadGrid(PopulationCsv.Arrange(ReadPeople(file), collegeAge), []);

        PersonTable ReadPeople(InputFile file) =>
            inputs.EarlyPopulation?.Take(file, inputs.Warn) ?? PopulationCsv.ReadPeople(file, inputs.Warn);

        static bool IsGeoGrid(string? extension) => extension is ".proto" or ".h5" or ".json";
    }

    private GeneratedRegion? LoadGenerated(string name)
    {
        Place[]? places = region.Get(PopulationKeys.CitiesFile) is { } cities
            ? inputs.ReadForCountry(region, PopulationKeys.CitiesFile, cities, region, PlacesFile.Read)
            : null;
        List<HouseholdProfile?> profiles = [];
        Func<Place, int> profileOf = LoadProfiles(places, profiles);
        CommutingModel commuting = ChooseCommuting();
        GenerationRules rules = new()
        {
            PopulationSize = region.Get(PopulationKeys.Size),
            Profiles = [.. profiles!],
            Centres = [default, .. PopulationKeys.Centres.Select(centre => CentreSize(centre.People, centre.Pools))],
            DaycareParticipation = region.Get(PopulationKeys.Daycare),
            PreSchoolParticipation = region.Get(PopulationKeys.PreSchool),
            CollegeParticipation = region.Get(PopulationKeys.College),
            WorkplaceParticipation = region.Get(PopulationKeys.Workplace),
            CollegeCommuters = commuting == CommutingModel.None ? 0 : region.Get(PopulationKeys.CollegeCommuters),
            WorkplaceCommuters = commuting == CommutingModel.None ? 0 : region.Get(PopulationKeys.WorkplaceCommuters),
            Commuting = commuting,
            Flows = commuting == CommutingModel.File ? LoadFlows(places) : [],
            BorderCommutingFactor = commuting == CommutingModel.Gravity ? BorderCommutingFactor() : 0,
            WorkplaceClasses = inputs.ReadIfSet(region, PopulationKeys.WorkplaceFile, WorkplaceSizesFile.Read) ?? [],
            AgeLimits = ReadAgeLimits(),
        };
        if (commuting == CommutingModel.Gravity)
        {
            rules = rules with
            {
                CommutingPopulationExponent = IfSet(PopulationKeys.PopulationExponent, rules.CommutingPopulationExponent),
                CommutingDistanceExponent = IfSet(PopulationKeys.DistanceExponent, rules.CommutingDistanceExponent),
            };
        }

        rules = WithOptionalPools(rules);
        return places is null || profiles.Contains(null)
            ? null
            : new GeneratedRegion(name, places, rules, places.ToDictionary(place => place.Id, profileOf));
    }

    // Unlike a key's own default, this one is not listed among the settings of the many runs that never mention the key.
    private T IfSet<T>(Key<T> key, T otherwise) => region.Has(key) ? region.Get(key)! : otherwise;

    private AgeLimits ReadAgeLimits()
    {
        AgeLimits usual = AgeLimits.Default;
        AgeLimits limits = new(
            IfSet(PopulationKeys.FirstPreSchoolAge, usual.FirstInPreSchool),
            IfSet(PopulationKeys.FirstSchoolAge, usual.FirstInSchool),
            IfSet(PopulationKeys.FirstCollegeAge, usual.FirstInCollege),
            IfSet(PopulationKeys.LastCollegeAge, usual.LastInCollege),
            IfSet(PopulationKeys.LastWorkAge, usual.LastAtWork)
        );
        CheckOrder(PopulationKeys.FirstPreSchoolAge, limits.FirstInPreSchool, PopulationKeys.FirstSchoolAge, limits.FirstInSchool);
        CheckOrder(PopulationKeys.FirstSchoolAge, limits.FirstInSchool, PopulationKeys.FirstCollegeAge, limits.FirstInCollege);
        CheckOrder(PopulationKeys.FirstCollegeAge, limits.FirstInCollege, PopulationKeys.LastCollegeAge, limits.LastInCollege);
        CheckOrder(PopulationKeys.FirstCollegeAge, limits.FirstInCollege, PopulationKeys.LastWorkAge, limits.LastAtWork);
        return limits;

        void CheckOrder(Key lower, int lowerAge, Key higher, int higherAge)
        {
            if (lowerAge > higherAge && region.Has(lower))
            {
                region.Reject(lower, $"expected at most {higher.Name} ({higherAge}), but found {lowerAge}");
            }
            else if (lowerAge > higherAge)
            {
                region.Reject(higher, $"expected at least {lower.Name} ({lowerAge}), but found {higherAge}");
            }
        }
    }

    private GenerationRules WithOptionalPools(GenerationRules rules)
    {
        if (region.Get(PopulationKeys.Clusters) is > 0 and double inClusters)
        {
            rules = rules with { ClusterParticipation = inClusters, HouseholdsPerCluster = region.Get(PopulationKeys.ClusterSize) };
        }

        if (region.Get(PopulationKeys.Collectivities) is > 0 and double inCare)
        {
            rules = rules with
            {
                CollectivityParticipation = inCare,
                CollectivityMinAge = region.Get(PopulationKeys.CollectivityAge),
                PeoplePerCollectivity = region.Get(PopulationKeys.CollectivitySize),
            };
        }

        return rules with { TeachersPerClass = region.Get(PopulationKeys.Teachers) };
    }

    private CommuteFlow[] LoadFlows(Place[]? places) =>
        inputs.Read(
            region,
            PopulationKeys.CommutingFile,
            file => places is null ? [] : CommutingFile.Read(file, places, inputs.Warn),
            context: places
        ) ?? [];

    private double BorderCommutingFactor() =>
        region.Has(PopulationKeys.BorderCommuting) ? region.Get(PopulationKeys.BorderCommuting) : run.Get(RunKeys.BorderCommuting);

    private CommutingModel ChooseCommuting()
    {
        string? model = null;
        if (region.Has(PopulationKeys.CommutingModel))
        {
            model = region.Get(PopulationKeys.CommutingModel);
        }
        else if (run.Has(RunKeys.CommutingModel))
        {
            model = run.Get(RunKeys.CommutingModel);
        }

        model ??= region.Has(PopulationKeys.CommutingFile) ? "file" : "none";
        region.Resolve(PopulationKeys.CommutingModel, model);
        return Enum.Parse<CommutingModel>(model, ignoreCase: true);
    }

    private CentreSize CentreSize(Key<int> people, Key<int> pools)
    {
        CentreSize size = new(region.Get(people), region.Get(pools));
        if (size.Pools > size.People)
        {
            region.Reject(pools, $"expected at most {people.Name} ({size.People}), but found {size.Pools}");
        }

        return size;
    }

    // The general profile comes first, then the provinces' in the order of their keys, and last the major cities'.
    private Func<Place, int> LoadProfiles(Place[]? places, List<HouseholdProfile?> profiles)
    {
        if (DemographyLoader.IsWanted(region))
        {
            profiles.Add(new DemographyLoader(run, region, inputs).Load());
        }
        else
        {
            Add(PopulationKeys.HouseholdFile);
        }

        Dictionary<int, int> profileOfProvince = PopulationKeys
            .Provinces.Where(province => region.Has(province.Households))
            .ToDictionary(province => province.Province, province => Add(province.Households));
        HashSet<long>? majorCities = null;
        int majorProfile = 0;
        if (region.Has(PopulationKeys.MajorCityHouseholds))
        {
            majorCities = inputs.Read(
                region,
                PopulationKeys.MajorCities,
                file => places is null ? [] : PlacesFile.ReadMajorCities(file, places, inputs.Warn),
                context: places
            );
            majorProfile = Add(PopulationKeys.MajorCityHouseholds);
        }

        return place => majorCities?.Contains(place.Id) == true ? majorProfile : profileOfProvince.GetValueOrDefault(place.Province);

        int Add(Key<string> key)
        {
            profiles.Add(inputs.Read(region, key, file => HouseholdsFile.Read(file, inputs.Warn)));
            return profiles.Count - 1;
        }
    }
}
