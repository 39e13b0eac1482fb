using System.Text.Json.Nodes;

// These tests start whole clusters, whose heartbeats should not have to compete with each other's.
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace Stride.Node.Tests;

/// <summary>A test that starts stride processes in a folder of its own, and leaves none behind.</summary>
public abstract class ProcessTest : IDisposable
{
    private readonly List<StrideProcess> _started = [];

    private protected Scratch Scratch { get; } = new();

    public void Dispose()
    {
        _started.ForEach(process => process.Dispose());
        Scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected StrideProcess Stride(int exitCode, params string[] arguments) =>
        StrideProcess.Run(Scratch.Folder, exitCode, arguments);

    private protected StrideProcess Start(params string[] arguments) => Start([], arguments);

    private protected StrideProcess Start(Dictionary<string, string> environment, string[] arguments)
    {
        _started.Add(new StrideProcess(Scratch.Folder, environment, arguments));
        return _started[^1];
    }

    private protected StrideProcess StartNode(StrideProcess? contact, params string[] more) =>
        Start([
            "node",
            "--listen",
            "127.0.0.1:0",
            "--threads",
            "1",
            .. contact is null ? [] : new[] { "--join", contact.Address() },
            .. more,
        ]);

    /// <summary>Ready nodes, the oldest first.</summary>
    private protected StrideProcess[] StartCluster(int nodes)
    {
        var oldest = StartNode(null);
        StrideProcess[] all = [oldest, .. Enumerable.Range(1, nodes - 1).Select(_ => StartNode(oldest))];
        Array.ForEach(all, node => node.Address());
        return all;
    }

    private protected JsonNode Record(string prefix) => JsonNode.Parse(File.ReadAllText(Scratch.PathOf($"{prefix}run.json")))!;

    private protected Results Results(string folder) => new(Scratch.PathOf(folder));

    /// <summary>Waits for a line in the log of the run under way.</summary>
    private protected void WaitForLog(StrideProcess submitter, string folder, string text)
    {
        string path = Scratch.PathOf($"{folder}/stride_log.txt");
        StrideProcess.Until(() => submitter.HasExited || (File.Exists(path) && Read().Contains(text)), () => submitter.Error);
        Assert.False(submitter.HasExited, submitter.Error);

        string Read()
        {
            using StreamReader log = new(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
            return log.ReadToEnd();
        }
    }
}
