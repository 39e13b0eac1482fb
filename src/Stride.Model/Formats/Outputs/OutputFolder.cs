using Stride.Model.Formats.Text;

namespace Stride.Model.Formats.Outputs;

/// <summary>Where a run's files go, held so that no second run writes there meanwhile.</summary>
internal sealed class OutputFolder : IDisposable
{
    public const string Cases = "cases.csv";
    public const string Summary = "summary.csv";
    public const string Persons = "persons.csv";
    public const string Daily = "daily.csv";
    public const string Infections = "infections.csv";
    public const string ContactLog = "contact_log.txt";
    public const string TravelLog = "travel_log.txt";
    public const string Record = "run.json";
    public const string Log = "stride_log.txt";

    private static readonly string[] Results = [Cases, Summary, Persons, Daily, Infections, ContactLog, TravelLog];

    private readonly string _start;
    private readonly string? _createdFolder;
    private readonly FileStream _lock;

    /// <param name="prefix">With a slash in it, a folder; without, the start of each file's name.</param>
    /// <exception cref="InputException">It cannot be written, or another run has it.</exception>
    public OutputFolder(string prefix)
    {
        Prefix = prefix;
        bool isFolder = prefix.Contains('/') || prefix.Contains(Path.DirectorySeparatorChar);
        _start = !isFolder ? $"{prefix}_" : Path.EndsInDirectorySeparator(prefix) ? prefix : prefix + Path.DirectorySeparatorChar;
        string lockPath = PathOf("stride.lock");
        try
        {
            _createdFolder = isFolder && !Directory.Exists(prefix) ? Directory.CreateDirectory(prefix).FullName : null;
            _lock = new FileStream(lockPath, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, bufferSize: 0, FileOptions.DeleteOnClose);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = failure is IOException && File.Exists(lockPath) ? "another run is writing there" : failure.Message;
            throw new InputException($"output_prefix: cannot write to {InputFile.Quote(prefix)}: {cause}");
        }
    }

    public string Prefix { get; }

    /// <summary>Where the files are, for a person to read.</summary>
    public string Description => Path.GetFullPath(Path.EndsInDirectorySeparator(_start) ? _start : $"{_start}*");

    /// <summary>Takes a folder that does not exist yet, with this name or, failing that, a number after it.</summary>
    public static OutputFolder CreateNew(string name)
    {
        const int MostTries = 1000;
        for (int attempt = 1; ; attempt++)
        {
            string folder = attempt == 1 ? $"{name}/" : $"{name}_{attempt}/";
            try
            {
                if (!Path.Exists(folder.TrimEnd('/')))
                {
                    return new OutputFolder(folder);
                }
            }
            catch (InputException) when (Directory.Exists(folder) && attempt < MostTries)
            {
                // Another run took the same name in the same moment.
            }
        }
    }

    public string PathOf(string name) => _start + name;

    /// <summary>Removes an earlier run's results, so that none is taken for this one's.</summary>
    public void RemoveResults()
    {
        foreach (string name in Results)
        {
            File.Delete(PathOf(name));
            File.Delete(AtomicFile.WorkingPath(PathOf(name)));
        }
    }

    public void Dispose()
    {
        _lock.Dispose();
        if (_createdFolder is not null && Directory.Exists(_createdFolder) && !Directory.EnumerateFileSystemEntries(_createdFolder).Any())
        {
            Directory.Delete(_createdFolder);
        }
    }
}
