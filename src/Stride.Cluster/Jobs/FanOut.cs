using System.Runtime.ExceptionServices;
using System.Threading.Channels;
using Serilog;
using Stride.Cluster.Running;

namespace Stride.Cluster.Jobs;

/// <summary>Hears how jobs end, one at a time and in any order.</summary>
internal interface IJobListener
{
    /// <summary>Asked when a job's turn comes. One that is no longer needed is dropped, and is not heard of again.</summary>
    bool Needs(Job job) => true;

    void Finished(Job job, byte[] result);

    void Failed(Job job, Exception cause);
}

/// <summary>
/// Gets many runs done. Those that fit a node go whole, one to a core, to whichever node has room; those of a lost node are redone, and
/// a node that joins gets its share. The others go last, one after another, sharded over all nodes.
/// </summary>
internal sealed class FanOut
{
    // A job that kills each node that it touches must not go on for ever.
    private const int MostLossesPerJob = 5;

    private static readonly TimeSpan RefreshInterval = TimeSpan.FromMilliseconds(400);

    private readonly IRunner _runner;
    private readonly IJobListener _listener;
    private readonly ILogger _log;

    // All state changes on the one reader of this channel.
    private readonly Channel<Action> _events = Channel.CreateUnbounded<Action>();
    private readonly Dictionary<IJobExecutor, int> _busyThreads = [];
    private readonly Dictionary<int, int> _losses = [];
    private readonly LinkedList<Job> _waiting;
    private readonly List<Job> _tooLarge = [];
    private long _bytesPerNode;
    private int _underWay;
    private volatile int _waitingCount;

    private FanOut(IRunner runner, IEnumerable<Job> jobs, IJobListener listener, ILogger log)
    {
        _runner = runner;
        _waiting = new LinkedList<Job>(jobs);
        _listener = listener;
        _log = log;
    }

    /// <param name="runner">Where to do them.</param>
    /// <param name="jobs">Started in this order, so those that share most should be next to each other.</param>
    /// <param name="listener">Hears of each job once.</param>
    /// <param name="log">Takes what the user should hear of.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="SimulationException">No node is left.</exception>
    public static async Task RunAsync(
        IRunner runner,
        IEnumerable<Job> jobs,
        IJobListener listener,
        ILogger log,
        CancellationToken cancellation
    )
    {
        runner.LogTo(log);
        FanOut fanOut = new(runner, jobs, listener, log);
        await fanOut.RunWholeAsync(cancellation).ConfigureAwait(false);
        await fanOut.RunShardedAsync(cancellation).ConfigureAwait(false);
    }

    /// <summary>The results in the jobs' order. The first failure ends it.</summary>
    public static async Task<byte[][]> CollectAsync(IRunner runner, IReadOnlyList<Job> jobs, ILogger log, CancellationToken cancellation)
    {
        Collector collector = new();
        await RunAsync(runner, jobs, collector, log, cancellation).ConfigureAwait(false);
        return [.. jobs.Select(job => collector.Results[job.Number])];
    }

    private async Task RunWholeAsync(CancellationToken cancellation)
    {
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Admit(await _runner.ReadyAsync(cancellation).ConfigureAwait(false), _runner.Executors);
        Task refreshing = RefreshNodesAsync(ended.Token);
        try
        {
            for (HandOut(ended.Token); _waiting.Count + _underWay > 0; HandOut(ended.Token))
            {
                _waitingCount = _waiting.Count;
                Action handle = await _events.Reader.ReadAsync(cancellation).ConfigureAwait(false);
                handle();
                cancellation.ThrowIfCancellationRequested();
            }
        }
        finally
        {
            await ended.CancelAsync().ConfigureAwait(false);
            await refreshing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task RunShardedAsync(CancellationToken cancellation)
    {
        foreach (Job job in _tooLarge)
        {
            byte[] result;
            try
            {
                result = job.Sharded is { } sharded
                    ? await sharded(cancellation).ConfigureAwait(false)
                    : throw new Model.InputException(Capacity.TooLargeForOne(job.Inputs.BytesFor(1), _bytesPerNode));
            }
            catch (Exception failure) when (failure is SimulationException or Model.InputException)
            {
                _listener.Failed(job, failure);
                continue;
            }

            _listener.Finished(job, result);
        }
    }

    private async Task RefreshNodesAsync(CancellationToken ended)
    {
        while (true)
        {
            await Task.Delay(RefreshInterval, ended).ConfigureAwait(false);
            try
            {
                Capacity capacity = await _runner.RefreshAsync(_waitingCount, ended).ConfigureAwait(false);
                IReadOnlyList<IJobExecutor> executors = _runner.Executors;
                _events.Writer.TryWrite(() => Admit(capacity, executors));
            }
            catch (Exception failure) when (failure is not OperationCanceledException)
            {
                _events.Writer.TryWrite(() => ExceptionDispatchInfo.Throw(failure));
                return;
            }
        }
    }

    private void Admit(Capacity capacity, IReadOnlyList<IJobExecutor> executors)
    {
        _bytesPerNode = capacity.BytesPerNode;
        foreach (IJobExecutor executor in executors)
        {
            _busyThreads.TryAdd(executor, 0);
        }
    }

    private void HandOut(CancellationToken ended)
    {
        while (_waiting.First?.Value is { } job)
        {
            if (!_listener.Needs(job))
            {
                _waiting.RemoveFirst();
                continue;
            }

            if (job.MustBeSharded || job.Inputs.BytesFor(1) > _bytesPerNode)
            {
                _tooLarge.Add(job);
            }
            else if (LeastBusyWithRoomFor(job) is { } executor)
            {
                _ = DoAsync(job, executor, ThreadsFor(job, executor), ended);
            }
            else
            {
                return;
            }

            _waiting.RemoveFirst();
        }
    }

    private IJobExecutor? LeastBusyWithRoomFor(Job job) =>
        _busyThreads
            .Keys.Where(executor => _busyThreads[executor] + ThreadsFor(job, executor) <= executor.Threads)
            .MinBy(executor => _busyThreads[executor]);

    // Where memory holds fewer jobs than there are cores, each gets several.
    private int ThreadsFor(Job job, IJobExecutor executor)
    {
        int atOnce = job.Inputs.TakesWholeNode ? 1 : executor.Threads;
        while (atOnce > 1 && job.Inputs.BytesFor(atOnce) > _bytesPerNode)
        {
            atOnce--;
        }

        return (executor.Threads + atOnce - 1) / atOnce;
    }

    private async Task DoAsync(Job job, IJobExecutor executor, int threads, CancellationToken ended)
    {
        _underWay++;
        _busyThreads[executor] += threads;
        Action outcome;
        try
        {
            byte[] result = await executor.DoAsync(job, threads, ended).ConfigureAwait(false);
            outcome = () => _listener.Finished(job, result);
        }
        catch (Exception failure)
        {
            outcome = () => HandleFailure(job, executor, failure, ended);
        }

        _events.Writer.TryWrite(() =>
        {
            _underWay--;
            if (_busyThreads.TryGetValue(executor, out int busy))
            {
                _busyThreads[executor] = Math.Max(0, busy - threads);
            }

            outcome();
        });
    }

    private void HandleFailure(Job job, IJobExecutor executor, Exception failure, CancellationToken ended)
    {
        ended.ThrowIfCancellationRequested();
        switch (failure)
        {
            case NodeStoppingException:
                _busyThreads.Remove(executor);
                _waiting.AddFirst(job);
                break;
            case NodeLostException:
                if (_busyThreads.Remove(executor))
                {
                    _log.Warning("lost a node: {Loss:l}; its runs are redone elsewhere", failure.Message);
                }

                _losses[job.Number] = _losses.GetValueOrDefault(job.Number) + 1;
                if (_losses[job.Number] < MostLossesPerJob)
                {
                    _waiting.AddFirst(job);
                }
                else
                {
                    _listener.Failed(job, new SimulationException($"{MostLossesPerJob} nodes were lost while they had it"));
                }

                break;
            default:
                _listener.Failed(job, failure);
                break;
        }
    }

    private sealed class Collector : IJobListener
    {
        public Dictionary<int, byte[]> Results { get; } = [];

        public void Finished(Job job, byte[] result) => Results[job.Number] = result;

        public void Failed(Job job, Exception cause) => throw cause;
    }
}
