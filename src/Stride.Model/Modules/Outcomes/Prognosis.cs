using System.Runtime.CompilerServices;
using Stride.Model.Core.Randomness;
using Stride.Model.Engine.Disease;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Population.People;

namespace Stride.Model.Modules.Outcomes;

/// <summary>Draws, at infection, whether a case will be admitted or die, and when.</summary>
internal sealed class Prognosis(OutcomesModule outcomes, DistrictContext district)
{
    private static readonly Purpose Draws = Purposes.Named("outcomes.prognosis");

    private readonly RandomKey _key = district.Random(Draws);
    private readonly PersonId _first = district.Residents.First;

    [NotSaved("Follows from the settings.")]
    private readonly double[] _severityByStrain = Array.ConvertAll(district.Epidemic.Strains(), strain => strain.Severity);

    [NotSaved("Found once all modules' parts are made.")]
    private ISeverityHook[]? _hooks;

    [NotSaved("Follows from those.")]
    private double _highestFactor;

    /// <summary>The first step and its day; null for a case that stays mild.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Day, CareStep Step)? Of(in NewCase infected)
    {
        if (_hooks is null)
        {
            FindHooks();
        }

        // By the number of the infection, not its day, so that a person has the same luck in every scenario.
        bool isCounted = infected.EarlierInfections < InfectionHistory.MostInfections - 1;
        int infection = isCounted ? infected.EarlierInfections : infected.InfectedOn + InfectionHistory.MostInfections;
        RandomStream stream = _key.For((uint)(_first.Value + infected.Resident) | ((long)infection << 32)).Stream();
        double luck = stream.NextUnit();
        double factor = _severityByStrain[infected.Strain] * (infected.EarlierInfections > 0 ? outcomes.ReinfectionFactor : 1);
        double admission = outcomes.Admission[infected.Age] * factor;
        double death = outcomes.Death[infected.Age] * factor;
        return luck < Math.Max(admission, death) * _highestFactor ? Draw(infected, luck, admission, death, stream) : null;
    }

    private void FindHooks()
    {
        _hooks = [.. district.Modules.OfType<ISeverityHook>()];
        _highestFactor = _hooks.Aggregate(1.0, (product, hook) => product * hook.HighestFactor);
    }

    // The dead are among the admitted as far as those go, in wards and intensive care alike. The rest die at home.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Day, CareStep Step)? Draw(in NewCase infected, double luck, double admission, double death, RandomStream stream)
    {
        foreach (ISeverityHook hook in _hooks!)
        {
            (double onAdmission, double onDeath) = hook.FactorsOf(infected.Resident, infected.InfectedOn);
            admission *= onAdmission;
            death *= onDeath;
        }

        if (luck >= Math.Max(admission, death) || district.Health.CourseOf(infected.Resident) is not { HasSymptoms: true } course)
        {
            return null;
        }

        double luckInHospital = stream.NextUnit();
        bool needsIcu = stream.Chance(outcomes.Icu[infected.Age]);
        int day = infected.InfectedOn + Math.Max(1, course.StartSymptoms) + outcomes.ToAdmission.Draw(ref stream);
        if (luck >= admission)
        {
            return (day + outcomes.InWard.Draw(ref stream), new CareStep(CareStepKind.DeathAtHome, 0, 0, true, true));
        }

        double deathInHospital = death / Math.Min(1, admission);
        return (
            day,
            new CareStep(
                CareStepKind.Admission,
                WardDays: (short)(needsIcu ? outcomes.ToIcu : outcomes.InWard).Draw(ref stream),
                IcuDays: (short)(needsIcu ? outcomes.InIcu.Draw(ref stream) : 0),
                Dies: luckInHospital < deathInHospital,
                DiesIfTurnedAway: luckInHospital < deathInHospital * outcomes.TurnedAwayFactor
            )
        );
    }
}
