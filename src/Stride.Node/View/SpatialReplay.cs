using Stride.Cluster.Jobs;
using Stride.Cluster.Running;
using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;
using Stride.Model.Core.Threading;
using Stride.Model.Spatial;
using Stride.Model.Spatial.Editions;
using Stride.Model.Spatial.Formats;
using Stride.Model.Spatial.Outbreaks;
using Stride.Model.Spatial.Reporting;
using Stride.Model.Spatial.Results;

namespace Stride.Node.View;

/// <summary>Shows a SpatialSim run by doing one of its realisations again, which gives the same epidemic. It writes nothing.</summary>
internal static class SpatialReplay
{
    /// <summary>A run's record, from its own path, its prefix, one of its tables or its folder; else null.</summary>
    public static string? RecordAt(string path, Func<string, bool> mayRead)
    {
        int table = path.EndsWith(".xls", StringComparison.Ordinal) ? path.LastIndexOf(".av", StringComparison.Ordinal) : -1;
        string[] candidates =
        [
            path,
            SpatialRunRecord.PathOf(table > 0 ? path[..table] : path),
            .. mayRead(path) && Directory.Exists(path) && !new Model.Formats.Outputs.OutputPlace(path).HasRecord
                ? Directory.GetFiles(path, $"*{SpatialRunRecord.Ending}").Order(StringComparer.Ordinal)
                : Enumerable.Empty<string>(),
        ];
        return Array.Find(candidates, file =>
            file.EndsWith(SpatialRunRecord.Ending, StringComparison.Ordinal) && mayRead(file) && File.Exists(file)
        );
    }

    /// <summary>The record and the files that its run read.</summary>
    public static IEnumerable<string> FilesOf(string path) =>
        SpatialRunRecord.Parse(new InputFile(path)) is { } record
            ? record.Inputs.Keys.Select(input => Path.Combine(FolderOf(record), input)).Append(path)
            : [path];

    /// <param name="path">The run's record.</param>
    /// <param name="workspace">Says what may be read.</param>
    /// <param name="show">Called with the document after each day. It stops the replay by throwing.</param>
    /// <param name="cancellation">Stops it too.</param>
    public static void Play(string path, Workspace workspace, Action<MapDocument> show, CancellationToken cancellation)
    {
        InputFile file = new(path);
        SpatialRunRecord record = SpatialRunRecord.Parse(file) ?? throw file.Fault("is damaged, so its run cannot be shown");
        SpatialSetup setup = Load(file, record, workspace);
        SpatialJobInputs inputs = new(setup);
        if (inputs.BytesFor(1) > Capacity.LocalBytes())
        {
            throw file.Fault($"{setup.Territory.People} people: {Capacity.TooLargeForOne(inputs.BytesFor(1), Capacity.LocalBytes())}");
        }

        using WorkerPool workers = new(Capacity.LocalThreads(0), cancellation);
        SpatialWorld world = inputs.World(workers);
        ReportedPass pass = record.Shown ?? new RealisationSummary(setup, 0, new RealisationRunner(world, 0, workers).Run(null)).Pass;
        SpatialSquares squares = new(world);
        string prefix = Workspace.Shown(path)[..^SpatialRunRecord.Ending.Length];
        string title = record.Realisations > 1 ? $"{prefix}, realisation {pass.Number + 1} of {record.Realisations}" : prefix;
        MapDocument document = new(title, squares.Places) { Timeline = new Timeline(), StateNames = SpatialSquares.StateNames };
        double seedingDay = AlertCalendar.SeedingDay(setup.Parameters, pass.Timing);
        new RealisationRunner(world, pass.Number, workers).Replay(pass, outbreak =>
        {
            // Of several samples in one day, the first is kept.
            document.Timeline.Add((int)Math.Floor(seedingDay + outbreak.Time + 1e-6), squares.Count(outbreak));
            show(document);
        });
    }

    // Where that folder is gone, the run may have been moved here with its inputs.
    private static string FolderOf(SpatialRunRecord record) => Directory.Exists(record.Folder) ? record.Folder : "";

    private static SpatialSetup Load(InputFile file, SpatialRunRecord record, Workspace workspace)
    {
        Findings findings = new();
        SpatialRequest request = new(record.Arguments, findings.Warn)
        {
            Edition = record.Edition is null
                ? SpatialEdition.April2020
                : SpatialEdition.Named(record.Edition) ?? throw file.Fault($"{InputFile.Quote(record.Edition)} is not a known edition"),
        };
        SpatialLoader loader = new(request, workspace.DataFolder ?? record.DataFolder, findings)
        {
            Folder = FolderOf(record),
            BeforeReading = input =>
            {
                workspace.ToRead(input.Path);
                if (!record.Inputs.Values.Contains(input.Sha256()))
                {
                    throw input.Fault("has changed since the run, so the map would show another epidemic; run it again");
                }
            },
        };
        SpatialSetup setup = loader.Load();
        return loader.Files.DistinctBy(input => input.Path).Count() == record.Inputs.Count
            ? setup
            : throw file.Fault("one of the files that its run read is gone, so the map would show another epidemic");
    }
}
