using System.Runtime.CompilerServices;

namespace Stride.Model.Engine.Disease;

/// <summary>
/// One person's course of infection, in days after the day of infection, in bits 4 to 39. A period includes its start and not its end.
/// </summary>
internal readonly record struct Course(ulong Bits)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Course(int startInfectious, int daysInfectious, int startSymptoms, int daysSymptomatic)
        : this(
            (ushort)(startInfectious << 4) | ((ulong)daysInfectious << 16) | ((ulong)startSymptoms << 24) | ((ulong)daysSymptomatic << 32)
        )
    { }

    /// <summary>Negative where the days before symptoms reach back past the infection.</summary>
    public int StartInfectious => (short)Bits >> 4;

    public int EndInfectious => StartInfectious + (byte)(Bits >> 16);

    public int StartSymptoms => (byte)(Bits >> 24);

    public int EndSymptoms => StartSymptoms + (byte)(Bits >> 32);

    public bool HasSymptoms => EndSymptoms > StartSymptoms;

    /// <summary>A case counts as exposed on the day of infection, and between the two periods where they do not meet.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public HealthState StateOn(int day)
    {
        // Each is 1 or 0. Cases come in no order of their states, so branches here would be mispredicted.
        int pastInfectious = IsNegative(EndInfectious - day - 1);
        int pastSymptoms = IsNegative(EndSymptoms - day - 1);
        int infectious = IsNegative(StartInfectious - day - 1) - pastInfectious;
        int symptomatic = IsNegative(StartSymptoms - day - 1) - pastSymptoms;
        return (HealthState)(
            (int)HealthState.Exposed + ((infectious + (2 * symptomatic) + (4 * (pastInfectious & pastSymptoms))) * IsNegative(-day))
        );
    }

    /// <summary>The first day after this one on which the case is infectious or may change state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextDayOfInterest(int day)
    {
        // A day that has passed wraps round to a huge wait, so the least wait is that for the next one to come.
        int next = day + 1;
        int wait = (int)Least(Least((uint)(StartInfectious - next), (uint)(Math.Max(StartSymptoms, 1) - next)), (uint)(EndSymptoms - next));
        int dueAtOnce = (IsNegative(StartInfectious - next - 1) & IsNegative(day - EndInfectious)) | IsNegative(wait);
        return next + (wait & (dueAtOnce - 1));
    }

    private static int IsNegative(int number) => number >>> 31;

    private static uint Least(uint a, uint b) => (uint)(b + (((long)a - b) & (((long)a - b) >> 63)));
}
