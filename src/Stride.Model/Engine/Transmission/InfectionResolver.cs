using System.Buffers;
using System.Runtime.CompilerServices;
using Stride.Model.Core.Exchange;
using Stride.Model.Core.Randomness;
using Stride.Model.Core.Storage;
using Stride.Model.Engine.Disease;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Population.People;

namespace Stride.Model.Engine.Transmission;

/// <summary>A home's evening: accepts the exposures of residents who are at risk and were there, one for each.</summary>
internal sealed class InfectionResolver(
    Epidemic epidemic,
    Residents residents,
    DistrictHealth health,
    Outings outings,
    CaseHooks hooks,
    ChunkPool pool
)
{
    private readonly ChunkList _inHouseholds = new(pool);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddLocal(Exposure exposure) => _inHouseholds.Add(exposure);

    public void Infect(int day, Inbox inbox, Outbox outbox)
    {
        Inbox.Blocks<Exposure> received = inbox.Read(Topics.Exposures);
        int most = received.Count() + 1;
        for (int chunk = 0; chunk < _inHouseholds.ChunkCount; chunk++)
        {
            most += _inHouseholds.Records<Exposure>(chunk).Length;
        }

        // Rented, so that the space is needed once for each thread, not for each district.
        Exposure[] accepted = ArrayPool<Exposure>.Shared.Rent(most);
        int count = 0;
        foreach (ReadOnlySpan<Exposure> block in received)
        {
            count += KeepEffective(block, accepted.AsSpan(count));
        }

        for (int chunk = 0; chunk < _inHouseholds.ChunkCount; chunk++)
        {
            count += KeepEffective(_inHouseholds.Records<Exposure>(chunk), accepted.AsSpan(count));
        }

        _inHouseholds.Clear();
        count = hooks.KeepInfecting(day, accepted.AsSpan(0, count));
        Exposure[] spare = ArrayPool<Exposure>.Shared.Rent(count);
        InfectEach(
            ExposureSort.ByTarget(accepted.AsSpan(0, count), spare.AsSpan(0, count), residents),
            day,
            outbox.Open(Topics.Infections)
        );
        ArrayPool<Exposure>.Shared.Return(spare);
        ArrayPool<Exposure>.Shared.Return(accepted);
        hooks.PassOnNewCases(outbox);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int KeepEffective(ReadOnlySpan<Exposure> exposures, Span<Exposure> kept)
    {
        const int PrefetchDistance = 24;
        int count = 0;
        for (int index = 0; index < exposures.Length; index++)
        {
            health.AtRisk.Prefetch(residents.IndexOf(exposures[Math.Min(index + PrefetchDistance, exposures.Length - 1)].Target));
            ref readonly Exposure exposure = ref exposures[index];
            int resident = residents.IndexOf(exposure.Target);
            kept[count] = exposure;
            count += health.AtRisk[resident] & (outings.IsAway(resident) == exposure.AsGuest) ? 1 : 0;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void InfectEach(ReadOnlySpan<Exposure> sorted, int day, Outbox.Writer<Infection> log)
    {
        const int PrefetchDistance = 8;
        RandomKey priorities = new RandomKey(epidemic.Seed, Purpose.ExposurePriority).For(day);
        bool logs = epidemic.LogsTransmissions();
        for (int index = 0; index < sorted.Length;)
        {
            int soon = residents.IndexOf(sorted[Math.Min(index + PrefetchDistance, sorted.Length - 1)].Target);
            Prefetch.Element(residents.Ages, soon);
            health.History?.Prefetch(soon);
            ref readonly Exposure winner = ref sorted[index++];
            for (; index < sorted.Length && sorted[index].Target == winner.Target; index++)
            {
                if (Priority(priorities, sorted[index]) < Priority(priorities, winner))
                {
                    winner = ref sorted[index];
                }
            }

            int resident = residents.IndexOf(winner.Target);
            int earlier = health.Infect(resident, day, (int)winner.Where, winner.IndexCase, winner.Status.Strain, epidemic.TrackIndexCase);
            hooks.NewCases?.Add(
                new NewCase(resident, day, winner.Infector.Person, (int)winner.Where)
                {
                    Age = residents.Ages[resident],
                    Strain = (byte)winner.Status.Strain,
                    EarlierInfections = (byte)earlier,
                    GenerationDays = (short)winner.Status.DaysSinceInfection,
                }
            );
            if (logs)
            {
                log.Report(new Infection(winner, residents.Ages[resident], (byte)earlier));
            }
        }
    }

    // Keys are one-to-one in their subject, so two different exposures of a person never tie.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Priority(RandomKey key, in Exposure exposure) => exposure.KeyIn(key).Bits;
}
