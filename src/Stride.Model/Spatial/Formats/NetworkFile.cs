using System.Runtime.InteropServices;
using Stride.Model.Core.Text;
using Stride.Model.Spatial.People;

namespace Stride.Model.Spatial.Formats;

/// <summary>The links from people to places: a header, and then for each person a place of each type, or -1.</summary>
internal static class NetworkFile
{
    private const int Version = 1;

    public static void Write(string path, SpatialWorld world, long[] seeds) => AtomicFile.Write(path, file =>
        {
            using BinaryWriter writer = new(new BufferedStream(file));
            Array.ForEach([Version, world.Places.TypeCount, world.Population.People.Length], writer.Write);
            Array.ForEach(seeds[..2], writer.Write);
            foreach (int link in world.Population.People.Select(world.Places.LinkOf))
            {
                for (int type = 0; type < world.Places.TypeCount; type++)
                {
                    writer.Write(link != Link.None && Link.Split(link).Type == type ? Link.Split(link).Index : -1);
                }
            }
        });

    /// <summary>Each person's <see cref="Link"/>.</summary>
    public static int[] Read(InputFile file, int types, int people, long[] seeds) =>
        file.Guard(() =>
        {
            using BinaryReader reader = new(new BufferedStream(file.Open(InputFile.MaxGridBytes)));
            (string What, long Wanted, long Found)[] header =
            [
                ("version", Version, reader.ReadInt32()),
                ("number of place types", types, reader.ReadInt32()),
                ("population size", people, reader.ReadInt32()),
                ("first seed", seeds[0], reader.ReadInt64()),
                ("second seed", seeds[1], reader.ReadInt64()),
            ];
            if (IsCovidSims(file, people: header[2].Found, types: header[1].Found))
            {
                throw file.Fault(
                    "is a network that CovidSim saved, which no other program can use, since it lacks the people's ages and homes; "
                        + "run once with /S in place of /L to save one of ours, or leave /L out, which gives the same results"
                );
            }

            if (Array.Find(header, field => field.Found != field.Wanted) is ({ } what, long wanted, long found))
            {
                throw file.Fault($"{what}: expected {wanted}, as in this run, but found {found}");
            }

            int[] links = new int[people];
            int[] row = new int[types];
            for (int person = 0; person < people; person++)
            {
                reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(row.AsSpan()));
                links[person] = LinkOf(row) ?? throw file.Fault($"person {person}: expected at most one place");
            }

            return reader.BaseStream.ReadByte() < 0 ? links : throw file.Fault($"expected the end after {people} people");
        });

    // Its header has the two seeds in 32 bits each, so it is 8 bytes shorter than ours.
    private static bool IsCovidSims(InputFile file, long people, long types) =>
        new FileInfo(file.Path).Length == (5 + (people * types)) * sizeof(int);

    private static int? LinkOf(ReadOnlySpan<int> placeByType)
    {
        int type = placeByType.IndexOfAnyExcept(-1);
        if (type < 0)
        {
            return Link.None;
        }

        bool isValid = type == placeByType.LastIndexOfAnyExcept(-1) && placeByType[type] is >= 0 and < int.MaxValue >> 2;
        return isValid ? Link.To(type, placeByType[type]) : null;
    }
}
