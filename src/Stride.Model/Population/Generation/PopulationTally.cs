using Stride.Model.Population.Geography;
using Stride.Model.Population.People;

namespace Stride.Model.Population.Generation;

/// <summary>The people of an age band, or the households of a class of sizes.</summary>
/// <param name="Label">Such as 5-9 or 6+.</param>
/// <param name="Count">How many were generated.</param>
/// <param name="Percent">Their share.</param>
/// <param name="TargetPercent">Their share in the tables, or in the reference households.</param>
internal sealed record TalliedGroup(string Label, long Count, double Percent, double TargetPercent);

/// <summary>A generated region's ages and household sizes beside what they were made from.</summary>
internal sealed record PopulationTally(TalliedGroup[] AgeBands, TalliedGroup[] HouseholdSizes)
{
    private const int BandYears = 5;
    private const int OldestBand = 100;
    private const int LargestListedSize = 6;

    /// <summary>Counts the households that the region's districts draw.</summary>
    public static PopulationTally Of(PopulationPlan plan, int region)
    {
        GenerationRules rules = plan.Regions[region].Generation!;
        long[][] copies = Array.ConvertAll(rules.Profiles, profile => new long[profile.Count()]);
        foreach (Location location in plan.Locations.Where(location => location.Region == region))
        {
            new HouseholdDraws(plan.Seed, location, rules).CountCopies(copies[location.HouseholdProfile]);
        }

        int largest = rules.Profiles.Max(profile => Math.Max(profile.LargestSize(), Generation.HouseholdSizes.Largest));
        Margins made = new(largest);
        Margins wanted = new(largest);
        foreach ((HouseholdProfile profile, long[] counts) in rules.Profiles.Zip(copies))
        {
            double households = counts.Sum();
            made.Add(profile, household => counts[household]);
            if (profile.Target is { } target)
            {
                wanted.Add(target, households, households * profile.MeanSize());
            }
            else
            {
                wanted.Add(profile, _ => households / profile.Count());
            }
        }

        IEnumerable<(string, Range)> bands = Enumerable
            .Range(0, OldestBand / BandYears)
            .Select(band => band * BandYears)
            .Select(first => ($"{first}-{first + BandYears - 1}", first..(first + BandYears)))
            .Append(($"{OldestBand}+", OldestBand..));
        return new PopulationTally(Compare(bands, made.ByAge, wanted.ByAge), Compare(SizeGroups(rules), made.BySize, wanted.BySize));
    }

    private static IEnumerable<(string, Range)> SizeGroups(GenerationRules rules) =>
        rules.Profiles[0].Target is { Sizes.Classes: var classes }
            ? classes.Select(sizes => (sizes.Label(), sizes.Min..(sizes == classes[^1] ? ^0 : sizes.Max + 1)))
            : Enumerable
                .Range(1, LargestListedSize - 1)
                .Select(size => ($"{size}", size..(size + 1)))
                .Append(($"{LargestListedSize}+", LargestListedSize..));

    private static TalliedGroup[] Compare(IEnumerable<(string Label, Range Range)> groups, double[] made, double[] wanted) =>
        [
            .. groups.Select(group => new TalliedGroup(
                group.Label,
                (long)made[group.Range].Sum(),
                100 * made[group.Range].Sum() / made.Sum(),
                100 * wanted[group.Range].Sum() / wanted.Sum()
            )),
        ];

    private sealed class Margins(int largestSize)
    {
        public double[] ByAge { get; } = new double[Ages.Count];

        public double[] BySize { get; } = new double[largestSize + 1];

        public void Add(HouseholdProfile profile, Func<int, double> copiesOf)
        {
            for (int household = 0; household < profile.Count(); household++)
            {
                BySize[profile.Household(household).Length] += copiesOf(household);
                foreach (byte age in profile.Household(household))
                {
                    ByAge[age] += copiesOf(household);
                }
            }
        }

        public void Add(Demography target, double households, double people)
        {
            Array.ForEach(target.Sizes.Classes, sizes => BySize[sizes.Min] += households * sizes.Share);
            foreach ((int age, double share) in target.ShareByAge.Index())
            {
                ByAge[age] += people * share;
            }
        }
    }
}
