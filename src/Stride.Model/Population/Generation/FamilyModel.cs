using System.Runtime.CompilerServices;
using Stride.Model.Core.Randomness;
using Stride.Model.Population.People;

namespace Stride.Model.Population.Generation;

/// <summary>
/// A rough likelihood of who lives with whom: an adult head, usually a partner of about the same age, children some 30 years younger, and
/// other relatives. A cost is minus its logarithm.
/// </summary>
internal sealed class FamilyModel
{
    public const int AdultAge = 18;

    // By the head's age, and then the member's.
    private readonly double[] _costOfSecond = new double[Ages.Count * Ages.Count];
    private readonly double[] _costOfFurther = new double[Ages.Count * Ages.Count];

    /// <param name="meanSize">Where households are larger, three generations live together more often.</param>
    public FamilyModel(double meanSize)
    {
        const double MeanSizeInEurope = 2.3;
        const double PartnerShare = 0.8;
        double relatives = Math.Clamp(0.4 * (meanSize - MeanSizeInEurope), 0.01, 1);
        for (int cell = 0; cell < _costOfSecond.Length; cell++)
        {
            (int head, int age) = Math.DivRem(cell, Ages.Count);
            double asDependant = AsChild(head, age) + (relatives * AsRelative(head, age));
            double asPartner = age < AdultAge ? 0 : Bell(head - age, 2, 4);
            _costOfSecond[cell] = -PortableMath.Log((PartnerShare * asPartner) + ((1 - PartnerShare) * asDependant));
            _costOfFurther[cell] = -PortableMath.Log(asDependant);
        }
    }

    /// <summary>The part of a household's cost that depends on who has this seat. The head has its first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double CostAt(byte[] ages, int seat, (int Head, int End) home)
    {
        const int UsualAgeOfLeavingHome = 24;
        const double CostPerYearYounger = 0.3;
        int head = ages[home.Head];
        if (seat != home.Head)
        {
            return (seat == home.Head + 1 ? _costOfSecond : _costOfFurther)[(head * Ages.Count) + ages[seat]];
        }

        double cost = head < AdultAge ? double.PositiveInfinity : CostPerYearYounger * Math.Max(0, UsualAgeOfLeavingHome - head);
        for (int member = seat + 1; member < home.End; member++)
        {
            cost += (member == seat + 1 ? _costOfSecond : _costOfFurther)[(head * Ages.Count) + ages[member]];
        }

        return cost;
    }

    // A grown child is ever less likely to be at home.
    private static double AsChild(int head, int age)
    {
        const int YoungestParent = 16;
        return head - age < YoungestParent ? 0 : Bell(head - age, 31, 6) * PortableMath.Exp(-0.15 * Math.Max(0, age - 20));
    }

    // A grandchild, a parent, or anyone else.
    private static double AsRelative(int head, int age) =>
        (age < AdultAge ? Bell(head - age, 56, 10) : 0) + (0.2 * Bell(age - head, 32, 7)) + 0.004;

    private static double Bell(double value, double mean, double spread) =>
        PortableMath.Exp(-(value - mean) * (value - mean) / (2 * spread * spread)) / spread;
}
