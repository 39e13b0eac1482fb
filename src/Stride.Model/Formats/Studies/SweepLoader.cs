using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;
using Stride.Model.Formats.Configuration;
using Stride.Model.Formats.Fitting;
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
    private readonly IParameterSource? _source;
    private long _runs;

    private SweepLoader(RunRequest request)
    {
        _request = request;
        _file = ConfigurationFile.Find(request, RunRequest.SweepKey, "--config");
        _shared = new SharedInputs(Path.GetDirectoryName(Path.GetFullPath(_file.Path)));
        IEnumerable<string> ofRuns = request.Overrides.Where(setting => !Parameter.IsOverride(setting) && !NamesPosterior(setting));
        _overrides = [.. ofRuns.Select(SweepFile.Modernise)];
        (_dimensions, Element? priors) = SweepFile.Read(_file, _findings.Warn);
        _source = ReadSource(priors);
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

    private static bool NamesPosterior(string setting) => RunConfiguration.KeyOf(setting) == PosteriorSource.KeyName;

    private IParameterSource? ReadSource(Element? priors)
    {
        List<Parameter> parameters = Parameter.ReadAll(priors, _request.Overrides, name => SweptKey.Of(name).Key, _findings);
        _findings.ThrowIfFaulty();
        Setting? inFile = Take(PosteriorSource.KeyName)?.Choices[0].Settings[0];
        if (_request.Overrides.Where(NamesPosterior).Select(RunConfiguration.ParseOverride).LastOrDefault(inFile) is not { } posterior)
        {
            return parameters.Count == 0 ? null : new PriorSource(parameters);
        }

        return parameters.Count == 0
            ? new PosteriorSource(posterior, _request, _shared.SweepFolder, _findings)
            : throw new InputException($"{posterior.Origin}: expected {PosteriorSource.KeyName} or {Parameter.ListKey}, but not both");
    }

    private Study Load()
    {
        InputRecord record = new(RunRequest.SweepKey, _request.Configuration, Path.GetFullPath(_file.Path), _file.Sha256());
        _request.CheckUnchanged(record, _findings);
        string tag = ReadTag();
        Dimension? baseName = Take(SweepFile.BaseKey);
        var posterior = _source as PosteriorSource;
        RunRequest onBase = baseName is null && posterior is not null
            ? posterior.FittedModel(_request)
            : _request with { Configuration = baseName?.Choices[0].Label ?? ConfigurationFile.Empty };
        InputFile baseFile = ConfigurationFile.Find(
            onBase,
            RunRequest.ConfigurationKey,
            $"{baseName?.Origin}: {SweepFile.BaseKey}",
            _shared.SweepFolder
        );
        ConfigurationTree baseRun = ConfigurationFile.ReadTree(baseFile, onBase, _findings.Warn);
        Base start = new(onBase, baseRun, [.. posterior?.Inherited(usesFittedModel: baseName is null) ?? []]);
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

        if (posterior is not null && seeds is { Length: > 1 })
        {
            throw _file.Fault($"{RunKeys.Seed.Name}: expected one value, since each of a posterior's particles has a seed of its own");
        }

        List<StudyScenario> scenarios = [];
        int faulty = 0;
        foreach (Choice[] choices in Combinations(_dimensions).TakeWhile(_ => faulty < MostFaultyScenarios))
        {
            StudyScenario? scenario = _findings.Try(() => Scenario(start, choices, seeds));
            faulty += scenario is null ? 1 : 0;
            scenarios.Add(scenario!);
        }

        _findings.ThrowIfFaulty();
        if (_runs > RunKeys.MaxRuns)
        {
            throw _file.Fault($"{_runs} runs are more than the limit of {RunKeys.MaxRuns}");
        }

        return new Study(_file.Path, scenarios, _shared)
        {
            Dimensions = [.. _dimensions.Where(dimension => dimension.IsColumn).Select(dimension => dimension.Name)],
            Source = _source,
            Sweep = record,
            Tag = tag,
            OwnWarnings = _findings.Warnings,
        };
    }

    private RunDefinition Define(Base start, Setting[] own)
    {
        Setting[] settings = [.. start.Settings, .. own];
        RunConfiguration configuration = new(start.Tree, _overrides, new Findings(), (_file, settings));

        // An unknown key has been warned of. As an override, it would stop a run that is repeated alone.
        IEnumerable<Setting> known = settings.Where(setting => SweptKey.Of(setting.Name).IsKnown).Except(configuration.Run.Unknown);
        RunRequest request = start.Request with { Overrides = [.. known.Select(each => $"{each.Name}={each.Text}"), .. _overrides] };

        // Runs with their own parameters are loaded on the threads that send them out.
        lock (_shared)
        {
            return RunLoader.Load(request, configuration, shared: _shared);
        }
    }

    private StudyScenario Scenario(Base start, Choice[] choices, string[]? seeds)
    {
        (Choice Choice, Dimension Dimension)[] pairs = [.. choices.Zip(_dimensions)];
        string name = string.Join(
            ", ",
            pairs
                .Where(pair => pair.Dimension.IsScenarios || pair.Dimension.IsColumn)
                .Select(pair => pair.Dimension.IsColumn ? $"{pair.Dimension.Name}={pair.Choice.Label}" : pair.Choice.Label)
        );
        Setting[] settings = SweepSettings.Of(pairs);
        Setting[] given = _source is null ? [] : [.. settings, .. _overrides.Select(RunConfiguration.ParseOverride)];
        ScenarioDraws? drawn = _source is null ? null : new ScenarioDraws(_source, given, more => Define(start, [.. settings, .. more]));
        RunDefinition run = drawn?.Typical() ?? Define(start, settings);
        if (!run.WritesDetail)
        {
            StudyWarnings.WarnOfUnwrittenFiles(run);
        }

        seeds ??= [Study.PlainSeed(run.Configuration.Run.TextOf(RunKeys.Seed)!)];
        int repeats = run.StanCount > 0 ? run.StanCount : _source?.UsualCount ?? 0;
        StudyScenario scenario = new(
            name.Length > 0 ? name : Path.GetFileNameWithoutExtension(_file.Path),
            [.. pairs.Where(pair => pair.Dimension.IsColumn).Select(pair => pair.Choice.Label)],
            run,
            seeds
        );

        // A sweep that is too large is only counted, for the message that refuses it.
        _runs += (long)seeds.Length * Math.Max(1, repeats);
        if (repeats == 0 || _runs > RunKeys.MaxRuns)
        {
            return scenario;
        }

        if (drawn is null)
        {
            return scenario with { Seeds = [.. seeds.SelectMany(seed => Study.Derive(Study.BitsOf(seed), repeats))] };
        }

        WarnOfUndrawnKeys(drawn, pairs);
        (_source as PosteriorSource)?.WarnOfOtherModel(run, [.. given.Select(setting => setting.Name)], _findings);
        Draw[] draws = [.. seeds.SelectMany(seed => _source!.Take(repeats, Study.BitsOf(seed)))];
        return scenario with
        {
            Seeds = [.. draws.Select(draw => draw.Seed)],
            Drawn = drawn,
            Draws = draws,
            Extremes = drawn.Extremes(draws),
        };
    }

    // A scenario that sets an uncertain key asks what would happen at that value. Elsewhere it is more likely an oversight.
    private void WarnOfUndrawnKeys(ScenarioDraws drawn, (Choice Choice, Dimension Dimension)[] pairs)
    {
        foreach ((string name, Setting by) in drawn.Replaced)
        {
            bool isOfScenario =
                pairs.Any(pair => (pair.Dimension.IsScenarios || pair.Dimension.IsColumn) && pair.Choice.Settings.Contains(by));
            if (!isOfScenario || (SweptKey.Of(by.Name).IsItemList && by.Text != "[]"))
            {
                _findings.Warn($"{by.Origin}: {by.Name} is set here, so {name} is not drawn from {_source!.Origin}");
            }
        }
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

    // What every scenario starts from.
    private sealed record Base(RunRequest Request, ConfigurationTree Tree, Setting[] Settings);
}
