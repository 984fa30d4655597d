using System.Text;
using System.Text.Json;

namespace CrossDock.Files;

/// <summary>Steps through JSON without building a tree, so that memory goes only to what is kept.</summary>
internal static class JsonSteps
{
    /// <summary>Moves to the value of an object's next property and gives its name; null at the object's end.</summary>
    public static string? NextProperty(this ref Utf8JsonReader reader)
    {
        if (!reader.Read() || reader.TokenType != JsonTokenType.PropertyName)
        {
            return null;
        }

        string name = reader.Text() ?? Encoding.UTF8.GetString(reader.ValueSpan);
        reader.Read();
        return name;
    }

    public static bool NextItem(this ref Utf8JsonReader reader) =>
        reader.Read() && reader.TokenType != JsonTokenType.EndArray;

    public static bool IsNull(this ref Utf8JsonReader reader) => reader.TokenType == JsonTokenType.Null;

    public static string? Text(this ref Utf8JsonReader reader)
    {
        try
        {
            return reader.TokenType is JsonTokenType.String or JsonTokenType.PropertyName ? reader.GetString() : null;
        }
        catch (InvalidOperationException)
        {
            // Half of a surrogate pair.
            return null;
        }
    }

    public static double? Number(this ref Utf8JsonReader reader) =>
        reader.TokenType == JsonTokenType.Number && reader.TryGetDouble(out double number) && double.IsFinite(number)
            ? number
            : null;
}
