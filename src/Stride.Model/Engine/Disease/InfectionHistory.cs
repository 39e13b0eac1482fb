using System.Runtime.CompilerServices;
using Stride.Model.Core.Storage;

namespace Stride.Model.Engine.Disease;

/// <summary>What each resident has been through, in two bytes and a bit. Only runs with reinfection keep it.</summary>
internal sealed class InfectionHistory
{
    /// <summary>Infections are counted up to here.</summary>
    public const int MostInfections = (1 << (16 - Strain.MaxCount)) - 1;

    private readonly List<int> _recoveredToday = [];

    public InfectionHistory(int residents)
    {
        Records = new ushort[residents];
        Uninfected = BitSet.Full(residents);
    }

    /// <summary>By resident: the number of infections, above a bit for each strain to which they are immune.</summary>
    public ushort[] Records { get; }

    /// <summary>Those who are alive and no open case, as of the start of the day.</summary>
    public BitSet Uninfected { get; }

    public int InfectionsOf(int resident) => Records[resident] >> Strain.MaxCount;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(int resident)
    {
        Core.Storage.Prefetch.Element(Records, resident);
        Uninfected.Prefetch(resident);
    }

    /// <summary>Whether they have had this strain since they were last susceptible.</summary>
    public bool HasHad(int resident, int strain) => ((Records[resident] >> strain) & 1) != 0;

    /// <summary>Returns the number of their earlier infections.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(int resident, int strain)
    {
        int infections = Math.Min(InfectionsOf(resident) + 1, MostInfections);
        Records[resident] = (ushort)((infections << Strain.MaxCount) | (Records[resident] & ((1 << Strain.MaxCount) - 1)) | (1 << strain));
        return infections - 1;
    }

    public void ForgetStrains(int resident) => Records[resident] = (ushort)(InfectionsOf(resident) << Strain.MaxCount);

    /// <summary>It counts from tomorrow, or the order in which a day's cases are stepped would decide who exposes whom.</summary>
    public void Recover(int resident) => _recoveredToday.Add(resident);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void EndDay()
    {
        foreach (int resident in _recoveredToday)
        {
            Uninfected.Set(resident);
        }

        _recoveredToday.Clear();
    }
}
