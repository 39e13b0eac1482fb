using System.Security.Cryptography;
using System.Text;
using Stride.Cluster.Checkpoints;
using Stride.Model;
using Stride.Model.Formats.Outputs;
using Stride.Node.Runs;

namespace Stride.Node.Studies;

/// <summary>
/// The journal of a command that has no output folder to resume. It lies beside the command's output, and the same command on the same
/// inputs goes on from it.
/// </summary>
internal sealed class RepeatableWork : IDisposable
{
    /// <param name="output">The path of the output, or its start.</param>
    /// <param name="definition">Everything that the results depend on.</param>
    public RepeatableWork(string output, IEnumerable<string> definition)
    {
        string identity = Convert.ToHexStringLower(
            SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', definition.Prepend(RunRecord.ThisProgram))))
        );
        try
        {
            Journal = new RunJournal($"{output}.journal", identity);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{output}: cannot be written, or another run is writing it: {failure.Message}");
        }
    }

    public RunJournal Journal { get; }

    /// <summary>Does the work, and keeps the journal only if that was cut short with some runs done.</summary>
    public async Task DoAsync(Func<Task> work)
    {
        try
        {
            await work();
        }
        catch (Exception failure) when (Journal.Count > 0)
        {
            throw new UnfinishedRunException(failure, prefix: null);
        }
        catch
        {
            Journal.Delete();
            throw;
        }

        Journal.Delete();
    }

    public void Dispose() => Journal.Dispose();
}
