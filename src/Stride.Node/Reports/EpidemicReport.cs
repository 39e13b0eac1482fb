using Stride.Cluster.Running;
using Stride.Model;
using Stride.Model.Formats.Outputs;
using Stride.Model.Formats.Results;
using Stride.Model.Formats.Studies;
using Stride.Node.Fitting;

namespace Stride.Node.Reports;

/// <summary>A run's or a study's output, and what to call it.</summary>
internal sealed record ReportedFolder(string Name, OutputPlace Place)
{
    public RunRecord Record { get; } = RunRecordFile.Read(Place.PathOf(OutputPlace.Record));

    public bool HasSpatialSimOutputs { get; init; }

    /// <summary>Whether it is a sweep from a posterior or over priors.</summary>
    public bool DrawsParameters =>
        Record.Request.EarlierInputs.Any(input => input.Key == PosteriorSource.KeyName)
        || File.Exists(Place.PathOf(OutputPlace.StudySensitivity));
}

/// <param name="Path">The page.</param>
/// <param name="Warnings">Those about the results, as the page shows them.</param>
/// <param name="DrawingWarnings">Those about the figures alone.</param>
internal sealed record WrittenReport(string Path, IReadOnlyList<string> Warnings, IReadOnlyList<string> DrawingWarnings);

/// <summary>The report on Stride runs and studies. It is made from their files alone, and holds no timing.</summary>
internal static class EpidemicReport
{
    /// <summary>Writes report.html and its PNGs.</summary>
    public static WrittenReport Write(IReadOnlyList<ReportedFolder> folders, OutputPlace place, int maxThreads = 0)
    {
        if (folders.Any(folder => folder.Record.IsFit))
        {
            return Write(FitReport.Of(folders), place, maxThreads);
        }

        List<ScenarioResults> all = [.. folders.SelectMany(folder => Read(folder, isAlone: folders.Count == 1))];
        List<ScenarioResults> scenarios = all.FindAll(scenario => scenario.Runs.Count > 0);
        if (scenarios.Count == 0)
        {
            throw new InputException($"{folders[0].Place.Description}: no run has finished");
        }

        bool drawsParameters = folders.Any(folder => folder.DrawsParameters);
        OutcomeTables outcomes = new(scenarios, drawsParameters);
        Report report = new(
            string.Join(" and ", folders.Select(folder => folder.Name)),
            ResultsTable.Of(scenarios, drawsParameters),
            [.. outcomes.Figures(), .. new EpidemicFigures(scenarios).All(), .. PopulationFigures.Of(folders)],
            [SettingsTables.Settings(folders), SettingsTables.Inputs(folders)]
        )
        {
            Warnings = [.. ReportWarnings.Of(folders, all)],
            Tables = [.. outcomes.Tables()],
        };

        // A study has such a table of its own.
        if (folders.Count > 1 && Averted.AppliesTo(scenarios))
        {
            Averted.Write(place.PathOf(OutputPlace.ReportAverted), scenarios, drawsParameters);
        }
        else
        {
            File.Delete(place.PathOf(OutputPlace.ReportAverted));
        }

        return Write(SensitivityReport.AddTo(report, folders), place, maxThreads);
    }

    private static WrittenReport Write(Report report, OutputPlace place, int maxThreads)
    {
        string path = place.PathOf($"{OutputPlace.Report}.html");
        int threads = Capacity.LocalThreads(maxThreads);
        IReadOnlyList<string> drawingWarnings = report.Write(path, figure => place.PathOf(PictureName(figure)), threads);

        // An earlier report's pictures would be taken for this one's.
        foreach (string stale in OutputPlace.ReportPictures.Except(report.Figures.Select(figure => PictureName(figure.Name))))
        {
            File.Delete(place.PathOf(stale));
        }

        return new WrittenReport(path, report.Warnings, drawingWarnings);
    }

    /// <summary>The report that a run or a study writes when it ends, under its configuration's name.</summary>
    public static WrittenReport WriteOwn(OutputPlace place, int maxThreads)
    {
        ReportedFolder folder = new("", place);
        string name = Path.GetFileNameWithoutExtension(folder.Record.Request.Configuration.Split('=', 2)[^1]);
        return Write([folder with { Name = name }], place, maxThreads);
    }

    private static string PictureName(string figure) => $"{OutputPlace.Report}_{figure}.png";

    private static List<ScenarioResults> Read(ReportedFolder folder, bool isAlone)
    {
        List<ScenarioResults> scenarios = ResultsReader.Read(folder.Place, folder.Record, folder.Name);
        if (isAlone)
        {
            return scenarios;
        }

        return scenarios.ConvertAll(scenario =>
            scenario with { Name = scenarios.Count == 1 ? folder.Name : $"{folder.Name}: {scenario.Name}" }
        );
    }
}
