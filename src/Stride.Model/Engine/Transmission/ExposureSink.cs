using System.Runtime.CompilerServices;
using Stride.Model.Core.Exchange;
using Stride.Model.Core.Storage;
using Stride.Model.Population.Geography;
using Stride.Model.Population.People;

namespace Stride.Model.Engine.Transmission;

/// <summary>Sends a host's exposures to the targets' homes. Only of its own residents does it know who is at risk.</summary>
internal readonly struct ExposureSink(
    Infectiousness infectiousness,
    DistrictMap map,
    Residents residents,
    BitSet atRisk,
    Outbox.Writer<Exposure> exposures
) : IEncounterSink
{
    public bool NeedsChance => false;

    // Without a branch: anyone from elsewhere is looked up as the first resident.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Heeds(PersonId target)
    {
        bool isResident = residents.Contains(target);
        return atRisk[residents.IndexOf(target) * (isResident ? 1 : 0)] | !isResident;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Infectiousness(in Visit visit) => infectiousness.Of(visit.Visitor, visit.Status);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reached(in Visit visit, Member target, bool asGuest, double chance) =>
        exposures.Send(
            map.HomeOf(target.Person),
            new Exposure(target.Person, visit.IndexCase, visit.Visitor, visit.Status, visit.Pool.Type, asGuest)
        );
}
