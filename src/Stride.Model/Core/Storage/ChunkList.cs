using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Stride.Model.Core.Storage;

/// <summary>
/// A growing list of fixed-size records of one type, in pooled chunks: it never copies, and a chunk can be sent as it is.
/// </summary>
internal sealed class ChunkList(ChunkPool pool)
{
    private readonly List<ArraySegment<byte>> _filled = [];
    private byte[] _current = [];
    private int _usedBytes;

    public int ChunkCount => _filled.Count + (_usedBytes > 0 ? 1 : 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add<T>(T record)
        where T : unmanaged
    {
        if (_usedBytes + Unsafe.SizeOf<T>() > _current.Length)
        {
            StartChunk();
        }

        Unsafe.WriteUnaligned(ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_current), _usedBytes), record);
        _usedBytes += Unsafe.SizeOf<T>();
    }

    public Memory<byte> Bytes(int chunk) => chunk < _filled.Count ? _filled[chunk] : _current.AsMemory(0, _usedBytes);

    public Span<T> Records<T>(int chunk)
        where T : unmanaged => MemoryMarshal.Cast<byte, T>(Bytes(chunk).Span);

    /// <summary>
    /// Takes out the records a chunk at a time, in any order, and returns each chunk to the pool as soon as it has been used.
    /// </summary>
    public void Drain<T>(Action<Span<T>> use)
        where T : unmanaged
    {
        for (int chunk = ChunkCount - 1; chunk >= 0; chunk--)
        {
            use(Records<T>(chunk));
            if (chunk < _filled.Count)
            {
                pool.Return(_filled[chunk].Array!);
                _filled.RemoveAt(chunk);
            }
        }

        Clear();
    }

    /// <summary>Takes out a record, and puts the list's last one in its place.</summary>
    public void RemoveAt<T>(int chunk, int index)
        where T : unmanaged
    {
        Records<T>(chunk)[index] = Records<T>(ChunkCount - 1)[^1];
        _usedBytes -= Unsafe.SizeOf<T>();
        if (_usedBytes == 0 && _filled.Count > 0)
        {
            pool.Return(_current);
            _current = _filled[^1].Array!;
            _usedBytes = _filled[^1].Count;
            _filled.RemoveAt(_filled.Count - 1);
        }
    }

    /// <summary>Empties the list and hands its chunks back to the pool.</summary>
    public void Clear()
    {
        foreach (ArraySegment<byte> chunk in _filled)
        {
            pool.Return(chunk.Array!);
        }

        if (_current.Length > 0)
        {
            pool.Return(_current);
        }

        _filled.Clear();
        _current = [];
        _usedBytes = 0;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void StartChunk()
    {
        if (_usedBytes > 0)
        {
            _filled.Add(new ArraySegment<byte>(_current, 0, _usedBytes));
        }

        _current = pool.Rent(_filled.Count);
        _usedBytes = 0;
    }
}
