using Stride.Cluster.Running;
using Stride.Model;
using Stride.Model.Core.Text;
using Stride.Model.Formats.Configuration;
using Stride.Model.Formats.Loading;
using Stride.Model.Formats.Outputs;
using Stride.Node.Commands;
using Stride.Node.Display;
using Stride.Node.Runs;

namespace Stride.Node.View;

/// <summary>A configuration as the form has it.</summary>
/// <param name="Source">The file that it was read from.</param>
/// <param name="Path">Where it is to be saved.</param>
/// <param name="Sections">The run, and then its regions.</param>
/// <param name="MayReplace">Whether the user has agreed to replace another file there.</param>
internal sealed record Form(string Source, string Path, IReadOnlyList<DraftSection> Sections, bool MayReplace = false)
{
    /// <summary>What the run has from its base_config, for the keys that it does not set.</summary>
    public IReadOnlyDictionary<string, string>? Inherited { get; init; }
}

/// <param name="Path">A saved configuration.</param>
/// <param name="Nodes">How many node processes to start, if any.</param>
/// <param name="Cluster">A node of the cluster to run on, if any.</param>
/// <param name="MayReplace">Whether the user has agreed to replace earlier results.</param>
internal sealed record RunOrder(string Path, int? Nodes = null, string? Cluster = null, bool MayReplace = false);

/// <summary>The user has to agree first, since something would be replaced.</summary>
internal sealed class NeedsConsentException(string question) : Exception(question);

/// <summary>Reads, checks, saves and starts configurations for the page.</summary>
/// <param name="session">Shows the run.</param>
/// <param name="workspace">Where files may be.</param>
/// <param name="createRunner">Makes a runner for an order, given num_threads.</param>
/// <param name="closing">Stops a run.</param>
internal sealed class Launcher(
    ViewSession session,
    Workspace workspace,
    Func<RunOrder, int, IRunner> createRunner,
    CancellationToken closing
)
{
    private static readonly TimeSpan DefaultInterval = TimeSpan.FromSeconds(2);

    /// <summary>The last run, which ends soon after closing.</summary>
    public Task Work { get; private set; } = Task.CompletedTask;

    /// <param name="path">Empty for the shipped default.</param>
    public Form Read(string path)
    {
        path = path.Length > 0 ? path : Path.Combine(InputLocator.ShippedFolder, "config", ConfigurationFile.DefaultName);
        var draft = ConfigurationDraft.Open(new InputFile(workspace.ToRead(path)));
        return new Form(path, workspace.MayWrite(path) ? path : Path.GetFileName(path), draft.Sections)
        {
            Inherited = draft.Inherited(RequestFor(path)),
        };
    }

    public List<Remark> Check(Form form)
    {
        List<Remark> remarks;
        try
        {
            remarks = Edited(form).Check(RequestFor(form.Path));
        }
        catch (InputException failure) when (failure.Message.Split(", ", 2) is [string key, string cause] && IsList(key))
        {
            return [new Remark(0, key, cause, IsFault: true)];
        }

        string prefix = form.Sections[0].Settings.GetValueOrDefault(RunKeys.OutputPrefix.Name, "").Trim();
        if (prefix.Length > 0 && workspace.RefusalToWrite(new OutputPlace(prefix)) is { } refusal)
        {
            remarks.Add(new Remark(0, RunKeys.OutputPrefix.Name, refusal, IsFault: true));
        }

        return remarks;
    }

    public Form Save(Form form)
    {
        ConfigurationDraft draft = Edited(form);
        if (File.Exists(form.Path) && Path.GetFullPath(form.Path) != Path.GetFullPath(form.Source) && !form.MayReplace)
        {
            throw new NeedsConsentException($"Replace {form.Path}?");
        }

        if (new FileInfo(AtomicFile.WorkingPath(form.Path)).LinkTarget is not null)
        {
            workspace.ToWrite(AtomicFile.WorkingPath(form.Path));
        }

        draft.Save(form.Path);
        return Read(form.Path);
    }

    /// <summary>Sets a run up, and leaves it paused before its first day.</summary>
    public void Start(RunOrder order)
    {
        RunRequest request = RequestFor(workspace.ToRead(order.Path));
        if (ConfigurationFile.Read(request).Run.TextOf(RunKeys.OutputPrefix) is { } prefix)
        {
            if (workspace.RefusalToWrite(new OutputPlace(prefix)) is { } refusal)
            {
                throw new InputException($"output_prefix: {refusal}");
            }

            if (new OutputPlace(prefix).HasRecord && !order.MayReplace)
            {
                throw new NeedsConsentException($"Replace the results in {prefix}?");
            }
        }

        LiveRun live = new(Workspace.Shown(order.Path), new Pace(isPlaying: false, DefaultInterval), session);
        session.Begin(live);
        SimulationJob job = new(new Terminal(live.Output, live.Output), threads => createRunner(order, threads)) { Watcher = live };
        Work = live.FollowAsync(stop => job.RunAsync(request, null, stop), closing);
    }

    private static bool IsList(string key) => RunKeys.Lists.Any(list => list.Name == key);

    private RunRequest RequestFor(string path) => new(path, [], workspace.DataFolder) { MayRead = workspace.MayRead };

    private ConfigurationDraft Edited(Form form)
    {
        Usage.Require(
            form.Sections.Count is > 0 and <= RunConfiguration.MaxRegions + 1,
            $"expected a run with at most {RunConfiguration.MaxRegions} regions"
        );
        string extension = Path.GetExtension(workspace.ToWrite(form.Path));
        if (!ConfigurationDraft.Extensions.Contains(extension, StringComparer.OrdinalIgnoreCase) || !AtomicFile.HasPlace(form.Path))
        {
            throw new InputException($"{InputFile.Quote(form.Path)}: expected a name that ends in .xml or .yaml, in a folder that exists");
        }

        return ConfigurationDraft.Edited(new InputFile(workspace.ToRead(form.Source)), form.Path, form.Sections);
    }
}
