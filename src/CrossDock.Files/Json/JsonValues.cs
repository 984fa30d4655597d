using System.Text.Json;
using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>Reads values of the kind that is expected. Any other is a fault at its path, and gets a stand-in.</summary>
internal sealed class JsonValues(JsonSource source)
{
    // The path is put into words only for a fault; a large front has millions of values.
    private readonly List<(string List, int Index)> path = [];
    private readonly Dictionary<string, string> ids = [];

    public delegate T ItemReader<out T>(ref Utf8JsonReader reader);

    public T[] Objects<T>(ref Utf8JsonReader reader, string name, ItemReader<T> read)
    {
        List<T> items = [];
        bool isList = Is(ref reader, JsonTokenType.StartArray, name, "a list in square brackets");
        for (int index = 0; isList && reader.NextItem(); index++)
        {
            path.Add((name, index));
            if (Is(ref reader, JsonTokenType.StartObject, null, "an object in braces"))
            {
                items.Add(read(ref reader));
            }

            path.RemoveAt(path.Count - 1);
        }

        return [.. items];
    }

    public double[] Numbers(ref Utf8JsonReader reader, string name)
    {
        List<double> numbers = [];
        bool isList = Is(ref reader, JsonTokenType.StartArray, name, "a list of numbers");
        while (isList && reader.NextItem())
        {
            numbers.Add(Number(ref reader, name));
        }

        return [.. numbers];
    }

    public bool Flag(ref Utf8JsonReader reader, string name) =>
        reader.TokenType switch
        {
            JsonTokenType.True => true,
            JsonTokenType.False or JsonTokenType.Null => false,
            _ => Refuse(ref reader, name, "true or false", false),
        };

    /// <summary>The same ids come up in every plan, and are kept once.</summary>
    public string Text(ref Utf8JsonReader reader, string name)
    {
        string text = reader.Text() ?? Refuse(ref reader, name, "text in quotes", "");
        return ids.TryAdd(text, text) ? text : ids[text];
    }

    public double Number(ref Utf8JsonReader reader, string name) =>
        reader.Number() is { } number && Math.Abs(number) <= Limits.PlanNumber
            ? number
            : Refuse(
                ref reader,
                name,
                reader.Number() is null ? "a number" : $"at most {Wording.Number(Limits.PlanNumber)}",
                0.0
            );

    public int Whole(ref Utf8JsonReader reader, string name) =>
        reader.Number() is { } number && double.IsInteger(number) && Math.Abs(number) <= int.MaxValue
            ? (int)number
            : Refuse(ref reader, name, "a whole number", 0);

    public bool Is(ref Utf8JsonReader reader, JsonTokenType token, string? name, string accepted) =>
        reader.TokenType == token || Refuse(ref reader, name, accepted, false);

    public T Refuse<T>(ref Utf8JsonReader reader, string? name, string accepted, T standIn)
    {
        source.Refuse(ref reader, PathTo(name), accepted);
        return standIn;
    }

    public void Need(long start, params ReadOnlySpan<(string Name, bool Missing)> fields)
    {
        foreach ((string name, bool missing) in fields)
        {
            if (missing)
            {
                source.Faults.Add(source.Place(start, PathTo(name)), "is missing");
            }
        }
    }

    private string PathTo(string? name) =>
        string.Join('.', path.Select(step => $"{step.List}[{step.Index}]").Append(name).OfType<string>());
}
