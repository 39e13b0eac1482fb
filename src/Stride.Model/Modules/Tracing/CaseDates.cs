using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Stride.Model.Engine.Disease;
using Stride.Model.Engine.ModuleApi;

namespace Stride.Model.Modules.Tracing;

/// <summary>When each resident was infected, so that a contact's state can be looked up without a pass over the open cases.</summary>
internal sealed class CaseDates(DistrictContext district)
{
    // The initial cases count from day -1, and 0 stands for none.
    private const int Offset = 2;

    private readonly DistrictHealth _health = district.Health;

    [NotSaved("Rebuilt from the open cases.")]
    private readonly short[] _infectedOn = new short[district.Residents.Count];

    [NotSaved("Rebuilt from the open cases.")]
    private readonly List<int> _newest = [];

    /// <summary>The cases since <see cref="ForgetNewest"/>, in no fixed order.</summary>
    public ReadOnlySpan<int> Newest => CollectionsMarshal.AsSpan(_newest);

    public void Add(int resident, int infectedOn)
    {
        _infectedOn[resident] = (short)(infectedOn + Offset);
        _newest.Add(resident);
    }

    public void ForgetNewest() => _newest.Clear();

    /// <summary>Takes up the cases that are open before a day. The newest are those of the day before.</summary>
    public void Rebuild(int day)
    {
        foreach (Memory<byte> chunk in _health.Cases.Chunks)
        {
            foreach (OpenCase open in MemoryMarshal.Cast<byte, OpenCase>(chunk.Span))
            {
                _infectedOn[open.Resident] = (short)(open.InfectedOn + Offset);
                if (open.InfectedOn == day - 1)
                {
                    _newest.Add(open.Resident);
                }
            }
        }
    }

    /// <summary>The state of a resident who is infected on this day; null for anyone else.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public HealthState? InfectionOf(int resident, int day)
    {
        if (_infectedOn[resident] == 0 || _health.IsDead(resident))
        {
            return null;
        }

        HealthState state = _health.CourseOf(resident).StateOn(day - (_infectedOn[resident] - Offset));
        return state.IsInfected() ? state : null;
    }
}
