using System.Runtime.CompilerServices;

namespace Stride.Model.Modules.Vaccination;

/// <summary>
/// Someone's last dose, and the one before it, in 32 bits. A dose is known by its number in the run: from 1, campaign after campaign.
/// </summary>
internal readonly record struct DoseRecord(uint Bits)
{
    public const int MaxCampaigns = 10;
    public const int MaxDoses = 6;

    /// <summary>0 for someone who is not vaccinated.</summary>
    public int Number => (int)(Bits & 63);

    /// <summary>0 if the last dose was their first.</summary>
    public int PreviousNumber => (int)(Bits >> 6) & 63;

    /// <summary>
    /// How many days longer than the least the wait between the two was. It is rounded to a square, which is enough for the few days in
    /// which the earlier dose still counts.
    /// </summary>
    public int DaysLate => RootOfDaysLate * RootOfDaysLate;

    public int Day => (int)(Bits >> 17);

    private int RootOfDaysLate => (int)(Bits >> 12) & 31;

    public static int NumberOf(int campaign, int dose) => 1 + (campaign * MaxDoses) + dose;

    /// <summary>With another dose, given at least <paramref name="afterDays"/> after the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public DoseRecord With(int number, int day, int afterDays)
    {
        int root = Number == 0 ? 0 : Math.Min(31, (int)(Math.Sqrt(day - Day - afterDays) + 0.5));
        return new DoseRecord((uint)(number | (Number << 6) | (root << 12)) | ((uint)day << 17));
    }
}
