namespace Stride.DataBuilder;

internal static class TextFile
{
    /// <summary>With the same line ends on every platform.</summary>
    public static void Write(string folder, string name, IEnumerable<string> lines) =>
        File.WriteAllText(Path.Combine(folder, name), string.Concat(lines.Select(line => $"{line}\n")));
}
