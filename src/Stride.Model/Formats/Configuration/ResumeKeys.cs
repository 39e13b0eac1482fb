using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;

namespace Stride.Model.Formats.Configuration;

/// <summary>The keys that may be set anew for a run that has already started.</summary>
internal static class ResumeKeys
{
    /// <summary>They change no result.</summary>
    public static readonly Key[] Harmless =
    [
        RunKeys.Threads,
        RunKeys.Districts,
        RunKeys.CheckpointInterval,
        RunKeys.LogLevel,
        RunKeys.OutputReport,
    ];

    public static Key[] InBranch => [.. RunKeys.All.Where(key => key.MayChangeInBranch)];

    /// <summary>Whether KEY=VALUE sets one of these keys, for the run or for a region.</summary>
    public static bool Sets(string setting, params Key[] keys)
    {
        string name = RunConfiguration.KeyOf(setting);
        bool isInRegion = name.StartsWith("regions.", StringComparison.Ordinal);
        return keys.Any(key => key.IsNamed(name) || (isInRegion && name.EndsWith($".{key.Name}", StringComparison.Ordinal)));
    }

    /// <summary>Whether KEY=VALUE sets something that only a branch may change.</summary>
    private static bool IsForBranch(string setting)
    {
        string name = RunConfiguration.KeyOf(setting);
        return Sets(setting, InBranch)
            || RunKeys.Lists.Any(list => list.Name == name ? list.MayChangeInBranch : list.KeyAt(name)?.MayChangeInBranch == true);
    }

    /// <summary>Refuses every override that may not be given.</summary>
    public static void Check(IEnumerable<string> overrides, bool isBranch)
    {
        IEnumerable<string> inLists = RunKeys.Lists.SelectMany(list =>
            list.MayChangeInBranch ? [list.Name] : list.Keys.Where(key => key.MayChangeInBranch).Select(
                key => $"{list.Name}.NAME.{key.Name}"
            )
        );
        IEnumerable<string> allowed = Harmless.Select(key => key.Name);
        allowed = isBranch ? [.. InBranch.Select(key => key.Name), .. inLists, .. allowed] : allowed;
        string[] faults =
        [
            .. overrides
                .Where(setting => !Sets(setting, Harmless) && !(isBranch && IsForBranch(setting)))
                .Select(setting =>
                    $"-o: {InputFile.Quote(RunConfiguration.KeyOf(setting))} "
                    + (
                        IsForBranch(setting)
                            ? "can only change in a branch: add --from-day"
                            : $"cannot change once a run has started; only {string.Join(", ", allowed)} can"
                    )
                ),
        ];
        if (faults.Length > 0)
        {
            throw new InputException(faults);
        }
    }
}
