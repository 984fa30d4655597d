using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>Writes an instance as JSON; <see cref="InstanceFile"/> reads it.</summary>
internal static class InstanceJson
{
    internal const string Format = "crossdock-instance/1";

    /// <summary>Leaves out fields that hold their default, and leaves the stream open.</summary>
    public static void Write(Instance instance, Stream stream) => Write(instance, stream, withAssumptions: false);

    /// <summary>
    /// With its assumptions, a node that plans the instance can show them and record them in the front.
    /// </summary>
    public static void Write(Instance instance, Stream stream, bool withAssumptions)
    {
        using StreamWriter writer = JsonText.Writer(stream);
        writer.Write($"{{\n  \"format\": \"{Format}\",\n  \"name\": {JsonText.Of(instance.Name)}");
        if (instance.Start is { } start)
        {
            writer.Write($",\n  \"start\": {JsonText.Of(start)}");
        }

        WriteList(writer, Lists.Products, instance.Products);
        WriteList(writer, Lists.Sites, instance.Sites);
        WriteList(writer, Lists.Supply, instance.Supply);
        WriteList(writer, Lists.Demand, instance.Demand);
        WriteList(writer, Lists.Trucks, instance.Trucks);
        if (instance.Trailers.Count > 0)
        {
            WriteList(writer, Lists.Trailers, instance.Trailers);
        }

        WriteMatrix(writer, "distances", instance.Distances);
        WriteMatrix(writer, "times", instance.Times);
        WriteObject(writer, Lists.Rules, instance.Rules);
        WriteObject(writer, Lists.Units, instance.Units);
        if (withAssumptions && instance.Assumptions is { } assumptions)
        {
            writer.Write(",\n");
            AssumptionsJson.Write(assumptions, writer);
        }

        writer.Write("\n}\n");
    }

    private static string Item<T>(ListLayout<T> layout, T item) =>
        JsonText.Object(layout.Fields.Select(field => (field.Name, layout.Stated(item, field))));

    private static void WriteObject<T>(TextWriter writer, ListLayout<T> layout, T item) =>
        writer.Write(Equals(item, layout.Blank) ? "" : $",\n  \"{layout.Name}\": {Item(layout, item)}");

    private static void WriteList<T>(TextWriter writer, ListLayout<T> layout, IReadOnlyList<T> items)
    {
        writer.Write($",\n  \"{layout.Name}\": ");
        writer.WriteLines(items, 4, item => writer.Write(Item(layout, item)));
    }

    private static void WriteMatrix(TextWriter writer, string name, IReadOnlyList<double[]>? matrix)
    {
        if (matrix is not null)
        {
            writer.Write($",\n  \"{name}\": ");
            writer.WriteLines(matrix, 4, row =>
                writer.Write(JsonText.List(row.Select(value => value == Lists.NoRoad ? "null" : JsonText.Of(value))))
            );
        }
    }
}
