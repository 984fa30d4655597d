using System.Text.Json;
using System.Text.Json.Nodes;
using CrossDock.Model;
using CrossDock.Testing;
using Json.Schema;
using static CrossDock.Files.Tests.Samples;

namespace CrossDock.Files.Tests;

public class SchemaTests
{
    private static readonly JsonSchema InstanceSchema = JsonSchema.FromFile(
        Repository.PathOf("schemas", "instance.schema.json")
    );
    private static readonly JsonSchema FrontSchema = JsonSchema.FromFile(
        Repository.PathOf("schemas", "front.schema.json")
    );

    [Fact]
    public void The_examples_and_what_we_write_fit_the_schemas()
    {
        string[] examples =
        [
            .. Directory.GetFiles(Repository.PathOf("examples"), "*.json"),
            Fixture("instance-1.json"),
            Fixture("dispatch-1.json"),
        ];
        Assert.All(examples, path => Assert.True(Fits(InstanceSchema, File.ReadAllText(path))));
        Assert.True(Fits(InstanceSchema, InstanceFile.Read(Repository.Example("orders.xlsx")).Instance.Text()));
        Assert.True(Fits(FrontSchema, FrontJson.Read(Fixture("front-1.json")).Text()));
    }

    [Theory]
    [InlineData("instance", "\"speed\"", "\"sped\"")]
    [InlineData("instance", "\"quantity\": 40", "\"quantity\": -1")]
    [InlineData("instance", "\"lat\": 52.5, ", "")]
    [InlineData("instance", "\"count\": 2", "\"count\": 20001")]
    [InlineData("instance", "\"supplier\"", "\"farm\"")]
    [InlineData("front", "\"arrive\":60,", "")]
    [InlineData("front", "[\"cost\", ", "[\"price\", ")]
    [InlineData("front", "\"quantity\":40", "\"quantity\":0.5")]
    public void Schema_and_reader_refuse_the_same_mistakes(string kind, string good, string bad)
    {
        string text = File.ReadAllText(Fixture($"{kind}-1.json")).Replace(good, bad);
        Assert.False(Fits(kind == "front" ? FrontSchema : InstanceSchema, text));
        Assert.NotEmpty(Faults(() => kind == "front" ? ReadFront(text) : Read("a.json", text)));
    }

    [Fact]
    public void The_schema_has_the_readers_fields_and_limits()
    {
        JsonNode lists = JsonNode.Parse(File.ReadAllText(Repository.PathOf("schemas", "instance.schema.json")))[
            "properties"
        ];
        AssertSame(Lists.Products, Limits.Rows);
        AssertSame(Lists.Sites, Limits.Sites);
        AssertSame(Lists.Supply, Limits.Rows);
        AssertSame(Lists.Demand, Limits.Rows);
        AssertSame(Lists.Trucks, Limits.Trucks);
        AssertSame(Lists.Trailers, Limits.Trucks);

        void AssertSame<T>(ListLayout<T> layout, int mostRows)
        {
            JsonNode item = lists[layout.Name]["items"];
            Assert.Equal(mostRows, (int)lists[layout.Name]["maxItems"]);
            Assert.Equal(
                layout.Fields.Select(field => field.Name),
                item["properties"].AsObject().Select(property => property.Key)
            );
            Assert.Equal(
                layout.Fields.Where(field => field.Required).Select(field => field.Name),
                item["required"].AsArray().GetValues<string>()
            );
        }
    }

    private static bool Fits(JsonSchema schema, string json) => schema.Evaluate(JsonElement.Parse(json)).IsValid;
}
