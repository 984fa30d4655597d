using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace CrossDock.Files;

/// <summary>
/// Writes JSON with one item a line, which people can read and compare, at a third of the size of indented JSON.
/// </summary>
internal static class JsonText
{
    public static StreamWriter Writer(Stream stream) => new(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true);

    /// <summary>Numbers are written in the fewest digits that read back as exactly the same number.</summary>
    public static string Of(object value) =>
        value switch
        {
            string text => $"\"{JavaScriptEncoder.UnsafeRelaxedJsonEscaping.Encode(text)}\"",
            bool flag => flag ? "true" : "false",
            DateTime date => Of(
                date.ToString(date.Second == 0 ? "yyyy-MM-ddTHH:mm" : "s", CultureInfo.InvariantCulture)
            ),
            IEnumerable<string> words => List(words.Select(Of)),
            IEnumerable<Model.Window> hours => List(hours.Select(window => Of(window))),
            Model.Window window => List([Of(window.Open), Of(window.Close)]),
            double number when !double.IsFinite(number) => throw new JsonException(
                $"JSON cannot hold the number {number}."
            ),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
        };

    public static string List(IEnumerable<string> items) => $"[{string.Join(", ", items)}]";

    public static string Object(IEnumerable<(string Name, object? Value)> fields)
    {
        IEnumerable<string> members = fields
            .Where(field => field.Value is not null)
            .Select(field => $"\"{field.Name}\": {Of(field.Value!)}");
        return $"{{{string.Join(", ", members)}}}";
    }

    public static void WriteLines<T>(this TextWriter writer, IEnumerable<T> items, int indent, Action<T> write)
    {
        string before = "\n" + new string(' ', indent);
        string between = "," + before;
        writer.Write('[');
        foreach (T item in items)
        {
            writer.Write(before);
            write(item);
            before = between;
        }

        writer.Write(']');
    }
}
