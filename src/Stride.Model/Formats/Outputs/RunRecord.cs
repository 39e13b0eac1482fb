using System.Reflection;
using Stride.Model.Formats.Loading;

namespace Stride.Model.Formats.Outputs;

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

    public static RunRecord Of(RunDefinition run, string runId) =>
        new(
            runId,
            ThisProgram,
            Finished: false,
            run.Request with
            {
                DataFolder = run.Request.DataFolder is { } folder ? Path.GetFullPath(folder) : null,
                EarlierInputs = run.Inputs,
            },
            [.. run.Configuration.Run.Resolved],
            [.. run.Configuration.Regions.Select(region => region.Resolved.ToList())]
        );
}
