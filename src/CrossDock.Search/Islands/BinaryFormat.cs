namespace CrossDock.Search;

/// <summary>The building blocks of checkpoints, and of what islands exchange.</summary>
internal static class BinaryFormat
{
    public static byte[] Write(string format, Action<BinaryWriter> write)
    {
        using MemoryStream stream = new();
        using BinaryWriter writer = new(stream);
        writer.Write(format);
        write(writer);
        return stream.ToArray();
    }

    public static BinaryReader Open(string format, byte[] bytes)
    {
        BinaryReader reader = new(new MemoryStream(bytes));
        string found = reader.ReadString();
        return found == format
            ? reader
            : throw new InvalidDataException($"The store holds a {found}; this release reads {format}.");
    }

    /// <summary>
    /// A format gains fields only at its end, where earlier releases do not look. This tells whether it has them.
    /// </summary>
    public static bool HasMore(this BinaryReader reader) => reader.BaseStream.Position < reader.BaseStream.Length;

    public static void WriteList<T>(this BinaryWriter writer, IReadOnlyCollection<T> items, Action<T> write)
    {
        writer.Write(items.Count);
        foreach (T item in items)
        {
            write(item);
        }
    }

    public static T[] ReadList<T>(this BinaryReader reader, Func<T> read) =>
        [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => read())];

    public static void WriteBlock(this BinaryWriter writer, ReadOnlySpan<byte> bytes)
    {
        writer.Write(bytes.Length);
        writer.Write(bytes);
    }

    public static byte[] ReadBlock(this BinaryReader reader) => reader.ReadBytes(reader.ReadInt32());

    public static void WriteCandidates(this BinaryWriter writer, IReadOnlyCollection<Candidate> candidates) =>
        writer.WriteList(candidates, candidate => candidate.Write(writer));

    public static Candidate[] ReadCandidates(this BinaryReader reader) => reader.ReadList(() => Candidate.Read(reader));

    public static void WriteOptional(this BinaryWriter writer, Candidate? candidate) =>
        writer.WriteCandidates(candidate is null ? [] : [candidate]);

    public static Candidate? ReadOptional(this BinaryReader reader) => reader.ReadCandidates().FirstOrDefault();
}
