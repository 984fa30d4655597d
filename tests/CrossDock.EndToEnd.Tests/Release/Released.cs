using System.Text.Json;
using CrossDock.Testing;

namespace CrossDock.EndToEnd.Tests.Release;

/// <summary>Files that releases wrote, and lists of what they answered to. They are never renewed.</summary>
internal static class Released
{
    public static string PathOf(string name, string release = "0.1.0") =>
        Repository.PathOf("tests", "CrossDock.EndToEnd.Tests", "Release", release, name);

    /// <summary>The lines of a list, each <c>name: word word</c>.</summary>
    public static IEnumerable<(string Name, string[] Words)> List(string name) =>
        File.ReadLines(PathOf(name)).Select(line => line.Split(": ")).Select(parts => (parts[0], parts[1].Split(' ')));

    /// <summary>Each value in a JSON document, with its path.</summary>
    public static IEnumerable<string> Leaves(byte[] json) => Leaves(JsonElement.Parse(json), "");

    private static IEnumerable<string> Leaves(JsonElement value, string path) =>
        value.ValueKind switch
        {
            JsonValueKind.Object => value
                .EnumerateObject()
                .SelectMany(field => Leaves(field.Value, $"{path}.{field.Name}")),
            JsonValueKind.Array => value.EnumerateArray().SelectMany((item, index) => Leaves(item, $"{path}[{index}]")),
            JsonValueKind.Number => [$"{path} = {value.GetDouble()}"],
            _ => [$"{path} = {value}"],
        };
}
