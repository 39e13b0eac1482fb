using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;
using Stride.Model.Engine.Fitting;
using Stride.Model.Formats.Configuration;
using Stride.Model.Formats.Loading;
using Stride.Model.Formats.Studies;

namespace Stride.Model.Formats.Fitting;

/// <summary>A fit as its files define it, read and checked. It makes the run and the comparison of any point of its parameters.</summary>
internal sealed class FitDefinition
{
    private const int UsualParticles = 500;
    private const int FewParticles = 100;

    // A fit needs about this many runs for each particle before its tolerance is small.
    private const int RunsPerParticle = 20;

    private readonly Findings _findings = new();
    private readonly FitFile _file;
    private readonly SharedInputs _shared = new();
    private readonly List<InputRecord> _inputs = [];
    private readonly (int Series, Key Key)?[] _seriesKeys;

    /// <param name="request">Names the fit file as its configuration.</param>
    /// <exception cref="InputException">With every fault that was found.</exception>
    public FitDefinition(RunRequest request)
    {
        Request = request;
        _file = new FitFile(request, _findings);
        _seriesKeys = [.. Parameters.Select(parameter => _file.SeriesKeyOf(parameter.Name))];
        Typical = Define([.. Parameters.Select(parameter => parameter.Prior.Quantile(0.5))]);
        Typical.PlanPopulation();
        _inputs.AddRange(
            Typical.Inputs.Select(input => input.Key == RunRequest.ConfigurationKey ? input with { Key = FitFile.RecordKey } : input)
        );
        Extremes = DefineExtremes();
        WarnOfUnwrittenFiles();
        MaxRuns = Settings.Get(FitKeys.MaxRuns);
        Particles = ChooseParticles();
        Series = ReadSeries();
        _inputs.ForEach(input => request.CheckUnchanged(input, _findings));
        _findings.ThrowIfFaulty();
        if (!Series.Any(series => series.Observations.Any(observation => observation.IsFitted)))
        {
            throw new InputException($"{Settings.PlaceOf(FitKeys.Until)}: no observation is as early as that, so there is nothing to fit");
        }

        WarnOfIdleSettings();
    }

    public RunRequest Request { get; }

    public IReadOnlyList<Parameter> Parameters => _file.Parameters;

    /// <summary>The fit's own keys.</summary>
    public Section Settings => _file.Settings;

    /// <summary>The run in the middle of the priors. It has the settings that hold for the whole fit.</summary>
    public RunDefinition Typical { get; }

    /// <summary>The same with each parameter in turn at either end of its prior.</summary>
    public IReadOnlyList<RunDefinition> Extremes { get; }

    public ObservedSeries[] Series { get; }

    public int MaxRuns { get; }

    public int Particles { get; }

    public IReadOnlyList<InputRecord> Inputs => _inputs;

    public IEnumerable<string> Warnings => _findings.Warnings.Union(Typical.Configuration.Findings.Warnings);

    /// <summary>All runs meet the population of the fit's own seed.</summary>
    public ulong PopulationSeed => Typical.PopulationSeedFor(Typical.Epidemic.Seed);

    /// <summary>Whether a parameter has a say in who lives where, so that each run needs a population of its own.</summary>
    public bool VariesPopulation => Parameters.Any(parameter => SweptKey.Of(parameter.Name).ShapesPopulation);

    /// <summary>Its own keys as used, and the population's seed, which a sweep needs to repeat a particle's run.</summary>
    public IEnumerable<(string Name, string Text)> OwnSettings()
    {
        IEnumerable<string> fitted = _seriesKeys
            .OfType<(int Series, Key Key)>()
            .Select(each => Settings.Items(FitKeys.Observed)[each.Series].Path + each.Key.Name);
        IEnumerable<(string Name, string Text)> own = Settings.Resolved.ExceptBy(fitted, setting => setting.Name);
        return Typical.HasFixedPopulation
            ? own
            : own.Append((RunKeys.PopulationSeed.Name, Typical.Configuration.Run.TextOf(RunKeys.Seed)!));
    }

    /// <summary>A proposal's rng_seed.</summary>
    public string SeedOf(int proposal) => Study.SeedOf(Typical.Epidemic.Seed, proposal);

    /// <summary>The run at a point, from the files as they were first read. Any thread may ask.</summary>
    /// <exception cref="InputException">These values do not make a run.</exception>
    public RunDefinition Define(double[] point)
    {
        Setting[] settings =
        [
            .. _file.RunOverrides,
            .. _file.CountingSettings,
            .. Parameters.Index().Where(each => _seriesKeys[each.Index] is null).Select(each => each.Item.SettingAt(point[each.Index])),
        ];
        RunConfiguration configuration = new(_file.Tree, [], new Findings(), (_file.File, settings));
        RunRequest request = Request with { EarlierInputs = _inputs.Count > 0 ? _inputs : Request.EarlierInputs };
        lock (_shared)
        {
            return RunLoader.Load(request, configuration, shared: _shared);
        }
    }

    /// <summary>The series with the reporting rates and noise of a point.</summary>
    public ObservedSeries[] SeriesAt(double[] point)
    {
        ObservedSeries[] all = [.. Series];
        for (int axis = 0; axis < point.Length; axis++)
        {
            if (_seriesKeys[axis] is var (series, key))
            {
                double value = Parameters[axis].Prior.ValueAt(point[axis]);
                all[series] = key == FitKeys.Noise ? all[series] with { Noise = value } : all[series] with { ReportingRate = value };
            }
        }

        return all;
    }

    // A prior that reaches beyond what the model takes would otherwise show only as refused runs. A normal has no ends, so its
    // central 90% must do.
    private List<RunDefinition> DefineExtremes()
    {
        double[] middle = [.. Parameters.Select(parameter => parameter.Prior.Quantile(0.5))];
        List<RunDefinition?> runs = [];
        foreach ((int axis, Prior prior) in Parameters.Select(parameter => parameter.Prior).Index())
        {
            foreach (double share in prior.Kind == PriorKind.Normal ? (double[])[0.05, 0.95] : [0, 1])
            {
                runs.Add(_findings.Try(() => Define([.. middle[..axis], prior.Quantile(share), .. middle[(axis + 1)..]])));
            }
        }

        return [.. runs.OfType<RunDefinition>()];
    }

    private void WarnOfUnwrittenFiles()
    {
        Section run = Typical.Configuration.Run;
        Key[] keys =
        [
            RunKeys.StanCount,
            RunKeys.CheckpointInterval,
            RunKeys.ContactLog,
            RunKeys.EventLog,
            RunKeys.EpiFormat,
            RunKeys.EpiStep,
            RunKeys.OutputCases,
            RunKeys.OutputSummary,
            RunKeys.OutputPersons,
        ];
        foreach (Key key in keys.Where(key => run.IsOverridden(key) && run.TextOf(key) is not ("0" or "false" or "None")))
        {
            _findings.Warn($"{run.PlaceOf(key)} has no effect: a fit runs each proposal once, and its runs write no files");
        }
    }

    private int ChooseParticles()
    {
        int particles = Settings.Has(FitKeys.Particles)
            ? Settings.Get(FitKeys.Particles)
            : Math.Min(Math.Clamp(MaxRuns / RunsPerParticle, FewParticles, UsualParticles), MaxRuns / 2);
        Settings.Resolve(FitKeys.Particles, $"{particles}");
        if (2 * particles > MaxRuns)
        {
            Settings.Reject(FitKeys.Particles, $"expected at most half of {FitKeys.MaxRuns.Name} ({MaxRuns}), but found {particles}");
        }

        return particles;
    }

    private ObservedSeries[] ReadSeries()
    {
        IReadOnlyList<Section> items = Settings.Items(FitKeys.Observed);
        if (items.Count == 0)
        {
            throw _file.File.Fault($"{FitKeys.Observed.Name}: expected at least one series");
        }

        foreach (Section item in items)
        {
            item.Get(FitKeys.File);
            item.Get(FitKeys.Measure);
            item.Resolve(FitKeys.Name, item.Label);
        }

        _findings.ThrowIfFaulty();
        DateOnly start = Typical.Epidemic.StartDate;
        DateOnly until = Settings.Has(FitKeys.Until) ? start.AddDays(Settings.Get(FitKeys.Until).DayFrom(start)) : DateOnly.MaxValue;
        return
        [
            .. items.Select(
                (item, position) =>
                    _findings.Try(() => new SeriesLoader(item, Typical, until).Load(FindFile(item), _file.FiltersOf(position)))!
            ),
        ];
    }

    private InputFile FindFile(Section item)
    {
        string key = FitKeys.Observed.Name;
        string name = item.Get(FitKeys.File)!;
        InputLocator locator = new(Request.DataFolder, Path.GetDirectoryName(Path.GetFullPath(_file.File.Path)))
        {
            MayRead = Request.MayRead,
            Warnings = _findings.Warn,
        };
        InputFile file = Request.EarlierPath(key, name) is { } path
            ? new InputFile(path) { Warnings = _findings.Warn }
            : locator.Find(
                name,
                item.PlaceOf(FitKeys.File),
                item.IsOverridden(FitKeys.File) ? NameSource.CommandLine : NameSource.Configuration
            );
        if (!_inputs.Exists(input => input.Key == key && input.Name == name))
        {
            _inputs.Add(new InputRecord(key, name, Path.GetFullPath(file.Path), file.Sha256()));
        }

        return file;
    }

    private void WarnOfIdleSettings()
    {
        foreach (IdleSetting idle in Settings.Idle)
        {
            _findings.Warn(idle.Warning);
        }

        foreach ((Parameter parameter, (int Series, Key Key)? target) in Parameters.Zip(_seriesKeys))
        {
            if (target?.Key == FitKeys.Noise && Series[target.Value.Series].SampleSize is not null)
            {
                _findings.Warn($"{parameter.Origin}: {parameter.Name} has no effect: a share's noise comes from its sample_size");
            }
        }
    }
}
