using Stride.Cluster.Running;
using Stride.Model.Engine;
using Stride.Model.Formats.Loading;

namespace Stride.Node.Runs;

/// <summary>Follows a run by location, and may hold it up between days.</summary>
internal interface IRunWatcher : IRunRecorder
{
    /// <summary>Called before anything is recorded.</summary>
    void Attach(RunDefinition run, IRunner runner);

    /// <summary>The report has been written here, if anywhere.</summary>
    void Reported(string? path);
}
