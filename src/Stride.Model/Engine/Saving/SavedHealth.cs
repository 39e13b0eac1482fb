using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Stride.Model.Core.Exchange;
using Stride.Model.Engine.Disease;
using Stride.Model.Population.People;

namespace Stride.Model.Engine.Saving;

/// <summary>
/// A bit each for up to 64 people from <paramref name="First"/> on. Bits past the end of the district that saved them are 0.
/// </summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct HealthWord(PersonId First, ulong Susceptible, ulong Immune)
{
    public const int People = 64;
}

/// <summary>An open case, without the age and course that its person's id gives.</summary>
internal readonly record struct SavedCase(PersonId Person, PersonId IndexCase, int InfectedOn);

/// <summary>Saves a district's health between two days, and brings it back into districts that may be cut differently.</summary>
internal static class SavedHealth
{
    public static readonly SavedTable<HealthWord> Words = new(
        "health",
        word => (word.First, new PersonId(word.First.Value + HealthWord.People - 1))
    );

    public static readonly SavedTable<SavedCase> Cases = new("cases", saved => (saved.Person, saved.Person));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Save(Residents residents, DistrictHealth health, Outbox outbox)
    {
        Outbox.Writer<HealthWord> words = outbox.Open(Words.Topic);
        for (int word = 0; word * HealthWord.People < residents.Count; word++)
        {
            words.Report(
                new HealthWord(residents.IdOf(word * HealthWord.People), health.Susceptible.Words[word], health.Immune.Words[word])
            );
        }

        Outbox.Writer<SavedCase> cases = outbox.Open(Cases.Topic);
        foreach (Memory<byte> chunk in health.Cases.Chunks)
        {
            foreach (OpenCase open in MemoryMarshal.Cast<byte, OpenCase>(chunk.Span))
            {
                cases.Report(new SavedCase(residents.IdOf(open.Resident), open.IndexCase, open.InfectedOn));
            }
        }

        SavedHistory.Save(residents, health, outbox);
    }

    /// <summary>Takes a health in which everyone is susceptible to the state before <paramref name="day"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Restore(int day, Inbox inbox, Residents residents, DistrictHealth health)
    {
        // First everyone who is neither susceptible nor immune has recovered; then the open cases are taken up again.
        ulong[] susceptible = new ulong[health.Susceptible.Words.Length];
        foreach (ReadOnlySpan<HealthWord> block in inbox.Read(Words.Topic))
        {
            foreach (HealthWord word in block)
            {
                for (ulong bits = word.Susceptible | word.Immune; bits != 0; bits &= bits - 1)
                {
                    int bit = BitOperations.TrailingZeroCount(bits);
                    int resident = residents.IndexOf(word.First) + bit;
                    if ((uint)resident >= (uint)residents.Count)
                    {
                        continue;
                    }

                    susceptible[resident >> 6] |= ((word.Susceptible >> bit) & 1) << resident;
                    if (((word.Immune >> bit) & 1) != 0)
                    {
                        health.Immunise(resident);
                    }
                }
            }
        }

        for (int word = 0; word < susceptible.Length; word++)
        {
            for (ulong cases = health.Susceptible.Words[word] & ~susceptible[word]; cases != 0; cases &= cases - 1)
            {
                health.MarkRecovered((word << 6) + BitOperations.TrailingZeroCount(cases));
            }
        }

        ColumnValues<byte>? strains = SavedHistory.Restore(inbox, residents, health);
        foreach (ReadOnlySpan<SavedCase> block in inbox.Read(Cases.Topic))
        {
            foreach (SavedCase saved in block)
            {
                health.Reopen(saved, strains?[residents.IndexOf(saved.Person)] ?? 0, day - 1);
            }
        }
    }
}
