using Stride.Model;
using Stride.Model.Core.Text;
using Stride.Model.Formats.Inputs;

namespace Stride.Node.Init;

/// <summary>A shipped disease, with what a first run of it needs.</summary>
/// <param name="Name">That of its file.</param>
/// <param name="R0">A usual value.</param>
/// <param name="Range">What its curve is fitted over.</param>
internal sealed record StarterDisease(string Name, double R0, R0Range Range)
{
    public static IReadOnlyList<StarterDisease> All { get; } =
        [new("covid19", 2.5, new R0Range(0, 5)), new("influenza", 1.6, new R0Range(0, 4)), new("measles", 12, new R0Range(5, 18))];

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
