using System.Text.Json;

namespace CrossDock.Cluster;

/// <summary>
/// Stored JSON that names its format. A field may be added within a version, since readers pass over those they do not
/// know.
/// </summary>
internal static class Versioned
{
    public const string Detail = "crossdock-detail/1";
    public const string Runs = "crossdock-runs/1";

    public static byte[] Write<T>(string format, T content) =>
        JsonSerializer.SerializeToUtf8Bytes(new Document<T>(format, content), RunJson.Options);

    public static T Read<T>(string format, byte[] bytes)
    {
        Document<JsonElement> document = JsonSerializer.Deserialize<Document<JsonElement>>(bytes, RunJson.Options)!;
        return document.Format == format
            ? document.Content.Deserialize<T>(RunJson.Options)!
            : throw new InvalidDataException($"The store holds a {document.Format}; this release reads {format}.");
    }

    private sealed record Document<T>(string Format, T Content);
}
