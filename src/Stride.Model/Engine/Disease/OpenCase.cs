using System.Runtime.CompilerServices;
using Stride.Model.Population.People;

namespace Stride.Model.Engine.Disease;

/// <summary>
/// An infection that has not ended. It carries the age and course, so that a day's step need not fetch them,
/// packed into whole words, so that it is built and copied in registers.
/// </summary>
internal readonly struct OpenCase
{
    private const ulong StrainBits = 15;
    private const int AgeShift = 40;
    private const int HouseholdSpentShift = 47;
    private const int DayShift = 48;

    private readonly ulong _who;
    private readonly ulong _how;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public OpenCase(int resident, PersonId indexCase, int infectedOn, Course course, byte age, int strain)
        : this(
            (uint)resident | ((ulong)indexCase.Value << 32),
            (uint)strain | course.Bits | ((ulong)age << AgeShift) | ((ulong)infectedOn << DayShift)
        )
    { }

    private OpenCase(ulong who, ulong how) => (_who, _how) = (who, how);

    public int Resident => (int)_who;

    /// <summary>The initial or imported case that this one descends from.</summary>
    public PersonId IndexCase => new((int)(_who >> 32));

    public int InfectedOn => (short)(_how >> DayShift);

    public Course Course => new(_how & ((1UL << AgeShift) - 1 - StrainBits));

    /// <summary>A position in <see cref="Epidemic.Strains"/>.</summary>
    public int Strain => (int)(_how & StrainBits);

    public byte Age => (byte)((_how >> AgeShift) & Ages.Max);

    /// <summary>Whether the household is known to have nobody left to infect. It only saves looking again.</summary>
    public bool HouseholdIsSpent => ((_how >> HouseholdSpentShift) & 1) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CaseStatus StatusOn(int day, HealthState state) => new(state, Strain, day - InfectedOn);

    public OpenCase WithHouseholdSpent() => new(_who, _how | (1UL << HouseholdSpentShift));
}
