using Stride.Cluster;
using Stride.Model;
using Stride.Node.Runs;

namespace Stride.Node.Commands;

/// <summary>Turns a failure into an exit code and lines for the user.</summary>
internal static class Failures
{
    public static (int ExitCode, IEnumerable<string> Lines) Explain(Exception failure, bool isInterrupted) =>
        failure switch
        {
            UnfinishedRunException unfinished when Explain(unfinished.InnerException!, isInterrupted) is var (exitCode, lines) => (
                exitCode,
                lines.Append($"To go on: {unfinished.ResumeCommand}")
            ),
            InputException input => (ExitCode.BadInput, input.Faults.Select(fault => $"error: {fault}")),
            OperationCanceledException => (ExitCode.Interrupted, [isInterrupted ? "Interrupted." : "Stopped."]),
            SimulationException => (ExitCode.RunFailed, [$"error: {failure.Message}"]),
            IOException or UnauthorizedAccessException => (ExitCode.RunFailed, [$"error: cannot write: {failure.Message}"]),
            _ => (ExitCode.RunFailed, [$"error: {failure.GetType().Name}: {failure.Message}"]),
        };
}
