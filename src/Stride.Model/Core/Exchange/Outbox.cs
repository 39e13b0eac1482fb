using System.Runtime.CompilerServices;
using Stride.Model.Core.Storage;

namespace Stride.Model.Core.Exchange;

/// <summary>Collects what a party sends in a step. Recipients in the same process read its buffers in place.</summary>
internal sealed class Outbox(int sender, int districtCount, ChunkPool pool)
{
    private readonly List<Loan> _lent = [];
    private List<(int To, uint Topic, ChunkList Records)> _writing = [];
    private List<(int To, uint Topic, ChunkList Records)> _beingRead = [];

    /// <summary>Sends records without copying them. They must not change until the next step has ended.</summary>
    public void Lend(int to, Chunk chunk) => _lent.Add(new Loan(to, chunk));

    /// <summary>Opens a topic for this step. Open each topic once a step.</summary>
    public Writer<T> Open<T>(Topic<T> topic)
        where T : unmanaged => new(this, topic.Number, new ChunkList?[districtCount + 1]);

    /// <summary>
    /// Ends the step. The batches stay valid through the next step, in which they are read; after that their buffers are reused.
    /// </summary>
    public IReadOnlyList<Batch> Seal()
    {
        // Others may still be reading these, but the pool lends nothing more until the next step, which waits for them.
        _beingRead.ForEach(route => route.Records.Clear());
        _beingRead = _writing;
        _writing = [];

        var chunksFor = new List<Chunk>?[districtCount + 1];
        foreach ((int to, uint topic, ChunkList records) in _beingRead)
        {
            for (int chunk = 0; chunk < records.ChunkCount; chunk++)
            {
                (chunksFor[to - Batch.Director] ??= []).Add(new Chunk(topic, records.Bytes(chunk)));
            }
        }

        foreach (Loan loan in _lent)
        {
            (chunksFor[loan.To - Batch.Director] ??= []).Add(loan.Chunk);
        }

        _lent.Clear();
        List<Batch> batches = [];
        for (int to = Batch.Director; to < districtCount; to++)
        {
            if (chunksFor[to - Batch.Director] is { } chunks)
            {
                batches.Add(new Batch(sender, to, chunks));
            }
        }

        return batches;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private ChunkList StartRoute(int to, uint topic)
    {
        ChunkList records = new(pool);
        _writing.Add((to, topic, records));
        return records;
    }

    private sealed record Loan(int To, Chunk Chunk);

    internal readonly struct Writer<T>(Outbox outbox, uint topic, ChunkList?[] routes)
        where T : unmanaged
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Send(int to, T record) => (routes[to - Batch.Director] ??= outbox.StartRoute(to, topic)).Add(record);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Report(T record) => Send(Batch.Director, record);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void SendAll(int to, ReadOnlySpan<T> records)
        {
            foreach (T record in records)
            {
                Send(to, record);
            }
        }
    }
}
