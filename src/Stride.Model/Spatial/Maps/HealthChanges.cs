using System.Runtime.InteropServices;
using Stride.Model.Spatial.Outbreaks;

namespace Stride.Model.Spatial.Maps;

/// <summary>Finds whose health has changed since it last looked, so that a map need not count everyone at every sample.</summary>
internal sealed class HealthChanges(int people)
{
    private readonly Health[] _seen = new Health[people];

    public delegate void Change(int person, Health before, Health now);

    public void Report(Health[] health, Change change)
    {
        ReadOnlySpan<byte> seen = MemoryMarshal.AsBytes<Health>(_seen);
        ReadOnlySpan<byte> present = MemoryMarshal.AsBytes<Health>(health);
        for (int person = seen.CommonPrefixLength(present); person < people; person += seen[person..].CommonPrefixLength(present[person..]))
        {
            change(person, _seen[person], health[person]);
            _seen[person] = health[person];
        }
    }
}
