using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;
using Stride.Model.Formats.Configuration;
using Stride.Model.Formats.Loading;

namespace Stride.Model.Formats.Studies;

/// <summary>Turns a sweep file into a study of all its combinations, each read and checked.</summary>
internal sealed class SweepLoader
{
    public const int MaxScenarios = 10_000;

    // More faults than this are the same few over again.
    private const int MostFaultyScenarios = 20;

    private readonly RunRequest _request;
    private readonly InputFile _file;
    private readonly Findings _findings = new();
    private readonly List<Dimension> _dimensions;
    private readonly SharedInputs _shared;
    private readonly string[] _overrides;

    private SweepLoader(RunRequest request)
    {
        _request = request;
        _file = ConfigurationFile.Find(request, RunRequest.SweepKey, "--config");
        _shared = new SharedInputs(Path.GetDirectoryName(Path.GetFullPath(_file.Path)));
        _overrides = [.. request.Overrides.Select(SweepFile.Modernise)];
        _dimensions = SweepFile.Read(_file, _findings.Warn);
    }

    /// <param name="request">Names the sweep file as its configuration.</param>
    /// <exception cref="InputException">With the faults of all combinations.</exception>
    public static Study Load(RunRequest request) => new SweepLoader(request).Load();

    private static IEnumerable<Choice[]> Combinations(IEnumerable<Dimension> dimensions) =>
        dimensions.Aggregate<Dimension, IEnumerable<Choice[]>>(
            [
                [],
            ],
            (earlier, dimension) =>
                earlier.SelectMany(choices => dimension.Choices.Select<Choice, Choice[]>(choice => [.. choices, choice]))
        );

    private Study Load()
    {
        InputRecord record = new(RunRequest.SweepKey, _request.Configuration, Path.GetFullPath(_file.Path), _file.Sha256());
        _request.CheckUnchanged(record, _findings);
        string tag = ReadTag();
        Dimension? baseName = Take(SweepFile.BaseKey);
        RunRequest onBase = _request with { Configuration = baseName?.Choices[0].Label ?? ConfigurationFile.Empty };
        InputFile baseFile = ConfigurationFile.Find(
            onBase,
            RunRequest.ConfigurationKey,
            $"{baseName?.Origin}: {SweepFile.BaseKey}",
            _shared.SweepFolder
        );
        ConfigurationTree baseRun = ConfigurationFile.ReadTree(baseFile, onBase, _findings.Warn);
        IReadOnlyList<Section> regions = new RunConfiguration(baseRun, [], new Findings()).Regions;
        SweepSettings rules = new(_overrides, regions.Count > 0 ? regions[0].TextOf(PopulationKeys.RegionName) : null);

        // What the command line sets no longer varies.
        _dimensions.RemoveAll(dimension => !dimension.IsScenarios && rules.IsOverridden(dimension.Name));
        rules.CheckConflicts(_dimensions, _findings);
        string[]? seeds = ReadSeeds();
        double combinations = _dimensions.Aggregate(1.0, (count, dimension) => count * dimension.Choices.Count);
        if (combinations > MaxScenarios)
        {
            throw _file.Fault(FormattableString.Invariant($"{combinations:0} combinations are more than the limit of {MaxScenarios}"));
        }

        List<(Choice[] Choices, RunDefinition Run)> runs = [];
        int faulty = 0;
        foreach (Choice[] choices in Combinations(_dimensions).TakeWhile(_ => faulty < MostFaultyScenarios))
        {
            RunDefinition? run = _findings.Try(() => Define(onBase, baseRun, choices));
            faulty += run is null ? 1 : 0;
            runs.Add((choices, run!));
        }

        _findings.ThrowIfFaulty();
        long total = runs.Sum(run => (long)(seeds?.Length ?? 1) * Math.Max(1, run.Run.StanCount));
        if (total > RunKeys.MaxRuns)
        {
            throw _file.Fault($"{total} runs are more than the limit of {RunKeys.MaxRuns}");
        }

        return new Study(_file.Path, [.. runs.Select(run => Scenario(run.Choices, run.Run, seeds))], _shared)
        {
            Dimensions = [.. _dimensions.Where(dimension => dimension.IsColumn).Select(dimension => dimension.Name)],
            Sweep = record,
            Tag = tag,
            OwnWarnings = _findings.Warnings,
        };
    }

    private RunDefinition Define(RunRequest onBase, ConfigurationTree baseRun, Choice[] choices)
    {
        Setting[] settings = SweepSettings.Of(choices.Zip(_dimensions));
        RunConfiguration configuration = new(baseRun, _overrides, new Findings(), (_file, settings));

        // An unknown key has been warned of. As an override, it would stop a run that is repeated alone.
        IEnumerable<Setting> known = settings.Where(setting => SweptKey.Of(setting.Name).IsKnown).Except(configuration.Run.Unknown);
        RunRequest request = onBase with { Overrides = [.. known.Select(setting => $"{setting.Name}={setting.Text}"), .. _overrides] };
        RunDefinition run = RunLoader.Load(request, configuration, shared: _shared);
        if (!run.WritesDetail)
        {
            StudyWarnings.WarnOfUnwrittenFiles(run);
        }

        return run;
    }

    private StudyScenario Scenario(Choice[] choices, RunDefinition run, string[]? seeds)
    {
        (Choice Choice, Dimension Dimension)[] pairs = [.. choices.Zip(_dimensions)];
        string name = string.Join(
            ", ",
            pairs
                .Where(pair => pair.Dimension.IsScenarios || pair.Dimension.IsColumn)
                .Select(pair => pair.Dimension.IsColumn ? $"{pair.Dimension.Name}={pair.Choice.Label}" : pair.Choice.Label)
        );
        seeds ??= [Study.PlainSeed(run.Configuration.Run.TextOf(RunKeys.Seed)!)];
        return new StudyScenario(
            name.Length > 0 ? name : Path.GetFileNameWithoutExtension(_file.Path),
            [.. pairs.Where(pair => pair.Dimension.IsColumn).Select(pair => pair.Choice.Label)],
            run,
            run.StanCount == 0 ? seeds : [.. seeds.SelectMany(seed => Study.Derive(Study.BitsOf(seed), run.StanCount))]
        );
    }

    private string ReadTag()
    {
        Dimension? given = Take(SweepFile.TagKey);
        string tag = given?.Choices[0].Label ?? "sweep";
        if (
            tag.Length is 0 or > 100
            || !char.IsLetterOrDigit(tag[0])
            || !tag.All(character => char.IsLetterOrDigit(character) || "._- ".Contains(character))
        )
        {
            _findings.Fault(
                $"{given!.Origin}: {given.Name}: expected a short name of letters, digits, dots and dashes, "
                    + $"but found {InputFile.Quote(tag)}"
            );
        }

        return tag;
    }

    // Several seeds are repeats of each scenario, not scenarios of their own.
    private string[]? ReadSeeds()
    {
        int position = _dimensions.FindIndex(dimension => dimension.Name == RunKeys.Seed.Name);
        if (position < 0)
        {
            return null;
        }

        Dimension seeds = _dimensions[position];
        _dimensions[position] = seeds with { Choices = [seeds.Choices[0]] };
        foreach (Choice seed in seeds.Choices.Where(seed => RunKeys.Seed.Parse(seed.Label) is null).Take(1))
        {
            _findings.Fault(
                $"{seed.Settings[0].Origin}: {seeds.Name}: expected {RunKeys.Seed.Expected}, but found {InputFile.Quote(seed.Label)}"
            );
        }

        return [.. seeds.Choices.Select(seed => seed.Label)];
    }

    private Dimension? Take(string name)
    {
        Dimension? dimension = _dimensions.Find(dimension => dimension.Name == name);
        _dimensions.Remove(dimension!);
        return dimension;
    }
}
