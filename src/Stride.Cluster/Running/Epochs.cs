using Serilog;
using Stride.Model.Formats.Loading;

namespace Stride.Cluster.Running;

/// <summary>Starts a run's epochs until one finishes it. After a setback it waits, if it must, for enough nodes to hold the run.</summary>
internal sealed class Epochs(RunDefinition run, IRunner runner, ILogger log)
{
    // Setbacks with no checkpoint between them. A run that kills each node that it touches must not go on for ever.
    private const int MostSetbacks = 10;

    private int _setbacks;

    public void ReachedCheckpoint() => _setbacks = 0;

    /// <param name="runEpoch">Gives null if it paused, so that another epoch must follow.</param>
    /// <param name="cancellation">Stops the run.</param>
    public async Task<T> RunAsync<T>(Func<Capacity, Task<T?>> runEpoch, CancellationToken cancellation)
        where T : class
    {
        Capacity capacity = await runner.ReadyAsync(cancellation).ConfigureAwait(false);
        var memory = MemoryEstimate.Of(run);
        capacity.Check(memory, run.Configuration.File.Path);
        while (true)
        {
            try
            {
                if (await runEpoch(capacity).ConfigureAwait(false) is { } result)
                {
                    return result;
                }
            }
            catch (NodeLostException loss)
            {
                GoBack($"lost a node: {loss.Message}");
            }
            catch (RunFreedException freed)
            {
                GoBack(freed.Message);
            }

            capacity = await runner.ReadyAsync(cancellation).ConfigureAwait(false);
            if (capacity.Shortfall(memory) is { } shortfall)
            {
                log.Warning("the nodes that are left cannot hold the run, so it waits for more: {Shortfall:l}", shortfall);
                capacity = await runner.WaitForNodesAsync(capacity.NodesFor(memory), cancellation).ConfigureAwait(false);
            }

            if (capacity.Shortfall(memory) is { } stillShort)
            {
                throw new SimulationException($"the nodes that are left cannot hold the run: {stillShort}");
            }
        }
    }

    private void GoBack(string cause)
    {
        if (++_setbacks > MostSetbacks)
        {
            throw new SimulationException($"the run was set back {_setbacks} times without reaching a checkpoint; the last time: {cause}");
        }

        log.Warning("{Cause:l}; the run goes back to its last checkpoint", cause);
    }
}
