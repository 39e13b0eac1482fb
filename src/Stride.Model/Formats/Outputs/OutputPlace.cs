using Stride.Model.Core.Text;
using Stride.Model.Modules;

namespace Stride.Model.Formats.Outputs;

/// <summary>The paths of the files under an output prefix: with a slash in it, a folder; without, the start of each file's name.</summary>
internal class OutputPlace
{
    public const string Cases = "cases.csv";
    public const string Summary = "summary.csv";
    public const string Persons = "persons.csv";
    public const string Daily = "daily.csv";
    public const string Infections = "infections.csv";
    public const string ContactLog = "contact_log.txt";
    public const string EventLog = "event_log.txt";
    public const string MeasuresByAge = "measures_by_age.csv";
    public const string EpiOutput = "epi-output";
    public const string EpiSpool = "epi-counts";
    public const string AgeBrackets = "age_brackets.csv";
    public const string PopulationTargets = "population_targets.csv";
    public const string StanInfected = "stan_infected.csv";
    public const string StudyRuns = "study_runs.csv";
    public const string StudyCurves = "study_curves.csv";
    public const string StudyDaily = "study_daily.csv";
    public const string StudyShares = "study_shares.csv";
    public const string StudyTotals = "study_totals.csv";
    public const string StudyAverted = "study_averted.csv";
    public const string StudyRt = "study_rt.csv";
    public const string StudyVariants = "study_variants.csv";
    public const string StudyByAge = "study_by_age.csv";
    public const string ReportAverted = "report_averted.csv";
    public const string StudySensitivity = "study_sensitivity.csv";
    public const string Posterior = "posterior.csv";
    public const string FitParameters = "fit_parameters.csv";
    public const string FitGenerations = "fit_generations.csv";
    public const string FitObserved = "fit_observed.csv";
    public const string StudyJournal = "study.journal";
    public const string Report = "report";
    public const string Record = "run.json";
    public const string Log = "stride_log.txt";
    public const string Checkpoints = "checkpoints";
    public const string HubverseFolder = "model-output";
    public const string Lock = "stride.lock";

    /// <summary>With a number after it, the folder of a study's run that writes files of its own.</summary>
    public const string StudyRunFolder = "study_run_";

    private readonly string _start;

    private OutputPlace(string prefix, string start)
    {
        Prefix = prefix;
        IsFolder = Path.EndsInDirectorySeparator(start);
        _start = start;
    }

    public OutputPlace(string prefix)
    {
        Prefix = prefix;
        IsFolder = prefix.Contains('/') || prefix.Contains(Path.DirectorySeparatorChar);
        if (IsFolder)
        {
            _start = Path.EndsInDirectorySeparator(prefix) ? prefix : prefix + Path.DirectorySeparatorChar;
        }
        else
        {
            _start = $"{prefix}_";
        }
    }

    /// <summary>The PNGs that may come with a report.</summary>
    public static IReadOnlyList<string> ReportPictures { get; } =
        Array.ConvertAll(
            [
                "incidence", "cumulative", "ages", "sources", "scenarios", "measures", "population_ages", "household_sizes",
                "sensitivity", "fit", "posterior", "pairs", "generations", "beds", "outcomes", "doses", "variants", "rt", "averted",
            ],
            figure => $"{Report}_{figure}.png"
        );

    public static IReadOnlyList<string> Results =>
    [
        Cases,
        Summary,
        Persons,
        Daily,
        Infections,
        ContactLog,
            EventLog,
            .. StateCountFiles.Names,
        MeasuresByAge,
        .. ModuleList.All.SelectMany(module => module.Files),
        EpiSpool,
        AgeBrackets,
        PopulationTargets,
        StanInfected,
        StudyRuns,
        StudyCurves,
        StudyDaily,
        StudyShares,
        StudyTotals,
        StudyAverted,
        StudyRt,
        StudyVariants,
        StudyByAge,
        ReportAverted,
        StudySensitivity,
        Posterior,
        FitParameters,
        FitGenerations,
        FitObserved,
        StudyJournal,
        $"{Report}.html",
        .. ReportPictures,
        .. Epi.EpiFile.Extensions.Select(extension => EpiOutput + extension),
    ];

    public string Prefix { get; }

    public bool IsFolder { get; }

    /// <summary>Where the files are, for a person to read.</summary>
    public string Description => Path.GetFullPath(IsFolder ? _start : $"{_start}*");

    public bool HasRecord => File.Exists(PathOf(Record));

    /// <summary>For reading the files whose paths start with this text. Unlike a prefix, it can name PREFIX_* in another folder.</summary>
    public static OutputPlace Starting(string start) => new(start, start);

    /// <summary>The place of an earlier run, given as its folder or its prefix.</summary>
    public static OutputPlace OfRun(string name)
    {
        OutputPlace[] readings = name.Length == 0 ? [] : [new($"{name.TrimEnd('/')}/"), new(name)];
        return Array.Find(readings, place => place.HasRecord)
            ?? throw new InputException(
                $"{InputFile.Quote(name)}: expected the output folder or prefix of a run, but there is no {Record} there"
            );
    }

    public string PathOf(string name) => _start + name;

    /// <summary>The files and folders here that a run or a study would write to or replace, under their working names too.</summary>
    public IEnumerable<FileSystemInfo> ExistingEntries()
    {
        string[] names = [.. Results, Record, Log, Checkpoints, Lock, StudyRunFolder, HubverseFolder];
        string[] starts = Array.ConvertAll(names, name => Path.GetFileName(PathOf(name)));
        DirectoryInfo folder = new FileInfo(PathOf(Record)).Directory!;
        IEnumerable<FileSystemInfo> entries = folder.Exists ? folder.EnumerateFileSystemInfos() : [];
        return entries.Where(entry => starts.Any(start => entry.Name.StartsWith(start, StringComparison.OrdinalIgnoreCase)));
    }

    /// <summary>A result as far as it has been written, under its working name or its real one.</summary>
    public FileInfo Written(string name) =>
        new(File.Exists(AtomicFile.WorkingPath(PathOf(name))) ? AtomicFile.WorkingPath(PathOf(name)) : PathOf(name));
}
