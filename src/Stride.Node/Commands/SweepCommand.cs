using System.CommandLine;
using Stride.Model.Formats.Loading;
using Stride.Model.Formats.Studies;
using Stride.Node.Display;
using Stride.Node.Runs;

namespace Stride.Node.Commands;

/// <summary>stride sweep: runs every combination of a file's values.</summary>
internal sealed class SweepCommand : Command
{
    private readonly Argument<string?> _named = new("FILE") { Description = "The sweep file.", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<string> _file = new("--config", "-c") { Description = "The same as FILE.", HelpName = "FILE" };
    private readonly Option<int?> _only = new("--only")
    {
        Description = "Repeats just this run, as an ordinary one in a new folder.",
        HelpName = "RUN",
    };
    private readonly ConfigurationOptions _configuration;
    private readonly RestartOptions _restart;
    private readonly RunnerOptions _runner;

    public SweepCommand(Terminal terminal)
        : base("sweep", "Runs every combination of the values in a YAML or JSON file of configuration keys.")
    {
        Arguments.Add(_named);
        Array.ForEach<Option>([_file, _only], Options.Add);
        _configuration = new ConfigurationOptions(this, takesFile: false);
        _restart = new RestartOptions(this, terminal);
        _runner = new RunnerOptions(this);
        SetAction(
            (parsed, interruption) =>
            {
                string? file = parsed.GetValue(_file);
                string? named = parsed.GetValue(_named);
                Usage.Require(file is null != named is null, "sweep: expected one sweep file, as in stride sweep scenarios.yaml");
                RunRequest request = _configuration.Read(parsed) with { Configuration = file ?? named! };
                SimulationJob job = new(terminal, threads => _runner.Create(parsed, threads));
                return parsed.GetValue(_only) is { } run
                    ? _restart.RunAsync(parsed, Alone(request, run), job, interruption)
                    : _restart.SweepAsync(parsed, request, job, interruption);
            }
        );
    }

    // The sweep's own output_prefix is left for the sweep.
    private static RunRequest Alone(RunRequest request, int number)
    {
        Study study = SweepLoader.Load(request);
        Usage.Require(
            number >= 1 && number <= study.Runs.Count,
            $"--only: expected a run from 1 to {study.Runs.Count}, but found {number}"
        );
        return study
            .Runs[number - 1]
            .Alone([
                "output_prefix=",
                .. request.Overrides.Where(setting =>
                    Model.Formats.Configuration.ResumeKeys.Sets(setting, Model.Formats.Configuration.RunKeys.OutputPrefix)
                ),
            ]);
    }
}
