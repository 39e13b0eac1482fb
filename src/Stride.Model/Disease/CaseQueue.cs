using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Stride.Model.Populations;
using Stride.Model.Storage;

namespace Stride.Model.Disease;

/// <summary>An infection that has not ended. It carries the age and course, so that a day's step need not fetch them.</summary>
/// <param name="Resident">Who is infected.</param>
/// <param name="IndexCase">The initial or imported case that this one descends from.</param>
/// <param name="InfectedOn">The day of infection.</param>
/// <param name="Course">How it runs.</param>
/// <param name="Age">The person's age.</param>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct OpenCase(int Resident, PersonId IndexCase, short InfectedOn, Course Course, byte Age);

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

    /// <summary>The <see cref="OpenCase"/> records due on a day.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ChunkList DueOn(int day) => _ring[day & (_ring.Length - 1)];

    /// <summary>Queues a case that has been dealt with up to and including <paramref name="today"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(OpenCase open, int today) => DueOn(open.InfectedOn + open.Course.NextDayOfInterest(today - open.InfectedOn)).Add(open);
}
