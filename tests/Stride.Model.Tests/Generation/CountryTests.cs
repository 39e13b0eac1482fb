using Stride.Model.Formats.GeoGrids;
using Stride.Model.Formats.Inputs;
using Stride.Model.Formats.Loading;
using Stride.Model.Population.Generation;

namespace Stride.Model.Tests.Generation;

public sealed class CountryTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("DE", 21.7, new[] { 37.27, 48.09, 13.21, 1.43 })]
    [InlineData("KE", 2.5, new[] { 19.43, 29.38, 31.46, 19.73 })]
    [InlineData("SN", 3.1, new[] { 6.92, 11.47, 15.48, 66.13 })]
    public void Generated_people_match_the_tables_and_every_household_has_an_adult(string country, double over65, double[] bySize)
    {
        Census census = new(Define($"country={country}", "age_contact_matrix_file=contacts_by_age_band.xml"));
        double[] source = AgesFile.ReadShipped()[Countries.Find(country)!].People;
        var households = census.People.GroupBy(person => person.Household).ToList();
        var tally = PopulationTally.Of(census.Scenario.Population, 0);

        Assert.Equal(over65, 100.0 * census.People.Count(person => person.Age >= 65) / census.People.Count, 0.3);
        Assert.All(Enumerable.Range(0, 20), band =>
        {
            int people = census.People.Count(person => person.Age / 5 == band);
            Assert.Equal(100 * source.Skip(5 * band).Take(5).Sum() / source.Sum(), 100.0 * people / census.People.Count, 0.3);
            Assert.Equal(people, tally.AgeBands[band].Count);
        });
        Assert.All(bySize.Index(), sizes =>
        {
            int count = households.Count(household => Math.Min(3, household.Count() / 2) == sizes.Index);
            Assert.Equal(sizes.Item, 100.0 * count / households.Count, 2.0);
            Assert.Equal(count, tally.HouseholdSizes[sizes.Index].Count);
            Assert.Equal(sizes.Item, tally.HouseholdSizes[sizes.Index].TargetPercent, 0.02);
        });
        Assert.All(households, household => Assert.Contains(household, person => person.Age >= 18));
    }

    [Fact]
    public void Most_children_live_with_someone_of_a_parents_age()
    {
        var households = new Census(Define("country=BE")).People.ToLookup(person => person.Household, person => person.Age);
        var children = households.SelectMany(ages =>
            ages.Where(age => age < 15).Select(child => ages.Any(age => age - child is >= 18 and <= 45))
        );
        Assert.InRange(children.Average(hasParent => hasParent ? 1 : 0), 0.95, 1);
    }

    [Theory]
    [InlineData("BE", "influenza.xml", false)]
    [InlineData("NL", "covid19.xml", false)]
    [InlineData("KE", "influenza.xml", true)]
    public void A_weeks_survey_finds_the_matrices_contacts_outside_the_home(string country, string disease, bool isSavedFirst)
    {
        string[] settings = [$"country={country}", $"disease_config_file={disease}", "geopop_gen.population_size=100000"];
        if (isSavedFirst)
        {
            GridFile.Write(_scratch.PathOf("p.proto"), GridGenerator.Generate(Define(settings).PlanPopulation(), 0), Assert.Fail);
            settings = [.. settings, "population_type=import", $"population_file={_scratch.PathOf("p.proto")}"];
        }

        var surveyed = Survey(Define([.. settings, "contact_log_level=All", "num_participants_survey=6000"]));

        var matrices = ContactTableFile.Read(Countries.Shipped(Countries.ContactsFile), new CountryRows(country));
        Assert.All(surveyed.GroupBy(person => Math.Min(person.Age / 5, 15)), band =>
            Statistics.AssertWithin(
                0.1,
                matrices.Where(part => part.Setting != "home").Sum(part => part.Contacts.At(5 * band.Key)),
                band.Average(person => person.ContactsPerDay)
            )
        );
    }

    [Fact]
    public void Each_region_has_its_own_rates_and_ages_of_schooling()
    {
        _scratch.Write("few.csv", "age,school,work,other\n0+,0,0,2");
        _scratch.Write("many.csv", "age,school,work,other\n0+,0,0,9");
        const string Regions = """
            base_config: run.yaml
            age_contact_matrix_file: few.csv
            regions:
              - name: a
                population_type: generate
                geopop_gen: &people
                  {population_size: 10000, cities_file: places_brussels.csv, household_file: households_census_wallonia.csv}
              - name: b
                population_type: generate
                age_contact_matrix_file: many.csv
                geopop_gen: {<<: *people, first_age_school: 7, first_age_college: 15, last_age_workplace: 70}
            """;
        Define();
        var run = TestRun.DefineFrom(_scratch.Write("regions.yaml", Regions), "contact_log_level=All", "num_participants_survey=500");
        Census census = new(run);

        var surveyed = Survey(run).ToLookup(person => census.People[person.Id].Home.Region, person => person.ContactsPerDay);
        Statistics.AssertWithin(0.1, 2, surveyed[0].Average());
        Statistics.AssertWithin(0.1, 9, surveyed[1].Average());
        Assert.Equal(((6, 17), (18, 64)), (AgesIn(0, PoolType.K12School), AgesIn(0, PoolType.Workplace)));
        Assert.Equal(((7, 14), (15, 70)), (AgesIn(1, PoolType.K12School), AgesIn(1, PoolType.Workplace)));

        (int, int) AgesIn(int region, PoolType type)
        {
            int[] ages = [.. census.Attending(type).Where(person => person.Home.Region == region).Select(person => person.Age)];
            return (ages.Min(), ages.Max());
        }
    }

    [Fact]
    public void The_exponents_of_commuting_set_how_far_and_to_how_large_towns_people_go()
    {
        var usual = Commutes();
        Assert.True(Commutes("geopop_gen.commuting_distance_exponent=1").Km > 1.5 * usual.Km);
        Assert.True(Commutes("geopop_gen.commuting_population_exponent=0").Town < 0.5 * usual.Town);

        (double Km, double Town) Commutes(params string[] settings)
        {
            Census census = new(TestRun.Define([.. TestRun.Small, .. settings]));
            var trips = census
                .Attending(PoolType.Workplace)
                .Select(person => (person.Home, Work: census.LocationOf(person.In(PoolType.Workplace))));
            return (trips.Average(trip => Census.Km(trip.Home, trip.Work)), trips.Average(trip => trip.Work.Place.Population));
        }
    }

    [Theory]
    [InlineData("r0=2", "its R0 curve was not fitted with 'contacts_prem2021.csv'")]
    [InlineData("geopop_gen.people_per_Workplace=3", "of the work contacts are made in the community instead")]
    [InlineData("geopop_gen.ages_year=2020", "ages_year has no effect, since geopop_gen.ages_file has no years")]
    [InlineData("geopop_gen.commuting_distance_exponent=2", "has no effect, since commuting_model is none")]
    public void A_setting_that_would_mislead_is_warned_of(string setting, string warning)
    {
        Assert.Empty(Define().Configuration.Findings.Warnings);
        Assert.Contains(warning, Assert.Single(Define(setting).Configuration.Findings.Warnings));
    }

    [Fact]
    public void A_country_that_picks_no_rows_is_warned_of() =>
        Assert.Contains("country has no effect", Assert.Single(TestRun.Define("country=KE").Configuration.Findings.Warnings));

    [Theory]
    [InlineData("country=", "the table has several countries")]
    [InlineData("country=Chad", "there are no rows for 'Chad'")]
    [InlineData("geopop_gen.household_sizes_file=singles.csv", "need more adults")]
    [InlineData("geopop_gen.household_sizes_file=", "household_sizes_file")]
    [InlineData("geopop_gen.first_age_school=19", "expected at most geopop_gen.first_age_college (18)")]
    [InlineData("age_contact_matrix_file=contacts_by_age_band.xml,contacts_prem2021.csv", "either one XML file or CSV files")]
    public void Tables_that_do_not_fit_are_refused(string setting, string fault)
    {
        _scratch.Write("singles.csv", "size,percent\n1,90\n2,10");
        Assert.Contains(Assert.Throws<InputException>(() => Define(setting)).Faults, line => line.Contains(fault));
    }

    // Over one week. A contact line has the participant, both ages, and then whether they met at home.
    private static List<(int Id, int Age, double ContactsPerDay)> Survey(RunDefinition run)
    {
        var results = TestRun.Execute(run);
        var outside = results.Log("CONT").Where(line => line[3] == "0").CountBy(line => line[0]).ToDictionary();
        var participants = results.Log("PART");
        return participants.ConvertAll(line =>
            (Results.Number(line[0]), Results.Number(line[1]), outside.GetValueOrDefault(line[0]) / 7.0)
        );
    }

    private RunDefinition Define(params string[] overrides)
    {
        const string Configuration = """
            num_days: 7
            disease_config_file: influenza.xml
            r0: 0
            num_infected_seeds: 1
            age_contact_matrix_file: contacts_prem2021.csv
            country: KE
            population_type: generate
            geopop_gen:
              population_size: 30000
              cities_file: world_places.csv
              ages_file: world_ages_2020.csv
              household_sizes_file: world_household_sizes.csv
            """;
        return TestRun.DefineFrom(_scratch.Write("run.yaml", Configuration), overrides);
    }
}
