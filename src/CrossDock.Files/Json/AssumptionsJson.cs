using System.Text.Json;
using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>The list <c>assumptions</c>, as a front records it and as an instance takes it to a node.</summary>
internal static class AssumptionsJson
{
    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    public static void Write(IReadOnlyList<Assumption> assumptions, TextWriter writer)
    {
        writer.Write("  \"assumptions\": ");
        writer.WriteLines(assumptions, 4, one =>
            writer.Write(
                JsonText.Object([("name", one.Name), ("value", one.Value), ("text", one.Text), ("change", one.Change)])
            )
        );
    }

    /// <summary>Null for anything of another shape.</summary>
    public static Assumption[]? Read(Utf8JsonReader reader)
    {
        try
        {
            return
                JsonSerializer.Deserialize<Assumption[]>(ref reader, Options) is { } all
                && all.All(one => one is not null)
                ? all
                : null;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return null;
        }
    }
}
