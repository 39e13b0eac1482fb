using Stride.Model;
using Stride.Model.Core.Text;

namespace Stride.Node.Init;

/// <summary>A shipped disease, with what a first run of it needs.</summary>
/// <param name="Name">That of its file.</param>
/// <param name="R0">A usual value.</param>
/// <param name="HighestR0">The top of the range that its curve is fitted over.</param>
/// <param name="Days">Enough for most of an epidemic.</param>
internal sealed record StarterDisease(string Name, double R0, double HighestR0, int Days)
{
    public static IReadOnlyList<StarterDisease> All { get; } =
        [new("covid19", 2.5, 5, 180), new("influenza", 1.6, 4, 180), new("measles", 12, 18, 180)];

    public static string Names => string.Join(", ", All.Select(disease => disease.Name));

    public static StarterDisease Named(string name)
    {
        string plain = name.ToLowerInvariant() switch
        {
            "covid" or "covid-19" => "covid19",
            "flu" => "influenza",
            string other => other,
        };
        return All.FirstOrDefault(disease => disease.Name == plain)
            ?? throw new InputException($"--disease: expected one of {Names}, but found {InputFile.Quote(name)}");
    }
}
