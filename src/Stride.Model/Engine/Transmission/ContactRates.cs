using Stride.Model.Engine.MatrixRates;
using Stride.Model.Population.People;

namespace Stride.Model.Engine.Transmission;

/// <summary>Contacts a day by age, for each section of a contact matrix. Each list runs from age 0 to <see cref="Ages.Max"/>.</summary>
internal sealed record ContactRates(Dictionary<string, double[]> BySection)
{
    /// <summary>Older people have this age's rates.</summary>
    public const int OldestAge = 80;

    public const int OldestAgeIn2021 = 109;

    /// <summary>The one section that a matrix need not have.</summary>
    public const string CollectivitySection = "collectivity";

    /// <summary>
    /// The survey's matrices that the rates were made from, if any. Outside the home, pairs then meet at the lower of their two rates under
    /// either rule: the rate rule's mean of the two would give the old at least half the contacts of everyone else.
    /// </summary>
    public ContactMatrices? Matrices { get; init; }

    public bool HasCollectivities() => BySection.ContainsKey(CollectivitySection);

    /// <summary>With these sections added or replaced.</summary>
    public ContactRates With(Dictionary<string, double[]> sections) =>
        this with { BySection = sections.UnionBy(BySection, section => section.Key).ToDictionary() };

    /// <summary>A type whose section the matrix lacks has no contacts.</summary>
    public double[] In(PoolType type) => BySection.GetValueOrDefault(type.Row().ContactSection) ?? new double[Ages.Count];
}
