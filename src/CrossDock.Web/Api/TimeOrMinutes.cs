using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace CrossDock.Web;

/// <summary>Text is a time as people type it. A number is minutes of the plan, as everywhere in JSON.</summary>
internal sealed class TimeOrMinutes : JsonConverter<string>
{
    public override string? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.TokenType == JsonTokenType.Number
            ? string.Create(CultureInfo.InvariantCulture, $"{reader.GetDouble():0.###############}min")
            : reader.GetString();

    public override void Write(Utf8JsonWriter writer, string value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value);
}
