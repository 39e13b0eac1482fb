namespace Stride.Model.Core.Settings;

/// <summary>Gathers what is wrong with a run's input, so that all of it is reported at once.</summary>
internal sealed class Findings
{
    private readonly List<string> _faults = [];
    private readonly List<string> _warnings = [];
    private readonly List<string> _notes = [];

    public IReadOnlyList<string> Warnings => [.. _warnings.Distinct()];

    /// <summary>What the run's log should say of how the input was understood, where nothing is wrong.</summary>
    public IReadOnlyList<string> Notes => [.. _notes.Distinct()];

    public bool HasFaults => _faults.Count > 0;

    public void Note(string line) => _notes.Add(line);

    public void Fault(string line) => _faults.Add(line);

    public void Warn(string line) => _warnings.Add(line);

    /// <summary>Returns what the reader does, or notes its faults and returns null.</summary>
    public T? Try<T>(Func<T> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (InputException failure)
        {
            _faults.AddRange(failure.Faults);
            return null;
        }
    }

    public void ThrowIfFaulty()
    {
        if (_faults.Count > 0)
        {
            throw new InputException([.. _faults.Distinct()]);
        }
    }
}
