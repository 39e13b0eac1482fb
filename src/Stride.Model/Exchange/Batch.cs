using Stride.Model.Storage;

namespace Stride.Model.Exchange;

/// <summary>Whole records of one topic, at most <see cref="ChunkPool.MaxChunkBytes"/> of them.</summary>
internal readonly record struct Chunk(byte Topic, ReadOnlyMemory<byte> Bytes);

/// <summary>Everything that one party sends another in one step. A party is a district, by number, or the director.</summary>
internal sealed record Batch(int From, int To, IReadOnlyList<Chunk> Chunks)
{
    /// <summary>The party that leads the run and writes its results.</summary>
    public const int Director = -1;
}
