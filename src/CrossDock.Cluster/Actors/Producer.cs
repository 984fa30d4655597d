using Akka.Actor;

namespace CrossDock.Cluster;

/// <summary>
/// Props from a plain function: no expression tree to compile at start-up, and no arguments to match by reflection.
/// </summary>
internal sealed class Producer(Type type, Func<ActorBase> create) : IIndirectActorProducer
{
    public Type ActorType => type;

    public static Props Of<T>(Func<T> create)
        where T : ActorBase => Props.CreateBy(new Producer(typeof(T), create));

    public ActorBase Produce() => create();

    public void Release(ActorBase actor) { }
}
