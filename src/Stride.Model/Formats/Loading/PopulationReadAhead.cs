using Stride.Model.Core.Text;
using Stride.Model.Formats.Inputs;
using Stride.Model.Population.People;

namespace Stride.Model.Formats.Loading;

/// <summary>
/// Reads a population CSV on a spare core while the other inputs are read. Its warnings and faults are held back until the file's turn,
/// so that they come in the same order as without it.
/// </summary>
internal sealed class PopulationReadAhead
{
    private readonly string _path;
    private readonly List<string> _warnings = [];
    private Task<PersonTable>? _people;

    public PopulationReadAhead(string path)
    {
        _path = path;
        _people = Task.Factory.StartNew(
            () => PopulationCsv.ReadPeople(new InputFile(path), _warnings.Add),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
    }

    /// <summary>Waits for the file's people. Null for another file, or if they have been taken.</summary>
    public PersonTable? Take(InputFile file, Action<string> warn)
    {
        if (file.Path != _path || Interlocked.Exchange(ref _people, null) is not { } people)
        {
            return null;
        }

        try
        {
            return people.GetAwaiter().GetResult();
        }
        finally
        {
            _warnings.ForEach(warn);
        }
    }
}
