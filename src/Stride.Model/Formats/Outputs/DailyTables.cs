using System.Globalization;
using Stride.Model.Core.Text;
using Stride.Model.Engine;
using Stride.Model.Engine.Disease;
using Stride.Model.Engine.Measures;
using Stride.Model.Population.People;

namespace Stride.Model.Formats.Outputs;

/// <summary>Writes the measures to daily.csv and measures_by_age.csv, and the tallies to infections.csv and age_brackets.csv.</summary>
internal sealed class DailyTables(GrowingFiles files, Scenario scenario)
{
    public static readonly string[] BracketNames = Enum.GetNames<AgeBracket>();

    private readonly string[] _regionNames = Array.ConvertAll(scenario.Population.Regions, region => LineWriter.Cell(region.Name));
    private readonly int _columns = scenario.Epidemic.MeasureNames().Length;
    private readonly LineWriter _infections = files.Open(OutputPlace.Infections, ',', "day,region,age_bracket,source,new_cases");
    private readonly LineWriter _daily = files.Open(
        OutputPlace.Daily,
        ',',
        $"day,date,region,{string.Join(',', scenario.Epidemic.MeasureNames())}"
    );
    private readonly LineWriter? _byAge = scenario.Epidemic.Measures.Any(
        measure => measure is { HasAges: true, Use: MeasureUse.Everywhere or MeasureUse.ByAgeOnly }
    )
        ? files.Open(OutputPlace.MeasuresByAge, ',', "day,region,measure,age_bracket,value")
        : null;

    public void WriteBrackets(IReadOnlyList<Tally> regions)
    {
        LineWriter table = files.Open(OutputPlace.AgeBrackets, ',', "region,age_bracket,people");
        for (int region = 0; region < regions.Count; region++)
        {
            Tally tally = regions[region];
            for (int bracket = 0; bracket < Ages.BracketCount; bracket++)
            {
                table.Add(_regionNames[region]).Add(BracketNames[bracket]).Add(tally.People[bracket]).EndLine();
            }
        }
    }

    public void WriteMeasures(DayMeasures measures)
    {
        string date = scenario.Epidemic.StartDate.AddDays(measures.Day).ToString("O", CultureInfo.InvariantCulture);
        foreach ((int region, long[] values) in measures.ByRegion.Index())
        {
            _daily.Add(measures.Day).Add(date).Add(_regionNames[region]);
            foreach (long value in values.AsSpan(0, _columns))
            {
                _daily.Add(value);
            }

            _daily.EndLine();
        }

        foreach ((int region, string name, string group, long value) in measures.ByAge)
        {
            _byAge!.Add(measures.Day).Add(_regionNames[region]).Add(name).Add(group).Add(value).EndLine();
        }
    }

    public void WriteInfections(int day, IReadOnlyList<Tally> regions)
    {
        for (int region = 0; region < regions.Count; region++)
        {
            Tally tally = regions[region];
            for (int cell = 0; cell < Ages.BracketCount * Tally.SourceCount; cell++)
            {
                if (tally.Infections[cell] > 0)
                {
                    _infections
                        .Add(day)
                        .Add(_regionNames[region])
                        .Add(BracketNames[cell / Tally.SourceCount])
                        .Add(Tally.SourceNames[cell % Tally.SourceCount]);
                    _infections.Add(tally.Infections[cell]).EndLine();
                }
            }
        }
    }
}
