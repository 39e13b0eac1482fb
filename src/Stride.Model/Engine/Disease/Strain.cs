using Stride.Model.Engine.ModuleApi;
using Stride.Model.Engine.Saving;

namespace Stride.Model.Engine.Disease;

/// <summary>The disease as the run starts with it, or a variant.</summary>
/// <param name="Name">Its name in the results.</param>
/// <param name="Transmissibility">Multiplies beta.</param>
/// <param name="Severity">Multiplies the chances of admission and death.</param>
/// <param name="Escape">The share of protection, from vaccines or from other strains, that does not hold against it.</param>
internal sealed record Strain(string Name, double Transmissibility, double Severity, double Escape)
{
    /// <summary>The most in a run, so that <see cref="InfectionHistory"/> has a bit for each.</summary>
    public const int MaxCount = 11;

    public static Strain Original { get; } = new("original", 1, 1, 0);
}

/// <summary>An <see cref="EpidemicModule"/> that adds strains.</summary>
internal interface IAddsStrains
{
    IEnumerable<Strain> AddedStrains();
}

/// <summary>
/// Marks an <see cref="EpidemicModule"/> under which someone may be infected twice, so that each person's history is kept.
/// </summary>
internal interface IAllowsReinfection : IHasDenseColumn;

/// <summary>Marks an <see cref="EpidemicModule"/> under which people die.</summary>
internal interface ICausesDeaths;
