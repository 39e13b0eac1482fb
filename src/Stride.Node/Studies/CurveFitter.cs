using Stride.Cluster.Jobs;
using Stride.Cluster.Running;
using Stride.Model;
using Stride.Model.Engine.Calibration;
using Stride.Model.Engine.Disease;
using Stride.Model.Engine.Studies;
using Stride.Model.Formats.Configuration;
using Stride.Model.Formats.Inputs;
using Stride.Model.Formats.Loading;
using Stride.Node.Display;

namespace Stride.Node.Studies;

/// <summary>Fits a disease's R0 curve to a run's population and contact rates, and writes the disease file with it.</summary>
/// <param name="run">Loaded without a beta.</param>
/// <param name="range">The values of r0 to fit.</param>
/// <param name="indexCases">For each beta.</param>
internal sealed class CurveFitter(RunDefinition run, R0Range range, int indexCases)
{
    private const int RoughIndexCases = 2000;
    private const double WorstAcceptedError = 0.05;

    /// <summary>Returns the curve, and the largest share by which it misses a measurement.</summary>
    public async Task<(R0Curve Curve, double WorstError)> WriteAsync(
        string path,
        IRunner runner,
        RunLog log,
        CancellationToken interruption
    )
    {
        Capacity one = await runner.ReadyAsync(interruption) with { Nodes = 1 };
        one.Check(MemoryEstimate.OfPopulation(run.People), run.Configuration.File.Path);
        R0Point[] points = Array.FindAll(await MeasureAsync(runner, log, interruption), point => point.R0 >= range.Lowest);
        if (points.Count(point => point.R0 > 0) < 3)
        {
            throw new InputException("--index-cases: too few people were infected to fit a curve");
        }

        R0Curve curve = R0Fit.Fit(points);
        double worst = points.Where(point => point.R0 > 0).Max(point => Math.Abs((curve.R0At(point.Beta) / point.R0) - 1));
        if (worst > WorstAcceptedError)
        {
            log.Everywhere.Warning(
                "the curve is up to {Error:0}% off the measurements; fit a shorter range, or with more index cases",
                100 * worst
            );
        }

        DiseaseFile.Write(path, run.Epidemic.Disease with { Curve = curve }, Label());
        return (curve, worst);
    }

    private async Task<R0Point[]> MeasureAsync(IRunner runner, RunLog log, CancellationToken interruption)
    {
        IndexCaseExperiment experiment = new(run.Plan(threads: 1));
        RegionsJobInputs inputs = new(run.Regions, MemoryEstimate.OfPopulation(run.People), isFixed: true);
        ulong populationSeed = run.PlanPopulation().Seed;
        return await R0Fit.MeasureAsync(range.Highest, async (beta, roughly) =>
        {
            Job[] jobs =
            [
                .. Enumerable
                    .Range(0, experiment.RunsFor(roughly ? Math.Min(indexCases, RoughIndexCases) : indexCases))
                    .Select(number => new Job(number, inputs, () =>
                        RegionsJobInputs.OrderFor(populationSeed, experiment.Run(beta, number))
                    )),
            ];
            double r0 = (await FanOut.CollectAsync(runner, jobs, log.Everywhere, interruption)).Average(result =>
                experiment.SecondaryCases(RunCurves.FromBytes(result))
            );
            (roughly ? log.FileOnly : log.Everywhere).Information("At beta {Beta:0.00000}, an index case infects {R0:0.000}", beta, r0);
            return r0;
        });
    }

    private IEnumerable<(string, string)> Label() =>
        [
            ("fitted_by", "stride fit-r0"),
            (R0Range.Label, range.ToString()),
            ("index_cases_per_beta", $"{indexCases}"),
            ("population_size", $"{run.People}"),
            .. run
                .Inputs.Where(input => input.Key != RunKeys.HolidaysFile.Name)
                .Select(input => (input.Key.Split('.')[^1], Path.GetFileName(input.Path))),
            .. run
                .Configuration.Populations.Where(region => region.Has(PopulationKeys.Country))
                .Select(region => (PopulationKeys.Country.Name, region.TextOf(PopulationKeys.Country)!))
                .Distinct(),
        ];
}
