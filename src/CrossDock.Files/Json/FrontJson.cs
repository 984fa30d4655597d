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
        FrontListing listing = FrontListing.Of(front);
        writer.Write($"  \"objectives\": {JsonText.Of(listing.Objectives.Select(Objectives.Name))},\n");
        writer.Write(front.Partial ? "  \"partial\": true,\n" : "");
        FrontExtras.Write(front, writer);
        TourJsonWriter tours = new(writer);
        if (front.Replanned is { } replanned)
        {
            IEnumerable<string> holds =
                replanned.Holds.Select(hold => JsonText.Object([("truck", hold.Truck), ("until", hold.Until), ("out", hold.Out)]));
            writer.Write($"  \"replanned\": {{\"now\": {JsonText.Of(replanned.Now)}, \"holds\": {JsonText.List(holds)},\n");
            writer.Write($"    \"objectives\": {JsonText.Of(front.Objectives.Select(Objectives.Name))}, \"driven\": ");
            WritePlan(replanned.Driven);
            writer.Write(",\n    \"furtherPlans\": ");
            writer.WriteLines(listing.Further, 2, WritePlan);
            writer.Write("},\n");
        }

        writer.Write("  \"plans\": ");
        writer.WriteLines(listing.Plans, 2, WritePlan);
        writer.Write("\n}\n");

        void WritePlan(Plan plan)
        {
            writer.Write($"{{\"id\": {JsonText.Of(plan.Id)}, \"values\": {Values(plan.Values, front.Objectives)}, \"trucks\": ");
            writer.WriteLines(plan.Trucks, 3, tours.Write);
            if (plan.Trailers.Count > 0)
            {
                writer.Write(", \"trailers\": ");
                writer.WriteLines(plan.Trailers, 3, slot => writer.Write(JsonText.Object([("id", slot.Id), ("start", slot.Start)])));
            }

            if (plan.Unserved.Count > 0)
            {
                writer.Write(", \"unserved\": ");
                writer.WriteLines(plan.Unserved, 3, row => writer.Write(
                    JsonText.Object([("site", row.Site), ("product", row.Product), ("quantity", row.Quantity), ("reason", row.Reason)])));
            }

            if (plan.Returned.Count > 0)
            {
                writer.Write(", \"returned\": ");
                writer.WriteLines(plan.Returned, 3, row =>
                    writer.Write(JsonText.Object([("site", row.Site), ("product", row.Product), ("quantity", row.Quantity)])));
            }

            writer.Write('}');
        }
    }

    internal static Front Read(InputFile file) => new FrontJsonReader(new(file, new())).Read();

    /// <summary>The chosen objectives first, so that the same values always give the same text.</summary>
    internal static string Values(IReadOnlyDictionary<Objective, double> values, IReadOnlyList<Objective> chosen) =>
        JsonText.Object(
            chosen.Union(Objectives.WithChanges).Where(values.ContainsKey)
                .Select(objective => (objective.Name(), (object?)values[objective])));
}
