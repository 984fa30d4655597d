using System.Security.Cryptography;
using System.Text.Json;

namespace CrossDock.Files;

/// <summary>What CrossDock has written into a folder. It lies there as a hidden file.</summary>
/// <param name="Version">The number under which the folder's output will go to the history.</param>
/// <param name="Files">The hash of each file as it was written, by its name.</param>
internal sealed record FolderRecord(int Version, IReadOnlyDictionary<string, string> Files)
{
    public const string FileName = ".crossdock-files";

    public static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    public SheetsRecord? Sheets { get; init; }

    /// <summary>Without a record that can be read, no file is known.</summary>
    public static FolderRecord Read(string folder)
    {
        FolderRecord empty = new(1, new Dictionary<string, string>());
        string path = Path.Combine(folder, FileName);
        try
        {
            return
                File.Exists(path)
                && JsonSerializer.Deserialize<FolderRecord>(File.ReadAllBytes(path), Json)
                    is { Version: > 0 and < int.MaxValue } read
                && (read.Sheets?.Files ?? []).All(IsName)
                ? read
                : empty;
        }
        catch (JsonException)
        {
            return empty;
        }
    }

    public static bool IsName(string? name) => !string.IsNullOrEmpty(name) && Path.GetFileName(name) == name;

    public static string Hash(string path)
    {
        using FileStream file = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }

    public bool IsAsWritten(string path) =>
        Files.TryGetValue(Path.GetFileName(path), out string? hash) && hash == Hash(path);

    public void Write(Stream stream) => JsonSerializer.Serialize(stream, this, Json);
}

/// <summary>The trip sheets that were last written into a folder.</summary>
/// <param name="Plan">The fingerprint of their plan.</param>
/// <param name="Files">All that belong to them, with their front.</param>
internal sealed record SheetsRecord(string Plan, IReadOnlyList<string> Files)
{
    /// <summary>Set once an edit of them has been timed into another folder.</summary>
    public RetimedRecord? Retimed { get; init; }
}

/// <param name="Folder">Relative to the folder of the record.</param>
/// <param name="Plan">The fingerprint of the timed plan.</param>
internal sealed record RetimedRecord(string Folder, string Plan);
