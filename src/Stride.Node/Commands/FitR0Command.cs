using System.CommandLine;
using System.Globalization;
using Stride.Cluster.Running;
using Stride.Model;
using Stride.Model.Calibration;
using Stride.Model.Configuration;
using Stride.Model.Disease;
using Stride.Model.Formats.Inputs;
using Stride.Model.Formats.Loading;
using Stride.Model.Formats.Outputs;
using Stride.Node.Display;

namespace Stride.Node.Commands;

/// <summary>stride fit-r0: fits a disease's curve to a configuration's population and contact rates.</summary>
internal static class FitR0Command
{
    private const int RoughIndexCases = 2000;
    private const double WorstAcceptedError = 0.05;

    public static Command Create(Terminal terminal)
    {
        Command command = new(
            "fit-r0",
            "Runs index cases over a range of beta, fits b0, b1 and b2, and writes the configuration's disease file with them."
        );
        ConfigurationOptions configurationOptions = new(command);
        Option<string> output = new("--output")
        {
            Description = "The disease file to write. [default: NAME_fitted.xml in the current folder]",
            HelpName = "FILE",
        };
        Option<double?> maxR0 = new("--max-r0")
        {
            Description = "The top of the range to fit. [default: twice the configuration's r0]",
            HelpName = "R0",
        };
        Option<int> indexCases = new("--index-cases")
        {
            Description = "Index cases for each beta.",
            DefaultValueFactory = _ => 20_000,
            HelpName = "N",
        };
        foreach (Option option in (Option[])[output, maxR0, indexCases])
        {
            command.Options.Add(option);
        }

        command.SetAction(
            (parsed, interruption) =>
            {
                RunDefinition run = new(configurationOptions.Read(parsed), needsBeta: false);
                double highest = parsed.GetValue(maxR0) ?? (2 * run.Configuration.Run.Get(RunKeys.R0));
                run.Configuration.Findings.ThrowIfFaulty();
                string path = parsed.GetValue(output)
                    ?? $"{Path.GetFileNameWithoutExtension(run.Configuration.Run.TextOf(RunKeys.DiseaseFile))}_fitted.xml";
                Check(highest is >= 0.1 and <= 1000, "--max-r0: expected a number from 0.1 to 1000");
                Check(
                    parsed.GetValue(indexCases) is >= 100 and <= 10_000_000,
                    "--index-cases: expected a whole number from 100 to 10000000"
                );
                Check(
                    AtomicFile.HasPlace(path),
                    $"--output: cannot write '{path}'; expected a file in a folder that exists"
                );
                Fit(run, highest, parsed.GetValue(indexCases), path, terminal, interruption);
                return Task.CompletedTask;
            }
        );
        return command;
    }

    private static void Check(bool condition, string fault)
    {
        if (!condition)
        {
            throw new InputException(fault);
        }
    }

    private static void Fit(
        RunDefinition run,
        double highestR0,
        int indexCases,
        string path,
        Terminal terminal,
        CancellationToken interruption
    )
    {
        using RunLog log = new(terminal, run.LogLevel, willHaveFile: false);
        log.Warn(run.Configuration.Findings.Warnings);
        new Capacity(1, 1, Capacity.LocalBytes()).Check(run.People, run.Configuration.File.Path);
        IndexCaseExperiment experiment = new(run.Plan(threads: 1), run.Stored);
        ParallelOptions parallel = new() { MaxDegreeOfParallelism = Capacity.LocalThreads(run.Threads), CancellationToken = interruption };
        R0Point[] points = R0Fit.Measure(highestR0, (beta, roughly) =>
        {
            double[] means = new double[experiment.RunsFor(roughly ? Math.Min(indexCases, RoughIndexCases) : indexCases)];
            Parallel.For(0, means.Length, parallel, number => means[number] = experiment.SecondaryCases(beta, number));
            (roughly ? log.FileOnly : log.Everywhere).Information(
                "At beta {Beta:0.00000}, an index case infects {R0:0.000}",
                beta,
                means.Average()
            );
            return means.Average();
        });

        Check(points.Count(point => point.R0 > 0) >= 3, "--index-cases: too few people were infected to fit a curve");
        R0Curve curve = R0Fit.Fit(points);
        double worst = points.Where(point => point.R0 > 0).Max(point => Math.Abs((curve.R0At(point.Beta) / point.R0) - 1));
        if (worst > WorstAcceptedError)
        {
            log.Everywhere.Warning(
                "the curve is up to {Error:0}% off the measurements; fit a shorter range, or with more index cases",
                100 * worst
            );
        }

        DiseaseFile.Write(path, run.Epidemic.Disease with { Curve = curve }, Label(run, highestR0, indexCases));
        terminal.Output.WriteLine(
            string.Create(
                CultureInfo.InvariantCulture,
                $"b0 = {curve.B0:g6}, b1 = {curve.B1:g6}, b2 = {curve.B2:g6}; at most {100 * worst:0.0}% off the measurements."
            )
        );
        terminal.Output.WriteLine($"Output: {Terminal.OneLine(Path.GetFullPath(path))}");
    }

    private static IEnumerable<(string, string)> Label(RunDefinition run, double highestR0, int indexCases) =>
        [
            ("fitted_by", "stride fit-r0"),
            ("fit_r0_range", string.Create(CultureInfo.InvariantCulture, $"0-{highestR0}")),
            ("index_cases_per_beta", $"{indexCases}"),
            ("population_size", $"{run.People}"),
            .. run
                .Inputs.Where(input => input.Key != RunKeys.HolidaysFile.Name)
                .Select(input => (input.Key.Split('.')[^1], Path.GetFileName(input.Path))),
        ];
}
