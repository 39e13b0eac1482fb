using Stride.Model;

namespace Stride.Node.View;

/// <param name="Id">Changes when the page must fetch it anew.</param>
/// <param name="Title">Its path or name.</param>
/// <param name="Steps">How many days it has so far; null for a population.</param>
/// <param name="StartDate">The date of day 0, if that is known.</param>
/// <param name="HasMobility">Whether it has commutes or travel to show.</param>
/// <param name="StateNames">See <see cref="MapDocument.StateNames"/>.</param>
internal sealed record DocumentStatus(
    int Id,
    string Title,
    int? Steps,
    DateOnly? StartDate,
    bool HasMobility,
    IReadOnlyList<string?>? StateNames
)
{
    /// <summary>What the map can show in place of the states.</summary>
    public IReadOnlyList<MapMeasure> Measures { get; init; } = [];
}

/// <summary>A configuration for the launcher, or a message for the user. Its id changes each time that it is to be shown.</summary>
internal sealed record Notice(int Id, string Text);

internal sealed record ViewState(
    int Version,
    DocumentStatus? Document,
    RunStatus? Run,
    Notice? Configuration,
    Notice? Fault,
    string? Reading,
    bool HasReport
);

/// <summary>What the page shows. It lives here, so a page that is reloaded, or a second one, shows the same.</summary>
internal sealed class ViewSession
{
    private readonly Lock _lock = new();
    private readonly ChangeSignal _changed = new();
    private (int Id, MapDocument? Value) _document;
    private Notice? _configuration;
    private Notice? _fault;
    private string? _reading;
    private int _version;

    public LiveRun? Run { get; private set; }

    public string? ReportPath { get; private set; }

    /// <summary>The document with this id. One that has been replaced is refused, so that no page mixes two.</summary>
    public MapDocument Document(int id) =>
        _document is (int current, { } document) && current == id ? document : throw new StaleDocumentException();

    /// <summary>The state as soon as it is other than this version, or after a while in any case.</summary>
    public async Task<ViewState> StateAfterAsync(int version, CancellationToken cancellation)
    {
        Task changed = _changed.Next;
        if (version == _version)
        {
            await changed.WaitAsync(TimeSpan.FromSeconds(5), cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        lock (_lock)
        {
            DocumentStatus? status = _document.Value is { } map
                ? new DocumentStatus(_document.Id, map.Title, map.Timeline?.Count, map.StartDate, map.Mobility is not null, map.StateNames)
                {
                    Measures = map.Timeline?.Measures ?? [],
                }
                : null;
            return new ViewState(_version, status, Run?.Status, _configuration, _fault, _reading, ReportPath is not null);
        }
    }

    /// <summary>Tells the page that something has changed.</summary>
    public void Touch() => Change(() => { });

    public void Show(MapDocument document, bool isNew) =>
        Change(() => _document = isNew || _document.Value != document ? (_version, document) : _document);

    public void SetConfiguration(string path) =>
        Change(() =>
        {
            _configuration = new Notice(_version, path);
            _fault = null;
        });

    public void SetFault(string text) => Change(() => _fault = new Notice(_version, text));

    public void SetReading(string? path) => Change(() => _reading = path);

    public void SetReport(string? path) => Change(() => ReportPath = path);

    /// <summary>Makes room for something else on the map: a file, or this run.</summary>
    public void Begin(LiveRun? run) =>
        Change(() =>
        {
            if (Run is { HasEnded: false, IsReplay: false })
            {
                throw new InputException("A run is under way. Stop it first, or let it finish.");
            }

            Run?.Stop();
            Run = run;
            ReportPath = null;
            _fault = null;
            _document = run is null ? _document : default;
        });

    private void Change(Action change)
    {
        lock (_lock)
        {
            _version++;
            change();
            _changed.Raise();
        }
    }
}

internal sealed class StaleDocumentException() : Exception("Something else has been opened since.");
