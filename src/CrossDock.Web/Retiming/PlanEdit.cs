using System.Text.Json;
using System.Text.Json.Serialization;
using CrossDock.Cluster;
using CrossDock.Files;
using CrossDock.Model;

namespace CrossDock.Web;

/// <summary>The five cells of a trip sheet's row that count.</summary>
internal sealed record EditRow(
    string Truck,
    string To,
    TripAction Action = TripAction.Pass,
    string Product = "",
    int Quantity = 0
);

/// <summary>Gives deliveries, with their loadings, to another truck.</summary>
/// <param name="Rows">The places, from 1, of rows that unload.</param>
/// <param name="Truck">The truck that takes them.</param>
internal sealed record EditMove(int[] Rows, string Truck);

/// <summary>A plan's rows as edited so far, and perhaps one more edit to make.</summary>
/// <param name="Rows">Without them, the plan's own.</param>
/// <param name="Move">Made before the rows are timed.</param>
internal sealed record PlanEdit(EditRow[]? Rows = null, EditMove? Move = null)
{
    private static readonly JsonSerializerOptions Strict = new(RunJson.Options)
    {
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    public static async Task<PlanEdit> ReadAsync(HttpRequest request, CancellationToken cancellation)
    {
        const string Shape =
            "rows, each with truck, to, action, product and quantity, and perhaps a move with rows and truck";
        try
        {
            PlanEdit? edit = await JsonSerializer.DeserializeAsync<PlanEdit>(request.Body, Strict, cancellation);
            return edit is null || edit.Rows?.Any(row => row is null) == true ? throw new JsonException() : edit;
        }
        catch (JsonException bad)
        {
            throw new BadInputException(bad.Path ?? "$", $"the body must be a JSON object with {Shape}");
        }
    }

    public static EditRow[] RowsOf(TripSheet sheet) =>
        [.. sheet.Rows.Select(row => new EditRow(row.Truck, row.To, row.Action, row.Product, row.Quantity))];

    public static TripSheet SheetOf(EditRow[] rows) =>
        new(
            "",
            [
                .. rows.Select(
                    (row, place) => new TripRow(place + 1, row.Truck, row.To, row.Action, row.Product, row.Quantity)
                ),
            ]
        );
}
