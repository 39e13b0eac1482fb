using System.Globalization;
using Stride.Model.Formats.Outputs;

namespace Stride.Node.Runs;

/// <summary>Chooses where a command's output goes.</summary>
internal static class Folders
{
    /// <summary>An empty prefix gives a new folder named by the tag and the time.</summary>
    public static OutputFolder Open(string prefix, string tag = "stride") =>
        prefix.Length > 0
            ? new OutputFolder(prefix)
            : OutputFolder.CreateNew(string.Create(CultureInfo.InvariantCulture, $"{tag}_{DateTime.Now:yyyyMMdd_HHmmss}"));
}
