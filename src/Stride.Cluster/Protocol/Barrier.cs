using Stride.Model.Engine;

namespace Stride.Cluster.Protocol;

/// <summary>
/// The index's side of the barrier: knows whose turn it is and which batches each party must wait for,
/// and releases the coordinator and the districts in turn.
/// </summary>
internal sealed class Barrier
{
    private readonly int _districts;
    private readonly int _patience;
    private readonly Action<IRunMessage> _send;
    private readonly TravelLedger _ledger;
    private readonly Dictionary<int, Awaited> _awaited = [];

    // By recipient, from the coordinator on: who has sent it a batch that it has not yet been released to read.
    private readonly List<int>[] _senders;
    private Stamp _stamp;
    private Order? _order;
    private bool _releasedSinceTick;

    /// <param name="start">The epoch's first step.</param>
    /// <param name="districts">How many there are.</param>
    /// <param name="patience">How many reminders in a row may pass without a sign of progress before the run fails.</param>
    /// <param name="send">Takes outgoing messages.</param>
    public Barrier(Stamp start, int districts, int patience, Action<IRunMessage> send)
    {
        (_stamp, _districts, _patience, _send) = (start, districts, patience, send);
        _ledger = new TravelLedger(districts);
        _senders = [.. Enumerable.Range(0, districts + 1).Select(_ => new List<int>())];
    }

    /// <summary>Words a party for a failure's message.</summary>
    public Func<int, string> NameOf { get; init; } = Party.Name;

    public void Start() => ReleaseParty(Party.Coordinator, null);

    public void Receive(Done done)
    {
        if (done.Stamp != _stamp || !_awaited.Remove(done.From))
        {
            return;
        }

        foreach (int recipient in done.Recipients)
        {
            _senders[recipient - Party.Coordinator].Add(done.From);
        }

        if (done.Travel is not null)
        {
            _ledger.Enter(done.From, _order!.Day, done.Travel);
        }

        if (done.From == Party.Coordinator)
        {
            _order = done.Order;
            for (int district = 0; district < _districts; district++)
            {
                ReleaseParty(district, _order);
            }
        }
        else if (_awaited.Count == 0)
        {
            EndStep();
        }
    }

    public void Receive(Status status)
    {
        if (status.Stamp == _stamp && _awaited.TryGetValue(status.From, out Awaited? party))
        {
            party.StuckOn = status.StuckOn;
            party.VainReminders = status.StuckOn.Length == 0 ? 0 : party.VainReminders + (status.From == Party.Coordinator ? 1 : 0);
        }
    }

    /// <summary>
    /// Call it at intervals: reminds those who have kept the barrier waiting for a whole one, and in the end gives up on them.
    /// </summary>
    public void Tick()
    {
        if (_releasedSinceTick)
        {
            _releasedSinceTick = false;
            return;
        }

        Awaited[] hopeless = [.. _awaited.Values.Where(party => party.VainReminders >= _patience)];
        if (hopeless.Length > 0)
        {
            const int MostNamed = 4;
            string more = hopeless.Length > MostNamed ? $"; and {hopeless.Length - MostNamed} more" : "";
            _send(
                new Failed(
                    _stamp,
                    $"{_order?.ToString() ?? "Set-up"} cannot finish: {string.Join("; ", hopeless.Take(MostNamed).Select(Complaint))}{more}"
                )
            );
            return;
        }

        foreach (Awaited party in _awaited.Values)
        {
            // The coordinator shares the index's process, so its silence only means that it is writing.
            party.VainReminders += party.Release.To == Party.Coordinator ? 0 : 1;
            _send(party.Release);
        }
    }

    private void EndStep()
    {
        if (_ledger.Audit() is { } discrepancy)
        {
            _send(new Failed(_stamp, discrepancy));
            return;
        }

        _stamp = _stamp.Next();
        ReleaseParty(Party.Coordinator, null);
    }

    private void ReleaseParty(int party, Order? order)
    {
        List<int> senders = _senders[party - Party.Coordinator];
        Release release = new(_stamp, party, order, [.. senders]);
        senders.Clear();
        _awaited[party] = new Awaited(release);
        _releasedSinceTick = true;
        _send(release);
    }

    private string Complaint(Awaited party) =>
        party.StuckOn.Length == 0
            ? $"{NameOf(party.Release.To)} does not answer"
            : $"{NameOf(party.Release.To)} waits for a batch from {NameOf(party.StuckOn[0])}";

    private sealed class Awaited(Release release)
    {
        public Release Release { get; } = release;

        public int VainReminders { get; set; }

        public int[] StuckOn { get; set; } = [];
    }
}
