namespace Stride.Model.Core.Text;

/// <summary>Finds an input file by the name that a configuration or the command line gives.</summary>
/// <param name="DataFolder">Where to look first, if anywhere.</param>
/// <param name="ConfigurationFolder">The folder of the configuration, once that is known.</param>
/// <param name="SweepFolder">The folder of the sweep file that varies the configuration, if any.</param>
internal sealed record InputLocator(string? DataFolder, string? ConfigurationFolder = null, string? SweepFolder = null)
{
    private static readonly string[] Packings = ["", ".zip", ".gz"];

    /// <summary>Places for which this is false are not tried.</summary>
    public Func<string, bool> MayRead { get; init; } = _ => true;

    /// <summary>Takes the warnings about the files that are found.</summary>
    public Action<string>? Warnings { get; init; }

    /// <summary>The folder that holds the shipped data and config folders.</summary>
    public static string ShippedFolder => AppContext.BaseDirectory;

    /// <summary>Whether the name starts with ./ or ../, which on the command line means the current folder.</summary>
    public static bool IsExplicitlyRelative(string name) => name.Replace('\\', '/').Split('/') is ["." or "..", _, ..];

    /// <summary>The names in a list with commas. A name may hold commas itself, so the longest that exists is taken.</summary>
    public static IEnumerable<string> SplitNames(string list, Func<string, bool> exists)
    {
        const int MostCommasInAPath = 8;
        string[] parts = list.Split(',');
        for (int first = 0, end; first < parts.Length; first = end)
        {
            end = Math.Min(parts.Length, first + MostCommasInAPath + 1);
            while (end > first + 1 && !exists(Joined(first, end)))
            {
                end--;
            }

            if (Joined(first, end) is { Length: > 0 } name)
            {
                yield return name;
            }
        }

        string Joined(int first, int end) => string.Join(',', parts[first..end]).Trim();
    }

    /// <param name="name">The file's name.</param>
    /// <param name="origin">Who asks for it, for messages.</param>
    /// <param name="source">Where the name was written.</param>
    public InputFile Find(string name, string origin, NameSource source = NameSource.Sweep)
    {
        // Configurations written on Windows separate folders with backslashes.
        string relative = name.Replace('\\', '/');
        string[] places = name.Contains('\0') ? [] : [.. Places(relative, source).Select(Path.GetFullPath).Distinct()];
        if (places.FirstOrDefault(place => Existing(place) is not null) is not { } found)
        {
            IEnumerable<string> tried = places.Where(MayRead).DefaultIfEmpty("nowhere, since it is outside the folders that may be read");
            throw new InputException($"{origin}: cannot find {InputFile.Quote(name)}; tried {string.Join(", ", tried)}");
        }

        InputFile file = new(Existing(found)!) { Warnings = Warnings };
        if (Doubt(relative, found, source) is { } doubt)
        {
            file.Warn($"is read for {InputFile.Quote(name)} ({origin}), {doubt}");
        }

        return file;
    }

    // Shipped files come last even for a shipped configuration, so that they never hide a user's own of the same name.
    private static string[] Near(string? folder) =>
        folder is null || folder.StartsWith(Path.Combine(ShippedFolder, "config"), StringComparison.Ordinal)
            ? []
            : [folder, Path.Combine(folder, "..", "data")];

    private string? Existing(string place) =>
        Packings.Select(packing => place + packing).FirstOrDefault(path => File.Exists(path) && MayRead(path));

    private IEnumerable<string> Places(string name, NameSource source)
    {
        if (Path.IsPathRooted(name))
        {
            return [name];
        }

        string[] shipped = [Path.Combine(ShippedFolder, "data"), Path.Combine(ShippedFolder, "config"), ShippedFolder];
        string[] byBareName = DataFolder is null ? [] : [Path.Combine(DataFolder, Path.GetFileName(name))];
        return [.. PlacesAsGiven(name, source), .. byBareName, .. shipped.Select(folder => Path.Combine(folder, name))];
    }

    private IEnumerable<string> PlacesAsGiven(string name, NameSource source)
    {
        List<string> folders = [];
        if (source == NameSource.CommandLine && IsExplicitlyRelative(name))
        {
            folders.Add(".");
        }

        if (DataFolder is not null)
        {
            folders.Add(DataFolder);
        }

        if (source == NameSource.Configuration)
        {
            folders.AddRange(Near(ConfigurationFolder));
        }

        folders.AddRange([.. Near(SweepFolder), .. Near(ConfigurationFolder), ".", "data", "config"]);
        return folders.Select(folder => Path.Combine(folder, name));
    }

    // Why the file that was found may not be the one that was meant; null if there is no reason to think so.
    private string? Doubt(string name, string found, NameSource source)
    {
        string here = Path.GetFullPath(name);
        if (source == NameSource.CommandLine && found != here)
        {
            if (Existing(here) is { } other && new InputFile(other).Sha256() != new InputFile(Existing(found)!).Sha256())
            {
                return $"although the current folder has a different file of that name; for that one, write ./{name}";
            }

            if (Existing(here) is null && IsExplicitlyRelative(name))
            {
                return "since the current folder has no such file";
            }
        }

        // Stride's own scripts write data/NAME for a file in the data folder.
        bool isByBareName =
            DataFolder is not null
            && found == Path.GetFullPath(Path.Combine(DataFolder, Path.GetFileName(name)))
            && !PlacesAsGiven(name, source).Select(Path.GetFullPath).Contains(found);
        return isByBareName && Path.GetFileName(Path.GetDirectoryName(name)) != "data"
            ? "since that path does not exist and --data-dir has a file of the same name"
            : null;
    }
}

/// <summary>Where a file's name was written, which decides the folder that is searched first.</summary>
internal enum NameSource
{
    Configuration,
    Sweep,
    CommandLine,
}
