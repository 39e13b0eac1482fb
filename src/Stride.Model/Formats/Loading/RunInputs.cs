using Stride.Model.Configuration;
using Stride.Model.Formats.Text;

namespace Stride.Model.Formats.Loading;

/// <summary>Reads the files that a configuration's keys name, notes their faults, and keeps the list for the run's record.</summary>
internal sealed class RunInputs(RunRequest request, InputFile configuration, Findings findings)
{
    private readonly InputLocator _locator = new(request.DataFolder, Path.GetDirectoryName(Path.GetFullPath(configuration.Path)));
    private readonly List<(string Key, string Name, InputFile File)> _files =
    [
        (RunRequest.ConfigurationKey, request.Configuration, configuration),
    ];

    public Action<string> Warn => findings.Warn;

    /// <summary>Null if the key or its file is missing or faulty, which is noted.</summary>
    public T? Read<T>(Section section, Key<string> key, Func<InputFile, T> read)
        where T : class => section.Get(key) is { } name ? Read(section, key, name, read) : null;

    /// <summary>Null also if the key is not set.</summary>
    public T? ReadIfSet<T>(Section section, Key<string> key, Func<InputFile, T> read)
        where T : class => section.Has(key) ? Read(section, key, read) : null;

    /// <summary>Reads one of several files that a key names.</summary>
    public T? Read<T>(Section section, Key<string> key, string name, Func<InputFile, T> read)
        where T : class =>
        findings.Try(() =>
        {
            InputFile file = request.EarlierPath(key.Name, name) is { } path
                ? new InputFile(path)
                : _locator.Find(name, section.PlaceOf(key));
            if (!_files.Any(known => known.Key == key.Name && known.Name == name))
            {
                _files.Add((key.Name, name, file));
            }

            return read(file);
        });

    /// <summary>Hashes the files that were read, and notes a fault for each that differs from what a resumed run was started on.</summary>
    public InputRecord[] Fingerprint()
    {
        InputRecord[] inputs =
        [
            .. _files.Select(input => new InputRecord(input.Key, input.Name, Path.GetFullPath(input.File.Path), input.File.Sha256())),
        ];
        foreach (InputRecord input in inputs)
        {
            if (
                request.EarlierInputs.Any(earlier =>
                    earlier.Key == input.Key && earlier.Name == input.Name && earlier.Sha256 != input.Sha256
                )
            )
            {
                findings.Fault($"{input.Path}: has changed since the run was started, with it as {input.Key}");
            }
        }

        return inputs;
    }
}
