using System.Runtime.CompilerServices;
using Akka.Actor;

namespace Stride.Cluster.Wire;

/// <summary>What an actor system has sent to other processes in our own messages, as its serializers count it.</summary>
internal sealed class Traffic
{
    private static readonly ConditionalWeakTable<ActorSystem, Traffic> OfSystem = [];

    private long _bytes;
    private long _messages;

    public long Bytes => Interlocked.Read(ref _bytes);

    public long Messages => Interlocked.Read(ref _messages);

    public static Traffic Of(ActorSystem system) => OfSystem.GetOrCreateValue(system);

    public byte[] Count(byte[] message)
    {
        Interlocked.Add(ref _bytes, message.Length);
        Interlocked.Increment(ref _messages);
        return message;
    }
}
