using System.Text.Json;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Reports;

namespace CrossDock.Web;

/// <summary>Edited trip sheets as a plan.</summary>
/// <param name="Front">A crossdock-front/1 of that one plan.</param>
/// <param name="Before">The values before the edit, as far as they are known.</param>
/// <param name="ChangedTrucks">Those with other stops or times; null if no front was sent.</param>
/// <param name="Warnings">What the readers passed over or assumed.</param>
internal sealed record RetimedSheet(
    JsonElement Front,
    IReadOnlyDictionary<Objective, double> Before,
    IReadOnlyList<string>? ChangedTrucks,
    IReadOnlyList<Fault> Warnings
);

/// <summary>A form with an instance and its edited trip sheets.</summary>
internal sealed record SheetUpload(
    Instance Instance,
    TripSheet Sheet,
    RetimeOptions Options,
    IReadOnlyList<Fault> Warnings
)
{
    public const string SheetField = "sheet";
    public const string FrontField = "front";
    public const string PartialField = "partial";

    public static string[] FileFields { get; } = [Upload.InstanceField, SheetField, FrontField, Upload.ColumnsField];

    public static string[] TextFields { get; } =
    [Upload.PlanField, PartialField, Upload.EncodingField, Upload.RoundingField, Upload.DayField];

    /// <param name="fields">Those of the form and of the query that are no files.</param>
    public static SheetUpload Read(Upload upload, IEnumerable<(string Name, string? Value)> fields)
    {
        ILookup<string, string?> given = fields
            .Where(field => field.Value is not "")
            .ToLookup(field => field.Name, field => field.Value);
        given.ToList().ForEach(field => upload.Take(field.Key, field.First()));
        AllFaults input = new();
        input.Add(
            given
                .Select(field => field.Key)
                .Except(TextFields)
                .Concat(upload.Fields.Except(FileFields))
                .Select(name => new Fault(
                    name,
                    $"is no such field; the files are {string.Join(", ", FileFields)}, "
                        + $"and the others {string.Join(", ", TextFields)}"
                ))
        );
        input.Add(given.Where(field => field.Count() > 1).Select(field => new Fault(field.Key, "is given twice")));
        input.Add(
            given[PartialField].Except(["true", "false"]).Select(_ => new Fault(PartialField, "must be true or false"))
        );
        TripSheet? sheet = input.Try(() =>
            upload.One(SheetField) is var (name, content)
                ? TripSheet.Read(content, name, upload.Text(Upload.EncodingField))
                : throw new BadInputException(
                    SheetField,
                    "is missing; send trip-sheets.csv or trip-sheets.xlsx in this field"
                )
        );
        RetimeOptions? options = input.Try(() =>
            new RetimeOptions
            {
                Front = upload.One(FrontField) is var (name, content) ? FrontJson.Read(content, name) : null,
                Plan = ReportEndpoints.PlanId(given[Upload.PlanField].FirstOrDefault()),
                Partial = given[PartialField].Contains("true"),
            }
        );
        InstanceReading? reading = input.Try(() =>
            InstanceFile.Read(upload.Instance, upload.Options with { Planned = options?.Front })
        );
        input.ThrowIfAny();
        return new(reading!.Instance, sheet!, options!, [.. reading.Warnings, .. sheet!.Warnings]);
    }
}
