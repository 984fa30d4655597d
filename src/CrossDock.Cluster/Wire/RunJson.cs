using System.Text.Json;
using System.Text.Json.Serialization;
using CrossDock.Model;

namespace CrossDock.Cluster;

/// <summary>How runs are written as JSON, in the store and in the API.</summary>
internal static class RunJson
{
    public static JsonSerializerOptions Options { get; } = Apply(new(JsonSerializerDefaults.Web));

    public static JsonSerializerOptions Apply(JsonSerializerOptions options)
    {
        options.NumberHandling = JsonNumberHandling.Strict;
        options.Converters.Add(
            new JsonStringEnumConverter<Algorithm>(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false)
        );
        options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.CamelCase, allowIntegerValues: false));
        return options;
    }
}
