using System.Runtime.CompilerServices;
using Stride.Model.Core.Randomness;
using Stride.Model.Spatial.Parameters;
using static Stride.Model.Spatial.Parameters.DiseaseLabels;

namespace Stride.Model.Spatial.Disease;

/// <summary>The worst that a case comes to.</summary>
internal enum Severity : byte
{
    Mild,
    Ili,
    Sari,
    Critical,
}

/// <summary>How an infection goes, and how infectious it makes someone.</summary>
internal sealed class NaturalHistory
{
    private readonly Duration? _latency;
    private readonly Duration? _period;
    private readonly int _fixedPeriod;
    private readonly Duration[] _stays;
    private readonly double[] _infectiousness;
    private readonly double _variationShape;
    private readonly bool _hasExactGamma;
    private readonly double[][] _severityShares;
    private readonly double[][] _fatalities;

    public NaturalHistory(ParameterSet parameters, Clock clock, int[] peopleByBand)
    {
        _latency = parameters.IsOn(HasLatency) ? new Duration(parameters[Latency], parameters.All(LatencyShape), clock) : null;
        _period = parameters.IsOn(HasProfile) ? null : new Duration(parameters[Period], parameters.All(PeriodShape), clock);
        _fixedPeriod = clock.StepsIn(parameters[Period]);
        _stays = Array.ConvertAll(Stays, stay => new Duration(parameters[stay.Mean], parameters.All(stay.Shape), clock));
        Profile = _period is null ? ProfileBySteps(parameters, clock) : [];
        double[] byAge = parameters.All(InfectiousnessByAge);
        double mean = byAge.Zip(peopleByBand).Sum(band => band.First * band.Second) / peopleByBand.Sum();
        _infectiousness = Array.ConvertAll(byAge, factor => mean > 0 ? factor / mean : 0);
        double deviation = parameters[VariationDeviation];
        double shapeFromDeviation = deviation > 0 ? 1 / (deviation * deviation) : 0;
        _variationShape = parameters.All(VariationShape) is [double shape] ? shape : shapeFromDeviation;
        _hasExactGamma = parameters.Edition.HasExactGamma;
        Susceptibility = Array.ConvertAll(parameters.All(SusceptibilityByAge), factor =>
            factor / parameters.All(SusceptibilityByAge).Max()
        );
        SymptomaticChance = parameters.All(Symptomatic);
        SymptomaticFactor = parameters[SymptomaticInfectiousness];
        OnsetSteps = clock.StepsIn(parameters[OnsetDelay]);
        HasSeverities = parameters.IsOn(HasSeverity);
        _severityShares = SeverityShares(parameters);
        _fatalities =
        [
            new double[Label.AgeBands],
            parameters.All(IliFatality),
            parameters.All(SariFatality),
            parameters.All(CriticalFatality),
        ];
    }

    /// <summary>Infectiousness by step, with a mean of 1, and nothing after its end; empty where it is 1 for as long as it lasts.</summary>
    public double[] Profile { get; }

    /// <summary>By age band; at most 1.</summary>
    public double[] Susceptibility { get; }

    /// <summary>By age band.</summary>
    public double[] SymptomaticChance { get; }

    public double SymptomaticFactor { get; }

    public int OnsetSteps { get; }

    public bool HasSeverities { get; }

    public int DrawLatency(ref RandomStream stream) => _latency?.Draw(ref stream) ?? 0;

    /// <summary>How long someone is infectious who has no severity.</summary>
    public int DrawPeriod(ref RandomStream stream) => _period?.Draw(ref stream) ?? _fixedPeriod;

    public int DrawStay(Stay stay, ref RandomStream stream) => _stays[(int)stay].Draw(ref stream);

    /// <summary>
    /// Someone's own factor, before symptoms. In the edition of April 2020 the variation is only near a gamma: no draw is rejected.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double DrawInfectiousness(int band, ref RandomStream stream)
    {
        double shape = _variationShape;
        if (shape == 0)
        {
            return _infectiousness[band];
        }

        if (_hasExactGamma)
        {
            return _infectiousness[band] * stream.NextGamma(shape) / shape;
        }

        double middle = shape + (shape >= 1 ? -1.0 / 3 : 2.0 / 3);
        double root = 1 + (stream.NextNormal() / Math.Sqrt(9 * middle));
        double variation = Math.Abs(middle * root * root * root) / shape;
        return _infectiousness[band] * (shape >= 1 ? variation : variation * PortableMath.Pow(stream.NextUnit(), 1 / shape));
    }

    public (Severity Worst, bool IsFatal) DrawOutcome(int band, ref RandomStream stream)
    {
        Severity worst = Severity.Critical;
        double left = stream.NextUnit();
        while (worst != Severity.Mild && (left -= _severityShares[(int)worst][band]) >= 0)
        {
            worst--;
        }

        return (worst, stream.Chance(_fatalities[(int)worst][band]));
    }

    // By severity and age band. Those who get none of these are mild.
    private static double[][] SeverityShares(ParameterSet parameters)
    {
        double[] sari = parameters.All(SariShare);
        double[] critical = parameters.All(CriticalShare);
        if (!parameters.Edition.IliIsRemainder)
        {
            return [[], parameters.All(IliShare), sari, critical];
        }

        double[] notMild = Array.ConvertAll(parameters.All(MildShare), mild => 1 - mild);
        critical = [.. critical.Zip(notMild, Math.Min)];
        sari = [.. sari.Select((share, band) => Math.Min(share, notMild[band] - critical[band]))];
        return [[], [.. notMild.Select((share, band) => share - sari[band] - critical[band])], sari, critical];
    }

    private static double[] ProfileBySteps(ParameterSet parameters, Clock clock)
    {
        double[] points = [.. parameters.All(DiseaseLabels.Profile), 0];
        double[] steps = new double[Math.Max(1, clock.FirstStepFrom(parameters[Period]))];
        for (int step = 0; step < steps.Length; step++)
        {
            double position = (points.Length - 1) * step * clock.StepDays / parameters[Period];
            steps[step] = points[(int)position] + (position % 1 * (points[(int)position + 1] - points[(int)position]));
        }

        double mean = steps.Average();
        return Array.ConvertAll(steps, value => mean > 0 ? value / mean : 0);
    }
}
