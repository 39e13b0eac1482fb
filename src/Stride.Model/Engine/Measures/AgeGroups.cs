using Stride.Model.Engine.ModuleApi;
using Stride.Model.Population.People;

namespace Stride.Model.Engine.Measures;

/// <summary>The ages by which the modules' measures are counted.</summary>
/// <param name="Names">Each group's name in the results.</param>
/// <param name="GroupOfAge">By age, a position in the names, or <see cref="None"/>.</param>
internal sealed record AgeGroups(string[] Names, byte[] GroupOfAge)
{
    /// <summary>Stride's six, which hold unless the user gives others.</summary>
    public static AgeGroups Brackets { get; } = OfBrackets();

    /// <summary>Where the ages of no group are counted, and whatever has no age.</summary>
    public int None => Names.Length;

    /// <summary>The groups, and <see cref="None"/>.</summary>
    public int Cells => Names.Length + 1;

    /// <summary>An age that is in several bands counts in the first.</summary>
    public static AgeGroups Of(AgeRange[] bands) =>
        new(
            Array.ConvertAll(bands, band => band.Name()),
            [
                .. Enumerable
                    .Range(0, Ages.Count)
                    .Select(age => (byte)(Array.FindIndex(bands, band => band.Contains(age)) is >= 0 and int first ? first : bands.Length)),
            ]
        );

    private static AgeGroups OfBrackets()
    {
        byte[] bracketOfAge = new byte[Ages.Count];
        for (int age = 0; age < Ages.Count; age++)
        {
            bracketOfAge[age] = (byte)Ages.BracketOf(age);
        }

        return new AgeGroups(Enum.GetNames<AgeBracket>(), bracketOfAge);
    }
}

/// <summary>An <see cref="EpidemicModule"/> that gives the user's own age groups.</summary>
internal interface IGroupsAges
{
    AgeGroups Groups();
}
