using System.Text;
using System.Text.Json;
using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>The text of a JSON file, and the wording of its places and faults.</summary>
internal sealed class JsonSource(InputFile file, FaultList faults, Encoding? codePage = null)
{
    private readonly ArraySegment<byte> utf8 = TextDecoder.ToUtf8(file, faults, codePage);
    private (int Offset, int Line) lastCounted = (0, 1);

    public FaultList Faults => faults;

    public string Name => file.Name;

    /// <summary>A reader that stands on the file's opening brace.</summary>
    public Utf8JsonReader Open()
    {
        if (utf8.AsSpan().Trim(" \t\r\n"u8).IsEmpty)
        {
            throw faults.Fatal(Name, "is empty");
        }

        Utf8JsonReader reader = ReaderAt(0);
        return reader.TokenType == JsonTokenType.StartObject
            ? reader
            : throw faults.Fatal(
                Place(reader.TokenStartIndex, ""),
                $"is {Describe(ref reader)}; must be an object in braces"
            );
    }

    /// <summary>
    /// A reader on the value that starts at <paramref name="offset"/>; its positions count from there.
    /// </summary>
    public Utf8JsonReader ReaderAt(int offset)
    {
        JsonReaderOptions lenient = new()
        {
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
            MaxDepth = Limits.Nesting,
        };
        Utf8JsonReader reader = new(utf8.AsSpan(offset), lenient);
        reader.Read();
        return reader;
    }

    public string Place(long offset, string path)
    {
        // Faults come mostly in the order of the file, so counting goes on from the last one.
        (int from, int line) = lastCounted;
        int to = (int)offset;
        int between = utf8.AsSpan(Math.Min(from, to), Math.Abs(to - from)).Count((byte)'\n');
        lastCounted = (to, line + (to < from ? -between : between));
        return $"{Name}, line {lastCounted.Line}{(path.Length == 0 ? "" : ", ")}{path}";
    }

    /// <summary>Reports the value under the reader as the wrong sort of thing, and steps over it.</summary>
    public void Refuse(ref Utf8JsonReader reader, string path, string accepted)
    {
        faults.Add(Place(reader.TokenStartIndex, path), $"is {Describe(ref reader)}; must be {accepted}");
        reader.Skip();
    }

    /// <summary>
    /// Ends the reading at once if the file is of another format or version, whose other fields would only mislead.
    /// </summary>
    public void RequireFormat(string expected)
    {
        Utf8JsonReader reader = Open();
        while (reader.NextProperty() is { } name)
        {
            if (name == "format")
            {
                string? given = reader.Text();
                bool later =
                    given?.StartsWith(expected[..^1], StringComparison.Ordinal) == true
                    && int.TryParse(given.AsSpan(expected.Length - 1), out int version)
                    && version > 1;
                string advice = later
                    ? $"this release reads the version \"{expected}\", so the file needs a later release"
                    : $"must be \"{expected}\"";
                if (given != expected)
                {
                    throw faults.Fatal(Place(reader.TokenStartIndex, name), $"is {Describe(ref reader)}; {advice}");
                }

                return;
            }

            reader.Skip();
        }

        faults.Add(Place(0, "format"), $"is missing; add \"format\": \"{expected}\"");
    }

    public BadInputException Broken(JsonException error)
    {
        string cause = error.Message.Split(" LineNumber:")[0] switch
        {
            var said when said.Contains("configured depth") =>
                $"is nested too deeply; the limit is {Limits.Nesting} levels",
            var said when said.Contains("depth to be zero") || said.Contains("end of data") =>
                "broken JSON: the file ends too early, with a bracket or a quote still open",

            // For a misspelt true, false or null, the parser quotes all the rest of the file.
            { Length: > 200 } said => $"broken JSON: {Wording.Plain(said[..20])}…' is not a JSON value",
            var said => $"broken JSON: {Wording.Plain(said)}",
        };
        return faults.Fatal($"{Name}, line {error.LineNumber + 1}, column {error.BytePositionInLine + 1}", cause);
    }

    private static string Describe(ref Utf8JsonReader reader) =>
        reader.TokenType switch
        {
            JsonTokenType.StartObject => "an object",
            JsonTokenType.StartArray => "a list",
            JsonTokenType.String => reader.Text() is { } text
                ? $"the text {Wording.Quote(text)}"
                : "text with a broken \\u escape",
            _ => Encoding.UTF8.GetString(reader.ValueSpan[..Math.Min(40, reader.ValueSpan.Length)]),
        };
}
