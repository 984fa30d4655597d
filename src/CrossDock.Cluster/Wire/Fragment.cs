namespace CrossDock.Cluster;

/// <summary>
/// A serialized message, or one piece of it: by default, Akka.Remote drops any frame over 128,000 bytes.
/// </summary>
internal sealed record Fragment(long Message, int Index, int Count, byte[] Bytes) : IMessage
{
    public const int MostBytes = 100_000;

    public static Fragment[] Split(byte[] bytes)
    {
        long message = Random.Shared.NextInt64();
        int count = (bytes.Length + MostBytes - 1) / MostBytes;
        return [.. bytes.Chunk(MostBytes).Select((piece, index) => new Fragment(message, index, count, piece))];
    }
}
