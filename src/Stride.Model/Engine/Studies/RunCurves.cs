using Google.Protobuf;
using Stride.Model.Engine.Disease;
using Stride.Model.Engine.Measures;
using Stride.Model.Population.People;

namespace Stride.Model.Engine.Studies;

/// <summary>What a study keeps of a run: its measures by name, its cases by age and source, and its warnings.</summary>
internal sealed class RunCurves(StoredCurves stored)
{
    public int Regions => stored.Regions;

    public int Days => stored.Days;

    public IReadOnlyList<string> Measures => stored.Measures;

    public IReadOnlyList<string> Warnings => stored.Warnings;

    public long Population => stored.AgeBrackets.Sum(bracket => bracket.People);

    public long Cases => CasesAfter(Days);

    public static RunCurves FromBytes(ReadOnlySpan<byte> bytes) =>
        new(CurvesOfFormat1.Recognises(bytes) ? CurvesOfFormat1.Read(bytes) : StoredCurves.Parser.ParseFrom(bytes));

    /// <summary>The measures that studies show, of those that a run has.</summary>
    public static string[] MeasuresOf(Epidemic epidemic) =>
        [
            .. CoreMeasures.Names.Where(name => name != CoreMeasures.Population),
            .. epidemic.Measures.Where(measure => measure.Use == MeasureUse.Everywhere).Select(measure => measure.Name),
        ];

    /// <summary>The series that a run keeps for the user's own age bands; none without them.</summary>
    public static IEnumerable<(string Measure, string Band)> MeasuresByAgeOf(Epidemic epidemic) =>
        from measure in epidemic.Measures
        where epidemic.Has<IGroupsAges>() && measure is { HasAges: true, Use: MeasureUse.Everywhere or MeasureUse.ByAgeOnly }
        from band in epidemic.AgeGroups().Names
        select (measure.Name, band);

    /// <summary>The name under which a measure in an age band is kept.</summary>
    public static string InBand(string measure, string band) => $"{measure}[{band}]";

    /// <summary>The curves of a run that has been followed to its end.</summary>
    public static RunCurves Of(RunHistory history, Epidemic epidemic)
    {
        MeasureHistory measures = history.Measures;
        StoredCurves stored = new()
        {
            Measures = { MeasuresOf(epidemic) },
            Regions = measures.Regions.Count,
            Days = measures.Days,
            InitialCases = history.AtStart.Sum(region => region.CumulativeCases),
            Warnings = { history.Warnings },
        };
        foreach (string measure in stored.Measures)
        {
            stored.Values.AddRange(measures.Regions.SelectMany(region => measures.Series(measure, region)));
        }

        foreach (
            (string name, long[][] byRegion) in SeriesByAge(history, epidemic).Concat(
                epidemic.Modules.SelectMany(module => module.SeriesOf(measures))
            )
        )
        {
            stored.Measures.Add(name);
            stored.Values.AddRange(byRegion.SelectMany(series => series));
        }

        Tally people = default;
        Tally infections = default;
        history.AtStart.ToList().ForEach(region => people.Add(region));
        history.Days.DefaultIfEmpty(history.AtStart).SelectMany(regions => regions).ToList().ForEach(region => infections.Add(region));
        AddGroups(stored, Tally.SourceNames, [.. people.People], [.. infections.Infections]);
        return new RunCurves(stored);
    }

    /// <param name="stored">Where to add them.</param>
    /// <param name="sources">The sources' names.</param>
    /// <param name="people">By age bracket.</param>
    /// <param name="cases">By age bracket, then source.</param>
    public static void AddGroups(StoredCurves stored, string[] sources, int[] people, int[] cases)
    {
        int[][] byBracket = [.. cases.Chunk(sources.Length)];
        stored.AgeBrackets.AddRange(
            Enum.GetNames<AgeBracket>()
                .Select((name, bracket) => new StoredGroup { Name = name, People = people[bracket], Cases = byBracket[bracket].Sum() })
        );
        stored.Sources.AddRange(
            sources.Select((name, source) => new StoredGroup { Name = name, Cases = byBracket.Sum(row => row[source]) })
        );
    }

    public byte[] ToBytes() => stored.ToByteArray();

    public long PeopleIn(string bracket) => stored.AgeBrackets.Where(group => group.Name == bracket).Sum(group => group.People);

    public long CasesIn(string bracket) => stored.AgeBrackets.Where(group => group.Name == bracket).Sum(group => group.Cases);

    public long CasesFrom(string source) => stored.Sources.Where(group => group.Name == source).Sum(group => group.Cases);

    /// <summary>A measure at the end of each day. The region after the last is the sum of them all.</summary>
    public long[] Series(string measure, int region)
    {
        int first = PositionOf(measure);
        long[] series = new long[Days];
        foreach (int each in region < Regions ? [region] : Enumerable.Range(0, Regions))
        {
            for (int day = 0; day < Days; day++)
            {
                series[day] += stored.Values[first + (each * Days) + day];
            }
        }

        return series;
    }

    /// <summary>Cumulative cases after this many days.</summary>
    public long CasesAfter(int days)
    {
        int first = PositionOf(CoreMeasures.CumulativeCases);
        return days == 0
            ? stored.InitialCases
            : Enumerable.Range(0, Regions).Sum(region => stored.Values[first + (region * Days) + days - 1]);
    }

    /// <summary>The first day with the most new cases, the initial ones aside, and their number.</summary>
    public (int Day, long NewCases) Peak() =>
        Enumerable.Range(0, Days).Select(day => (day, CasesAfter(day + 1) - CasesAfter(day))).DefaultIfEmpty().MaxBy(day => day.Item2);

    private static IEnumerable<(string Name, long[][] ByRegion)> SeriesByAge(RunHistory history, Epidemic epidemic)
    {
        Dictionary<(string, string), long[][]> counted = epidemic.Has<IGroupsAges>() ? history.SeriesByAge() : [];
        long[][] none = [.. history.Measures.Regions.Select(_ => new long[history.Measures.Days])];
        return MeasuresByAgeOf(epidemic).Select(each => (InBand(each.Measure, each.Band), counted.GetValueOrDefault(each, none)));
    }

    private int PositionOf(string measure) =>
        stored.Measures.IndexOf(measure) is >= 0 and int position
            ? position * Regions * Days
            : throw new InvalidDataException($"A run in the study's journal has no measure {measure}.");
}
