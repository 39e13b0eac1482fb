using Stride.Model.Core.Text;

namespace Stride.Model.Formats.Configuration;

/// <summary>A configuration file as it was read, and the one that it builds on.</summary>
/// <param name="Run">The element that holds the keys.</param>
/// <param name="Base">What its base_config names, if anything.</param>
internal sealed record ConfigurationTree(Element Run, ConfigurationTree? Base = null)
{
    public const string BaseKey = "base_config";

    /// <summary>The name under which the configuration that builds on this one asked for it.</summary>
    public string Name { get; init; } = "";

    /// <summary>The files from the last base to this one.</summary>
    public IReadOnlyList<ConfigurationTree> Layers => [.. Base?.Layers ?? [], this];
}
