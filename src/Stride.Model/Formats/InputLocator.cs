using Stride.Model.Formats.Text;

namespace Stride.Model.Formats;

/// <summary>Finds an input file by the name that a configuration or the command line gives.</summary>
/// <param name="DataFolder">Where to look first, if anywhere.</param>
/// <param name="ConfigurationFolder">The folder of the configuration, once that is known.</param>
internal sealed record InputLocator(string? DataFolder, string? ConfigurationFolder = null)
{
    private static readonly string[] Packings = ["", ".zip", ".gz"];

    /// <summary>The folder that holds the shipped data and config folders.</summary>
    public static string ShippedFolder => AppContext.BaseDirectory;

    /// <param name="name">The file's name.</param>
    /// <param name="origin">Who asks for it, for the message if it is not found.</param>
    public InputFile Find(string name, string origin)
    {
        // Configurations written on Windows part folders with backslashes.
        string[] places = name.Contains('\0') ? [] : [.. Places(name.Replace('\\', '/')).Select(Path.GetFullPath).Distinct()];
        string? found = places.SelectMany(place => Packings.Select(packing => place + packing)).FirstOrDefault(File.Exists);
        return new InputFile(
            found ?? throw new InputException($"{origin}: cannot find {InputFile.Quote(name)}; tried {string.Join(", ", places)}")
        );
    }

    private IEnumerable<string> Places(string name)
    {
        if (Path.IsPathRooted(name))
        {
            return [name];
        }

        string[] first = DataFolder is null ? [] : [Path.Combine(DataFolder, name), Path.Combine(DataFolder, Path.GetFileName(name))];

        // Shipped files come last even for a shipped configuration, so that they never hide a user's own of the same name.
        bool isShipped = ConfigurationFolder?.StartsWith(Path.Combine(ShippedFolder, "config"), StringComparison.Ordinal) == true;
        string[] nearConfiguration =
            ConfigurationFolder is null || isShipped ? [] : [ConfigurationFolder, Path.Combine(ConfigurationFolder, "..", "data")];
        string[] folders =
        [
            .. nearConfiguration,
            ".",
            "data",
            "config",
            Path.Combine(ShippedFolder, "data"),
            Path.Combine(ShippedFolder, "config"),
            ShippedFolder,
        ];
        return first.Concat(folders.Select(folder => Path.Combine(folder, name)));
    }
}
