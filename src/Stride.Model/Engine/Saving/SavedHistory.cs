using System.Runtime.InteropServices;
using Stride.Model.Core.Exchange;
using Stride.Model.Engine.Disease;
using Stride.Model.Population.People;

namespace Stride.Model.Engine.Saving;

/// <summary>Saves what <see cref="SavedHealth"/> does not: deaths, earlier infections, and the strains of the open cases.</summary>
internal static class SavedHistory
{
    private static readonly SavedTable<PersonId> Dead = new("dead", person => (person, person));
    private static readonly DenseColumn<ushort> Infections = new("infection_history");
    private static readonly PersonColumn<byte> Strains = new("case_strains");

    // Under any resident's id, since only the sum over a region matters.
    private static readonly PersonColumn<long> EarlierCases = new("earlier_cases");

    public static IEnumerable<SavedTable> Tables => [Dead, Infections, Strains, EarlierCases];

    public static void Save(Residents residents, DistrictHealth health, Outbox outbox)
    {
        if (health.Dead is { } dead)
        {
            Outbox.Writer<PersonId> people = outbox.Open(Dead.Topic);
            for (int resident = dead.NextSet(0); resident < residents.Count; resident = dead.NextSet(resident + 1))
            {
                people.Report(residents.IdOf(resident));
            }
        }

        if (health.History is not { } history || residents.Count == 0)
        {
            return;
        }

        Infections.Over(history.Records).Save(0, outbox);
        Outbox.Writer<PersonValue<byte>> strains = outbox.Open(Strains.Topic);
        foreach (Memory<byte> chunk in health.Cases.Chunks)
        {
            foreach (OpenCase open in MemoryMarshal.Cast<byte, OpenCase>(chunk.Span))
            {
                if (open.Strain > 0)
                {
                    strains.Report(new PersonValue<byte>(residents.IdOf(open.Resident), (byte)open.Strain));
                }
            }
        }

        Tally tally = health.Tally;
        int shown = tally.Population - tally.States[(int)HealthState.Susceptible] - tally.States[(int)HealthState.Immune];
        outbox.Open(EarlierCases.Topic).Report(new PersonValue<long>(residents.First, tally.CumulativeCases - shown));
    }

    /// <summary>
    /// Call it once the dead and the open cases are marked recovered. Returns each resident's strain, or null if there is one.
    /// </summary>
    public static ColumnValues<byte>? Restore(Inbox inbox, Residents residents, DistrictHealth health)
    {
        if (health.Dead is not null)
        {
            Array.ForEach(inbox.Read(Dead.Topic).ToArray(), person => health.MarkDead(residents.IndexOf(person), HealthState.Recovered));
        }

        if (health.History is not { } history)
        {
            return null;
        }

        Infections.Over(history.Records).Restore(inbox);
        for (int resident = 0; resident < residents.Count; resident++)
        {
            // A branch may be the first to have waning.
            if (history.Records[resident] == 0 && !health.Susceptible[resident] && !health.Immune[resident])
            {
                history.Add(resident, strain: 0);
            }
        }

        health.AddEarlierCases(inbox.Read(EarlierCases.Topic).ToArray().Sum(saved => saved.Value));
        var strains = (ColumnValues<byte>)Strains.CreateState(residents);
        strains.Restore(inbox);
        return strains;
    }
}
