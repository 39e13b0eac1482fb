namespace Stride.Model.Formats.Outputs;

/// <summary>The result files that grow as a run goes. They keep their working names until it has finished.</summary>
internal sealed class GrowingFiles(OutputFolder folder) : IDisposable
{
    private readonly Dictionary<string, LineWriter> _writers = [];

    public LineWriter Create(string name, char separator, string? header = null)
    {
        FileStream stream = new(AtomicFile.WorkingPath(folder.PathOf(name)), FileMode.Create, FileAccess.Write, FileShare.Read, bufferSize: 0);
        LineWriter writer = _writers[name] = new LineWriter(stream, separator);
        if (header is not null)
        {
            writer.Add(header).EndLine();
        }

        return writer;
    }

    public void Publish()
    {
        foreach (LineWriter writer in _writers.Values)
        {
            writer.Flush();
            writer.Dispose();
        }

        foreach (string name in _writers.Keys)
        {
            AtomicFile.Publish(folder.PathOf(name));
        }
    }

    public void Dispose()
    {
        foreach (LineWriter writer in _writers.Values)
        {
            writer.Dispose();
        }
    }
}
