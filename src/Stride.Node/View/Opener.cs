using Stride.Cluster.Running;
using Stride.Model;
using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;
using Stride.Model.Formats.Configuration;
using Stride.Model.Formats.Epi;
using Stride.Model.Formats.Loading;
using Stride.Model.Formats.Outputs;
using Stride.Node.Commands;
using Stride.Node.Display;
using Stride.Node.Runs;

namespace Stride.Node.View;

/// <summary>Opens what a path turns out to be, in the background; a fault becomes a message in the page.</summary>
internal sealed class Opener(ViewSession session, Workspace workspace, CancellationToken closing)
{
    private static readonly string[] WithCoordinates = [".proto", ".json", ".h5"];

    private int _latest;

    /// <summary>The work that is under way, which ends soon after closing.</summary>
    public Task Work { get; private set; } = Task.CompletedTask;

    /// <summary>Lets the page read what comes with a path from the command line: a run's files, and the inputs that it names.</summary>
    public static void AllowFilesOf(string path, Workspace workspace)
    {
        try
        {
            if (SpatialReplay.RecordAt(path, mayRead: _ => true) is { } spatial)
            {
                workspace.AlsoRead(SpatialReplay.FilesOf(spatial));
            }
            else if (RunAt(path) is { } place)
            {
                workspace.AlsoReadResults(place);
                RunRecord record = RunRecordFile.Read(workspace.ToRead(place.PathOf(OutputPlace.Record)));
                workspace.AlsoRead(record.Request.EarlierInputs.Select(input => input.Path));
            }
            else if (ConfigurationDraft.Extensions.Contains(new InputFile(path).Extension))
            {
                workspace.AlsoRead(RunInputs.Named(new RunRequest(path, [])));
            }
        }
        catch (InputException)
        {
            // The page will say what is wrong with it.
        }
    }

    public void Open(string path)
    {
        if (SpatialReplay.RecordAt(path, workspace.MayRead) is { } spatial)
        {
            ReadInBackground(path, ticket => PlayAsync(spatial, ticket));
            return;
        }

        OutputPlace? run =
            workspace.MayRead(path) || workspace.MayRead(new OutputPlace(path).PathOf(OutputPlace.Record)) ? RunAt(path) : null;
        if (run is not null)
        {
            workspace.ToRead(run.PathOf(OutputPlace.Record));
        }

        InputFile file = new(run is null ? workspace.ToRead(path) : path);
        if (run is null && !File.Exists(path))
        {
            throw new InputException(
                Directory.Exists(path)
                    ? $"{path}: is not an output folder, since it has no {OutputPlace.Record}"
                    : $"{path}: there is no such file"
            );
        }

        if (run is null && ConfigurationDraft.Extensions.Contains(file.Extension))
        {
            ConfigurationDraft.Open(file);
            session.SetConfiguration(Workspace.Shown(path));
            return;
        }

        ReadInBackground(path, ticket => run is null ? ReadAsync(file, null, ticket) : OpenRunAsync(run, file, ticket));
    }

    /// <summary>Gives up whatever is being read, since something else is about to be shown.</summary>
    public void Abandon() => EndReading(Interlocked.Increment(ref _latest));

    private void ReadInBackground(string path, Func<int, Task> read)
    {
        session.Begin(null);
        int ticket = Interlocked.Increment(ref _latest);
        session.SetReading(path);
        Task before = Work;
        Work = Task.Run(async () =>
        {
            try
            {
                await read(ticket);
            }
            catch (Exception failure) when (ticket == _latest && failure.GetBaseException() is not OperationCanceledException)
            {
                session.SetFault(string.Join('\n', Failures.Explain(failure, isInterrupted: false).Lines));
            }
            finally
            {
                EndReading(ticket);
                await before.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        });
    }

    // A run's folder or prefix, or its run.json or epi-output.
    private static OutputPlace? RunAt(string path)
    {
        string full = Path.GetFullPath(path);
        string? own = EpiFile
            .Extensions.Select(extension => OutputPlace.EpiOutput + extension)
            .Append(OutputPlace.Record)
            .FirstOrDefault(name => full.EndsWith(name, StringComparison.Ordinal));
        if (own is null && File.Exists(full))
        {
            return null;
        }

        string[] starts = own is null ? [full + Path.DirectorySeparatorChar, $"{full}_"] : [full[..^own.Length]];
        return starts.Select(OutputPlace.Starting).FirstOrDefault(place => place.HasRecord);
    }

    private void EndReading(int ticket)
    {
        if (ticket == _latest)
        {
            session.SetReading(null);
        }
    }

    private Task OpenRunAsync(OutputPlace place, InputFile given, int ticket)
    {
        RunRecord record = RunRecordFile.Read(place.PathOf(OutputPlace.Record));
        string report = place.PathOf($"{OutputPlace.Report}.html");
        string? readable = File.Exists(report) && workspace.MayRead(report) ? report : null;
        session.SetReport(readable);
        RunRequest request = record.Request with
        {
            MayRead = workspace.MayRead,
            DataFolder = workspace.DataFolder ?? record.Request.DataFolder,
        };
        string? saved = WithCoordinates
            .OrderBy(extension => extension != given.Extension)
            .Select(extension => place.PathOf(OutputPlace.EpiOutput + extension))
            .FirstOrDefault(File.Exists);
        if (record.IsStudy)
        {
            throw new InputException($"{place.Description}: a study has no map; see its report, or repeat one of its runs alone");
        }

        if (saved is null)
        {
            return ReplayAsync(Workspace.Shown(place.Description), request, readable, ticket);
        }

        // The regions' names are read from there.
        workspace.ToRead(place.PathOf(OutputPlace.Daily));
        return ReadAsync(new InputFile(workspace.ToRead(saved)), (place, record, request), ticket);
    }

    private Task ReadAsync(InputFile file, (OutputPlace, RunRecord, RunRequest)? run, int ticket)
    {
        if (file.Guard(() => EpiFile.Recognises(file)))
        {
            DocumentReader.ReadEpidemic(file, run, (document, isNew) => Show(document, isNew, ticket));
        }
        else
        {
            Show(DocumentReader.ReadGrid(file), isNew: true, ticket);
        }

        return Task.CompletedTask;
    }

    private Task PlayAsync(string record, int ticket)
    {
        SpatialReplay.Play(record, workspace, document => Show(document, isNew: false, ticket), closing);
        return Task.CompletedTask;
    }

    private void Show(MapDocument document, bool isNew, int ticket) =>
        session.Show(ticket == _latest && !closing.IsCancellationRequested ? document : throw new OperationCanceledException(), isNew);

    // A run gives the same results every time, so one that saved no map can simply be done again.
    private async Task ReplayAsync(string title, RunRequest request, string? report, int ticket)
    {
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("stride-replay-");
        try
        {
            LiveRun live = new(title, new Pace(isPlaying: true, TimeSpan.Zero), session) { IsReplay = true };
            session.Begin(live);
            session.SetReport(report);
            EndReading(ticket);
            string[] quiet =
            [
                .. ((Key[])[RunKeys.OutputContacts, RunKeys.OutputPersons, RunKeys.OutputReport]).Select(key => $"{key.Name}=false"),
            ];
            RunRequest replay = request.With([.. quiet, $"{RunKeys.OutputPrefix.Name}={scratch.FullName}/"]);
            SimulationJob job = new(new Terminal(TextWriter.Null, TextWriter.Null), threads => new LocalRunner(threads)) { Watcher = live };
            await live.FollowAsync(stop => job.RunAsync(replay, null, stop), closing);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }
}
