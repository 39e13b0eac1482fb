using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Stride.Model.Core.Randomness;
using Stride.Model.Engine.Disease;
using Stride.Model.Population.People;

namespace Stride.Model.Engine.Transmission;

/// <summary>From a home to a host: this case, or survey participant, is in your pool today.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1, Size = 16)]
internal readonly record struct Visit(PoolId Pool, PersonId IndexCase, Member Visitor, CaseStatus Status, byte Padding = 0)
{
    public HealthState State => Status.State;
}

/// <summary>From a host to a home: a case reached this person, who is infected if susceptible and really there.</summary>
/// <param name="target">Who was reached.</param>
/// <param name="indexCase">The case that the infector descends from.</param>
/// <param name="infector">Who reached them.</param>
/// <param name="status">The infector's.</param>
/// <param name="where">The pool's type.</param>
/// <param name="asGuest">Whether the target was there as a traveller, not as a member.</param>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct Exposure(PersonId target, PersonId indexCase, Member infector, CaseStatus status, PoolType where, bool asGuest)
{
    // Two things in a byte keep the record at 16.
    private const int GuestBit = 0x80;

    public PersonId Target { get; } = target;

    public PersonId IndexCase { get; } = indexCase;

    public Member Infector { get; } = infector;

    public CaseStatus Status { get; } = status;

    public HealthState InfectorState => Status.State;

    public PoolType Where => (PoolType)(Place & ~GuestBit);

    public bool AsGuest => Place >= GuestBit;

    private byte Place { get; } = (byte)((int)where | (asGuest ? GuestBit : 0));

    /// <summary>Names the contact among a day's, for a draw on whether it infects.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RandomKey KeyIn(RandomKey day) => day.For(Target.Value).For(PoolTypes.RandomSubject(Infector.Person, Where));
}

/// <summary>A case as the logs need it, to derive its course.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct LoggedCase(Member Member, byte EarlierInfections)
{
    public PersonId Person => Member.Person;

    public byte Age => Member.Age;
}

/// <summary>An exposure that infected, for the log.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct Infection(Exposure Cause, byte Age, byte EarlierInfections);
