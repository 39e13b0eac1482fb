namespace Stride.Node.Runs;

/// <summary>Work stopped for some cause after it had begun to write, so it can be resumed.</summary>
/// <param name="cause">Why.</param>
/// <param name="prefix">Its output prefix; null for work that goes on when its command is repeated.</param>
internal sealed class UnfinishedRunException(Exception cause, string? prefix) : Exception(cause.Message, cause)
{
    /// <summary>How to go on with it: a command that is safe to paste into a shell, where there is one.</summary>
    public string ResumeCommand { get; } =
        prefix is null ? "give the same command again" : $"stride resume {ShellWord(prefix.StartsWith('-') ? $"./{prefix}" : prefix)}";

    private static string ShellWord(string text) =>
        text.All(character => char.IsAsciiLetterOrDigit(character) || "/._-".Contains(character))
            ? text
            : $"'{text.Replace("'", "'\\''", StringComparison.Ordinal)}'";
}
