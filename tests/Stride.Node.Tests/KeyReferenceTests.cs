using System.Globalization;
using Stride.Model.Core.Settings;
using Stride.Model.Formats.Configuration;
using Stride.Model.Formats.Fitting;
using Stride.Model.Population.Generation;
using Stride.Node.View;

namespace Stride.Node.Tests;

/// <summary>Every key explains itself, and the manual says what the declarations do.</summary>
public sealed class KeyReferenceTests : ProcessTest
{
    // Whole sentences, with nothing that would break a table's row or show as markup in the launcher.
    private const string Sentences = @"^(?!.*\]\()[A-Z][^|\n]+\.$";

    private static readonly ItemList[] Lists = [.. RunKeys.Lists.Append(FitKeys.Observed).SelectMany(WithInnerLists)];

    private static readonly Key[] Keys =
        [.. RunKeys.All, .. PopulationKeys.InRegion, .. FitKeys.OfWholeFit, .. Lists.SelectMany(list => list.Keys)];

    [Fact]
    public void The_page_of_keys_is_what_the_command_prints() =>
        Assert.True(
            File.ReadAllText(Repository.PathOf("docs/keys.md")).ReplaceLineEndings() == Stride(0, "keys").Output.ReplaceLineEndings(),
            "docs/keys.md differs from the declarations. Renew it with:\n"
                + "dotnet run -c Release --project src/Stride.Node -- keys > docs/keys.md"
        );

    [Fact]
    public void Every_key_and_list_has_a_meaning()
    {
        Assert.All(Keys, key => Assert.True(key.Meaning is not null, $"{key.Name} has no meaning; declare one with .Means(\"...\")"));
        Assert.All(Lists, list => Assert.True(list.Meaning is not null, $"{list.Name} has no meaning; set its Meaning"));
        Assert.All([.. Keys.Select(key => key.Meaning), .. Lists.Select(list => list.Meaning)], text => Assert.Matches(Sentences, text));
    }

    [Fact]
    public void The_page_has_every_key_under_all_its_names()
    {
        string page = KeyReference.Create();
        Assert.All(Keys.SelectMany(key => key.Aliases.Append(key.Name)), name => Assert.Contains($"{name}`", page));
    }

    [Fact]
    public void The_ages_that_are_given_in_words_are_the_generators()
    {
        AgeLimits ages = AgeLimits.Default;
        (Key Key, int Age)[] defaults =
        [
            (PopulationKeys.FirstPreSchoolAge, ages.FirstInPreSchool),
            (PopulationKeys.FirstSchoolAge, ages.FirstInSchool),
            (PopulationKeys.FirstCollegeAge, ages.FirstInCollege),
            (PopulationKeys.LastCollegeAge, ages.LastInCollege),
            (PopulationKeys.LastWorkAge, ages.LastAtWork),
        ];
        Assert.All(defaults, each => Assert.Equal(each.Age.ToString(CultureInfo.InvariantCulture), each.Key.DefaultInWords));
    }

    [Fact]
    public void A_key_without_a_meaning_is_explained_by_its_form() =>
        Assert.Equal("It takes a number from 0 to 1.", KeyGuide.MeaningOf(Key.Share("mine")));

    private static IEnumerable<ItemList> WithInnerLists(ItemList list) => list.Lists.SelectMany(WithInnerLists).Prepend(list);
}
