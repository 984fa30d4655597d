using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>
/// Reads and writes <c>front.json</c>. Reading checks its shape; <see cref="PlanValidator"/> checks its plans.
/// </summary>
public static class FrontJson
{
    internal const string Format = "crossdock-front/1";

    /// <exception cref="BadInputException">With every fault found.</exception>
    public static Front Read(string path) => Read(InputFile.Read(path, Limits.FrontBytes));

    /// <exception cref="BadInputException">With every fault found, placed in <paramref name="fileName"/>.</exception>
    public static Front Read(Stream stream, string fileName) =>
        Read(InputFile.Read(stream, fileName, Limits.FrontBytes));

    /// <summary>Writes a file. What it replaces goes to <c>history/N</c>, and only what the options allow.</summary>
    public static void Write(Front front, string path, OutputOptions options) =>
        VersionedFolder.WriteFile(path, stream => Write(front, stream), options, IsOurs);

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
            IEnumerable<string> holds = replanned.Holds.Select(hold =>
                JsonText.Object([
                    ("truck", hold.Truck),
                    ("until", hold.Until),
                    ("out", hold.Out),
                    ("delay", hold.Delay),
                ])
            );
            writer.Write(
                $"  \"replanned\": {{\"now\": {JsonText.Of(replanned.Now)}, \"holds\": {JsonText.List(holds)},\n"
            );
            writer.Write($"    \"objectives\": {JsonText.Of(front.Objectives.Select(Objectives.Name))}, \"driven\": ");
            WritePlan(replanned.Driven);
            writer.Write(",\n    \"reports\": ");
            writer.WriteLines(replanned.Reports, 5, report => writer.Write(JsonText.Object(Fields(report))));
            writer.Write(",\n    \"actual\": ");
            writer.WriteLines(replanned.Actual, 3, tours.Write);
            WriteRows("cancelled", replanned.Cancelled, row =>
                [("site", row.Site), ("product", row.Product), ("quantity", row.Quantity)]
            );
            writer.Write(",\n    \"furtherPlans\": ");
            writer.WriteLines(listing.Further, 2, WritePlan);
            writer.Write("},\n");
        }

        writer.Write("  \"plans\": ");
        writer.WriteLines(listing.Plans, 2, WritePlan);
        writer.Write("\n}\n");

        void WritePlan(Plan plan)
        {
            writer.Write(
                $"{{\"id\": {JsonText.Of(plan.Id)}, \"values\": {Values(plan.Values, front.Objectives)}, \"trucks\": "
            );
            writer.WriteLines(plan.Trucks, 3, tours.Write);
            WriteRows("trailers", plan.Trailers, slot => [("id", slot.Id), ("start", slot.Start)]);
            WriteRows("doors", plan.Doors, row =>
                [
                    (row.IsTrailer ? "trailer" : "truck", row.Name),
                    ("site", row.Site),
                    ("start", row.Start),
                    ("end", row.End),
                    ("door", row.Door),
                ]
            );
            WriteRows("unserved", plan.Unserved, row =>
                [("site", row.Site), ("product", row.Product), ("quantity", row.Quantity), ("reason", row.Reason)]
            );
            WriteRows("returned", plan.Returned, row =>
                [("site", row.Site), ("product", row.Product), ("quantity", row.Quantity)]
            );
            WriteRows("stranded", plan.Stranded, row =>
                [
                    ("truck", row.Truck),
                    ("product", row.Product),
                    ("quantity", row.Product is null ? null : row.Quantity),
                    ("broken", row.IsBroken ? null : false),
                ]
            );
            WriteRows("overruns", plan.Overruns, row =>
                [
                    ("truck", row.Truck),
                    ("limit", Overrun.NameOf(row.Limit)),
                    ("site", row.Site),
                    ("minutes", row.Minutes),
                ]
            );
            writer.Write('}');
        }

        void WriteRows<T>(string name, IReadOnlyList<T> rows, Func<T, (string, object?)[]> fields)
        {
            if (rows.Count > 0)
            {
                writer.Write($", \"{name}\": ");
                writer.WriteLines(rows, 3, row => writer.Write(JsonText.Object(fields(row))));
            }
        }
    }

    private static (string, object?)[] Fields(ProgressReport report) =>
        [
            ("at", report.At),
            ("truck", report.Row.Trailer is null ? report.Row.Truck : null),
            ("delay", report.Row.Delay == 0 ? null : report.Row.Delay),
            ("out", report.Row.Out),
            ("broken", report.Row.Broken),
            ("site", report.Row.Site),
            ("left", report.Row.Left),
            ("trailer", report.Row.Trailer),
            ("arrive", report.Row.Arrive),
        ];

    internal static bool IsOurs(string path) =>
        VersionedFolder.Begins(path, "{\n  \"format\": \"crossdock-front/1\",\n  \"instance\": "u8);

    internal static Front Read(InputFile file) => new FrontJsonReader(new(file, new())).Read();

    /// <summary>The chosen objectives first, so that the same values always give the same text.</summary>
    internal static string Values(IReadOnlyDictionary<Objective, double> values, IReadOnlyList<Objective> chosen) =>
        JsonText.Object(
            chosen
                .Union(Objectives.WithChanges)
                .Where(values.ContainsKey)
                .Select(objective => (objective.Name(), (object?)values[objective]))
        );
}
