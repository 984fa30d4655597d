using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>Reads and writes <c>front.json</c>. Reading checks its shape; <see cref="PlanValidator"/> checks its plans.</summary>
public static class FrontJson
{
    internal const string Format = "crossdock-front/1";

    /// <exception cref="BadInputException">With every fault found.</exception>
    public static Front Read(string path) => Read(InputFile.Read(path, Limits.FrontBytes));

    /// <exception cref="BadInputException">With every fault found, placed in <paramref name="fileName"/>.</exception>
    public static Front Read(Stream stream, string fileName) => Read(InputFile.Read(stream, fileName, Limits.FrontBytes));

    /// <summary>Writes one stop a line, with every number exact, and leaves the stream open.</summary>
    public static void Write(Front front, Stream stream)
    {
        using StreamWriter writer = JsonText.Writer(stream);
        writer.Write($"{{\n  \"format\": \"{Format}\",\n  \"instance\": {JsonText.Of(front.Instance)},\n");
        writer.Write($"  \"objectives\": {JsonText.List(front.Objectives.Select(objective => JsonText.Of(objective.Name())))},\n");
        writer.Write(front.Partial ? "  \"partial\": true,\n" : "");
        FrontExtras.Write(front, writer);
        writer.Write("  \"plans\": ");
        TourJsonWriter tours = new(writer);
        writer.WriteLines(front.Plans, 2, plan =>
        {
            writer.Write($"{{\"id\": {JsonText.Of(plan.Id)}, \"values\": {Values(plan.Values, front.Objectives)}, \"trucks\": ");
            writer.WriteLines(plan.Trucks, 3, tours.Write);
            if (plan.Unserved.Count > 0)
            {
                writer.Write(", \"unserved\": ");
                writer.WriteLines(plan.Unserved, 3, row => writer.Write(
                    JsonText.Object([("site", row.Site), ("product", row.Product), ("quantity", row.Quantity), ("reason", row.Reason)])));
            }

            writer.Write('}');
        });
        writer.Write("\n}\n");
    }

    internal static Front Read(InputFile file) => new FrontJsonReader(new(file, new())).Read();

    /// <summary>The chosen objectives first, so that the same values always give the same text.</summary>
    internal static string Values(IReadOnlyDictionary<Objective, double> values, IReadOnlyList<Objective> chosen) =>
        JsonText.Object(
            chosen.Union(Objectives.All).Where(values.ContainsKey).Select(objective => (objective.Name(), (object?)values[objective])));
}
