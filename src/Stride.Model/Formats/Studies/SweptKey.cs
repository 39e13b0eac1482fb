using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;
using Stride.Model.Formats.Configuration;

namespace Stride.Model.Formats.Studies;

/// <summary>What a name in a sweep file or after -o sets. Names that set the same thing are equal, however they are spelt.</summary>
/// <param name="Region">The region's name; null for a key of the whole run.</param>
/// <param name="Name">The key's present name, or the name as it was written if no key has it.</param>
internal sealed record SweptKey(string? Region, string Name)
{
    /// <summary>In regions.NAME.KEY, this name stands for the first region.</summary>
    private const string FirstRegion = "region";
    private const string RegionsPrefix = "regions.";

    private static readonly ILookup<string, Key> KeysByName = RunKeys
        .All.Union(PopulationKeys.InRegion)
        .SelectMany(key => key.Aliases.Prepend(key.Name).Select(name => (name, key)))
        .ToLookup(each => each.name, each => each.key);

    /// <summary>Null for a name that no key has.</summary>
    public Key? Key => Find(Name);

    /// <summary>Whether it names a whole list of items, such as campaigns or vaccines.mrna.doses.</summary>
    public bool IsItemList =>
        RunKeys.Lists.Any(list => list.Name == Name || list.Lists.Any(inner => list.KeyAt($"{Name}.1.{inner.Keys[0].Name}") is not null));

    /// <summary>Whether it has a say in who lives where.</summary>
    public bool ShapesPopulation => PopulationKeys.Shapes(Name);

    /// <summary>Whether it is a module's block, such as waning, or a key in a block or list. No value then takes it away.</summary>
    public bool MayBeUnset => RunKeys.StrictGroups.Contains(Name.Split('.')[0]) || RunKeys.Lists.Any(list => list.KeyAt(Name) is not null);

    public bool IsKnown => Key is not null || IsItemList || MayBeUnset;

    public static Key? Find(string name) =>
        KeysByName[name].FirstOrDefault() ?? RunKeys.Lists.Select(list => list.KeyAt(name)).OfType<Key>().FirstOrDefault();

    /// <param name="name">KEY or regions.NAME.KEY.</param>
    /// <param name="firstRegion">The name of the configuration's first region, if that is known.</param>
    public static SweptKey Of(string name, string? firstRegion = null)
    {
        if (!name.StartsWith(RegionsPrefix, StringComparison.Ordinal))
        {
            return new SweptKey(null, KeysByName[name].FirstOrDefault()?.Name ?? name);
        }

        // Both a region's name and a key may hold dots, so try each dot in turn.
        for (int dot = name.IndexOf('.', RegionsPrefix.Length); dot >= 0; dot = name.IndexOf('.', dot + 1))
        {
            if (Find(name[(dot + 1)..]) is { } key)
            {
                string region = name[RegionsPrefix.Length..dot];
                return new SweptKey(region == FirstRegion ? firstRegion ?? region : region, key.Name);
            }
        }

        return new SweptKey(null, name);
    }

    /// <summary>Whether setting one name decides the other too: it is the same key, or the whole list that holds it.</summary>
    public static bool Covers(string given, string name) =>
        Of(given) == Of(name) || (name.StartsWith($"{given}.", StringComparison.Ordinal) && Of(given).IsItemList);

    public bool Equals(SweptKey? other) => Name == other?.Name && NameComparer.Instance.Equals(Region, other.Region);

    public override int GetHashCode() => Name.Length;
}
