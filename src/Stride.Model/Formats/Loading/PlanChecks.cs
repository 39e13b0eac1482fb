using Stride.Model.Formats.Configuration;
using Stride.Model.Population.Geography;
using Stride.Model.Population.People;

namespace Stride.Model.Formats.Loading;

/// <summary>The checks of a run's settings that need its population's plan.</summary>
internal static class PlanChecks
{
    /// <exception cref="InputException">The population does not fit the settings.</exception>
    public static void Check(RunDefinition run, PopulationPlan plan)
    {
        Atlas atlas = new(plan.Locations);
        RunConfiguration configuration = run.Configuration;
        foreach (PoolType type in PoolTypes.Hosted.Where(type => atlas.Pools(type).Total >= PoolId.MaxPerType))
        {
            configuration.Findings.Fault(
                $"{configuration.File.Path}: {atlas.Pools(type).Total} {type} pools are more than the limit of {PoolId.MaxPerType - 1}"
            );
        }

        if (run.EpiFormat is "proto" or "h5")
        {
            // Refused now, not when the run is over.
            Array.ForEach(plan.Locations, location => FileFormats.Narrow(location.Place.Id));
        }

        if (run.Epidemic.Behaviour.LockdownReductionWork > 0 && !plan.HasMembers(PoolType.Workplace))
        {
            configuration.Run.MarkIdle(RunKeys.ReductionWork, "nobody has a workplace");
        }

        OptionalPoolWarnings.Report(run, plan);

        if (!plan.HasMembers(PoolType.Collectivity))
        {
            configuration.Run.MarkIdle(RunKeys.CollectivityContacts, "nobody lives in a collectivity");
        }
        else if (
            run.RunsAsGiven
            && run.Stored.Index().Any(region => region.Item is not null && !run.Epidemic.ContactsIn(region.Index).HasCollectivities())
        )
        {
            configuration.Run.Warn(
                RunKeys.ContactMatrixFile,
                $"has no collectivity section, so nobody meets in the collectivities; set {RunKeys.CollectivityContacts.Name}"
            );
        }

        Array.ForEach(run.Epidemic.Modules, module => module.Check(configuration.Run, plan, atlas));
        configuration.Findings.ThrowIfFaulty();
        IdleSettings.Warn(run);
    }
}
