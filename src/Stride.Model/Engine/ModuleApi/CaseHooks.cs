using System.Runtime.InteropServices;
using Stride.Model.Core.Exchange;
using Stride.Model.Engine.Transmission;
using Stride.Model.Population.People;

namespace Stride.Model.Engine.ModuleApi;

/// <summary>Someone who has just been infected.</summary>
/// <param name="Resident">Who.</param>
/// <param name="InfectedOn">The day that their course counts from; for a seeded case, the day before they appear.</param>
/// <param name="Infector">By whom; a seeded case's own id.</param>
/// <param name="Source">A pool type, or Tally.Seeded.</param>
internal readonly record struct NewCase(int Resident, int InfectedOn, PersonId Infector, int Source)
{
    public byte Age { get; init; }

    /// <summary>A position in <see cref="Epidemic.Strains"/>.</summary>
    public byte Strain { get; init; }

    /// <summary>Counted up to one less than <see cref="Disease.InfectionHistory.MostInfections"/>.</summary>
    public byte EarlierInfections { get; init; }

    /// <summary>The days since the infector was infected; 0 for a seeded case.</summary>
    public short GenerationDays { get; init; }
}

internal interface IInfectionHook
{
    /// <summary>Takes new cases, seeded ones too, in order of id.</summary>
    void Infected(ReadOnlySpan<NewCase> cases, Outbox outbox);
}

internal interface IOnsetHook
{
    /// <summary>Takes the residents whose symptoms start today, in order of id.</summary>
    void SymptomsStarted(int day, ReadOnlySpan<int> residents, Outbox outbox);
}

internal interface IAttendanceHook
{
    /// <summary>
    /// Takes out of each resident's set the pool types that they stay from today, if need be the household. It is asked about cases and
    /// about the people whom they reach, and must answer the same all day.
    /// </summary>
    void LimitAttendance(ReadOnlySpan<int> residents, Span<PoolTypeSet> attended);
}

internal interface IExposureHook
{
    /// <summary>Sets to false those exposures of residents at risk that do not infect. They come in no fixed order.</summary>
    void FilterExposures(int day, ReadOnlySpan<Exposure> exposures, Span<bool> infects);
}

/// <summary>For a module that makes infections milder for some people, as vaccines do.</summary>
internal interface ISeverityHook
{
    /// <summary>No factor is above this, so that most cases need not be asked about.</summary>
    double HighestFactor { get; }

    /// <summary>What multiplies the chances of admission and of death for a resident who is infected on a day.</summary>
    (double Admission, double Death) FactorsOf(int resident, int day);
}

/// <summary>Hands a district's cases to the modules that want them, many at a time, so that no contact costs a virtual call.</summary>
internal sealed class CaseHooks(Residents residents, IReadOnlyList<DistrictModule> modules)
{
    private const int ExposuresAtOnce = 256;

    private readonly IInfectionHook[] _infection = [.. modules.OfType<IInfectionHook>()];
    private readonly IOnsetHook[] _onset = [.. modules.OfType<IOnsetHook>()];
    private readonly IAttendanceHook[] _attendance = [.. modules.OfType<IAttendanceHook>()];
    private readonly IExposureHook[] _exposure = [.. modules.OfType<IExposureHook>()];

    /// <summary>Where the engine notes onsets; null if no module wants them.</summary>
    public List<int>? Onsets { get; } = modules.OfType<IOnsetHook>().Any() ? [] : null;

    /// <summary>The same for new cases.</summary>
    public List<NewCase>? NewCases { get; } = modules.OfType<IInfectionHook>().Any() ? [] : null;

    public bool LimitsAttendance => _attendance.Length > 0;

    public void PassOnOnsets(int day, Outbox outbox)
    {
        Onsets?.Sort();
        foreach (IOnsetHook hook in _onset)
        {
            hook.SymptomsStarted(day, CollectionsMarshal.AsSpan(Onsets), outbox);
        }

        Onsets?.Clear();
    }

    public void PassOnNewCases(Outbox outbox)
    {
        foreach (IInfectionHook hook in _infection)
        {
            hook.Infected(CollectionsMarshal.AsSpan(NewCases), outbox);
        }

        NewCases?.Clear();
    }

    /// <summary>Fills in the pool types that no module keeps each of these residents from.</summary>
    public void TypesAllowed(ReadOnlySpan<int> people, Span<PoolTypeSet> allowed)
    {
        allowed.Fill(PoolTypeSet.All);
        foreach (IAttendanceHook hook in _attendance)
        {
            hook.LimitAttendance(people, allowed);
        }
    }

    /// <summary>Moves to the front the exposures that no module stops, and returns their number.</summary>
    public int KeepInfecting(int day, Span<Exposure> exposures)
    {
        if (_attendance.Length + _exposure.Length == 0)
        {
            return exposures.Length;
        }

        Span<int> targets = stackalloc int[ExposuresAtOnce];
        Span<PoolTypeSet> allowed = stackalloc PoolTypeSet[ExposuresAtOnce];
        Span<bool> infects = stackalloc bool[ExposuresAtOnce];
        int kept = 0;
        for (int start = 0; start < exposures.Length; start += ExposuresAtOnce)
        {
            Span<Exposure> some = exposures.Slice(start, Math.Min(ExposuresAtOnce, exposures.Length - start));
            for (int index = 0; index < some.Length; index++)
            {
                targets[index] = residents.IndexOf(some[index].Target);
            }

            TypesAllowed(targets[..some.Length], allowed[..some.Length]);
            for (int index = 0; index < some.Length; index++)
            {
                infects[index] = allowed[index].Contains(some[index].Where);
            }

            foreach (IExposureHook hook in _exposure)
            {
                hook.FilterExposures(day, some, infects[..some.Length]);
            }

            for (int index = 0; index < some.Length; index++)
            {
                exposures[kept] = some[index];
                kept += infects[index] ? 1 : 0;
            }
        }

        return kept;
    }
}
