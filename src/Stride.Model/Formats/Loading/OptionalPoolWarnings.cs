using Stride.Model.Core.Settings;
using Stride.Model.Engine;
using Stride.Model.Engine.Transmission;
using Stride.Model.Formats.Configuration;
using Stride.Model.Modules.HouseholdClusters;
using Stride.Model.Population.Generation;
using Stride.Model.Population.Geography;
using Stride.Model.Population.People;

namespace Stride.Model.Formats.Loading;

/// <summary>Warns of generated clusters, collectivities and teachers that fall short of their keys or meet nobody.</summary>
internal static class OptionalPoolWarnings
{
    public static void Report(RunDefinition run, PopulationPlan plan)
    {
        foreach ((int region, Section settings) in run.Configuration.Populations.Index())
        {
            if (plan.Regions[region].Generation is not { } rules)
            {
                continue;
            }

            CheckClusters(settings, rules, Array.FindAll(plan.Locations, location => location.Region == region));
            (double inPreSchool, double inSchool) = rules.TeachersPerClass > 0 ? Teachers.SharesOfWorkers(plan, region) : default;
            if (inPreSchool + inSchool > 1)
            {
                settings.Warn(PopulationKeys.Teachers, "needs more teachers than there are workers aged 26 to 64, so classes get fewer");
            }

            if (run.RunsAsGiven)
            {
                CheckContacts(settings, rules, run.Epidemic, run.Epidemic.ContactsIn(region));
            }
        }
    }

    private static void CheckClusters(Section settings, GenerationRules rules, Location[] locations)
    {
        const double LeastShareOfWanted = 0.9;
        double wanted = locations.Sum(location => location.Pools[(int)PoolType.Household] * rules.ClusterParticipation);
        double possible = locations
            .Select(location => location.Pools[(int)PoolType.Household])
            .Sum(count => Math.Min(count * rules.ClusterParticipation, count - (count % Math.Max(1, rules.HouseholdsPerCluster))));
        if (possible < LeastShareOfWanted * wanted)
        {
            settings.Warn(
                PopulationKeys.Clusters,
                "fewer households join, since many places have too few for a cluster; raise population_size"
            );
        }
    }

    private static void CheckContacts(Section settings, GenerationRules rules, Epidemic epidemic, ContactRates contacts)
    {
        // Not a mistake in a file, whose population may serve the scenarios with and without bubbles.
        if (rules.ClusterParticipation > 0 && epidemic.Find<HouseholdClustersModule>() is null)
        {
            settings.MarkIdle(PopulationKeys.Clusters, $"{HouseholdClustersModule.IntensityKey.Name} is 0, so the clusters never meet");
        }

        if (rules.CollectivityParticipation > 0 && !contacts.In(PoolType.Collectivity).AsSpan().ContainsAnyExcept(0))
        {
            settings.Warn(PopulationKeys.Collectivities, $"nobody has contacts in the care homes; set {RunKeys.CollectivityContacts.Name}");
        }

        // Under the rate rule the pupils' own rates still reach them.
        ReadOnlySpan<double> atSchool = contacts.In(PoolType.K12School).AsSpan(Teachers.AgeRange.Min..(Teachers.AgeRange.Max + 1));
        if (rules.TeachersPerClass > 0 && epidemic.Rule == TransmissionRule.Probability && !atSchool.ContainsAnyExcept(0))
        {
            settings.Warn(
                PopulationKeys.Teachers,
                $"teachers meet nobody in class, since {RunKeys.ContactMatrixFile.Name} gives adults no school contacts; "
                    + "contacts_with_teachers.xml does"
            );
        }
    }
}
