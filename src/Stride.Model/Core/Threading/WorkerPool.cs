using System.Runtime.ExceptionServices;

namespace Stride.Model.Core.Threading;

/// <summary>
/// Threads that share out loops, the caller's among them. They are its own and not the thread pool's, where a long loop would hold up
/// a node's heartbeats. They are not pinned to cores, which gains 1 to 5% on an idle machine but harms on a shared one.
/// </summary>
internal sealed class WorkerPool : IDisposable
{
    private readonly CancellationToken _cancellation;
    private readonly Barrier? _meeting;
    private readonly Thread[] _helpers;
    private Action<int, int>? _body;
    private ExceptionDispatchInfo? _failure;
    private int _count;
    private int _taken;

    /// <param name="threads">How many, with the caller's.</param>
    /// <param name="cancellation">Checked before each item.</param>
    public WorkerPool(int threads, CancellationToken cancellation = default)
    {
        _cancellation = cancellation;
        _meeting = threads > 1 ? new Barrier(threads) : null;
        _helpers = [.. Enumerable.Range(1, threads - 1).Select(member => new Thread(() => Help(member)) { IsBackground = true })];
        Array.ForEach(_helpers, helper => helper.Start());
    }

    /// <summary>Just the calling thread, whichever that is.</summary>
    public static WorkerPool Alone { get; } = new(1);

    public int Size => _helpers.Length + 1;

    /// <summary>Calls the body with each item's number, in any order, and the number of the member that does it.</summary>
    public void For(int count, Action<int, int> body)
    {
        if (_meeting is null || count < 2)
        {
            for (int item = 0; item < count; item++)
            {
                _cancellation.ThrowIfCancellationRequested();
                body(item, 0);
            }

            return;
        }

        _body = body;
        _count = count;
        _taken = 0;
        _failure = null;
        _meeting.SignalAndWait(CancellationToken.None);
        Work(0);
        _failure?.Throw();
    }

    public void For(int count, Action<int> body) => For(count, (item, _) => body(item));

    public T[] Map<T>(int count, Func<int, T> body)
    {
        var results = new T[count];
        For(count, (item, _) => results[item] = body(item));
        return results;
    }

    public void Dispose()
    {
        _body = null;
        _meeting?.SignalAndWait(CancellationToken.None);
        Array.ForEach(_helpers, helper => helper.Join());
        _meeting?.Dispose();
    }

    private void Help(int member)
    {
        for (_meeting!.SignalAndWait(CancellationToken.None); _body is not null; _meeting.SignalAndWait(CancellationToken.None))
        {
            Work(member);
        }
    }

    private void Work(int member)
    {
        try
        {
            for (int item; _failure is null && (item = Interlocked.Increment(ref _taken) - 1) < _count;)
            {
                _cancellation.ThrowIfCancellationRequested();
                _body!(item, member);
            }
        }
        catch (Exception failure)
        {
            _failure ??= ExceptionDispatchInfo.Capture(failure);
        }

        _meeting!.SignalAndWait(CancellationToken.None);
    }
}
