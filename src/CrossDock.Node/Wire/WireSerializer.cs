using System.Collections.Frozen;
using System.Reflection;
using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Configuration;
using Akka.Serialization;
using CrossDock.Search;
using Hyperion;

namespace CrossDock.Cluster;

/// <summary>
/// Hyperion, for our messages and what they are made of. A message that names any other type is refused before that
/// type is loaded.
/// </summary>
internal sealed class WireSerializer(ExtendedActorSystem? system, NodeCounters counters)
    : HyperionSerializer(system, HyperionSerializerSettings.Default.WithTypeFilter(new AllowList()))
{
    public override object FromBinary(byte[] bytes, Type type)
    {
        try
        {
            return base.FromBinary(bytes, type) as IMessage
                ?? throw new SerializationException("It is not a CrossDock message.");
        }
        catch (SerializationException)
        {
            counters.MessagesRefused.Add(1);
            throw;
        }
    }

    private sealed class AllowList : ITypeFilter
    {
        private static readonly Type[] Parts =
        [
            typeof(Stint),
            typeof(RunKey),
            typeof(Candidate),
            typeof(byte),
            typeof(int),
            typeof(double),
            .. typeof(Candidate)
                .GetFields(BindingFlags.Instance | BindingFlags.NonPublic)
                .Select(field => field.FieldType),
        ];

        private static readonly FrozenSet<string> Names = typeof(IMessage)
            .Assembly.GetTypes()
            .Where(type => type.IsClass && type.IsAssignableTo(typeof(IMessage)))
            .Concat(Parts)
            .SelectMany(type => new[] { type.FullName!, type.FullName + "[]" })
            .ToFrozenSet();

        // The name comes with its assembly, in a short or a long form. No allowed type is generic, so the first comma
        // ends it.
        public bool IsAllowed(string typeName) => Names.Contains(typeName.Split(',')[0]);
    }
}

/// <summary>
/// Takes the place of Akka's JSON serializer, which would build any type that a peer names and so get round the
/// allow-list.
/// </summary>
internal sealed class RefusingSerializer(ExtendedActorSystem system) : Akka.Serialization.Serializer(system)
{
    public RefusingSerializer(ExtendedActorSystem system, Config config)
        : this(system) { }

    public override int Identifier => 1;

    public override bool IncludeManifest => false;

    public override byte[] ToBinary(object obj) =>
        throw new SerializationException($"{obj.GetType()} is not on the allow-list.");

    public override object FromBinary(byte[] bytes, Type type) =>
        throw new SerializationException("JSON messages are not on the allow-list.");
}
