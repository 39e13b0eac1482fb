using System.Numerics;
using System.Runtime.CompilerServices;
using Stride.Model.Core.Storage;

namespace Stride.Model.Engine.Disease;

/// <summary>A calendar queue: each open case waits under the next day on which it needs attention.</summary>
internal sealed class CaseQueue
{
    private readonly ChunkList[] _ring;

    public CaseQueue(int longestCourse, ChunkPool pool)
    {
        _ring = new ChunkList[BitOperations.RoundUpToPowerOf2((uint)longestCourse + 2)];
        for (int day = 0; day < _ring.Length; day++)
        {
            _ring[day] = new ChunkList(pool);
        }
    }

    /// <summary>All <see cref="OpenCase"/> records.</summary>
    public IEnumerable<Memory<byte>> Chunks => _ring.SelectMany(due => Enumerable.Range(0, due.ChunkCount).Select(due.Bytes));

    /// <summary>The <see cref="OpenCase"/> records due on a day.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ChunkList DueOn(int day) => _ring[day & (_ring.Length - 1)];

    /// <summary>Queues a case that has been dealt with up to and including <paramref name="today"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(OpenCase open, int today) => DueOn(open.InfectedOn + open.Course.NextDayOfInterest(today - open.InfectedOn)).Add(open);

    /// <summary>Takes out the cases of these residents, in one pass over all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<OpenCase> TakeOut(BitSet residents)
    {
        List<OpenCase> taken = [];
        foreach (ChunkList due in _ring)
        {
            // From the end, so that the record that fills a gap has been looked at already.
            for (int chunk = due.ChunkCount - 1; chunk >= 0; chunk--)
            {
                ReadOnlySpan<OpenCase> cases = due.Records<OpenCase>(chunk);
                for (int index = cases.Length - 1; index >= 0; index--)
                {
                    if (residents[cases[index].Resident])
                    {
                        taken.Add(cases[index]);
                        due.RemoveAt<OpenCase>(chunk, index);
                    }
                }
            }
        }

        return taken;
    }
}
