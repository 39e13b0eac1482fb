using Stride.Model.Core.Settings;
using Stride.Model.Engine;
using Stride.Model.Formats.Configuration;
using Stride.Model.Formats.Hubverse;
using Stride.Model.Modules.Survey;

namespace Stride.Model.Formats.Loading;

/// <summary>
/// Warns of the settings that cannot act in a run. Loaders and modules give the reasons for their own keys, and the rest are here.
/// </summary>
internal static class IdleSettings
{
    public static void Explain(RunDefinition definition)
    {
        Section run = definition.Configuration.Run;
        run.ExplainUnused([RunKeys.PopulationSeed], "no population is generated", PopulationKeys.Type);
        run.ExplainUnused(RunKeys.WithoutEffect, "it is accepted only because Stride's files have it");
        if (run.Has(RunKeys.RealPopulation))
        {
            // It describes the model, so it is no fault in a run that is not fitted.
            run.Get(RunKeys.RealPopulation);
            run.Note(RunKeys.RealPopulation, "only stride fit scales its counts to this; a run's results count its own people");
        }

        HubverseKeys.Accept(run, isOfStudy: definition.StanCount > 0 || definition.Shared.SweepFolder is not null, RunKeys.StanCount);
        if (definition.CheckpointInterval is > 0 and int interval && interval >= definition.Epidemic.Days)
        {
            run.MarkIdle(RunKeys.CheckpointInterval, "the run ends before its first checkpoint", RunKeys.Days);
        }

        if (definition is { StanCount: > 0, CheckpointInterval: > 0 })
        {
            run.MarkIdle(RunKeys.CheckpointInterval, "a study keeps its finished runs instead of checkpoints", RunKeys.StanCount);
        }
    }

    public static void Warn(RunDefinition definition)
    {
        RunConfiguration configuration = definition.Configuration;
        foreach (IdleSetting idle in configuration.Regions.Prepend(configuration.Run).SelectMany(section => section.Idle))
        {
            if (DeservesWarning(idle, definition))
            {
                configuration.Findings.Warn(idle.Warning);
            }
        }
    }

    /// <summary>For a run that writes nothing: warns of the overrides that ask for a file.</summary>
    public static void WarnOfUnwrittenFiles(RunDefinition definition, string reason)
    {
        Section run = definition.Configuration.Run;
        IEnumerable<Key> fileKeys = RunKeys
            .All.Where(key => key.Name.Contains("output", StringComparison.Ordinal))
            .Concat([RunKeys.ContactLog, RunKeys.EventLog, RunKeys.CheckpointInterval, SurveyModule.CountKey]);
        foreach (Key key in fileKeys.Where(key => run.IsOverridden(key) && run.TextOf(key) is not ("0" or "false" or "None")))
        {
            run.MarkIdle(key, reason);
        }

        Warn(definition);
    }

    private static bool DeservesWarning(IdleSetting idle, RunDefinition definition)
    {
        if (idle.Setting.IsOverride)
        {
            return true;
        }

        if (idle.Setting.Replaces)
        {
            // A sweep may well have a vaccine_rate of 0 beside no vaccination. Seeding has two keys, so there an unused 0 is not obeyed.
            bool asksForNothing = idle.Key.Default is null or "0" or "false" && idle.Key.Parse(idle.Setting.Text) is 0 or 0.0 or false;
            return !asksForNothing || idle.Key == RunKeys.SeedingRate;
        }

        // Stride's own files all have the keys without effect, and those of other population types. PopulationWarnings judges the latter.
        bool isCustomary =
            (RunKeys.WithoutEffect.Contains(idle.Key) && idle.Key != RunKeys.OutputAdopted) || PopulationKeys.Shapes(idle.Key.Name);

        // The same goes for those that Stride 2021's scripts leave in every file.
        isCustomary |=
            definition.Epidemic.Edition == Edition.Stride2021
            && (idle.Key == RunKeys.ReductionOther || idle.Key == RunKeys.R0 || idle.Key == SurveyModule.CountKey);
        return definition.RunsAsGiven && !isCustomary && !idle.IsNoSurprise;
    }
}
