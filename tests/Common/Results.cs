using System.Globalization;

namespace Stride.Tests;

/// <summary>The result files in an output folder: those that are promised to be the same bytes on every run.</summary>
internal sealed class Results(string folder)
{
    private static readonly string[] NotPromised = ["run.json", "stride_log.txt", "summary.csv"];

    public SortedDictionary<string, string> Files { get; } =
        new(
            Directory
                .GetFiles(folder)
                .Where(path =>
                    !NotPromised.Contains(Path.GetFileName(path)) && !Path.GetFileName(path).StartsWith("report", StringComparison.Ordinal)
                )
                .ToDictionary(path => Path.GetFileName(path), Read),
            StringComparer.Ordinal
        );

    public int[] Cases => [.. Files["cases.csv"].Split(',').Select(Number)];

    public static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    public List<Dictionary<string, string>> Table(string name)
    {
        string[][] rows = [.. Lines(name).Select(line => line.Split(','))];
        return [.. rows.Skip(1).Select(row => rows[0].Zip(row).ToDictionary())];
    }

    public int[] Column(string name, string column) => [.. Table(name).Select(row => Number(row[column]))];

    /// <summary>The fields after the tag, of each log line that has it.</summary>
    public List<string[]> Log(string tag, string name = "contact_log.txt") =>
        [.. Lines(name).Where(line => line.StartsWith($"[{tag}] ", StringComparison.Ordinal)).Select(line => line.Split(' ')[1..])];

    public void AssertSameAs(Results other)
    {
        Assert.Equal(other.Files.Keys, Files.Keys);
        Assert.All(Files.Keys, name => Assert.True(other.Files[name] == Files[name], $"{name} differs"));
    }

    private static string Read(string path) =>
        Path.GetExtension(path) is ".proto" or ".h5" or ".parquet"
            ? Convert.ToBase64String(File.ReadAllBytes(path))
            : File.ReadAllText(path);

    private string[] Lines(string name) => Files[name].Split('\n', StringSplitOptions.RemoveEmptyEntries);
}
