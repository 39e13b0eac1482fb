namespace Stride.Model;

/// <summary>A configuration or input file cannot be used. Nothing has been simulated or overwritten.</summary>
public sealed class InputException : Exception
{
    /// <summary>Reports one or more faults.</summary>
    /// <param name="faults">A line for each, naming the file, the place and the cause.</param>
    public InputException(params IReadOnlyList<string> faults)
        : base(string.Join('\n', faults)) => Faults = faults;

    /// <summary>A line for each fault, naming the file, the place and the cause.</summary>
    public IReadOnlyList<string> Faults { get; }
}
