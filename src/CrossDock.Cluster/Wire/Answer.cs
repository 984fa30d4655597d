using System.Text.Json;

namespace CrossDock.Cluster;

/// <summary>
/// A view or a stored record inside a message. It travels as JSON, so its types need no place on the allow-list.
/// </summary>
internal sealed record Answer(byte[] Json) : IMessage
{
    public static Answer Of<T>(T value) => new(JsonSerializer.SerializeToUtf8Bytes(value, RunJson.Options));

    public T Read<T>() => JsonSerializer.Deserialize<T>(Json, RunJson.Options)!;
}
