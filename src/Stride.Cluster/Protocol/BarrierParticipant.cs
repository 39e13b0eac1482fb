using Stride.Model.Core.Exchange;
using Stride.Model.Engine;

namespace Stride.Cluster.Protocol;

/// <summary>A step that a node's districts can now take.</summary>
/// <param name="Stamp">The step.</param>
/// <param name="Order">What they are to do.</param>
/// <param name="Batches">By district, what it is to read.</param>
internal sealed record Turn(Stamp Stamp, Order Order, List<Batch>?[] Batches)
{
    public Inbox InboxOf(int district) => Batches[district] is { } batches ? new Inbox(batches) : Inbox.Empty;
}

/// <summary>
/// A node's side of the barrier: gives exactly one turn for each step, once it is released and the bundles for it are whole, and bundles
/// what the districts then send. Every node sends every other one bundle a step, so nobody needs to be told whom to wait for.
/// It has no timers: the submitter's reminders drive every retry.
/// </summary>
internal sealed class BarrierParticipant
{
    // Leaves room in a frame.
    private const int MostFailureCharacters = 8000;

    private readonly EpochLayout _layout;
    private readonly int _node;
    private readonly int[] _peers;
    private readonly Action<IRunMessage> _send;
    private readonly Action<Bundle> _sendBundle;
    private readonly BundleReceiver _receiver;
    private Stamp _nextStep;
    private Release? _release;
    private List<Batch>?[] _nextBatches;
    private List<BundleItem> _report = [];
    private Failed? _failure;
    private bool _isWorking;
    private bool _hasSentToPeers;
    private bool _hasProgressed;

    /// <param name="layout">The epoch.</param>
    /// <param name="node">Which of its nodes this is.</param>
    /// <param name="send">Takes outgoing messages.</param>
    /// <param name="sendBundle">Hands a bundle to the <see cref="BundleSender"/> for its recipient.</param>
    public BarrierParticipant(EpochLayout layout, int node, Action<IRunMessage> send, Action<Bundle> sendBundle)
    {
        _layout = layout;
        _node = node;
        _peers = [.. Enumerable.Range(0, layout.Nodes).Where(peer => peer != node)];
        _send = send;
        _sendBundle = sendBundle;
        _receiver = new BundleReceiver(node, layout.Framing, send);
        _nextStep = layout.Start;
        _nextBatches = new List<Batch>?[layout.NodeOfDistrict.Length];
    }

    public Turn? Receive(Release release)
    {
        if (_failure is not null)
        {
            _send(_failure);
        }
        else if (release.Stamp == _release?.Stamp)
        {
            AnswerReminder(release);
        }
        else if (_release is null && release.Stamp == _nextStep)
        {
            _release = release;
            if (release.AwaitsPeers && !_hasSentToPeers)
            {
                SendToPeers(new List<BundleItem>?[_layout.Nodes]);
            }
        }

        return TakeTurn();
    }

    public Turn? Receive(Piece piece)
    {
        // Quicker nodes already send for the step after.
        if ((piece.Stamp == _nextStep || piece.Stamp == _nextStep.Next()) && _receiver.Add(piece))
        {
            _hasProgressed = true;
        }

        return TakeTurn();
    }

    /// <summary>Ends a turn, and returns the next if that can start at once.</summary>
    /// <param name="turn">The turn.</param>
    /// <param name="results">By district; null for those on other nodes.</param>
    public Turn? Finish(Turn turn, PhaseResult?[] results)
    {
        int round = turn.Stamp.Step - _release!.Stamp.Step;
        bool isLastRound = round == _release.Orders.Length - 1;
        int reportedBefore = _report.Count;
        var forPeers = new List<BundleItem>?[_layout.Nodes];
        for (int district = 0; district < results.Length; district++)
        {
            if (results[district] is { } result)
            {
                Sort(district, result, round, forPeers);
            }
        }

        // After the last round of a day nobody has anything for anyone, and then the empty bundles are saved.
        _hasSentToPeers = !isLastRound || Array.Exists(forPeers, items => items is not null);
        if (_hasSentToPeers)
        {
            SendToPeers(forPeers);
        }

        if (isLastRound)
        {
            _sendBundle(new Bundle(_release.Stamp, _node, Party.Submitter, _report) { HasSentToPeers = _hasSentToPeers });
            _report = [];
            _release = null;
        }
        else
        {
            CopyReportFrom(reportedBefore);
        }

        _isWorking = false;
        _hasProgressed = true;
        return TakeTurn();
    }

    /// <summary>Gives the epoch up.</summary>
    /// <param name="what">What failed, for the user.</param>
    /// <param name="cause">Why.</param>
    public void Fail(string what, Exception cause)
    {
        _send(_failure ??= new Failed(_nextStep, _node, Shortened(FailureText.Of(what, cause)), Shortened(cause.ToString())));

        static string Shortened(string text) => text[..Math.Min(text.Length, MostFailureCharacters)];
    }

    private void Sort(int district, PhaseResult result, int round, List<BundleItem>?[] forPeers)
    {
        foreach (Batch batch in result.Batches)
        {
            if (batch.To == Batch.Director)
            {
                Bundle.Add(_report, batch, round);
            }
            else if (_layout.NodeOfDistrict[batch.To] == _node)
            {
                (_nextBatches[batch.To] ??= []).Add(batch);
            }
            else
            {
                Bundle.Add(forPeers[_layout.NodeOfDistrict[batch.To]] ??= [], batch);
            }
        }

        if (result.Travel is { } travel)
        {
            Bundle.Add(_report, TravelLedger.Account(district, travel), round);
        }
    }

    // Districts reuse their buffers two steps later. Peers have read theirs by then, but the report has not even been sent.
    private void CopyReportFrom(int first)
    {
        for (int item = first; item < _report.Count; item++)
        {
            Chunk chunk = _report[item].Chunk;
            _report[item] = _report[item] with { Chunk = chunk with { Bytes = chunk.Bytes.ToArray() } };
        }
    }

    private void SendToPeers(List<BundleItem>?[] items)
    {
        foreach (int peer in _peers)
        {
            _sendBundle(new Bundle(_nextStep, _node, peer, items[peer] ?? []));
        }
    }

    // Whose bundles the next step reads.
    private int[] Senders(Release release)
    {
        if (_nextStep != release.Stamp)
        {
            return _peers;
        }

        int[] peers = release.AwaitsPeers ? _peers : [];
        return release.AwaitsSubmitter ? [Party.Submitter, .. peers] : peers;
    }

    private void AnswerReminder(Release release)
    {
        int? stuckOn = null;
        if (!_isWorking && !_hasProgressed)
        {
            foreach (int sender in Senders(release).Where(sender => !_receiver.IsWhole(_nextStep, sender)))
            {
                stuckOn ??= sender;
                _receiver.AskAgain(_nextStep, sender);
            }
        }

        _hasProgressed = false;
        _send(new Status(release.Stamp, _node, stuckOn ?? Party.None));
    }

    private Turn? TakeTurn()
    {
        if (_release is null || _isWorking || _failure is not null)
        {
            return null;
        }

        int[] senders = Senders(_release);
        if (!Array.TrueForAll(senders, sender => _receiver.IsWhole(_nextStep, sender)))
        {
            return null;
        }

        foreach (int sender in senders)
        {
            foreach ((_, Batch batch) in _receiver.Take(_nextStep, sender).Batches())
            {
                (_nextBatches[batch.To] ??= []).Add(batch);
            }
        }

        Turn turn = new(_nextStep, _release.Orders[_nextStep.Step - _release.Stamp.Step], _nextBatches);
        _nextBatches = new List<Batch>?[_nextBatches.Length];
        _nextStep = _nextStep.Next();
        _isWorking = true;
        return turn;
    }
}
