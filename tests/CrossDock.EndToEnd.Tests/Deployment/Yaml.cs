using System.Text.Json.Nodes;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using YamlDotNet.Serialization;

namespace CrossDock.EndToEnd.Tests.Deployment;

/// <summary>Reads what Compose and kustomize print, as JSON.</summary>
internal static class Yaml
{
    public static JsonNode[] Documents(string text)
    {
        IDeserializer reader = new DeserializerBuilder().WithAttemptingUnquotedStringTypeDeserialization().Build();
        Parser parser = new(new StringReader(text));
        parser.Consume<StreamStart>();
        List<JsonNode> documents = [];
        while (parser.Accept<DocumentStart>(out _))
        {
            documents.Add(System.Text.Json.JsonSerializer.SerializeToNode(reader.Deserialize(parser)));
        }

        return [.. documents];
    }

    public static string[] Texts(this JsonNode list) => [.. list.Items().Select(item => item.ToString())];

    public static JsonNode[] Items(this JsonNode list) => [.. list?.AsArray() ?? []];

    public static JsonNode Named(this JsonNode list, string name) =>
        list.Items().Single(item => (string)item["name"] == name);
}
