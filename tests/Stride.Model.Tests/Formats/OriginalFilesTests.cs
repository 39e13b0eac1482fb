using Stride.Model.Core.Text;
using Stride.Model.Formats.Configuration;
using Stride.Model.Formats.GeoGrids;
using Stride.Model.Formats.Inputs;
using Stride.Model.Formats.Loading;
using Stride.Model.Modules.Travel;
using Stride.Model.Population.Geography;

namespace Stride.Model.Tests.Formats;

public sealed class OriginalFilesTests
{
    [SkippableTheory]
    [InlineData("stride2018")]
    [InlineData("stride2019")]
    [InlineData("stride2020")]
    public void Every_data_file_of_an_edition_is_read(string edition) =>
        Assert.All(Directory.GetFiles(Repository.Shared($"data/{edition}")), path => Assert.True(HoldsSomething(path), path));

    private static bool HoldsSomething(string path)
    {
        InputFile file = new(path);
        string name = Path.GetFileName(path);
        return name switch
        {
            "major_cities.csv" => PlacesFile.ReadMajorCities(file, Places("flanders_cities.csv"), Ignore).Count > 5,
            "belgium_commuting.csv" => CommutingFile.Read(file, Places("belgium_cities.csv"), Ignore).Length > 1000,
            "belgium_commuting_major.csv" => CommutingFile.Read(file, Places("belgium_population_major.csv"), Ignore).Length > 10,
            "flanders_commuting.csv" => CommutingFile.Read(file, Places("flanders_cities.csv"), Ignore).Length > 1000,
            _ when name.EndsWith("_cities.csv", StringComparison.Ordinal) || Is("belgium_population") => PlacesFile.Read(file).Length > 5,
            _ when Is("flanders_travelling") => TravelFile.Read(file, ["VL", "WAAL", "NL", "FR", "DE"]).Any(row => row.Sum() > 0),
            _ when Is("pop_") || Is("flanders200k") => GridFile.Read(file, Ignore).People.Ages.Length > 190_000,
            _ when Is("contact_matrix") => ContactMatrixFile.Read(file, Ignore) is not null,
            _ when Is("disease") => DiseaseFile.Read(file, Ignore) is not null,
            _ when Is("holidays") || Is("calendar") => CalendarFile.Read(file, Ignore) is not null,
            _ when Is("households") => HouseholdsFile.Read(file, Ignore) is not null,
            _ when Is("immunity") => ImmunityFile.Read(file, Ignore).Max() > 0.9,
            _ when Is("workplace") => WorkplaceSizesFile.Read(file).Length > 1,
            _ when Is("run_") => IsValid(ConfigurationFile.Read(new RunRequest(path, []))),
            _ => Model.Formats.Studies.SweepFile.Read(file, Ignore).Dimensions.Any(dimension => dimension.Choices.Count > 1),
        };

        bool Is(string start) => name.StartsWith(start, StringComparison.Ordinal);

        Place[] Places(string places) => PlacesFile.Read(new InputFile(Path.Combine(Path.GetDirectoryName(path)!, places)));
    }

    private static bool IsValid(RunConfiguration configuration)
    {
        configuration.Findings.ThrowIfFaulty();
        return configuration.Run.Get(RunKeys.Days) > 0;
    }

    private static void Ignore(string warning)
    {
        // The originals' files do have flaws that we warn of.
    }
}
