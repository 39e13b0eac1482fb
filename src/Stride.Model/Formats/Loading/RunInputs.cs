using Stride.Model.Configuration;
using Stride.Model.Formats.Text;

namespace Stride.Model.Formats.Loading;

/// <summary>Reads the files that a configuration's keys name, notes their faults, and keeps the list for the run's record.</summary>
internal sealed class RunInputs(RunConfiguration configuration, string? dataFolder)
{
    private readonly InputLocator _locator = new(dataFolder, Path.GetDirectoryName(Path.GetFullPath(configuration.File.Path)));
    private readonly List<(string Key, InputFile File)> _files = [("configuration", configuration.File)];

    public IReadOnlyList<(string Key, InputFile File)> Files => _files;

    public Action<string> Warn => configuration.Findings.Warn;

    /// <summary>Null if the key or its file is missing or faulty, which is noted.</summary>
    public T? Read<T>(Section section, Key<string> key, Func<InputFile, T> read)
        where T : class => section.Get(key) is { } name ? Read(section, key, name, read) : null;

    /// <summary>Null also if the key is not set.</summary>
    public T? ReadIfSet<T>(Section section, Key<string> key, Func<InputFile, T> read)
        where T : class => section.Has(key) ? Read(section, key, read) : null;

    /// <summary>Reads one of several files that a key names.</summary>
    public T? Read<T>(Section section, Key<string> key, string name, Func<InputFile, T> read)
        where T : class => configuration.Findings.Try(() =>
    {
        InputFile file = _locator.Find(name, section.PlaceOf(key));
        if (!_files.Any(known => known.Key == key.Name && known.File.Path == file.Path))
        {
            _files.Add((key.Name, file));
        }

        return read(file);
    });
}
