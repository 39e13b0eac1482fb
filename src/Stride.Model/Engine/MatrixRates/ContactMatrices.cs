using Stride.Model.Population.People;

namespace Stride.Model.Engine.MatrixRates;

/// <summary>A matrix's row sums: contacts a day in each age band, averaged over all its people and the whole week.</summary>
/// <param name="FirstAges">Where each band starts, from 0 up. The last band has no end.</param>
/// <param name="Contacts">By band.</param>
internal sealed record ContactsByBand(int[] FirstAges, double[] Contacts)
{
    public double At(int age) => Contacts[Array.FindLastIndex(FirstAges, first => first <= age)];

    public Range AgesIn(int band) => FirstAges[band]..(band + 1 < FirstAges.Length ? FirstAges[band + 1] : Ages.Count);

    /// <summary>The contacts of both, in bands that start wherever one of theirs does.</summary>
    public ContactsByBand Plus(ContactsByBand other)
    {
        int[] firstAges = [.. FirstAges.Union(other.FirstAges).Order()];
        return new ContactsByBand(firstAges, Array.ConvertAll(firstAges, age => At(age) + other.At(age)));
    }
}

/// <summary>What a contact survey's matrices say of each setting. Without one for the home, all housemates meet every day.</summary>
internal sealed record ContactMatrices(ContactsByBand? Home, ContactsByBand School, ContactsByBand Work, ContactsByBand Other);
