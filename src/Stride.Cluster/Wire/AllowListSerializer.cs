using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Configuration;
using Akka.Serialization;
using Hyperion;
using Stride.Cluster.Network;
using Stride.Cluster.Protocol;
using Stride.Model.Engine;

namespace Stride.Cluster.Wire;

/// <summary>
/// Hyperion for control messages, building only the types listed here. It has to be a subclass: Hyperion's allowed-types setting
/// rejects even the types that it lists, and HyperionSerializerSetup's type filter is silently ignored.
/// </summary>
internal sealed class AllowListSerializer(ExtendedActorSystem system)
    : HyperionSerializer(system, HyperionSerializerSettings.Default.WithTypeFilter(new AllowList()))
{
    private static readonly Type[] Allowed =
    [
        typeof(Release),
        typeof(Fetch),
        typeof(Protocol.Status),
        typeof(Failed),
        typeof(GetStatus),
        typeof(NodeStatus),
        typeof(OpenRun),
        typeof(KeepRun),
        typeof(CloseRun),
        typeof(RunHealth),
        typeof(StartJob),
        typeof(AwaitJob),
        typeof(DropJob),
        typeof(CloseJobs),
        typeof(JobStatus),
        typeof(JobState),
        typeof(Stamp),
        typeof(Order),
        typeof(Phase),
        typeof(Order[]),
        typeof(int[]),
        typeof(long[]),
        typeof(double[]),
        typeof(string[]),
    ];

    private readonly Traffic _traffic = Traffic.Of(system);

    /// <summary>Akka calls this one where the serializer's name has settings, which are not wanted here.</summary>
    public AllowListSerializer(ExtendedActorSystem system, Config _)
        : this(system) { }

    public override byte[] ToBinary(object obj) => _traffic.Count(base.ToBinary(obj));

    public override object FromBinary(byte[] bytes, Type type)
    {
        try
        {
            // Hyperion builds primitives without asking the filter.
            object message = base.FromBinary(bytes, type);
            return Allowed.Contains(message?.GetType()) ? message! : throw new SerializationException("It is not a message of ours.");
        }
        catch (SerializationException failure)
        {
            system.EventStream.Publish(new MessageRefused(failure.GetBaseException().Message));
            throw;
        }
    }

    private sealed class AllowList : ITypeFilter
    {
        // Asked about short and full assembly-qualified names alike; both start with the type's name and its assembly's.
        public bool IsAllowed(string typeName) =>
            typeName.Split(',', 3, StringSplitOptions.TrimEntries) is [string name, string assembly, ..]
            && Allowed.Any(type => type.FullName == name && (IsBuiltIn(type) || type.Assembly.GetName().Name == assembly));

        // Hyperion gives the core library a made-up name.
        private static bool IsBuiltIn(Type type) => type.Assembly == typeof(int).Assembly;
    }
}

/// <summary>Published on the event stream when a message from another process was not let in.</summary>
internal sealed record MessageRefused(string Cause);
