using Stride.Cluster.Protocol;

namespace Stride.Cluster.Actors;

/// <summary>How the actors of one epoch of a run reach each other, which is all that differs between one process and many.</summary>
/// <param name="Start">The epoch's first step.</param>
/// <param name="Framing">How batches are cut up.</param>
/// <param name="Send">Delivers a message to the party that it names. Any thread may call it.</param>
/// <param name="Ended">Stops the districts' actors when it is cancelled.</param>
internal sealed record RunLink(Stamp Start, Framing Framing, Action<IRunMessage> Send, CancellationToken Ended = default);
