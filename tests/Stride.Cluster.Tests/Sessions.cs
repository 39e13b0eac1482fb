using System.Diagnostics;
using Stride.Cluster.Running;
using Stride.Model.Formats.Loading;
using Stride.Model.Formats.Outputs;

namespace Stride.Cluster.Tests;

internal static class Sessions
{
    /// <summary>Takes a run to its end on a runner, which it then disposes.</summary>
    public static async Task<Results> RunAsync(RunDefinition run, IRunner runner, Model.Engine.IRunRecorder? observer = null)
    {
        using Scratch scratch = new();
        await using (runner)
        {
            using OutputFolder folder = new(scratch.Folder);
            RunOutput output = new(run, folder, null, Serilog.Core.Logger.None);
            await new RunSession(run, runner, output, Serilog.Core.Logger.None, Stopwatch.StartNew())
            {
                Observer = observer ?? new Model.Engine.Recorders(),
            }.RunAsync(default);
        }

        return new Results(scratch.Folder);
    }
}
