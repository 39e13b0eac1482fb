using Stride.Model.Core.Text;
using Stride.Model.Population.Generation;
using Stride.Model.Population.People;

namespace Stride.Model.Formats.Outputs;

/// <summary>The table of ages and household sizes beside their targets, for the regions whose households are made from tables.</summary>
internal static class PopulationTargets
{
    private const string Header = "region,kind,group,count,percent,target_percent";
    private const string Age = "age";
    private const string HouseholdSize = "household_size";

    /// <summary>Writes nothing if there is no such region.</summary>
    public static void Write(PopulationPlan plan, OutputPlace place)
    {
        int[] regions =
            [.. Enumerable.Range(0, plan.Regions.Length).Where(index => plan.Regions[index].Generation?.Profiles[0].Target is not null)];
        if (regions.Length == 0)
        {
            return;
        }

        LineWriter.WriteFile(place.PathOf(OutputPlace.PopulationTargets), ',', table =>
        {
            table.Add(Header).EndLine();
            foreach (int region in regions)
            {
                var tally = PopulationTally.Of(plan, region);
                Array.ForEach(tally.AgeBands, group => WriteRow(table, plan.Regions[region].Name, Age, group));
                Array.ForEach(tally.HouseholdSizes, group => WriteRow(table, plan.Regions[region].Name, HouseholdSize, group));
            }
        });
    }

    /// <summary>None if the table is not there.</summary>
    public static (string Region, PopulationTally Tally)[] Read(OutputPlace place)
    {
        string path = place.PathOf(OutputPlace.PopulationTargets);
        return File.Exists(path) ? Table.Read(new InputFile(path), Header.Split(',').Contains, Header, ReadRows) : [];
    }

    private static void WriteRow(LineWriter table, string region, string kind, TalliedGroup group)
    {
        table.Add(LineWriter.Cell(region)).Add(kind).Add(group.Label).Add(group.Count);
        table.AddReal(group.Percent, "0.000").AddReal(group.TargetPercent, "0.000").EndLine();
    }

    private static (string, PopulationTally)[] ReadRows(Table table)
    {
        List<(string Region, string Kind, TalliedGroup Group)> rows = [];
        while (table.NextRow())
        {
            long count = table.Whole(table.Column("count"), 0, long.MaxValue);
            rows.Add((Text("region"), Text("kind"), new TalliedGroup(Text("group"), count, Percent("percent"), Percent("target_percent"))));
        }

        return
        [
            .. rows.GroupBy(row => row.Region, row => (row.Kind, row.Group))
                .Select(region => (region.Key, new PopulationTally(OfKind(region, Age), OfKind(region, HouseholdSize)))),
        ];

        string Text(string column) => table.Text(table.Column(column)).ToString();

        double Percent(string column) => table.Real(table.Column(column), 0, 100);

        static TalliedGroup[] OfKind(IEnumerable<(string Kind, TalliedGroup Group)> region, string kind) =>
            [.. region.Where(row => row.Kind == kind).Select(row => row.Group)];
    }
}
