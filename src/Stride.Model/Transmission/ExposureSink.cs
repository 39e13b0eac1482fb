using System.Runtime.CompilerServices;
using Stride.Model.Exchange;
using Stride.Model.Geography;
using Stride.Model.Populations;

namespace Stride.Model.Transmission;

/// <summary>Sends a host's exposures to the targets' homes, which alone know who is susceptible.</summary>
internal readonly struct ExposureSink(Infectiousness infectiousness, DistrictMap map, Outbox.Writer<Exposure> exposures) : IEncounterSink
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Infectiousness(in Visit visit) => infectiousness.Of(visit.Visitor.Age, visit.State);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reached(in Visit visit, Member target, bool asGuest, int poolSize) =>
        exposures.Send(
            map.HomeOf(target.Person),
            new Exposure(target.Person, visit.IndexCase, visit.Visitor, visit.State, visit.Pool.Type, asGuest)
        );
}
