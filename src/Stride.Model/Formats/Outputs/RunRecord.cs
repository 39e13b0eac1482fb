using System.Reflection;
using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;
using Stride.Model.Formats.Configuration;
using Stride.Model.Formats.Fitting;
using Stride.Model.Formats.Loading;
using Stride.Model.Formats.Studies;
using Stride.Model.Population.Generation;

namespace Stride.Model.Formats.Outputs;

/// <summary>A warning that bears on a run's results, kept for its report.</summary>
/// <param name="Text">One line.</param>
/// <param name="Day">How many days had been simulated when it was given; null for one about the settings or the input files.</param>
internal sealed record RecordedWarning(string Text, int? Day);

/// <summary>What run.json holds: what was run, on which inputs, by which program, and whether it finished.</summary>
/// <param name="RunId">Ties checkpoints to their run.</param>
/// <param name="ProgramVersion">The version that started it.</param>
/// <param name="Finished">Whether the results are complete.</param>
/// <param name="Request">What was asked, with the files that were read.</param>
/// <param name="Settings">The run's values as used, defaults included; in a branch, those after its last change.</param>
/// <param name="Regions">The same for each region, if the configuration has any.</param>
internal sealed record RunRecord(
    string RunId,
    string ProgramVersion,
    bool Finished,
    RunRequest Request,
    IReadOnlyList<(string Name, string Text)> Settings,
    IReadOnlyList<IReadOnlyList<(string Name, string Text)>> Regions
)
{
    public static string ThisProgram { get; } =
        typeof(RunRecord).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <summary>In the order in which they were first given.</summary>
    public IReadOnlyList<RecordedWarning> Warnings { get; init; } = [];

    /// <summary>The cases before day 0, which the daily tables count with day 0's. Null for a study or an unfinished run.</summary>
    public int? InitialCases { get; init; }

    /// <summary>The version of the population generator that the run was started with.</summary>
    public int GeneratorVersion { get; init; } = GenerationRules.GeneratorVersion;

    public bool IsSweep => Request.EarlierInputs.Any(input => input.Key == RunRequest.SweepKey);

    public bool IsFit => Request.EarlierInputs.Any(input => input.Key == FitFile.RecordKey);

    /// <summary>Whether it is of many runs.</summary>
    public bool IsStudy => IsSweep || IsFit || Numbers.Whole(TextOf(RunKeys.StanCount)) > 0;

    /// <summary>Null for a key that the run did not use.</summary>
    public string? TextOf(Key key) => Settings.FirstOrDefault(setting => setting.Name == key.Name).Text;

    /// <summary>A study's record has the settings that all its runs share.</summary>
    public static RunRecord Of(Study study, RunRequest request, string runId) =>
        OfCommon([.. study.Scenarios.SelectMany(each => each.Extremes.Prepend(each.Definition))], request, [.. study.Inputs], runId);

    /// <summary>So has a fit's, with its own keys before them.</summary>
    public static RunRecord Of(FitDefinition fit, string runId)
    {
        RunRecord record = OfCommon([fit.Typical, .. fit.Extremes], fit.Request, fit.Inputs, runId);
        return record with { Settings = [.. fit.OwnSettings().Union(record.Settings)] };
    }

    public static RunRecord Of(RunDefinition run, string runId) => OfCommon([run], run.Request, run.Inputs, runId);

    /// <summary>With those of the warnings that it does not have yet.</summary>
    public RunRecord WithWarnings(IEnumerable<string> warnings, int? day = null)
    {
        IEnumerable<RecordedWarning> given = warnings.Select(text => new RecordedWarning(WithoutFolder(text), day));
        return this with { Warnings = [.. Warnings.Concat(given).DistinctBy(warning => warning.Text)] };
    }

    private static RunRecord OfCommon(RunDefinition[] runs, RunRequest request, IReadOnlyList<InputRecord> inputs, string runId)
    {
        return new RunRecord(
            runId,
            ThisProgram,
            Finished: false,
            Located(request, inputs),
            Common(configuration => configuration.Run),
            [.. runs[0].Configuration.Regions.Select((_, region) => Common(each => each.Regions.ElementAtOrDefault(region)))]
        );

        List<(string Name, string Text)> Common(Func<RunConfiguration, Section?> section) =>
            [.. runs.Select(run => section(run.Configuration)?.Resolved ?? []).Aggregate((common, next) => [.. common.Intersect(next)])];
    }

    // A resumed run finds its files under their full paths, and would repeat each warning in other words. Reports get passed on, too.
    private string WithoutFolder(string warning)
    {
        string place = warning.Split([", line ", ": "], 2, StringSplitOptions.None)[0];
        string name = Path.GetFileName(place);
        int namesakes = Request.EarlierInputs.Select(input => input.Path).Distinct().Count(path => Path.GetFileName(path) == name);
        return namesakes == 1 && File.Exists(place) ? name + warning[place.Length..] : warning;
    }

    private static RunRequest Located(RunRequest request, IReadOnlyList<InputRecord> inputs) =>
        request with
        {
            DataFolder = request.DataFolder is { } folder ? Path.GetFullPath(folder) : null,
            EarlierInputs = inputs,
        };
}
