using Stride.Model;
using Stride.Model.Core.Text;
using Stride.Model.Formats.Loading;
using Stride.Model.Formats.Outputs;

namespace Stride.Node.View;

internal sealed record FolderEntry(string Name, string Path, bool IsFolder, bool CanOpen);

/// <param name="Path">The folder.</param>
/// <param name="Parent">Null where the page may go no higher.</param>
/// <param name="Entries">Its folders, and the files of kinds that can be opened.</param>
/// <param name="Roots">Where the page may look.</param>
internal sealed record FolderListing(string Path, string? Parent, IReadOnlyList<FolderEntry> Entries, IReadOnlyList<FolderEntry> Roots);

/// <summary>
/// The files that the page may touch: those under the folder that it was started in and under the path that was given. The shipped ones,
/// a data folder, and the inputs of what was given may be read too.
/// </summary>
internal sealed class Workspace
{
    private const int MostEntries = 2000;

    private static readonly string[] Openable =
        [.. ConfigurationDraft.Extensions, ".proto", ".protobuf", ".json", ".h5", ".hdf5", ".csv", ".parquet", ".gz", ".zip"];
    private static readonly string ShippedConfigurations = Path.Combine(InputLocator.ShippedFolder, "config");

    private readonly List<string> _writable;
    private readonly List<string> _readable;

    public Workspace(string? givenPath, string? dataFolder)
    {
        DataFolder = dataFolder;
        _writable = [.. new[] { ".", givenPath }.OfType<string>().Select(Resolve)];
        _readable =
        [
            .. new[] { dataFolder, ShippedConfigurations, Path.Combine(InputLocator.ShippedFolder, "data") }
                .OfType<string>()
                .Select(Resolve),
        ];
    }

    public string? DataFolder { get; }

    /// <summary>Only before the server starts, for files that the command line's own path names.</summary>
    public void AlsoRead(IEnumerable<string> paths) => _readable.AddRange(paths.Select(Resolve));

    /// <summary>The same for a run's own files, which stay out of reach where they are links to somewhere else.</summary>
    public void AlsoReadResults(OutputPlace place)
    {
        foreach (string path in OutputPlace.Results.Append(OutputPlace.Record).Select(name => Path.GetFullPath(place.PathOf(name))))
        {
            _readable.Add(Path.Combine(Resolve(Path.GetDirectoryName(path)!), Path.GetFileName(path)));
        }
    }

    /// <summary>Null if a run may write there. It may not if the place is outside, or has a file that is a link leading out.</summary>
    public string? RefusalToWrite(OutputPlace place)
    {
        // A name that no run writes stands for the files that are not there yet.
        if (!MayWrite(place.PathOf(Path.GetRandomFileName())))
        {
            return $"{InputFile.Quote(place.Prefix)} is outside the folder that stride was started in";
        }

        HashSet<string> visited = [];
        Queue<FileSystemInfo> entries = new(place.ExistingEntries());
        while (entries.TryDequeue(out FileSystemInfo? entry))
        {
            if (!MayWrite(entry.FullName))
            {
                return $"{Shown(entry.FullName)} is a link to a place that is outside the folder that stride was started in";
            }

            if (entry is DirectoryInfo { Exists: true } folder && visited.Add(Resolve(folder.FullName)))
            {
                Array.ForEach(folder.GetFileSystemInfos(), entries.Enqueue);
            }
        }

        return null;
    }

    public bool MayRead(string path) => IsUnder(_writable.Concat(_readable), path);

    public bool MayWrite(string path) => IsUnder(_writable, path);

    public string ToRead(string path) => MayRead(path) ? path : throw Outside(path);

    public string ToWrite(string path) => MayWrite(path) ? path : throw Outside(path);

    public FolderListing List(string folder)
    {
        string full = Path.GetFullPath(ToRead(folder.Length > 0 ? folder : "."));
        string? parent = Path.GetDirectoryName(Path.TrimEndingDirectorySeparator(full));
        return new FolderListing(
            Shown(full),
            parent is not null && MayRead(parent) ? Shown(parent) : null,
            [
                .. new DirectoryInfo(full)
                    .EnumerateFileSystemInfos()
                    .Where(entry =>
                        !entry.Name.StartsWith('.') && (entry is DirectoryInfo || Openable.Contains(entry.Extension.ToLowerInvariant()))
                    )
                    .OrderBy(entry => entry is FileInfo)
                    .ThenBy(entry => entry.Name, StringComparer.OrdinalIgnoreCase)
                    .Where(entry => MayRead(entry.FullName))
                    .Take(MostEntries)
                    .Select(entry => Entry(entry.Name, entry.FullName)),
            ],
            [
                Entry("This folder", "."),
                .. _writable.Skip(1).Select(path => Entry(Path.GetFileName(path), path)),
                Entry("Shipped configurations", ShippedConfigurations),
            ]
        );
    }

    /// <summary>From the current folder, if it is under that.</summary>
    public static string Shown(string path) =>
        Path.GetRelativePath(".", path) is var relative && !relative.StartsWith("..", StringComparison.Ordinal)
            ? relative
            : Path.GetFullPath(path);

    private static FolderEntry Entry(string name, string path) =>
        new(name, Shown(path), Directory.Exists(path), !Directory.Exists(path) || File.Exists(Path.Combine(path, OutputPlace.Record)));

    private static InputException Outside(string path) =>
        new($"{InputFile.Quote(path)} is outside the folder that stride was started in, and the path that it was given");

    private static bool IsUnder(IEnumerable<string> roots, string path) =>
        path.Length > 0
        && !path.Contains('\0')
        && Resolve(path) is var real
        && roots.Any(root =>
            real == root
            || real.StartsWith(Path.EndsInDirectorySeparator(root) ? root : root + Path.DirectorySeparatorChar, StringComparison.Ordinal)
        );

    private static string Resolve(string path) => Follow(Path.GetFullPath(path), links: 0);

    // Follows links in every part of the path, so that none leads out.
    private static string Follow(string full, int links)
    {
        const int MostLinks = 40;
        full = Path.TrimEndingDirectorySeparator(full);
        if (Path.GetDirectoryName(full) is not { } folder)
        {
            return full;
        }

        string parent = Follow(folder, links);
        string real = Path.Combine(parent, Path.GetFileName(full));
        if (new FileInfo(real).LinkTarget is not { } target)
        {
            return real;
        }

        if (links >= MostLinks)
        {
            throw new InputException($"{InputFile.Quote(full)}: its links go round in a circle");
        }

        // A part at a time, since .. after a link goes up from where that link leads.
        string reached = Path.IsPathRooted(target) ? Path.GetPathRoot(target)! : parent;
        string relative = target[Path.GetPathRoot(target.AsSpan()).Length..];
        foreach (string part in relative.Split(['/', Path.DirectorySeparatorChar], StringSplitOptions.RemoveEmptyEntries))
        {
            reached = Follow(Path.GetFullPath(Path.Combine(reached, part)), links + 1);
        }

        return reached;
    }
}
