namespace CrossDock.Search;

/// <summary>How what a team exchanges is packed. Checkpoints hold it too.</summary>
internal static class TeamFormat
{
    /// <summary>As a number it is NaN, and as a plan none, so nothing of an earlier release begins so.</summary>
    private static ReadOnlySpan<byte> Signature => [0, 0x80, 1, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF];

    public static BinaryReader? Open(byte[] packed) =>
        packed.AsSpan().StartsWith(Signature)
            ? new(new MemoryStream(packed, Signature.Length, packed.Length - Signature.Length))
            : null;

    public static byte[] Pack(Action<BinaryWriter> write)
    {
        using MemoryStream stream = new();
        using BinaryWriter writer = new(stream);
        writer.Write(Signature);
        write(writer);
        return stream.ToArray();
    }
}
