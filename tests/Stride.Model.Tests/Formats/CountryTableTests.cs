using Stride.Model.Core.Text;
using Stride.Model.Formats.Inputs;
using Stride.Model.Population.Generation;

namespace Stride.Model.Tests.Formats;

public sealed class CountryTableTests : IDisposable
{
    private const string UnSizes = """
        Country or area,ISO Code,Data source,Reference date (d/m/y),Average household size,1 member,2-3 members,4 or more members
        Chad,148,DHS,01/07/2015,5.8,10,20,70
        Kenya,404,DHS,01/07/2019,3,25,35,40
        Kenya,404,DYB,01/07/2019,..,20,30,50
        Kenya,404,DHS,01/07/2021,2.9,..,..,..
        Kenya,404,IPUMS,01/07/2009,4,10,30,60
        """;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("age,population\n0-4,50\n5-14,200\n15+,30")]
    [InlineData("age,population\n15+,30\n0-4,50\n5-14,200\nTotal,280")]
    [InlineData("lower.age.limit;Bewohner\n0;50\n5;200\n15;30")]
    [InlineData("Age,M,F\nunder 5,20,30\n5 to 14 years,100,100\n15 and over,10,20")]
    [InlineData("age_group,count\n\"[0,5)\",50\n\"[5,15)\",200\n\"[15,Inf)\",30")]
    public void An_age_band_is_spread_over_its_ages_however_it_is_labelled(string table)
    {
        double[] people = Ages(table).People;
        Assert.Equal([10, 10, 20, 20], new[] { people[0], people[4], people[5], people[14] });
        Assert.Equal(30, people[15..].Sum(), 6);
        Assert.True(people[15] > people[80] && people[80] > people[100] && people[100] > 0);
    }

    [Theory]
    [InlineData("FM")]
    [InlineData("fsm")]
    [InlineData("583")]
    [InlineData("Micronesia")]
    public void The_UNs_table_gives_the_countrys_latest_year_and_not_a_region_of_its_name(string country)
    {
        var pyramid = Ages(
            "country_code\tname\tage\t2015\t2020\n954\tMicronesia\t0-4\t1\t9\n583\tMicronesia (Fed. States of)\t0-4\t2\t12.345\n",
            country
        );
        Assert.Equal((2020, 12.345), (pyramid.Year, Math.Round(pyramid.People.Sum(), 6)));
    }

    [Theory]
    [InlineData(null, 2027, 20)]
    [InlineData(2100, 2100, 30)]
    public void Of_projections_the_runs_year_is_read_unless_another_is_asked_for(int? asked, int year, double people)
    {
        const string Table = """
            LocID,Location,Variant,Time,AgeGrp,PopMale,PopFemale,PopTotal
            404,Kenya,Medium,2020,0-4,5,5,10
            404,Kenya,Medium,2027,0-4,10,10,20
            404,Kenya,High,2027,0-4,11,11,22
            404,Kenya,Medium,2100,0-4,15,15,30
            """;
        var pyramid = AgesFile.Read(File("a.csv", Table), new CountryRows("KE"), new YearChoice(asked, 2027));
        Assert.Equal((year, people), (pyramid.Year, pyramid.People.Sum()));
    }

    [Theory]
    [InlineData("age,population\n0-4,5\n10-14,5", "line 3: the band from 10 does not start where the one from 0 ends")]
    [InlineData("age,population\n0-4,5\n0-4,5", "line 3: the band from 0 is also on line 2")]
    [InlineData("age,population\n18-64,5", "expected the first band to start at 0")]
    [InlineData("age,population\n0-4,5\n05-Sep,5", "line 3: age: expected a label")]
    [InlineData("age,population\n0-4,0", "there are no people")]
    [InlineData("country,age,population\nKE,0+,5\nTD,0+,5", "several countries")]
    public void A_faulty_table_of_ages_is_refused(string table, string fault) =>
        Assert.Contains(fault, Assert.Throws<InputException>(() => Ages(table)).Message);

    [Fact]
    public void The_latest_complete_survey_of_household_sizes_is_read_and_a_census_first()
    {
        var (sizes, year) = HouseholdSizesFile.Read(File("h.csv", UnSizes), new CountryRows("kenya"));
        Assert.Equal((2019, null), (year, sizes.Mean));
        Assert.Equal([new(1, 1, 0.2), new(2, 3, 0.3), new SizeClass(4, HouseholdSizes.Largest, 0.5)], sizes.Classes);
    }

    [Fact]
    public void Sizes_within_their_classes_give_the_tables_mean()
    {
        double[] shares = HouseholdSizesFile.Read(File("h.csv", UnSizes), new CountryRows("TD")).Sizes.SharesBySize();
        Assert.Equal(5.8, HouseholdSizes.MeanOf(shares), 4);
        Assert.Equal(0.2, shares[1] + shares[2], 9);
    }

    [Fact]
    public void A_household_size_that_is_left_out_has_no_households() =>
        Assert.Equal(
            [0.25, 0, 0.75],
            HouseholdSizesFile.Read(File("h.csv", "size,households\n1,100\n3,300"), new CountryRows(null)).Sizes.SharesBySize()
        );

    [Theory]
    [InlineData("\"\",\"00_05\",\"05_80\"\n\"00_05\",1,2\n\"05_80\",3,4.5")]
    [InlineData("\"\",\"[0,5)\",\"5+\"\n\"[0,5)\",1,2\n\"5+\",3,4.5")]
    [InlineData("\"[0,5)\" \"5+\"\n\"[0,5)\" 1 2\n\"5+\" 3 4.5")]
    [InlineData("age.group;0-4;5+\n0-4;1;2\n5+;3;4,5")]
    [InlineData("0-4,5+\n1,2\n3,4.5")]
    [InlineData("5+,0-4,\n2,1,0-4\n4.5,3,5+")]
    [InlineData("age_from,age_to,contact\n00_05,00_05,1\n05_80,00_05,3\n00_05,05_80,2\n05_80,05_80,4.5")]
    [InlineData("age,work\n0,3\n5,7.5")]
    public void A_matrix_gives_the_sums_of_its_rows(string table)
    {
        var part = Assert.Single(Contacts("polymod_Work.csv", table));
        Assert.Equal("work", part.Setting);
        Assert.Equal([0, 5], part.Contacts.FirstAges);
        Assert.Equal([3, 7.5], part.Contacts.Contacts);
    }

    [Theory]
    [InlineData("")]
    [InlineData("X1,X2,X3,X4,X5,X6,X7,X8,X9,X10,X11,X12,X13,X14,X15,X16\n")]
    [InlineData("0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15\n")]
    public void Sixteen_rows_without_labels_are_Prems_bands(string header)
    {
        var rows = Enumerable.Range(0, 16).Select(row => string.Join(',', Enumerable.Repeat($"{row / 2}.5", 16)));
        var contacts = Contacts("home.csv", header + string.Join('\n', rows))[0].Contacts;
        Assert.Equal((8, 24, 120), (contacts.At(4), contacts.At(10), contacts.At(99)));
    }

    [Fact]
    public void Prems_long_table_gives_each_setting_of_the_whole_country()
    {
        const string Table = """
            iso3c,setting,location_contact,age_contactor,age_cotactee,mean_number_of_contacts
            TCD,overall,work,0+,0+,9
            KEN,rural,work,0+,0+,8
            KEN,overall,all,0+,0+,6
            KEN,overall,work,0+,0+,1
            KEN,overall,school,0+,0+,2
            KEN,overall,others,0+,0+,3
            """;
        var matrices = ContactTableFile.Combine(ContactTableFile.Read(File("prem.csv", Table), new CountryRows("KE")), "");
        Assert.Equal((1, 2, 3), (matrices.Work.At(30), matrices.School.At(30), matrices.Other.At(30)));
    }

    [Theory]
    [InlineData("all.csv", "0-4,5+\n1,2\n3,4", "home, school, work or other as a word in the file's name")]
    [InlineData("work.csv", ",0-4,5+\n0-4,1,2", "expected a square matrix, but found 1 rows and 2 columns")]
    [InlineData("work.csv", ",0-4,5+\n0-4,1,NA\n5+,1,1", "line 2")]
    [InlineData("work.csv", "V1,V2\n1,2\n3,4", "cannot tell the ages")]
    [InlineData("work.csv", "0-4,5+\n1,2\n3,4", "there are none for school or other")]
    public void A_faulty_matrix_is_refused(string name, string table, string fault) =>
        Assert.Contains(fault, Assert.Throws<InputException>(() => ContactTableFile.Combine(Contacts(name, table), "")).Message);

    [Fact]
    public void No_two_countries_share_a_spelling()
    {
        Assert.Distinct(Countries.All.SelectMany(country => country.Spellings).Select(name => name.ToUpperInvariant()));
        Assert.Equal(["GB", "NA", "BE"], ((string[])["uk", "Namibia", "056"]).Select(name => Countries.Find(name)!.Code));
    }

    private InputFile File(string name, string text) => new(_scratch.Write(name, text)) { Warnings = Assert.Fail };

    private AgePyramid Ages(string table, string? country = null) =>
        AgesFile.Read(File("a.csv", table), new CountryRows(country), new YearChoice(null, 2027));

    private SettingContacts[] Contacts(string name, string table) => ContactTableFile.Read(File(name, table), new CountryRows(null));
}
