using Stride.Model.Core.Randomness;
using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;
using Stride.Model.Engine;
using Stride.Model.Formats.Configuration;
using Stride.Model.Population.People;

namespace Stride.Model.Formats.Loading;

/// <summary>Reads and checks a run's configuration and input files.</summary>
internal sealed class RunLoader
{
    private readonly RunRequest _request;
    private readonly RunConfiguration _configuration;
    private readonly Section _run;
    private readonly SharedInputs _shared;
    private readonly RunInputs _inputs;

    private RunLoader(RunRequest request, RunConfiguration configuration, SharedInputs shared)
    {
        _request = request;
        _configuration = configuration;
        _run = configuration.Run;
        _shared = shared;
        _inputs = new RunInputs(request, configuration.Tree, configuration.Findings, shared);
    }

    /// <param name="request">What to run.</param>
    /// <param name="configuration">Its configuration, if that has been read already.</param>
    /// <param name="needsBeta">False where no epidemic is run as it is given: to save a population, or to fit the disease's curve.</param>
    /// <param name="shared">What other runs of a study have read already.</param>
    /// <exception cref="InputException">With every fault that was found.</exception>
    public static RunDefinition Load(
        RunRequest request,
        RunConfiguration? configuration = null,
        bool needsBeta = true,
        SharedInputs? shared = null
    )
    {
        configuration ??= ConfigurationFile.Read(request);
        RunLoader loader = new(request, configuration, shared ?? new SharedInputs());

        // A study's other runs may have read the file already.
        if (shared is null && configuration.Run.TextOf(RunKeys.Threads) != "1" && Environment.ProcessorCount > 1)
        {
            loader._inputs.ReadAhead(configuration.Populations[0]);
        }

        return loader.Load(needsBeta);
    }

    private RunDefinition Load(bool needsBeta)
    {
        string[] names = RegionNames();
        (int FirstDay, Epidemic Epidemic)[] stages = LoadStages(names, needsBeta);
        Epidemic epidemic = stages[^1].Epidemic;
        RegionSource[] regions =
        [
            .. _configuration.Populations.Select((region, index) =>
                new RegionLoader(_run, region, _inputs, epidemic.Edition).Load(names[index])!
            ),
        ];
        ContactLoader contacts = new(_configuration, _inputs);
        stages = Array.ConvertAll(stages, stage => (stage.FirstDay, contacts.ConvertMatrices(stage.Epidemic, regions)));
        stages = Array.ConvertAll(stages, stage => (stage.FirstDay, ModuleLoader.WithPeople(stage.Epidemic, _run, regions)));
        bool hasOwnSeed = _run.Has(RunKeys.PopulationSeed) && !regions.All(region => region is StoredRegion);
        RunDefinition run = new()
        {
            Request = _request,
            Configuration = _configuration,
            Shared = _shared,
            Stages = stages,
            Regions = regions,
            RunsAsGiven = needsBeta,
            PopulationSeed = hasOwnSeed ? RandomKey.SeedFrom(_run.Get(RunKeys.PopulationSeed) ?? []) : null,
            StanCount = _configuration.StanCount,
            WritesReport = _run.Get(RunKeys.OutputReport),
            Threads = _run.Get(RunKeys.Threads),
            Districts = _run.Get(RunKeys.Districts),
            CheckpointInterval = _run.Has(RunKeys.CheckpointInterval) ? _run.Get(RunKeys.CheckpointInterval) : null,
            LogLevel = _run.Get(RunKeys.LogLevel)!,
            OutputPrefix = _run.Has(RunKeys.OutputPrefix) ? _run.Get(RunKeys.OutputPrefix)! : "",
            EpiFormat = epidemic.LocationStep > 0 ? _run.Get(RunKeys.EpiFormat) : null,
            WritesCases = _run.Get(RunKeys.OutputCases),
            WritesSummary = _run.Get(RunKeys.OutputSummary),
            WritesContactLog =
                epidemic.LogsCases()
                || (epidemic.Edition != Edition.Stride2021 && _run.Has(RunKeys.OutputContacts) && _run.Get(RunKeys.OutputContacts)),
            Inputs = _configuration.Findings.Try(_inputs.Fingerprint)!,
        };
        _configuration.Findings.ThrowIfFaulty();
        if (regions.Sum(RunDefinition.PeopleIn) is > PersonId.MaxPeople and long people)
        {
            throw _configuration.File.Fault($"{people} people are more than the limit of {PersonId.MaxPeople}");
        }

        IdleSettings.Explain(run);
        IdleSettings.Warn(run);
        return run;
    }

    private (int FirstDay, Epidemic Epidemic)[] LoadStages(string[] regionNames, bool needsBeta)
    {
        IReadOnlyList<Change> changes = _request.Changes;
        RunConfiguration[] settings =
        [
            .. Enumerable.Range(0, changes.Count).Select(count => _configuration.With(_request.OverridesAfter(count))),
            _configuration,
        ];

        // The first stage decides the edition. The others go from the last back, which is the order of the inputs in run.json.
        var epidemics = new Epidemic[settings.Length];
        foreach (int count in Enumerable.Range(1, changes.Count).Reverse().Prepend(0))
        {
            Stage stage = new(settings[count], [.. changes.Take(count)], IsLast: count == changes.Count)
            {
                Before = count == 0 ? null : settings[count - 1],
            };
            epidemics[count] = new EpidemicLoader(stage, _inputs, regionNames).Load(needsBeta, epidemics[0]?.Edition);
        }

        BranchStages.Check(epidemics, _configuration.Findings);
        IEnumerable<Epidemic> completed = BranchStages.Complete(epidemics).Select(each => each with { IsWatched = _request.IsWatched });
        return [.. changes.Select(change => change.FromDay).Prepend(0).Zip(completed)];
    }

    private string[] RegionNames()
    {
        List<string> names = [];
        foreach (Section region in _configuration.Regions)
        {
            string? name = region.Get(PopulationKeys.RegionName);
            if (name is not null && (names.Any(other => NameComparer.Instance.Equals(other, name)) || name.Any(char.IsControl)))
            {
                region.Reject(
                    PopulationKeys.RegionName,
                    $"expected a name on one line that no other region has, but found {InputFile.Quote(name)}"
                );
            }

            names.Add(name ?? "");
        }

        return names.Count == 0 ? [RunDefinition.SingleRegionName] : [.. names];
    }
}
