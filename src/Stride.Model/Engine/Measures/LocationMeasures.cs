using System.Runtime.CompilerServices;
using Stride.Model.Core.Exchange;
using Stride.Model.Core.Storage;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Population.People;

namespace Stride.Model.Engine.Measures;

/// <summary>A <see cref="DistrictModule"/> that counts people for the map at the end of each day of a watched run.</summary>
internal interface ICountsByLocation
{
    void Count(LocationMeasures counts);
}

/// <summary>
/// A district's counts of one day for the measures that have a <see cref="Measure.MapLabel"/>. Only a watched run has them.
/// They are counted anew each day, so that checkpoints need not hold them.
/// </summary>
internal sealed class LocationMeasures(Measure[] measures, Residents residents, IReadOnlyList<int> peopleByLocation)
{
    private readonly RangeIndex _residentsByLocation = RangeIndex.OfLengths(peopleByLocation);

    [NotSaved("Made anew each day. By location, then measure, then age bracket.")]
    private readonly int[] _counts = new int[peopleByLocation.Count * measures.Length * Ages.BracketCount];

    public static Measure[] Of(Epidemic epidemic) => Array.FindAll(epidemic.Measures, measure => measure.MapLabel is not null);

    public int PositionOf(Measure measure) => Array.IndexOf(measures, measure);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int position, int resident)
    {
        int first = ((_residentsByLocation.RangeOf(resident) * measures.Length) + position) * Ages.BracketCount;
        _counts[first + (int)Ages.BracketOf(residents.Ages[resident])]++;
    }

    public void ReportAndClear(IEnumerable<ICountsByLocation> modules, Outbox outbox)
    {
        modules.ToList().ForEach(module => module.Count(this));
        outbox.Open(Topics.LocationMeasures).SendAll(Batch.Director, _counts);
        Array.Clear(_counts);
    }
}
