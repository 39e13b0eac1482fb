namespace Stride.Tests;

internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(string name) => Path.Combine(Root, name);

    /// <summary>A path among the originals' files, which lie beside the repository. Skips the test where they do not.</summary>
    public static string Shared(string name)
    {
        string shared = Path.GetFullPath(Path.Combine(Root, "..", "shared"));
        Skip.IfNot(Directory.Exists(Path.Combine(shared, "data")), "Needs the original programs' files in ../shared.");
        return Path.Combine(shared, name);
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Stride.Cluster.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests run outside the repository.");
        }

        return folder.FullName;
    }
}
