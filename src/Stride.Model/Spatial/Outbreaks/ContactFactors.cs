using System.Runtime.CompilerServices;
using Stride.Model.Core.Randomness;
using Stride.Model.Spatial.Parameters;
using Stride.Model.Spatial.People;
using static Stride.Model.Spatial.Parameters.PolicyLabels;

namespace Stride.Model.Spatial.Outbreaks;

/// <summary>Where a contact happens, as an index: a type of place, or one of these.</summary>
internal static class ContactSetting
{
    public const int Household = 4;
    public const int Spatial = 5;
}

/// <summary>What the states of a source and a target do to a contact between them. Each table is by <see cref="ContactSetting"/>.</summary>
internal sealed class ContactFactors
{
    private readonly OutbreakState _state;
    private readonly SpatialPopulation _population;
    private readonly double[] _susceptibility;
    private readonly double[] _afterOnset;
    private readonly double[] _isolated;
    private readonly double[] _quarantined;
    private readonly double[] _closed;

    // Ordinary and enhanced distancing, before and after the change in its effectiveness.
    private readonly double[][] _distancing;
    private readonly double[][] _laterDistancing;
    private readonly double[] _enhancedShare;
    private readonly RandomKey _enhancedKey;
    private readonly (double Source, double Target) _treated;
    private readonly (double Source, double Target) _vaccinated;

    public ContactFactors(SpatialWorld world, OutbreakState state)
    {
        ParameterSet parameters = world.Parameters;
        _state = state;
        _population = world.Population;
        _susceptibility = world.History.Susceptibility;
        bool attendsLess = parameters.IsOn(DiseaseLabels.HasSymptoms) && !parameters.IsOn(DiseaseLabels.Withdraws);
        _afterOnset = Table(attendsLess ? parameters.All(DiseaseLabels.SymptomaticAttendance) : [], 1, world.Rates.SpatialAfterOnset);
        _isolated = Table(
            [.. Enumerable.Repeat(parameters[IsolationOutside], ContactSetting.Household)],
            parameters[IsolationHousehold],
            parameters[IsolationOutside]
        );
        _quarantined = Of(QuarantinePlaces, QuarantineHousehold, QuarantineSpatial);
        _closed = Table([], parameters[ClosureHousehold], parameters[ClosureSpatial]);
        _distancing =
        [
            Of(DistancingPlaces, DistancingHousehold, DistancingSpatial),
            Of(EnhancedPlaces, EnhancedHousehold, EnhancedSpatial),
        ];
        _laterDistancing = parameters.Edition.IgnoresLaterFactors
            ? _distancing
            :
            [
                Of(LaterDistancingPlaces, DistancingHousehold, LaterDistancingSpatial),
                Of(LaterEnhancedPlaces, LaterEnhancedHousehold, LaterEnhancedSpatial),
            ];
        _enhancedShare = parameters.All(EnhancedByAge);
        _enhancedKey = new RandomKey(world.Setup.PopulationSeed, Purpose.Distancing);
        _treated = (parameters[TreatedInfectiousness], parameters[TreatedSusceptibility]);
        _vaccinated = (parameters[VaccinatedInfectiousness], parameters[VaccinatedSusceptibility]);

        double[] Of(Label places, Label household, Label spatial) =>
            Table(parameters.All(places), parameters[household], parameters[spatial]);

        static double[] Table(double[] places, double household, double spatial) =>
            [.. places, .. Enumerable.Repeat(1.0, ContactSetting.Household - places.Length), household, spatial];
    }

    /// <summary>Whether distancing has gone on long enough for its later factors.</summary>
    public bool HasDistancingChanged { get; set; }

    /// <summary>
    /// The most that a source's factor can be, closure included. It holds whether or not a policy ever starts, so that scenarios which
    /// differ only in their timing draw the same contacts.
    /// </summary>
    public double MostOfSource(int setting) =>
        AtLeastOne(
            _afterOnset[setting],
            Math.Max(_isolated[setting], _quarantined[setting]),
            _closed[setting],
            _treated.Source,
            _vaccinated.Source
        );

    /// <summary>The same for a target at home, the one setting where its factor is not capped at 1.</summary>
    public double MostOfHousemate() =>
        AtLeastOne(_distancing.Concat(_laterDistancing).Max(table => table[ContactSetting.Household]), _treated.Target, _vaccinated.Target);

    public double Closed(int setting) => _closed[setting];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double OfSource(int source, int setting, int step)
    {
        OutbreakState state = _state;
        double factor = state.Health[source] == Health.Case ? _afterOnset[setting] : 1;
        if (!state.HasCaseMeasures)
        {
            return factor;
        }

        if (state.Isolation[source].Holds(step))
        {
            factor *= _isolated[setting];
        }
        else if (state.Quarantine[source].Holds(step))
        {
            factor *= _quarantined[setting];
        }

        factor *= state.Treatment[source].Holds(step) ? _treated.Source : 1;
        factor *= state.Protection[source].Holds(step) ? _vaccinated.Source : 1;
        return factor;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double OfTarget(int target, int setting, int step)
    {
        OutbreakState state = _state;
        Person person = _population.People[target];
        double factor = _susceptibility[person.Band];
        if (state.MicrocellsDistancing > 0 && state.IsDistancing[_population.Homes[person.Household].Microcell])
        {
            bool isEnhanced = _enhancedKey.For(target).Chance(_enhancedShare[person.Band]);
            double[][] tables = HasDistancingChanged ? _laterDistancing : _distancing;
            factor *= tables[isEnhanced ? 1 : 0][setting];
        }

        if (state.HasCaseMeasures)
        {
            factor *= setting != ContactSetting.Household && state.Quarantine[target].Holds(step) ? _quarantined[setting] : 1;
            factor *= state.Treatment[target].Holds(step) ? _treated.Target : 1;
            factor *= state.Protection[target].Holds(step) ? _vaccinated.Target : 1;
        }

        return factor;
    }

    private static double AtLeastOne(params double[] factors) => factors.Aggregate(1.0, (product, factor) => product * Math.Max(1, factor));
}
