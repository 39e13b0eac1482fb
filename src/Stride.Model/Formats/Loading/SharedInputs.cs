namespace Stride.Model.Formats.Loading;

/// <summary>
/// What the runs of one study have read and planned, so that a thousand of them read a population once and hold one copy.
/// </summary>
/// <param name="sweepFolder">Where the study's sweep file is, if it has one.</param>
internal sealed class SharedInputs(string? sweepFolder = null)
{
    private readonly Dictionary<object, object> _known = [];

    public string? SweepFolder => sweepFolder;

    /// <summary>Spares reading every input twice, where no record of the run is written.</summary>
    public bool SkipsHashes { get; init; }

    /// <summary>What was made under this key, or else what is made now. A fault is remembered too.</summary>
    public T Get<T>(object key, Func<T> make)
        where T : class
    {
        if (!_known.TryGetValue(key, out object? known))
        {
            _known[key] = known = new Lazy<T>(make, LazyThreadSafetyMode.None);
        }

        return ((Lazy<T>)known).Value;
    }
}
