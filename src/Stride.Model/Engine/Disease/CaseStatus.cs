using System.Runtime.CompilerServices;

namespace Stride.Model.Engine.Disease;

/// <summary>What the people whom a case meets get to know of it, in 16 bits.</summary>
internal readonly record struct CaseStatus(ushort Bits)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CaseStatus(HealthState state, int strain, int daysSinceInfection)
        : this((ushort)((int)state | (strain << 3) | (daysSinceInfection << 7))) { }

    public HealthState State => (HealthState)(Bits & 7);

    /// <summary>A position in <see cref="Epidemic.Strains"/>.</summary>
    public int Strain => (Bits >> 3) & 15;

    public int DaysSinceInfection => Bits >> 7;

    public static implicit operator CaseStatus(HealthState state) => new((ushort)state);
}
