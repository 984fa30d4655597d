using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using CrossDock.Files;
using CrossDock.Model;

namespace CrossDock.Study;

/// <summary>
/// A study's finished runs, one file each, which is what lets it resume. Only one study at a time may hold a folder.
/// </summary>
internal sealed class StudyFolder : IDisposable
{
    private const string Format = "crossdock-study-run/1";

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase, allowIntegerValues: false) },
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    private readonly string runs;
    private readonly FileStream held;

    public StudyFolder(string directory)
    {
        runs = Directory.CreateDirectory(Path.Combine(directory, "runs")).FullName;
        string marker = Path.Combine(runs, ".lock");
        try
        {
            held = new(marker, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (IOException) when (File.Exists(marker))
        {
            throw new BadInputException(
                directory,
                "another study is running in this folder; wait for it, or give another --out"
            );
        }
    }

    /// <summary>
    /// The trial's run if it is stored. A stored run of another instance or other settings is refused.
    /// </summary>
    public StudyRun? Find(Trial trial, string host)
    {
        string path = PathOf(trial, ".json");
        if (!File.Exists(path))
        {
            return null;
        }

        StudyRun run = Read(path);
        string? difference =
            run.Fingerprint != trial.Fingerprint
                ? $"another instance named '{run.Instance}'"
                : Difference(
                    JsonSerializer.SerializeToElement(run.Settings, Json),
                    JsonSerializer.SerializeToElement(trial.Settings, Json),
                    ""
                )
                    ?? (
                        trial.Settings.TimeLimit is not null && run.Host != host
                            ? $"a time limit on {run.Host}, not on {host}"
                            : null
                    );
        return difference is null
            ? run
            : throw new BadInputException(
                path,
                $"this run was made with {difference}; repeat that study's options, or give another --out"
            );
    }

    public void Save(Trial trial, StudyRun run) =>
        Write(PathOf(trial, ".json"), stream => JsonSerializer.Serialize(stream, new Stored(Format, run), Json));

    public void SaveFront(Trial trial, Front front) =>
        Write(PathOf(trial, ".front.json"), stream => FrontJson.Write(front, stream));

    public void Dispose() => held.Dispose();

    internal static StudyRun Read(string path)
    {
        try
        {
            JsonElement document = JsonElement.Parse(File.ReadAllText(path));
            if (document.Deserialize<Header>(Json)?.Format is var format and not Format)
            {
                throw new BadInputException(path, $"its format is '{format}', and this release reads {Format}");
            }

            StudyRun run = document.Deserialize<Stored>(Json)!.Run;
            bool whole = run
                .Growth.SelectMany(step =>
                    step?.Points
                    ??
                    [
                        [],
                    ]
                )
                .Concat(run.Points)
                .All(point => point?.Length == run.Settings.Objectives.Count);
            return whole ? run : throw new JsonException("A point does not have one value for each objective.");
        }
        catch (JsonException error)
        {
            throw new BadInputException(
                path,
                $"is damaged; delete it, and the study makes that run again. {error.Message}"
            );
        }
    }

    private static void Write(string path, Action<Stream> write)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        AtomicFile.Write(path, write);
    }

    private static string? Difference(JsonElement stored, JsonElement wanted, string name) =>
        stored.ValueKind == JsonValueKind.Object
            ? stored
                .EnumerateObject()
                .Select(setting =>
                    Difference(setting.Value, wanted.GetProperty(setting.Name), $"{name}.{setting.Name}")
                )
                .FirstOrDefault(difference => difference is not null)
        : JsonElement.DeepEquals(stored, wanted) ? null
        : $"{name[1..]} {stored.GetRawText()}, not {wanted.GetRawText()}";

    /// <summary>Any name becomes a folder that is legal everywhere; the hash keeps similar names apart.</summary>
    private static string FolderName(string name) =>
        string.Concat(name.Take(60).Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '-'))
        + "-"
        + Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(name)), 0, 4);

    private string PathOf(Trial trial, string ending) =>
        Path.Combine(
            runs,
            FolderName(trial.Instance.Name),
            FolderName(trial.Variant),
            string.Create(CultureInfo.InvariantCulture, $"seed{trial.Settings.Seed}{ending}")
        );

    private sealed record Header(string Format);

    private sealed record Stored(string Format, StudyRun Run);
}
