using Stride.Model.Formats.Loading;

namespace Stride.Cluster;

/// <summary>What to run, as the stride command's flags would say it.</summary>
public sealed record SimulationOptions
{
    /// <summary>A configuration file, or <c>name=NAME</c> for a built-in one. The default is the shipped measles run.</summary>
    public string Configuration { get; init; } = ConfigurationFile.DefaultName;

    /// <summary>Settings that replace the configuration's, each as <c>KEY=VALUE</c>.</summary>
    public IReadOnlyList<string> Overrides { get; init; } = [];

    /// <summary>Where input files are looked for first.</summary>
    public string? DataFolder { get; init; }
}
