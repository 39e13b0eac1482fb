using System.Runtime.InteropServices;
using Stride.Cluster.Running;
using Stride.Model;
using Stride.Model.Engine;
using Stride.Model.Engine.Fitting;
using Stride.Model.Formats.Fitting;
using Stride.Model.Formats.Loading;
using Stride.Model.Formats.Studies;

namespace Stride.Cluster.Jobs;

/// <summary>Makes a fit's proposals into jobs. A job's result is what its run expects of each observation, or nothing.</summary>
internal sealed class FitJobs(FitDefinition fit)
{
    private readonly RegionsJobInputs _shared = new(fit.Typical.Regions, MemoryEstimate.Of(fit.Typical), isFixed: true);

    /// <summary>Null for a run that stopped early.</summary>
    public static double[]? ExpectedIn(ReadOnlySpan<byte> result) =>
        result.IsEmpty ? null : MemoryMarshal.Cast<byte, double>(result).ToArray();

    /// <param name="number">The job's.</param>
    /// <param name="proposal">Gives the run's seed.</param>
    /// <param name="point">The parameters' coordinates.</param>
    /// <param name="comparison">Makes what the run is compared with.</param>
    /// <exception cref="InputException">The values do not make a run. Unless they vary the population, the job fails instead.</exception>
    public Job For(int number, int proposal, double[] point, Func<DataComparison> comparison)
    {
        RunDefinition? own = fit.VariesPopulation ? fit.Define(point) : null;
        return new Job(
            number,
            own is null ? _shared : new RegionsJobInputs(own.Regions, MemoryEstimate.Of(own), isFixed: false),
            () =>
            {
                Epidemic epidemic = (own ?? fit.Define(point)).Epidemic.WithoutDetail() with { Seed = Study.BitsOf(fit.SeedOf(proposal)) };
                return RegionsJobInputs.OrderFor(fit.PopulationSeed, epidemic, comparison());
            }
        );
    }
}
