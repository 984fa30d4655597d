using System.IO.Compression;
using System.Text.Json;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Search;

namespace CrossDock.Cluster;

/// <summary>
/// What a run was given, in the stored format <c>crossdock-input/1</c>: settings, then the published formats,
/// compressed. Its warnings follow if it has any.
/// </summary>
internal sealed record RunInput(Instance Instance, SearchSettings Settings, Front? StartFrom)
{
    private const string Format = "crossdock-input/1";

    /// <summary>What the reader of its files passed over.</summary>
    public IReadOnlyList<Fault> Warnings { get; init; } = [];

    public static RunInput Read(byte[] bytes)
    {
        using BinaryReader reader = BinaryFormat.Open(Format, bytes);
        SearchSettings settings = JsonSerializer.Deserialize<SearchSettings>(reader.ReadString(), RunJson.Options)!;
        using Stream instance = Gzip.Open(reader.ReadBlock());
        byte[] start = reader.ReadBlock();
        Front? front = start.Length == 0 ? null : Gzip.ReadFront(start);
        return new(InstanceFile.Read(instance, "instance.json").Instance, settings, front)
        {
            Warnings = reader.HasMore()
                ? JsonSerializer.Deserialize<Fault[]>(reader.ReadString(), RunJson.Options)!
                : [],
        };
    }

    public byte[] ToBytes() => BinaryFormat.Write(Format, writer =>
        {
            writer.Write(JsonSerializer.Serialize(Settings, RunJson.Options));
            writer.WriteBlock(Gzip.Of(stream => InstanceJson.Write(Instance, stream, withAssumptions: true)));
            writer.WriteBlock(StartFrom is null ? [] : Gzip.Of(StartFrom));
            if (Warnings.Count > 0)
            {
                writer.Write(JsonSerializer.Serialize(Warnings, RunJson.Options));
            }
        });
}

internal static class Gzip
{
    public static byte[] Of(Front front) => Of(stream => FrontJson.Write(front, stream));

    public static byte[] Of(Action<Stream> write)
    {
        using MemoryStream packed = new();
        using (GZipStream packer = new(packed, new ZLibCompressionOptions { CompressionLevel = 3 }))
        {
            write(packer);
        }

        return packed.ToArray();
    }

    public static Stream Open(byte[] packed) => new GZipStream(new MemoryStream(packed), CompressionMode.Decompress);

    public static Front ReadFront(byte[] packed)
    {
        using Stream json = Open(packed);
        return FrontJson.Read(json, "front.json");
    }
}
