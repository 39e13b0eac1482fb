using System.Reflection;
using System.Runtime.InteropServices;
using PureHDF;
using Stride.Model.Core.Text;
using Stride.Model.Formats.Containers;
using Stride.Model.Population.Geography;
using Stride.Model.Population.People;

namespace Stride.Model.Formats.GeoGrids;

/// <summary>Stride reads these tables by layout and its attributes by width, so both are exactly as it writes them.</summary>
internal static class GridHdf5
{
    public static void Read(InputFile file, GridBuilder grid) => Hdf5.Read(file, hdf5 =>
        {
            IH5Dataset people = hdf5.Root.Dataset(hdf5.Root.LinkExists("People") ? "People" : "Persons");
            Hdf5.WarnOfUnread(file, hdf5.Root, people.Name, "Locations");
            IEnumerable<(long Id, double Age)> persons = hdf5.Structs<PersonRow>(people, StartsAsOurs)
                ?.Select(row => ((long)row.Id, (double)row.Age))
                ?? hdf5.Rows(people).Select(row => (Hdf5.Whole(row, "id"), Hdf5.Number(row, "age")));
            foreach ((long id, double age) in persons)
            {
                grid.AddPerson(id, age);
            }

            foreach (IH5Group location in Hdf5.Numbered<IH5Group>(hdf5.Root.Group("Locations")))
            {
                ReadLocation(hdf5, location, grid);
            }

            return true;
        });

    public static void Write(Stream stream, GeoGrid grid)
    {
        Location[] locations = grid.People.Locations;
        int textBytes = Hdf5.TextBytes(locations.Select(location => location.Place.Name).Concat(grid.Types.Select(type => $"{type}")));
        Hdf5Writer.Write(stream, new H5WriteOptions(DefaultStringLength: textBytes, FieldNameMapper: ColumnName), (root, writer) =>
        {
            H5Group all = new() { Attributes = { ["size"] = (ulong)locations.Length } };
            for (int index = 0; index < locations.Length; index++)
            {
                all[$"Location{index + 1}"] = writer.WriteNow(LocationGroup(grid, index, writer));
            }

            var people = new PersonRow[grid.People.Ages.Length];
            foreach ((int id, int age, int[] pools) in grid.Persons())
            {
                people[id] = new PersonRow(id, age, pools);
            }

            root.Attributes["size"] = (ulong)people.Length;
            root["Locations"] = all;
            root["People"] = people;
        });
    }

    private static string ColumnName(FieldInfo field) =>
        field.Name == nameof(PersonRow.Household) ? "houseHold" : char.ToLowerInvariant(field.Name[0]) + field.Name[1..];

    private static bool StartsAsOurs(IH5DataType type) =>
        type.Class == H5DataTypeClass.Compound
        && type.Compound.Members
            is [
            { Name: "id", Offset: 0, Type: { Class: H5DataTypeClass.FixedPoint, Size: 4 } },
            { Name: "age", Offset: 4, Type: { Class: H5DataTypeClass.FloatingPoint, Size: 4 } },
                ..,
            ]
        && !type.Compound.Members[..2].Any(member => Hdf5Numbers.IsBigEndian(member.Type));

    private static void ReadLocation(Hdf5 hdf5, IH5Group location, GridBuilder grid)
    {
        grid.AddLocation(
            Hdf5.Whole(location, "id"),
            Hdf5.Text(location, "name"),
            Hdf5.Whole(location, "province"),
            Hdf5.Number(location, "latitude"),
            Hdf5.Number(location, "longitude")
        );
        Dictionary<string, IH5Object> parts = Hdf5.WarnOfUnread(grid.File, location, "ContactPools", "Commutes");
        if (parts.TryGetValue("ContactPools", out IH5Object? pools))
        {
            foreach (Pool pool in Hdf5.Numbered((IH5Group)pools, (IH5Dataset dataset) => ReadPool(hdf5, dataset)))
            {
                grid.AddPool((int)pool.Type, pool.Id, pool.Members);
            }
        }

        IH5Object? commutes = parts.GetValueOrDefault("Commutes");
        foreach (Dictionary<string, object> commute in commutes is null ? [] : hdf5.Rows((IH5Dataset)commutes))
        {
            grid.AddCommute(Hdf5.Whole(commute, "to"), Hdf5.Number(commute, "proportion"));
        }
    }

    private static Pool ReadPool(Hdf5 hdf5, IH5Dataset pool)
    {
        string name = Hdf5.Text(pool, "type");
        return name.All(char.IsAsciiLetterOrDigit) && Numbers.Digits(name) < 0 && Enum.TryParse(name, ignoreCase: true, out PoolType type)
            ? new Pool(type, Hdf5.Whole(pool, "id"), hdf5.Wholes(pool))
            : throw new InvalidDataException($"{pool.Name}: {InputFile.Quote(name)} is not a pool type");
    }

    private static H5Group LocationGroup(GeoGrid grid, int index, Hdf5Writer writer)
    {
        Location location = grid.People.Locations[index];
        H5Group pools = [];
        foreach (PoolType type in grid.Types)
        {
            object name = $"{type}";
            foreach ((int id, ArraySegment<int> members) in grid.Pools(index, type))
            {
                H5Dataset pool = new(MemoryMarshal.Cast<int, uint>(members.AsSpan()).ToArray())
                {
                    Attributes =
                    {
                        ["id"] = (uint)id,
                        ["size"] = (ulong)members.Count,
                        ["type"] = name,
                    },
                };
                pools[$"Pool{pools.Count + 1}"] = writer.WriteNow(pool);
            }
        }

        CommuteRow[] commutes =
        [
            .. grid.CommutesFrom(index).Select(flow => new CommuteRow { To = FileFormats.Narrow(flow.To), Proportion = flow.Weight }),
        ];
        return new H5Group
        {
            Attributes =
            {
                ["id"] = FileFormats.Narrow(location.Place.Id),
                ["name"] = location.Place.Name,
                ["province"] = (uint)location.Place.Province,
                ["population"] = (uint)location.People,
                ["longitude"] = location.Place.Longitude,
                ["latitude"] = location.Place.Latitude,
                ["size"] = (uint)pools.Count,
            },
            ["ContactPools"] = writer.WriteNow(pools),
            ["Commutes"] = writer.WriteNow(new H5Dataset(commutes) { Attributes = { ["size"] = (ulong)commutes.Length } }),
        };
    }

    private sealed record Pool(PoolType Type, long Id, long[] Members);

    private readonly struct PersonRow(int id, int age, int[] pools)
    {
        public readonly uint Id = (uint)id;
        public readonly float Age = age;
        public readonly uint Daycare = (uint)pools[(int)PoolType.Daycare];
        public readonly uint Preschool = (uint)pools[(int)PoolType.PreSchool];
        public readonly uint K12School = (uint)pools[(int)PoolType.K12School];
        public readonly uint Household = (uint)pools[(int)PoolType.Household];
        public readonly uint Workplace = (uint)pools[(int)PoolType.Workplace];
        public readonly uint PrimaryCommunity = (uint)pools[(int)PoolType.PrimaryCommunity];
        public readonly uint SecondaryCommunity = (uint)pools[(int)PoolType.SecondaryCommunity];
        public readonly uint College = (uint)pools[(int)PoolType.College];
    }

    private struct CommuteRow
    {
        public uint To;
        public double Proportion;
    }
}
