using System.Runtime.CompilerServices;
using Stride.Model.Spatial.Disease;

namespace Stride.Model.Spatial.Outbreaks;

/// <summary>Some steps, with the first and without the end. The default holds none.</summary>
internal readonly record struct Window(ushort Start, ushort End)
{
    public static Window Of(int start, int steps) =>
        new((ushort)Math.Min(start, Clock.Never), (ushort)Math.Min(start + steps, Clock.Never));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(int step) => step >= Start && step < End;

    /// <summary>From the earlier start to the later end.</summary>
    public Window Merge(Window other) => End == 0 ? other : new Window(Math.Min(Start, other.Start), Math.Max(End, other.End));

    public Window EndingBy(int step) => this with { End = (ushort)Math.Min(End, step) };

    public Window Until(int atLeast) => Merge(Of(Start, atLeast - Start));
}
