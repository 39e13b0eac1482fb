namespace Stride.Model.Core.Settings;

/// <summary>Declares a list whose items each have settings of their own, as variants and policies do.</summary>
/// <param name="name">Its key.</param>
/// <param name="itemName">What one item is called.</param>
/// <param name="maxItems">The most items that it may have.</param>
/// <param name="keys">The keys of an item.</param>
internal sealed class ItemList(string name, string itemName, int maxItems, IReadOnlyList<Key> keys)
{
    public string Name { get; } = name;

    public string ItemName { get; } = itemName;

    public int MaxItems { get; } = maxItems;

    public IReadOnlyList<Key> Keys { get; } = keys;

    /// <inheritdoc cref="Key.Meaning"/>
    public string? Meaning { get; init; }

    /// <inheritdoc cref="Key.DefaultInWords"/>
    public string DefaultInWords { get; init; } = "none";

    /// <summary>The keys whose value names an item in LIST.NAME.KEY, the first that it has. Its position, from 1, always does.</summary>
    public IReadOnlyList<Key> NamedBy { get; init; } = [];

    /// <summary>The lists within an item.</summary>
    public IReadOnlyList<ItemList> Lists { get; init; } = [];

    /// <summary>Whether a branch may replace the whole list.</summary>
    public bool MayChangeInBranch { get; init; }

    /// <summary>The key that LIST.NAME.KEY would set in any item; null if there is none.</summary>
    public Key? KeyAt(string path)
    {
        if (!path.StartsWith($"{Name}.", StringComparison.Ordinal))
        {
            return null;
        }

        // Both an item's name and a key may hold dots, so try each dot in turn.
        for (int dot = path.IndexOf('.', Name.Length + 1); dot >= 0; dot = path.IndexOf('.', dot + 1))
        {
            string rest = path[(dot + 1)..];
            if (
                (
                    Keys.FirstOrDefault(key => key.IsNamed(rest)) ?? Lists.Select(list => list.KeyAt(rest)).OfType<Key>().FirstOrDefault()
                ) is { } key
            )
            {
                return key;
            }
        }

        return null;
    }
}
