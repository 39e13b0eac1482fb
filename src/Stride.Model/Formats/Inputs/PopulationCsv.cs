using System.Runtime.CompilerServices;
using Stride.Model.Core.Text;
using Stride.Model.Population.People;

namespace Stride.Model.Formats.Inputs;

/// <summary>Stride's population file: a row for each person, with an age and five pool ids, or up to seven in the 2021 edition.</summary>
internal static class PopulationCsv
{
    public const string Header = "age,household_id,school_id,work_id,primary_community,secundary_community";

    private const long MaxBytes = 8L << 30;
    private const int MaxRows = 400_000_000;
    private const int OldestStudent = 22;

    private static readonly (PoolType Type, string[] Names)[] PoolColumns =
    [
        (PoolType.Household, ["household_id"]),
        (PoolType.K12School, ["school_id"]),
        (PoolType.Workplace, ["work_id"]),
        (PoolType.PrimaryCommunity, ["primary_community"]),
        (PoolType.SecondaryCommunity, ["secundary_community", "secondary_community"]),
    ];

    /// <summary>The columns that the 2021 edition may add.</summary>
    public static IReadOnlyList<(PoolType Type, string Name)> OptionalColumns { get; } =
    [(PoolType.HouseholdCluster, "household_cluster_id"), (PoolType.Collectivity, "collectivity_id")];

    /// <param name="file">The file.</param>
    /// <param name="warn">Takes warnings.</param>
    /// <param name="collegeAge">From this age to 22, a school id is a college's. Null where all are schools'.</param>
    public static StoredPopulation Read(InputFile file, Action<string> warn, int? collegeAge = null) =>
        Arrange(ReadPeople(file, warn), collegeAge);

    /// <summary>The first half of <see cref="Read"/>, which depends on nothing but the file.</summary>
    public static PersonTable ReadPeople(InputFile file, Action<string> warn) =>
        Table.Read(file.WarningTo(warn), IsHeading, Header, ReadTable, MaxBytes);

    /// <summary>The second half.</summary>
    public static StoredPopulation Arrange(PersonTable people, int? collegeAge)
    {
        if (collegeAge is { } youngest)
        {
            MoveStudentsToColleges(people, youngest);
        }

        return PlacelessPopulation.Arrange(people);
    }

    private static bool IsHeading(string name) => name == "age" || PoolColumns.Any(pool => pool.Names.Contains(name));

    private static PersonTable ReadTable(Table table)
    {
        int age = table.Column("age");
        List<(PoolType Type, int Column)> pools = [.. PoolColumns.Select(pool => (pool.Type, table.Column(pool.Names)))];
        foreach ((PoolType type, string name) in OptionalColumns)
        {
            if (table.OptionalColumn(name) is { } column)
            {
                pools.Add((type, column));
            }
        }

        table.WarnOfUnread([age, .. pools.Select(pool => (int?)pool.Column)]);
        return ReadRows(table, age, [.. pools.Select(pool => pool.Column)], [.. pools.Select(pool => pool.Type)]);
    }

    // Older classmates, such as teachers, stay in the school of that id.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MoveStudentsToColleges(PersonTable people, int youngest)
    {
        int[] schools = people.PoolLabels[(int)PoolType.K12School]!;
        for (int person = 0; person < schools.Length; person++)
        {
            if (schools[person] != 0 && people.Ages[person] >= youngest && people.Ages[person] <= OldestStudent)
            {
                int[] colleges = people.PoolLabels[(int)PoolType.College] ??= new int[schools.Length];
                colleges[person] = schools[person];
                schools[person] = 0;
            }
        }
    }

    // NA or an empty cell stands for no pool. For a household or a community, which everyone has, it would be a gap in the data.
    private static int UnusualPoolId(Table table, int column, PoolType type)
    {
        bool isForEveryone = type is PoolType.Household or PoolType.PrimaryCommunity or PoolType.SecondaryCommunity;
        bool isNone = !isForEveryone && table.HasCell(column) && Numbers.IsMissing(table.Text(column));
        return isNone ? 0 : (int)table.Whole(column, 0, int.MaxValue);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static PersonTable ReadRows(Table table, int ageColumn, int[] poolColumns, PoolType[] types)
    {
        // Rows are gathered in blocks, since growing six lists by doubling would leave as much again for the collector.
        const int RowsPerBlock = 1 << 16;
        int width = poolColumns.Length + 1;
        List<int[]> blocks = [];
        int rows = 0;
        for (; table.NextRow(); rows++)
        {
            if (rows % RowsPerBlock == 0)
            {
                blocks.Add(
                    rows < MaxRows ? new int[RowsPerBlock * width] : throw table.File.Fault(table.Line, $"more than {MaxRows} people")
                );
            }

            Span<int> row = blocks[^1].AsSpan(rows % RowsPerBlock * width, width);
            row[^1] = (int)table.Whole(ageColumn, 0, Ages.Max);
            for (int pool = 0; pool < poolColumns.Length; pool++)
            {
                int id = Numbers.Digits(table.Text(poolColumns[pool]));
                row[pool] = id >= 0 ? id : UnusualPoolId(table, poolColumns[pool], types[pool]);
            }
        }

        PersonTable people = new(
            rows > 0 ? new byte[rows] : throw table.File.Fault(table.Line, "the population is empty"),
            new int[]?[PoolTypes.Count]
        );
        int[][] labels = Array.ConvertAll(types, type => people.PoolLabels[(int)type] = new int[rows]);
        for (int person = 0; person < rows; person++)
        {
            Span<int> row = blocks[person / RowsPerBlock].AsSpan(person % RowsPerBlock * width, width);
            people.Ages[person] = (byte)row[^1];
            for (int pool = 0; pool < labels.Length; pool++)
            {
                labels[pool][person] = row[pool];
            }
        }

        return people;
    }
}
