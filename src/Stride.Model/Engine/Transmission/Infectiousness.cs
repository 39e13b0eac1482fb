using System.Runtime.CompilerServices;
using Stride.Model.Engine.Disease;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Population.People;

namespace Stride.Model.Engine.Transmission;

/// <summary>An <see cref="EpidemicModule"/> under which some cases are more infectious than others.</summary>
internal interface IInfectiousnessByPerson
{
    /// <summary>Gives anyone's own beta as a multiple of the run's, always the same. It is asked once for each visit.</summary>
    Func<PersonId, double> FactorsIn(Epidemic epidemic);
}

/// <summary>
/// An <see cref="EpidemicModule"/> under which some ages are more susceptible than others. Hosts draw exposures at
/// <see cref="Infectiousness.HighestSusceptibility"/>, and the module thins them at home.
/// </summary>
internal interface ISusceptibilityByAge
{
    double SusceptibilityAt(int age);
}

/// <summary>An <see cref="EpidemicModule"/> under which beta changes from day to day.</summary>
internal interface IBetaByDay
{
    /// <summary>The day's beta as a multiple of the run's.</summary>
    double FactorOn(int day);
}

/// <summary>How likely a contact is to infect. Age and symptoms count only under the probability rule.</summary>
internal sealed class Infectiousness
{
    public const int AdultAge = 18;

    // By strain, then whether a child, then whether without symptoms: a table, since branches would be mispredicted.
    private readonly double[] _factors = [1, 1, 1, 1];
    private readonly Func<PersonId, double>? _byPerson;
    private readonly ISusceptibilityByAge? _susceptibility;
    private readonly double _beta;

    public Infectiousness(Epidemic epidemic)
    {
        _beta = epidemic.Beta;
        _byPerson = epidemic.Modules.OfType<IInfectiousnessByPerson>().SingleOrDefault()?.FactorsIn(epidemic);
        _susceptibility = epidemic.Modules.OfType<ISusceptibilityByAge>().SingleOrDefault();
        HighestSusceptibility = _susceptibility is null ? 1 : Enumerable.Range(0, Ages.Count).Max(_susceptibility.SusceptibilityAt);
        if (epidemic.Rule == TransmissionRule.Probability)
        {
            double withoutSymptoms = epidemic.Disease.RelativeWithoutSymptoms ?? 1;
            double children = epidemic.Disease.RelativeForChildren;
            _factors = [1, withoutSymptoms, children, children * withoutSymptoms];
        }

        Strain[] strains = epidemic.Strains();
        double[] ofOriginal = _factors;
        _factors = new double[strains.Length * ofOriginal.Length];
        for (int cell = 0; cell < _factors.Length; cell++)
        {
            _factors[cell] = ofOriginal[cell % ofOriginal.Length] * strains[cell / ofOriginal.Length].Transmissibility;
        }
    }

    public double HighestSusceptibility { get; }

    /// <summary>For someone who is infectious, beside an average adult with symptoms.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(Member infector, CaseStatus status)
    {
        double factor =
            _factors[(status.Strain * 4) + (infector.Age < AdultAge ? 2 : 0) + (status.State == HealthState.Infectious ? 1 : 0)];
        return _byPerson is null ? factor : factor * _byPerson(infector.Person);
    }

    /// <summary>Someone's own beta.</summary>
    public double BetaOf(PersonId person) => _beta * (_byPerson?.Invoke(person) ?? 1);

    /// <summary>The chance that a contact of an infectious person infects someone who is susceptible; it may be above 1.</summary>
    public double ChanceOnContact(Member infector, HealthState state, int targetAge) =>
        _beta * Of(infector, state) * (_susceptibility?.SusceptibilityAt(targetAge) ?? 1);
}
