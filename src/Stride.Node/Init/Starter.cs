using System.Globalization;
using Stride.Model.Formats.Configuration;
using Stride.Model.Formats.Inputs;
using Stride.Model.Population.Generation;

namespace Stride.Node.Init;

/// <summary>A file that stride init writes.</summary>
/// <param name="Name">Its name in the folder.</param>
/// <param name="Source">Where its figures are from.</param>
/// <param name="Text">Its content.</param>
internal sealed record StarterFile(string Name, string Source, string Text);

/// <summary>A first run in a country: what goes into its folder, and its configuration.</summary>
internal sealed record Starter(Country Country, StarterDisease Disease, int People, DateOnly Start)
{
    public const string ConfigurationName = "run.yaml";

    public const string ShippedOutcomes =
        "Chances of hospital and death by age: the shipped ones, mostly from richer countries. "
        + $"Take yours from national surveillance, and give them under outcomes in {ConfigurationName}.";

    public const int Days = 180;

    public const string FlemishSettings =
        "Ages of schooling, shares in school and at work, sizes of classes and workplaces, and commuting distances: those of Flanders. "
        + $"Take yours from national statistics, and set them in {ConfigurationName}.";

    private const int FewestInitialCases = 10;
    private const int MostInitialCases = 100;
    private const int PeoplePerInitialCase = 1000;

    public required long RealPeople { get; init; }

    /// <summary>False where no town is within reach of another.</summary>
    public required bool HasCommuters { get; init; }

    public required StarterFile[] Tables { get; init; }

    public required StarterFile[] Calendars { get; init; }

    public string DiseaseFile => $"{Disease.Name}_fitted.xml";

    public string Configuration()
    {
        string holidays = Calendars.Length > 0
            ? $"holidays_file: {string.Join(", ", Calendars.Select(calendar => calendar.Name))}"
            : "# There is no holidays_file, so only Saturdays and Sundays are off.";
        string range = FormattableString.Invariant($"--min-r0 {Disease.Range.Lowest} --max-r0 {Disease.Range.Highest}");
        return string.Create(
            CultureInfo.InvariantCulture,
            $"""
            # {Disease.Name} in {Country.Name}, where nobody is immune and no measures are taken. To run it: stride -c {ConfigurationName}
            num_days: {Days}
            start_date: {Start:yyyy-MM-dd}
            {holidays}
            rng_seed: 1

            # The disease file's R0 curve is fitted to the people and contacts below. If you change those, fit it again:
            #   stride fit-r0 -c {ConfigurationName} {range} --output {DiseaseFile}
            disease_config_file: {DiseaseFile}
            r0: {Disease.R0}  # the curve holds from {Disease.Range.Lowest} to {Disease.Range.Highest}
            outcomes: outcomes_{Disease.Name}.yaml  # hospital beds and deaths by age; the shipped chances, not those of {Country.Name}
            num_infected_seeds: {Math.Clamp(People / PeoplePerInitialCase, FewestInitialCases, MostInitialCases)}

            age_contact_matrix_file: {WithSource(CountryTables.ContactsName)}
            population_type: generate
            geopop_gen:
              population_size: {People}  # of {RealPeople:N0}; results are not scaled up
              cities_file: {WithSource(CountryTables.PlacesName)}
              ages_file: {WithSource(CountryTables.AgesName)}
              household_sizes_file: {WithSource(CountryTables.SizesName)}
              commuting_model: {(HasCommuters ? "gravity" : "none")}
              # The rest are the defaults, which are those of Flanders.
              first_age_school: {AgeLimits.Default.FirstInSchool}
              first_age_college: {AgeLimits.Default.FirstInCollege}
              participation_college: {PopulationKeys.College.Default}
              participation_workplace: {PopulationKeys.Workplace.Default}

            """
        );

        string WithSource(string name) => $"{name}  # {Tables.First(table => table.Name == name).Source}";
    }
}
