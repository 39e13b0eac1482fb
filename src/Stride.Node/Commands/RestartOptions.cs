using System.CommandLine;
using Stride.Model;
using Stride.Model.Core.Text;
using Stride.Model.Formats.Configuration;
using Stride.Model.Formats.Fitting;
using Stride.Model.Formats.Loading;
using Stride.Model.Formats.Outputs;
using Stride.Model.Formats.Studies;
using Stride.Node.Display;
using Stride.Node.Runs;

namespace Stride.Node.Commands;

/// <summary>The flags with which a scheduler can give one command again and again: it starts the work, or goes on with it.</summary>
internal sealed class RestartOptions
{
    private readonly Option<bool> _resume = new("--resume")
    {
        Description = "If output_prefix already holds this run, goes on with it: for jobs that are restarted.",
    };
    private readonly Option<string> _defaultPrefix = new("--default-prefix")
    {
        Description = "With --resume: the output_prefix, if none is set.",
        HelpName = "PREFIX",
    };
    private readonly Terminal _terminal;

    public RestartOptions(Command command, Terminal terminal)
    {
        _terminal = terminal;
        Array.ForEach<Option>([_resume, _defaultPrefix], command.Options.Add);
    }

    public Task RunAsync(ParseResult parsed, RunRequest request, SimulationJob job, CancellationToken interruption)
    {
        if (!Resumes(parsed))
        {
            return job.RunAsync(request, null, interruption);
        }

        RunConfiguration configuration = ConfigurationFile.Read(request);
        configuration.Findings.ThrowIfFaulty();
        (OutputPlace place, RunRequest placed) = Place(parsed, request, configuration.Run.TextOf(RunKeys.OutputPrefix));
        return place.HasRecord
            ? GoOnAsync(place, placed, (RunRequest.ConfigurationKey, configuration.File.Sha256()), job, interruption)
            : job.RunAsync(placed, null, interruption);
    }

    public Task SweepAsync(ParseResult parsed, RunRequest request, SimulationJob job, CancellationToken interruption)
    {
        if (!Resumes(parsed))
        {
            return job.SweepAsync(request, null, interruption);
        }

        Study study = SweepLoader.Load(request);
        (OutputPlace place, RunRequest placed) = Place(parsed, request, study.First.OutputPrefix);
        return place.HasRecord
            ? GoOnAsync(place, placed, (RunRequest.SweepKey, study.Sweep!.Sha256), job, interruption)
            : job.SweepAsync(placed, null, interruption);
    }

    public Task FitAsync(ParseResult parsed, RunRequest request, SimulationJob job, CancellationToken interruption)
    {
        if (!Resumes(parsed))
        {
            return job.FitAsync(request, null, interruption);
        }

        RunDefinition typical = new FitDefinition(request).Typical;
        (OutputPlace place, RunRequest placed) = Place(parsed, request, typical.OutputPrefix);
        return place.HasRecord
            ? GoOnAsync(place, placed, (FitFile.RecordKey, typical.Configuration.File.Sha256()), job, interruption)
            : job.FitAsync(placed, null, interruption);
    }

    private static bool ShapesResults(string setting) => !ResumeKeys.Sets(setting, ResumeKeys.Harmless);

    private static bool HasChanged(InputRecord input) => File.Exists(input.Path) && new InputFile(input.Path).Sha256() != input.Sha256;

    private bool Resumes(ParseResult parsed)
    {
        Usage.Require(parsed.GetValue(_resume) || parsed.GetValue(_defaultPrefix) is null, "--default-prefix is only for --resume");
        return parsed.GetValue(_resume);
    }

    private (OutputPlace Place, RunRequest Request) Place(ParseResult parsed, RunRequest request, string? configured)
    {
        if (!string.IsNullOrEmpty(configured))
        {
            return (new OutputPlace(configured), request);
        }

        return parsed.GetValue(_defaultPrefix) is { Length: > 0 } prefix
            ? (new OutputPlace(prefix), request.With([$"{RunKeys.OutputPrefix.Name}={prefix}"]))
            : throw new InputException("--resume needs an output_prefix");
    }

    private Task GoOnAsync(
        OutputPlace place,
        RunRequest request,
        (string Key, string Sha256) file,
        SimulationJob job,
        CancellationToken interruption
    )
    {
        string path = place.PathOf(OutputPlace.Record);
        RunRecord record = RunRecordFile.Read(path);
        bool isSameRun =
            record.Request.Changes.Count == 0
            && record.IsSweep == (file.Key == RunRequest.SweepKey)
            && record.Request.EarlierInputs.Any(input => (input.Key, input.Sha256) == file)
            && record.Request.Overrides.Where(ShapesResults).SequenceEqual(request.Overrides.Where(ShapesResults));
        Usage.Require(isSameRun, $"--resume: {path} is of a run with another configuration or other overrides");

        // An unfinished run checks its inputs as it reads them. A finished one reads none, and would pass for the edited files' result.
        if (record.Finished && record.Request.EarlierInputs.FirstOrDefault(HasChanged) is { } changed)
        {
            throw new InputException($"--resume: {changed.Path} has changed since the run in {path}; give another output_prefix");
        }

        RunRequest given = request with { Overrides = [.. request.Overrides.Where(setting => !ShapesResults(setting))] };
        return ResumeCommand.GoOnAsync(place, record, given, job, _terminal, interruption);
    }
}
