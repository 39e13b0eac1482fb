using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Stride.Model.Disease;

/// <summary>One person's course of infection, in days after the day of infection. A period includes its start and not its end.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct Course(short StartInfectious, byte DaysInfectious, byte StartSymptoms, byte DaysSymptomatic)
{
    public int EndInfectious => StartInfectious + DaysInfectious;

    public int EndSymptoms => StartSymptoms + DaysSymptomatic;

    /// <summary>The state on a day from 1 on. Between the two periods, where they do not meet, a case counts as exposed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public HealthState StateOn(int day)
    {
        int infectious = (uint)(day - StartInfectious) < DaysInfectious ? 1 : 0;
        int symptomatic = (uint)(day - StartSymptoms) < DaysSymptomatic ? 1 : 0;
        int recovered = (day >= EndInfectious) & (day >= EndSymptoms) ? 1 : 0;
        return (HealthState)((int)HealthState.Exposed + infectious + (2 * symptomatic) + (4 * recovered));
    }

    /// <summary>The first day after this one on which the case is infectious or may change state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextDayOfInterest(int day)
    {
        // A day that has passed wraps round to a huge wait, so the least wait is that for the next one to come.
        int next = day + 1;
        uint wait = Math.Min(Math.Min((uint)(StartInfectious - next), (uint)(StartSymptoms - next)), (uint)(EndSymptoms - next));
        bool dueAtOnce = (next >= StartInfectious && next <= EndInfectious) || (int)wait < 0 || (day == 0 && StartSymptoms == 0);
        return dueAtOnce ? next : next + (int)wait;
    }
}
