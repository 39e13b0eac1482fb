using System.CommandLine;
using Stride.Cluster.Running;
using Stride.Model;
using Stride.Model.Core.Text;
using Stride.Model.Formats.Configuration;
using Stride.Model.Formats.Loading;
using Stride.Model.Formats.Outputs;
using Stride.Node.Display;
using Stride.Node.Runs;

namespace Stride.Node.Commands;

/// <summary>stride resume: goes on with an unfinished run, or branches from any.</summary>
internal sealed class ResumeCommand : Command
{
    private readonly Argument<string> _folder = new("FOLDER") { Description = "The run's output folder, or its prefix." };
    private readonly Option<int?> _fromDay = new("--from-day")
    {
        Description = "Branches into a new folder: the same past before this day, and the -o settings from then on.",
        HelpName = "N",
    };

    private readonly ConfigurationOptions _configuration;
    private readonly RunnerOptions _runner;
    private readonly Terminal _terminal;

    public ResumeCommand(Terminal terminal)
        : base("resume", "Goes on with an unfinished run, study or fit, or branches from a run.")
    {
        _terminal = terminal;
        Arguments.Add(_folder);
        Options.Add(_fromDay);
        _configuration = new ConfigurationOptions(this, takesFile: false);
        _runner = new RunnerOptions(this);
        SetAction(ExecuteAsync);
    }

    /// <summary>Goes on with the run in a place, unless it has finished.</summary>
    /// <param name="place">Where it is.</param>
    /// <param name="record">Its record.</param>
    /// <param name="given">Overrides that change no result, and a data folder for inputs that have moved.</param>
    /// <param name="job">Runs it.</param>
    /// <param name="terminal">The user.</param>
    /// <param name="interruption">Stops it.</param>
    public static Task GoOnAsync(
        OutputPlace place,
        RunRecord record,
        RunRequest given,
        SimulationJob job,
        Terminal terminal,
        CancellationToken interruption
    )
    {
        ResumeKeys.Check(given.Overrides, isBranch: false);
        if (record.Finished)
        {
            terminal.Output.WriteLine($"The run has finished already.\nOutput: {Terminal.OneLine(place.Description)}");
            return Task.CompletedTask;
        }

        RunRequest request = record.Request.With(given.Overrides) with { DataFolder = given.DataFolder ?? record.Request.DataFolder };
        EarlierRun? earlier = new(place, record);
        if (ResultChange(record, request) is { } change)
        {
            // As a new run in the same place, it disowns the old checkpoints and journal.
            earlier = null;
            request = request.With([$"{RunKeys.OutputPrefix.Name}={place.Prefix}"]) with
            {
                Warnings = [$"the stored run would now give other results, so they are discarded and it starts again: {change}"],
            };
        }

        if (record.IsFit)
        {
            return job.FitAsync(request, earlier, interruption);
        }

        return record.IsSweep ? job.SweepAsync(request, earlier, interruption) : job.RunAsync(request, earlier, interruption);
    }

    private static string? ResultChange(RunRecord record, RunRequest request) =>
        GeneratorChanges.Since(record.GeneratorVersion, record.Request.EarlierInputs) ?? ModelChanges.Since(record, request);

    // The parent's record would otherwise turn ./NAME into the file that the parent read under that name, from another folder.
    private static string WithFullPaths(string setting)
    {
        if (setting.Split('=', 2, StringSplitOptions.TrimEntries) is not [string key, string value] || key == RunKeys.OutputPrefix.Name)
        {
            return setting;
        }

        string[] names = [.. InputLocator.SplitNames(value, IsHere)];
        IEnumerable<string> full = names.Select(name => IsHere(name) ? Path.GetFullPath(name) : name);
        return names.Any(IsHere) ? $"{key}={string.Join(',', full)}" : setting;

        static bool IsHere(string name) => InputLocator.IsExplicitlyRelative(name) && File.Exists(name);
    }

    private static RunRequest Branch(RunRecord record, int day, RunRequest given)
    {
        Usage.Require(!record.IsStudy, "--from-day: a study or a fit cannot branch; repeat one of its runs alone, and branch from that");
        ResumeKeys.Check(given.Overrides, isBranch: true);
        long days = Numbers.Whole(record.TextOf(RunKeys.Days)) ?? 0;
        if (day < 0 || day > days)
        {
            throw new InputException($"--from-day: expected a day from 0 to the run's num_days ({days}), but found {day}");
        }

        // A branch is as long as its parent unless it says otherwise, and never goes into its parent's folder.
        IEnumerable<string> overrides = given.Overrides.Select(WithFullPaths);
        Change change = new(day, [$"{RunKeys.Days.Name}={days}", $"{RunKeys.OutputPrefix.Name}=", .. overrides]);
        return record.Request with
        {
            DataFolder = given.DataFolder ?? record.Request.DataFolder,
            Changes = [.. record.Request.Changes.Where(earlier => earlier.FromDay <= day), change],
            Warnings = [],
        };
    }

    private Task ExecuteAsync(ParseResult parsed, CancellationToken interruption)
    {
        SimulationJob job = new(_terminal, threads => _runner.Create(parsed, threads));
        var place = OutputPlace.OfRun(parsed.GetRequiredValue(_folder));
        RunRecord record = RunRecordFile.Read(place.PathOf(OutputPlace.Record));
        RunRequest given = _configuration.Read(parsed);
        if (parsed.GetValue(_fromDay) is not { } day)
        {
            return GoOnAsync(place, record, given, job, _terminal, interruption);
        }

        RunRequest branch = Branch(record, day, given);
        string? change = ResultChange(record, record.Request with { DataFolder = branch.DataFolder });
        if (change is not null)
        {
            string outcome = $"the branch starts again and its days before {day} differ too";
            branch = branch with { Warnings = [$"the stored run would now give other results, so {outcome}: {change}"] };
        }

        return job.RunAsync(branch, new EarlierRun(place, record, day) { IsOutdated = change is not null }, interruption);
    }
}
