using System.Diagnostics;
using Serilog.Core;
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

    /// <summary>Runs in one process, into a folder that stays, so that a branch can go on from it.</summary>
    public static async Task<EarlierRun> RunInAsync(string path, RunDefinition run, EarlierRun? earlier = null)
    {
        await using LocalRunner runner = new(2);
        using OutputFolder folder = new(path);
        RunOutput output = new(run, folder, earlier, Logger.None);
        await new RunSession(run, runner, output, Logger.None, Stopwatch.StartNew()).RunAsync(default);
        return new EarlierRun(new OutputPlace(folder.Prefix), RunRecordFile.Read(folder.PathOf(OutputPlace.Record)));
    }

    public static Task<EarlierRun> BranchAsync(string path, EarlierRun parent, int day, params string[] overrides) =>
        RunInAsync(
            path, RunLoader.Load(parent.Record.Request with { Changes = [new Change(day, overrides)] }), parent with { BranchDay = day }
        );
}
