using Stride.Model.Engine.Studies;
using Stride.Model.Formats.Results;

namespace Stride.Node.Reports;

/// <summary>
/// Makes a small report of made-up results and throws it away, on a spare core while a run starts. That loads the libraries and the font,
/// and compiles the report's code, which takes longer than the real report after it.
/// The runtime's own multicore JIT would save about a tenth of a short run, but needs a profile kept in the user's home.
/// </summary>
internal static class ReportWarmUp
{
    public static void Run()
    {
        ScenarioResults scenario = new("");
        scenario.Runs.Add(new RunResults("1", 3, 3, 0, 0));
        scenario.NewCases["all"] = scenario.CumulativeCases["all"] = [Spread.Exactly(1), Spread.Exactly(2), Spread.Exactly(3)];
        scenario.SourceShares["Household"] = Spread.Exactly(1);
        Figure[] figures = [.. new EpidemicFigures([scenario]).All()];
        Figure both = new DrawableLabels().Apply(figures[0] with { Panels = [figures[0].Panels[0], figures[^1].Panels[0]] });
        byte[] picture = FigurePainter.Paint(both, scale: 0.1f);
        new Report("", ResultsTable.Of([scenario], drawsParameters: false), [both], []).WritePage(Stream.Null, [picture]);
    }
}
