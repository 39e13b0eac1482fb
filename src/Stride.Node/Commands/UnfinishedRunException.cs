namespace Stride.Node.Commands;

/// <summary>A run stopped for some cause after it had begun to write, so it can be resumed.</summary>
internal sealed class UnfinishedRunException(Exception cause, string prefix) : Exception(cause.Message, cause)
{
    /// <summary>The command that goes on with it, safe to paste into a shell.</summary>
    public string ResumeCommand { get; } = $"stride resume {ShellWord(prefix.StartsWith('-') ? $"./{prefix}" : prefix)}";

    private static string ShellWord(string text) =>
        text.All(character => char.IsAsciiLetterOrDigit(character) || "/._-".Contains(character))
            ? text
            : $"'{text.Replace("'", "'\\''", StringComparison.Ordinal)}'";
}
