using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;
using Stride.Model.Formats.Configuration;
using Stride.Model.Formats.Inputs;

namespace Stride.Model.Formats.Loading;

/// <summary>Reads the files that a configuration's keys name, notes their faults, and keeps the list for the run's record.</summary>
internal sealed class RunInputs(RunRequest request, ConfigurationTree configuration, Findings findings, SharedInputs shared)
{
    private readonly InputLocator _locator = new(
        request.DataFolder,
        Path.GetDirectoryName(Path.GetFullPath(configuration.Run.File.Path)),
        shared.SweepFolder
    )
    {
        MayRead = request.MayRead,
        Warnings = findings.Warn,
    };
    private readonly List<(string Key, string Name, InputFile File)> _files =
    [
        (RunRequest.ConfigurationKey, request.Configuration, configuration.Run.File),
        .. configuration.Layers.Reverse().Skip(1).Select(
            (layer, depth) => (ConfigurationFile.BaseRecordKey(depth), layer.Name, layer.Run.File)
        ),
    ];

    public Action<string> Warn => findings.Warn;

    public SharedInputs Shared => shared;

    /// <summary>The regions that have been read. Their settings are checked in <see cref="Fingerprint"/>, when all are known.</summary>
    public PopulationWarnings Populations { get; } = new(findings);

    /// <summary>Null unless <see cref="ReadAhead"/> has found a file.</summary>
    public PopulationReadAhead? EarlyPopulation { get; private set; }

    /// <summary>The paths of those of a configuration's values that are names of files, without reading them.</summary>
    public static IEnumerable<string> Named(RunRequest request)
    {
        RunConfiguration settings = ConfigurationFile.Read(request);
        InputLocator locator = new(request.DataFolder, Path.GetDirectoryName(Path.GetFullPath(settings.File.Path)))
        {
            Warnings = settings.Findings.Warn,
        };
        return
        [
            .. settings
                .Regions.Prepend(settings.Run)
                .SelectMany(section => section.Given)
                .SelectMany(setting => setting.Text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
                .Select(name => settings.Findings.Try(() => locator.Find(name, ""))?.Path)
                .OfType<string>(),
            .. settings.Tree.Layers.SkipLast(1).Select(layer => layer.Run.File.Path),
        ];
    }

    /// <summary>Null if the key or its file is missing or faulty, which is noted.</summary>
    /// <param name="section">Where the key is.</param>
    /// <param name="key">Names the file.</param>
    /// <param name="read">Reads it.</param>
    /// <param name="context">Whatever else the result depends on, since runs share what they read.</param>
    public T? Read<T>(Section section, Key<string> key, Func<InputFile, T> read, object? context = null)
        where T : class => section.Get(key) is { } name ? ReadOne(section, key, name, read, context) : null;

    /// <summary>Null also if the key is not set.</summary>
    public T? ReadIfSet<T>(Section section, Key<string> key, Func<InputFile, T> read)
        where T : class => section.Has(key) ? Read(section, key, read) : null;

    /// <summary>Starts reading a region's population, if it is a CSV. No fault is noted.</summary>
    public void ReadAhead(Section region)
    {
        Key<string> key = PopulationKeys.File;
        if (
            region.TextOf(PopulationKeys.Type) == PopulationKeys.Type.Default
            && region.Has(key)
            && new Findings().Try(() => Locate(region, key, region.TextOf(key)!, _ => { })) is { Extension: ".csv" } file
        )
        {
            EarlyPopulation = new PopulationReadAhead(file.Path);
        }
    }

    /// <summary>Whether a name leads to a file. No fault is noted.</summary>
    public bool Exists(Key key, string name) =>
        request.EarlierPath(key.Name, name) is not null || new Findings().Try(() => _locator.Find(name, "")) is not null;

    /// <summary>The files that a key lists. Commas part the names, except within the path of a file that exists.</summary>
    public IEnumerable<string> NamesIn(Section section, Key<string> key) =>
        InputLocator.SplitNames(section.Get(key) ?? "", name => Exists(key, name));

    /// <summary>Reads a table that may have several countries' rows. The region's country counts as used if it picks among them.</summary>
    public T? ReadForCountry<T>(
        Section section,
        Key<string> key,
        string name,
        Section region,
        Func<InputFile, CountryRows, T> read,
        object? context = null
    )
        where T : class
    {
        string? country = region.TextOf(PopulationKeys.Country);
        Tuple<T, bool>? result = ReadOne(section, key, name, Read, (country, context));
        if (result is { Item2: true })
        {
            region.Get(PopulationKeys.Country);
        }

        return result?.Item1;

        Tuple<T, bool> Read(InputFile file)
        {
            CountryRows rows = new(country);
            return Tuple.Create(read(file, rows), rows.HasPicked);
        }
    }

    /// <summary>Reads one of several files that a key names.</summary>
    public T? ReadOne<T>(Section section, Key<string> key, string name, Func<InputFile, T> read, object? context = null)
        where T : class =>
        findings.Try(() =>
        {
            InputFile file = Locate(section, key, name, findings.Warn);

            // A run's record knows a file by its key and name.
            InputFile? namesake = _files.Find(known => known.Key == key.Name && known.Name == name).File;
            if (namesake is null)
            {
                _files.Add((key.Name, name, file));
            }
            else if (namesake.Path != file.Path)
            {
                throw new InputException(
                    $"{section.PlaceOf(key)}: {InputFile.Quote(name)} means both {namesake.Path} and {file.Path}; give its full path"
                );
            }

            // A study reads a file once, but what is wrong with it holds for every scenario that uses it.
            (T content, string[] warnings) = shared.Get((key, file.Path, context), () =>
            {
                IReadOnlyList<string> before = findings.Warnings;
                return Tuple.Create(read(file), findings.Warnings.Except(before).ToArray());
            });
            Array.ForEach(warnings, findings.Warn);
            return content;
        });

    /// <summary>Hashes the files that were read, and notes a fault for each that differs from what a resumed run was started on.</summary>
    public InputRecord[] Fingerprint()
    {
        Populations.Report();
        request.Warnings.ToList().ForEach(findings.Warn);
        InputRecord[] inputs =
        [
            .. _files.Select(input => new InputRecord(
                input.Key,
                input.Name,
                Path.GetFullPath(input.File.Path),
                shared.SkipsHashes ? "" : shared.Get(input.File.Path, input.File.Sha256)
            )),
        ];
        Array.ForEach(inputs, input => request.CheckUnchanged(input, findings));
        return inputs;
    }

    private InputFile Locate(Section section, Key key, string name, Action<string> warn) =>
        request.EarlierPath(key.Name, name) is { } path
            ? new InputFile(path) { Warnings = warn }
            : (LocatorFor(section, key) with { Warnings = warn }).Find(name, section.PlaceOf(key), SourceOf(section, key));

    // A name is looked for beside the file that it is written in, and then beside the one that was asked to run.
    private InputLocator LocatorFor(Section section, Key key) =>
        section.FolderOf(key) is { } folder
            ? _locator with { ConfigurationFolder = folder, SweepFolder = _locator.SweepFolder ?? _locator.ConfigurationFolder }
            : _locator;

    private static NameSource SourceOf(Section section, Key key)
    {
        if (!section.IsOverridden(key) || section.FolderOf(key) is not null)
        {
            return NameSource.Configuration;
        }

        return section.PlaceOf(key).Split(':', ' ')[0] == "-o" ? NameSource.CommandLine : NameSource.Sweep;
    }
}
