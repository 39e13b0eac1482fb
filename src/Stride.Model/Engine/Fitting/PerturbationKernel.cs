using MathNet.Numerics.LinearAlgebra;
using Stride.Model.Core.Randomness;

namespace Stride.Model.Engine.Fitting;

/// <summary>Proposes points near the particles: a multivariate normal with twice their weighted covariance (Beaumont 2009).</summary>
internal sealed class PerturbationKernel
{
    private readonly IReadOnlyList<Particle> _particles;
    private readonly double[] _cumulativeWeights;

    // The covariance's lower triangular factor, and its inverse, under which the kernel is a standard normal.
    private readonly Matrix<double> _factor;
    private readonly Matrix<double> _whitening;
    private readonly double[][] _whitened;

    /// <param name="particles">With weights that add up to 1.</param>
    /// <param name="priors">One for each coordinate.</param>
    public PerturbationKernel(IReadOnlyList<Particle> particles, IReadOnlyList<Prior> priors)
    {
        _particles = particles;
        double sum = 0;
        _cumulativeWeights = [.. particles.Select(particle => sum += particle.Weight)];
        double[] mean = [.. priors.Select((_, axis) => particles.Sum(particle => particle.Weight * particle.Point[axis]))];
        Matrix<double> covariance = Matrix<double>.Build.Dense(mean.Length, mean.Length, (row, column) =>
            2 * particles.Sum(particle => particle.Weight * (particle.Point[row] - mean[row]) * (particle.Point[column] - mean[column]))
        );

        // Particles that all lie on a line would leave it singular.
        foreach ((int axis, Prior prior) in priors.Index())
        {
            double sliver = 1e-6 * (prior.Kind == PriorKind.Normal ? prior.Second : prior.Quantile(1) - prior.Quantile(0));
            covariance[axis, axis] += sliver * sliver;
        }

        _factor = covariance.Cholesky().Factor;
        _whitening = _factor.Inverse();
        _whitened = [.. particles.Select(particle => Times(_whitening, particle.Point))];
    }

    public double[] Draw(ref RandomStream random)
    {
        int found = Array.BinarySearch(_cumulativeWeights, random.NextUnit());
        double[] centre = _particles[Math.Min(found < 0 ? ~found : found, _particles.Count - 1)].Point;
        double[] normals = new double[centre.Length];
        for (int axis = 0; axis < normals.Length; axis++)
        {
            normals[axis] = random.NextNormal();
        }

        return [.. Times(_factor, normals).Zip(centre, (step, start) => start + step)];
    }

    /// <summary>The density of <see cref="Draw"/>, up to a constant factor.</summary>
    public double Density(double[] point)
    {
        double[] whitened = Times(_whitening, point);
        double density = 0;
        for (int particle = 0; particle < _whitened.Length; particle++)
        {
            double square = 0;
            for (int axis = 0; axis < whitened.Length; axis++)
            {
                double difference = whitened[axis] - _whitened[particle][axis];
                square += difference * difference;
            }

            density += _particles[particle].Weight * PortableMath.Exp(-square / 2);
        }

        return density;
    }

    private static double[] Times(Matrix<double> matrix, double[] point) =>
        (matrix * Vector<double>.Build.Dense(point)).AsArray();
}
