using MathNet.Numerics.Statistics;
using Stride.Model.Core.Randomness;

namespace Stride.Model.Engine.Fitting;

/// <summary>How one generation went.</summary>
/// <param name="Runs">The proposals that it tried.</param>
/// <param name="Passed">Those that passed the earlier generations' tests.</param>
/// <param name="Tolerance">The distance of the furthest particle that it kept, in its own scales.</param>
/// <param name="EffectiveSize">Of those particles.</param>
internal sealed record GenerationSummary(int Runs, int Passed, double Tolerance, double EffectiveSize)
{
    public double Acceptance => (double)Passed / Runs;
}

internal enum FitEnd
{
    OutOfRuns,
    LowAcceptance,
    ExactMatch,
}

/// <summary>
/// Approximate Bayesian computation by sequential Monte Carlo, with a distance that is scaled anew in each generation (Prangle 2017).
/// A generation finds as many new particles as there are old ones, all passing the tests so far, and keeps the nearer half of both:
/// so its tolerance is the median distance, and a generation that runs out of budget still improves the posterior.
/// It runs nothing itself: a caller gives it the summaries of the current generation's proposals.
/// </summary>
internal sealed class AbcSmc
{
    public const double LowestAcceptance = 0.02;

    private const int MostPilots = 100;

    // Summaries are square roots of counts, and chance alone moves those by about this much.
    private const double LeastScale = 0.5;

    // Each distance gets a random part this small, so that the tolerance also falls through distances that many runs share.
    private const double TieBreak = 1e-9;

    private readonly IReadOnlyList<Prior> _priors;
    private readonly double[] _observed;
    private readonly int _size;
    private readonly int _maxRuns;
    private readonly RandomKey _proposals;
    private readonly RandomKey _ties;
    private readonly List<GenerationSummary> _history = [];
    private PerturbationKernel? _kernel;

    /// <param name="priors">One for each parameter.</param>
    /// <param name="observed">The data's summaries.</param>
    /// <param name="particles">How many to keep.</param>
    /// <param name="maxRuns">The most proposals, in all generations together.</param>
    /// <param name="seed">Decides every proposal.</param>
    public AbcSmc(IReadOnlyList<Prior> priors, double[] observed, int particles, int maxRuns, ulong seed)
    {
        _priors = priors;
        _observed = observed;
        _size = particles;
        _maxRuns = maxRuns;
        _proposals = new RandomKey(seed, Purposes.Named("fit.proposals"));
        _ties = new RandomKey(seed, Purposes.Named("fit.ties"));
        Current = NewGeneration(first: 1, wanted: 2 * particles);
    }

    public Generation Current { get; private set; }

    /// <summary>In the order in which they were proposed.</summary>
    public IReadOnlyList<Particle> Particles { get; private set; } = [];

    /// <summary>What a run must pass, one for each finished generation.</summary>
    public DistanceTest[] Tests { get; private set; } = [];

    public IReadOnlyList<GenerationSummary> History => _history;

    /// <summary>Those of the finished generations.</summary>
    public int Runs => _history.Sum(generation => generation.Runs);

    /// <summary>Null while there is another generation to do.</summary>
    public FitEnd? End { get; private set; }

    /// <summary>A point of the current generation. Any thread may ask.</summary>
    public double[] Propose(int number)
    {
        RandomStream random = _proposals.For(number).Stream();
        while (true)
        {
            double[] point = _kernel?.Draw(ref random) ?? DrawFromPriors(ref random);
            if (PriorDensity(point) > 0)
            {
                return point;
            }
        }
    }

    /// <param name="number">A proposal of the current generation.</param>
    /// <param name="summaries">Null for a run that stopped early or was refused.</param>
    public void Add(int number, double[]? summaries) =>
        Current.Add(number, summaries, summaries is not null && Tests.All(test => Square(test, number, summaries) <= test.Limit));

    /// <summary>Closes the current generation, which is complete, and opens the next unless the fit has ended.</summary>
    public void Advance()
    {
        DistanceTest measure = new(Scales(), double.PositiveInfinity);
        Particle[] nearest = [.. Candidates().OrderBy(Distance).Take(_size)];
        double limit = nearest.Select(Distance).DefaultIfEmpty().Max();
        Tests = [.. Tests, measure with { Limit = limit }];
        Particles = Particle.WeighingInAll(nearest.OrderBy(particle => particle.Number), 1);
        bool isExact = limit <= TieBreak;
        GenerationSummary summary = new(
            Current.End - Current.First,
            Current.Passed.Count,
            isExact ? 0 : Math.Sqrt(limit),
            Particle.EffectiveSize(Particles.Select(particle => particle.Weight))
        );
        _history.Add(summary);

        // A few runs at the end of the budget say little of the acceptance.
        if ((summary.Acceptance < LowestAcceptance && summary.Runs >= _size) || Particles.Count == 0)
        {
            End = FitEnd.LowAcceptance;
        }
        else if (isExact)
        {
            End = FitEnd.ExactMatch;
        }
        else if (Runs >= _maxRuns)
        {
            End = FitEnd.OutOfRuns;
        }
        else
        {
            _kernel = new PerturbationKernel(Particles, _priors);
            Current = NewGeneration(Current.Limit, _size);
        }

        double Distance(Particle particle) => Square(measure, particle.Number, particle.Summaries);
    }

    private int Pilots => Math.Min(MostPilots, _size);

    private Generation NewGeneration(int first, int wanted) =>
        new(first, Math.Min(_maxRuns - Runs, (int)(wanted / LowestAcceptance)), wanted, Pilots);

    private double[] DrawFromPriors(ref RandomStream random)
    {
        double[] point = new double[_priors.Count];
        for (int axis = 0; axis < point.Length; axis++)
        {
            point[axis] = _priors[axis].Draw(ref random);
        }

        return point;
    }

    private double PriorDensity(double[] point) => _priors.Zip(point, (prior, value) => prior.Density(value)).Aggregate((a, b) => a * b);

    private double Square(DistanceTest test, int number, double[] summaries)
    {
        double sum = 0;
        for (int summary = 0; summary < summaries.Length; summary++)
        {
            sum += test.Term(summary, summaries[summary] - _observed[summary]);
        }

        return sum + (TieBreak * RandomStream.ToUnit(_ties.For(number).Bits));
    }

    // The old and the new particles are two samples of one distribution, so each counts by how much it says.
    private IEnumerable<Particle> Candidates()
    {
        Particle[] fresh =
        [
            .. Current.Passed.Select(run =>
            {
                double[] point = Propose(run.Key);
                return new Particle(run.Key, point, run.Value, _kernel is null ? 1 : PriorDensity(point) / _kernel.Density(point));
            }),
        ];
        return ((IReadOnlyList<Particle>[])[Particles, fresh]).SelectMany(sample =>
            Particle.WeighingInAll(sample, Particle.EffectiveSize(sample.Select(particle => particle.Weight)))
        );
    }

    // Median absolute deviations. The last few runs of the budget are too few to give their own.
    private double[] Scales()
    {
        IList<double[]> pilots = Current.PilotSummaries;
        if (2 * pilots.Count < Pilots && Tests.Length > 0)
        {
            return Tests[^1].Scales;
        }

        return [.. _observed.Select((_, summary) => pilots.Count == 0 ? LeastScale : Scale([.. pilots.Select(run => run[summary])]))];

        static double Scale(double[] values)
        {
            double median = values.Median();
            return Math.Max(LeastScale, values.Select(value => Math.Abs(value - median)).Median());
        }
    }
}
