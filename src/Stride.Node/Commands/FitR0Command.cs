using System.CommandLine;
using System.Globalization;
using Stride.Cluster.Running;
using Stride.Model.Core.Settings;
using Stride.Model.Engine.Calibration;
using Stride.Model.Engine.Disease;
using Stride.Model.Formats.Configuration;
using Stride.Model.Formats.Inputs;
using Stride.Model.Formats.Loading;
using Stride.Model.Formats.Studies;
using Stride.Node.Display;
using Stride.Node.Studies;

namespace Stride.Node.Commands;

/// <summary>stride fit-r0: fits a disease's curve to a configuration's population and contact rates.</summary>
internal sealed class FitR0Command : Command
{
    /// <summary>Beside the population's, the keys that <see cref="IndexCaseExperiment"/> leaves as they are given.</summary>
    private static readonly Key[] KeysOfFit =
    [
        RunKeys.R0,
        RunKeys.DiseaseFile,
        RunKeys.ContactMatrixFile,
        RunKeys.Rule,
        RunKeys.SymptomaticProbability,
        RunKeys.CollectivityContacts,
        RunKeys.SymptomaticStayHome,
        RunKeys.SeedingAgeMin,
        RunKeys.SeedingAgeMax,
        RunKeys.StartDate,
        RunKeys.Seed,
        RunKeys.PopulationSeed,
        RunKeys.Threads,
        RunKeys.LogLevel,
    ];

    private readonly Option<string> _output = new("--output")
    {
        Description = "The disease file to write. [default: NAME_fitted.xml in the current folder]",
        HelpName = "FILE",
    };
    private readonly Option<double> _minR0 = new("--min-r0")
    {
        Description = "The bottom of the range to fit. A curve over a shorter range is more exact within it.",
        DefaultValueFactory = _ => 0,
        HelpName = "R0",
    };

    private readonly Option<double?> _maxR0 = new("--max-r0")
    {
        Description = "The top of the range to fit. [default: twice the configuration's r0]",
        HelpName = "R0",
    };
    private readonly Option<int> _indexCases = new("--index-cases")
    {
        Description = "Index cases for each beta.",
        DefaultValueFactory = _ => 20_000,
        HelpName = "N",
    };
    private readonly ConfigurationOptions _configuration;
    private readonly RunnerOptions _runner;
    private readonly Terminal _terminal;

    public FitR0Command(Terminal terminal)
        : base(
            "fit-r0",
            "Runs index cases over a range of beta, fits b0, b1 and b2, and writes the configuration's disease file with them."
        )
    {
        _terminal = terminal;
        _configuration = new ConfigurationOptions(this);
        Array.ForEach<Option>([_output, _minR0, _maxR0, _indexCases], Options.Add);
        _runner = new RunnerOptions(this);
        SetAction(ExecuteAsync);
    }

    // A configuration is written for runs, so only what was typed for this command is warned of.
    private static IEnumerable<string> IgnoredOverrides(RunDefinition run)
    {
        foreach (string name in run.Request.Overrides.Select(RunConfiguration.KeyOf).Distinct())
        {
            var key = SweptKey.Of(name);
            bool isUsed = PopulationKeys.Shapes(key.Name) || KeysOfFit.Contains(key.Key);
            string start = $"-o: {name} has no effect";
            bool isWarnedOf = run.Configuration.Findings.Warnings.Any(line => line.StartsWith(start, StringComparison.Ordinal));
            if (!isUsed && !isWarnedOf)
            {
                yield return $"{start} on the fit, which follows its own index cases, with no immunity, holidays, travel or measures";
            }
        }
    }

    private async Task ExecuteAsync(ParseResult parsed, CancellationToken interruption)
    {
        RunRequest request = _configuration.Read(parsed);
        RunConfiguration configuration = ConfigurationFile.Read(request);

        // Read first, or the definition would warn that r0 has no effect.
        double highest = parsed.GetValue(_maxR0) ?? (2 * configuration.Run.Get(RunKeys.R0));
        RunDefinition run = RunLoader.Load(request, configuration, needsBeta: false, shared: new SharedInputs { SkipsHashes = true });
        int indexCases = parsed.GetValue(_indexCases);
        run.Configuration.Findings.ThrowIfFaulty();
        string path = parsed.GetValue(_output)
            ?? $"{Path.GetFileNameWithoutExtension(run.Configuration.Run.TextOf(RunKeys.DiseaseFile))}_fitted.xml";
        Usage.Require(highest is >= 0.1 and <= 1000, "--max-r0: expected a number from 0.1 to 1000");
        R0Range range = new(parsed.GetValue(_minR0), highest);
        Usage.Require(range.Lowest >= 0 && range.Lowest <= highest / 2, "--min-r0: expected a number from 0 to half of --max-r0");
        Usage.Require(indexCases is >= 100 and <= 10_000_000, "--index-cases: expected a whole number from 100 to 10000000");
        Usage.RequirePlace("--output", path);

        await using IRunner runner = _runner.Create(parsed, run.Threads);
        using RunLog log = new(_terminal, run.LogLevel, willHaveFile: false);
        log.Warn([.. run.Configuration.Findings.Warnings, .. IgnoredOverrides(run)]);
        (R0Curve curve, double worst) = await new CurveFitter(run, range, indexCases).WriteAsync(path, runner, log, interruption);
        _terminal.Output.WriteLine(
            string.Create(
                CultureInfo.InvariantCulture,
                $"b0 = {curve.B0:g6}, b1 = {curve.B1:g6}, b2 = {curve.B2:g6}; at most {100 * worst:0.0}% off the measurements."
            )
        );
        _terminal.Output.WriteLine($"Output: {Terminal.OneLine(Path.GetFullPath(path))}");
    }
}
