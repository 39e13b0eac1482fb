using System.Runtime.CompilerServices;
using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;

namespace Stride.Model.Population.People;

/// <summary>Ages from one to another, both included.</summary>
internal readonly record struct AgeRange(int Min, int Max)
{
    public static AgeRange All => new(0, Ages.Max);

    public static AgeRange Nobody => new(Ages.Count, Ages.Count);

    /// <summary>A key that takes a list of bands.</summary>
    public static Key<AgeRange[]> ListKey(string name) =>
        Key.ListOf<AgeRange>(name, "age bands such as 80+ and 65-79, with commas between them", text => Parse(text));

    /// <summary>Reads 80+, 65-79 or a single age; null for anything else.</summary>
    public static AgeRange? Parse(string text)
    {
        string[] ends = text.EndsWith('+') ? [text[..^1].Trim(), $"{Ages.Max}"] : text.Split(['-', '–'], StringSplitOptions.TrimEntries);
        return ends.Length <= 2 && Numbers.Whole(ends[0]) is >= 0 and <= Ages.Max and long min && Numbers.Whole(ends[^1]) is long max
            && max >= min
            ? new AgeRange((int)min, (int)Math.Min(max, Ages.Max))
            : null;
    }

    /// <summary>As <see cref="Parse"/> reads it.</summary>
    public string Name() => Max == Ages.Max ? $"{Min}+" : $"{Min}-{Max}";

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(int age) => (uint)(age - Min) <= (uint)(Max - Min);
}
