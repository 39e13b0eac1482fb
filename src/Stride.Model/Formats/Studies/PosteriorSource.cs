using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;
using Stride.Model.Engine.Fitting;
using Stride.Model.Formats.Configuration;
using Stride.Model.Formats.Fitting;
using Stride.Model.Formats.Loading;
using Stride.Model.Formats.Outputs;
using Stride.Model.Modules.AgeBands;

namespace Stride.Model.Formats.Studies;

/// <summary>A fit's particles, each with its own seed, and what its record says of the model that they belong to.</summary>
internal sealed class PosteriorSource : IParameterSource
{
    public const string KeyName = "posterior";

    private const int MostListed = 6;

    // With more, the item of a list is named, such as policies.lockdown, and not each of its keys.
    private const int MostListedOfItem = 3;

    private readonly PosteriorFile _posterior;
    private readonly int[] _axes;

    // Null for a posterior.csv that stands alone.
    private readonly RunRecord? _fit;

    /// <param name="given">Names the fit's output folder or prefix.</param>
    /// <param name="sweep">The sweep that asks for it.</param>
    /// <param name="sweepFolder">Where a name in the sweep file is looked for first.</param>
    /// <param name="findings">Takes faults.</param>
    public PosteriorSource(Setting given, RunRequest sweep, string? sweepFolder, Findings findings)
    {
        InputFile file = Find(given, sweep, sweepFolder).WarningTo(findings.Warn);
        Origin = file.Path;
        Input = new InputRecord(KeyName, given.Text, Path.GetFullPath(file.Path), file.Sha256());
        sweep.CheckUnchanged(Input, findings);
        _posterior = PosteriorFile.Read(file);
        _axes = [.. Enumerable.Range(0, _posterior.Names.Length).Where(axis => !FitKeys.Has(_posterior.Names[axis]))];
        Names = Array.ConvertAll(_axes, axis => _posterior.Names[axis]);
        if (Names.FirstOrDefault(name => SweptKey.Of(name).Key is null) is { } unknown)
        {
            throw file.Fault(1, $"column {InputFile.Quote(unknown)} is no key that a configuration has");
        }

        var place = OutputPlace.Starting(file.Path[..file.Path.LastIndexOf(OutputPlace.Posterior, StringComparison.Ordinal)]);
        _fit = place.HasRecord && RunRecordFile.Read(place.PathOf(OutputPlace.Record)) is { IsFit: true } record ? record : null;
    }

    public IReadOnlyList<string> Names { get; }

    public string Origin { get; }

    public int UsualCount => _posterior.Weights.Length;

    public InputRecord Input { get; }

    /// <summary>The fit's own model, as the base of a sweep that names none.</summary>
    public RunRequest FittedModel(RunRequest sweep)
    {
        InputRecord? file = _fit?.Request.EarlierInputs.First(input => input.Key == FitFile.RecordKey);
        if (_fit is null || !File.Exists(file!.Path))
        {
            string lacking = file?.Path ?? $"a fit's {OutputPlace.Record} beside it";
            throw new InputException($"{Origin}: the sweep needs a {SweepFile.BaseKey}, since {lacking} is not there");
        }

        return sweep with
        {
            Configuration = file.Path,
            DataFolder = sweep.DataFolder ?? _fit.Request.DataFolder,
            EarlierInputs = [.. sweep.EarlierInputs, .. _fit.Request.EarlierInputs],
        };
    }

    /// <summary>What goes before the sweep's own settings, so that a particle's seed gives the run that it gave in the fit.</summary>
    /// <param name="usesFittedModel">Whether the base is <see cref="FittedModel"/>.</param>
    public IEnumerable<Setting> Inherited(bool usesFittedModel)
    {
        List<string> settings = [];
        if (_fit?.TextOf(RunKeys.PopulationSeed) is { } seed)
        {
            settings.Add($"{RunKeys.PopulationSeed.Name}={seed}");
        }

        if (usesFittedModel)
        {
            settings.AddRange(_fit!.Request.Overrides.Where(setting => !ResumeKeys.Sets(setting, ResumeKeys.Harmless)));
            settings.Add($"{RunKeys.OutputPrefix.Name}=");
        }

        return settings
            .Select(setting => RunConfiguration.ParseOverride(setting) with { Origin = Origin, IsOverride = false })
            .Where(setting => !FitKeys.Has(setting.Name));
    }

    public Draw[] Take(int count, ulong seed) =>
        Array.ConvertAll(
            Sampling.Resample(_posterior.Weights, count, seed),
            particle => new Draw(Array.ConvertAll(_axes, axis => _posterior.Values[axis][particle]), _posterior.Seeds[particle])
        );

    /// <summary>Warns where a run differs from those that were fitted, other than in what the sweep itself sets.</summary>
    public void WarnOfOtherModel(RunDefinition run, IReadOnlyList<string> swept, Findings findings)
    {
        if (_fit is null)
        {
            return;
        }

        Key[] ofNoConcern = [.. ResumeKeys.Harmless, RunKeys.Days, RunKeys.Seed, RunKeys.StanCount, AgeBandsModule.BandsKey];
        IEnumerable<string> settings =
            from pair in _fit.Regions.Prepend(_fit.Settings).Zip(run.Configuration.Regions.Prepend(run.Configuration.Run))
            from setting in pair.First.Except(pair.Second.Resolved).Concat(SetIn(pair.Second).Except(pair.First))
            select setting.Name;
        IEnumerable<string> files =
            from input in run.Inputs
            where _fit.Request.EarlierInputs.Any(old => (old.Key, old.Name) == (input.Key, input.Name) && old.Sha256 != input.Sha256)
            select input.Key;
        string[] names =
        [
            .. settings
                .Union(files)
                .Where(name => !FitKeys.Has(name) && !name.StartsWith("output_", StringComparison.Ordinal))
                .Where(name => !ResumeKeys.Sets(name, ofNoConcern) && !swept.Any(given => SweptKey.Covers(given, name)))
                .Where(name => !swept.Concat(Names).Any(given => SweptKey.Of(given).Name == name))
                .GroupBy(name => string.Join('.', name.Split('.').Take(2)))
                .SelectMany(item => item.Count() > MostListedOfItem ? [item.Key] : item.AsEnumerable()),
        ];
        if (names.Length > 0)
        {
            findings.Warn(
                $"{Origin}: was fitted with other values of {string.Join(", ", names.Take(MostListed))}"
                    + $"{(names.Length > MostListed ? " and more" : "")}, so these runs may not match the data; "
                    + $"a sweep without {SweepFile.BaseKey} takes the fit's own model"
            );
        }
    }

    // Without the defaults, since a feature that a scenario switches on brings its own.
    private static IEnumerable<(string Name, string Text)> SetIn(Section settings)
    {
        HashSet<string> given = [.. settings.Given.Select(setting => setting.Name)];
        return settings.Resolved.Where(setting =>
            given.Contains(setting.Name) || RunKeys.Lists.Any(list => setting.Name.StartsWith($"{list.Name}.", StringComparison.Ordinal))
        );
    }

    private static InputFile Find(Setting given, RunRequest sweep, string? sweepFolder)
    {
        if (sweep.EarlierPath(KeyName, given.Text) is { } path)
        {
            return new InputFile(path);
        }

        InputLocator locator = new(null, null, given.IsOverride ? null : sweepFolder) { MayRead = sweep.MayRead };
        string inFolder = $"{given.Text.TrimEnd('/')}/{OutputPlace.Posterior}";
        string otherwise = given.Text.EndsWith(OutputPlace.Posterior, StringComparison.Ordinal)
            ? given.Text
            : $"{given.Text}_{OutputPlace.Posterior}";
        return ((string[])[inFolder, otherwise])
                .Select(name => new Findings().Try(() => locator.Find(name, "")))
                .OfType<InputFile>()
                .FirstOrDefault()
            ?? throw new InputException(
                $"{given.Origin}: {KeyName}: expected the output folder of a finished fit, but there is no {InputFile.Quote(inFolder)}"
            );
    }
}
