namespace Stride.Model.Engine.Fitting;

/// <summary>
/// Gathers one generation's results, in any order. It takes proposals by their number and never by which finished first, since that
/// would favour short runs and make the fit depend on the nodes.
/// </summary>
/// <param name="first">The first proposal's number.</param>
/// <param name="mostRuns">The most proposals that it may try.</param>
/// <param name="wanted">How many of them are to pass.</param>
/// <param name="pilots">How many of the first ones run to the end whether they pass or not, to give the summaries' spread.</param>
internal sealed class Generation(int first, int mostRuns, int wanted, int pilots)
{
    private readonly SortedList<int, double[]> _passed = [];
    private readonly SortedList<int, double[]> _pilots = [];
    private readonly HashSet<int> _doneOutOfTurn = [];

    public int First { get; } = first;

    /// <summary>The number after the last that it may try.</summary>
    public int Limit => First + mostRuns;

    /// <summary>The number after the last that it needs, as far as is known. It only falls.</summary>
    public int End => _passed.Count == wanted ? _passed.Keys[^1] + 1 : Limit;

    /// <summary>The lowest number that has no result yet.</summary>
    public int Next { get; private set; } = first;

    public bool IsComplete => Next >= End;

    /// <summary>How many more are to pass.</summary>
    public int Missing => wanted - _passed.Count;

    public IReadOnlyDictionary<int, double[]> Passed => _passed;

    public IList<double[]> PilotSummaries => _pilots.Values;

    public bool IsPilot(int number) => number < First + pilots;

    /// <param name="number">The proposal.</param>
    /// <param name="summaries">Null for a run that stopped early or was refused.</param>
    /// <param name="passes">Whether it passes the tests so far.</param>
    public void Add(int number, double[]? summaries, bool passes)
    {
        _doneOutOfTurn.Add(number);
        while (_doneOutOfTurn.Remove(Next))
        {
            Next++;
        }

        if (summaries is not null && IsPilot(number))
        {
            _pilots[number] = summaries;
        }

        if (summaries is not null && passes)
        {
            _passed[number] = summaries;
            if (_passed.Count > wanted)
            {
                _passed.RemoveAt(wanted);
            }
        }
    }
}
