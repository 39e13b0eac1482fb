using Akka.Actor;

namespace Stride.Cluster.Actors;

/// <summary>Props from a plain factory. Akka's own take an expression tree and compile it, which a short run would notice.</summary>
internal static class ActorProps
{
    public static Props Of<TActor>(Func<TActor> create)
        where TActor : ActorBase => Props.CreateBy(new Producer(typeof(TActor), create)).WithDeploy(Deploy.Local);

    private sealed class Producer(Type actorType, Func<ActorBase> create) : IIndirectActorProducer
    {
        public Type ActorType => actorType;

        public ActorBase Produce() => create();

        public void Release(ActorBase actor) { }
    }
}
