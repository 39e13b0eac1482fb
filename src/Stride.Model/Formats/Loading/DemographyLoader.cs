using System.Globalization;
using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;
using Stride.Model.Formats.Configuration;
using Stride.Model.Formats.Inputs;
using Stride.Model.Population.Generation;

namespace Stride.Model.Formats.Loading;

/// <summary>Makes a region's reference households from its tables of ages and household sizes.</summary>
internal sealed class DemographyLoader(Section run, Section region, RunInputs inputs)
{
    private static readonly Key[] TableKeys = [PopulationKeys.AgesFile, PopulationKeys.HouseholdSizesFile];

    /// <summary>Whether the region has tables and no reference households, or has the tables from the command line only.</summary>
    public static bool IsWanted(Section region)
    {
        Key reference = PopulationKeys.HouseholdFile;
        bool areOverrides = TableKeys.Any(region.IsOverridden) && !region.IsOverridden(reference);
        return TableKeys.Any(region.Has) && (areOverrides || !region.Has(reference));
    }

    /// <summary>The people of all the tables together, by age.</summary>
    /// <param name="tables">Each file's name and content.</param>
    /// <param name="warn">Takes what is doubtful about them.</param>
    public static double[] AddUp(IReadOnlyList<(string Name, AgePyramid Pyramid)> tables, Action<string> warn)
    {
        if (tables.DistinctBy(table => table.Name).ToArray() is [var only] && AgesFile.IsOfOneSex(only.Name))
        {
            warn($"{InputFile.Quote(only.Name)} counts only women or only men; give the other table too");
        }

        if (tables.Select(table => table.Pyramid.Year).OfType<int>().Distinct().ToArray() is [_, _, ..] years)
        {
            warn($"the tables are added up, although they are of different years: {string.Join(", ", years)}");
        }

        return [.. tables[0].Pyramid.People.Select((_, age) => tables.Sum(table => table.Pyramid.People[age]))];
    }

    /// <summary>Null if anything is faulty, which is noted.</summary>
    public HouseholdProfile? Load()
    {
        int? exactYear = region.TextOf(PopulationKeys.AgesYear) is { } text ? (int?)PopulationKeys.AgesYear.Parse(text) : null;
        YearChoice year = new(exactYear, run.Get(RunKeys.StartDate).Year);
        (string Name, AgePyramid? Pyramid)[] tables =
            [.. inputs.NamesIn(region, PopulationKeys.AgesFile).Select(name => (name, ReadAges(name)))];
        CountedSizes? sizes = region.Get(PopulationKeys.HouseholdSizesFile) is { } sizesFile
            ? inputs.ReadForCountry(region, PopulationKeys.HouseholdSizesFile, sizesFile, region, HouseholdSizesFile.Read)
            : null;
        if (sizes is null || tables.Length == 0 || tables.Any(table => table.Pyramid is null))
        {
            return null;
        }

        if (tables.Max(table => table.Pyramid!.Year) is { } yearRead)
        {
            region.Resolve(PopulationKeys.AgesYear, yearRead.ToString(CultureInfo.InvariantCulture));
        }

        if (sizes.Year is { } counted)
        {
            region.Note(PopulationKeys.HouseholdSizesFile, $"the sizes of {counted} are used, the latest that are complete");
        }

        double[] people = AddUp(tables!, warning => region.Warn(PopulationKeys.AgesFile, warning));
        double total = people.Sum();
        Demography demography = new(Array.ConvertAll(people, count => count / total), sizes.Sizes);
        if (!HouseholdSynthesis.IsPossible(demography))
        {
            region.Reject(
                PopulationKeys.HouseholdSizesFile,
                $"households this small need more adults than {PopulationKeys.AgesFile.Name} has, since each must have one"
            );
            return null;
        }

        int size = Math.Clamp(region.Get(PopulationKeys.Size), 1, HouseholdSynthesis.MostPeople);
        return inputs.Shared.Get((string.Join(' ', people), sizes, size), () => HouseholdSynthesis.Make(demography, size));

        AgePyramid? ReadAges(string name) =>
            inputs.ReadForCountry(region, PopulationKeys.AgesFile, name, region, (file, rows) => AgesFile.Read(file, rows, year), year);
    }
}
