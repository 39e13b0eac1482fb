using Stride.Model.Core.Settings;
using Stride.Model.Engine;
using Stride.Model.Engine.Disease;
using Stride.Model.Engine.Measures;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Modules;

namespace Stride.Model.Formats.Loading;

/// <summary>Makes the stages of a branch fit together, so that one set of result files covers them all.</summary>
internal static class BranchStages
{
    /// <summary>Notes a fault for each change that the past does not allow.</summary>
    public static void Check(Epidemic[] stages, Findings findings)
    {
        foreach ((Epidemic before, Epidemic after) in stages.Zip(stages.Skip(1)))
        {
            string[] strains = Array.ConvertAll(before.Strains(), strain => strain.Name);
            if (after.Has<IAddsStrains>() && !after.Strains().Select(strain => strain.Name).Take(strains.Length).SequenceEqual(strains))
            {
                findings.Fault($"-o: a branch's variants must start with the run's own: {string.Join(", ", strains[1..])}");
            }

            if (after.Has<ICausesDeaths>() && !before.Has<ICausesDeaths>())
            {
                findings.Fault("-o: a branch cannot switch outcomes on, since the cases before it would fill no beds; start a new run");
            }

            if (before.Has<IAllowsReinfection>() && !after.Has<IAllowsReinfection>() && !before.Has<IAddsStrains>())
            {
                findings.Fault("-o: a branch cannot switch waning off, since it must go on counting reinfections; give a long mean_days");
            }

            foreach (ModuleDefinition dropped in DefinitionsOf(before).Except(DefinitionsOf(after)))
            {
                if (dropped.State.Count + dropped.Files.Count > 0)
                {
                    findings.Fault($"-o: a branch cannot switch {dropped.Name} off, since what it has started must go on");
                }
            }
        }
    }

    /// <summary>Gives every stage the last one's length, and the measures of them all.</summary>
    public static IEnumerable<Epidemic> Complete(Epidemic[] stages)
    {
        EpidemicModule[] modules = [.. stages.SelectMany(stage => stage.Modules)];
        Measure[] measures = ModuleLoader.MeasuresOf(modules);
        bool keepsHistory =
            modules.Any(module => module.CreatePolicy() is not null) || measures.Any(measure => measure.Use == MeasureUse.InHistory);
        return stages.Select(stage =>
            stage with
            {
                Days = stages[^1].Days,
                Modules = stages.Length == 1 ? stage.Modules : WithCounters(stage, stages[^1]),
                Measures = measures,
                KeepsHistory = keepsHistory,
            }
        );
    }

    private static EpidemicModule[] WithCounters(Epidemic stage, Epidemic last) =>
        [
            .. last
                .Modules.ExceptBy(DefinitionsOf(stage), module => module.GetDefinition())
                .Select(module => module.BeforeBranch())
                .OfType<EpidemicModule>()
                .Concat(stage.Modules)
                .OrderBy(module => ModuleList.All.IndexOf(module.GetDefinition())),
        ];

    private static IEnumerable<ModuleDefinition> DefinitionsOf(Epidemic epidemic) =>
        epidemic.Modules.Select(module => module.GetDefinition());
}
