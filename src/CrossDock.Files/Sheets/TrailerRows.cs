using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>
/// A sheet of inbound trailers, which need not name their dock where the orders or the sites leave only one.
/// </summary>
internal sealed class TrailerRows(InstanceDraft draft, IEnumerable<TableRow> orders)
{
    private readonly ILookup<string, string> origins = orders
        .Where(line => line["trailer"] is string && line["from"] is string)
        .Select(line => ((string)line["trailer"]!, (string)line["from"]!))
        .Distinct()
        .ToLookup(pair => pair.Item1, pair => pair.Item2, StringComparer.OrdinalIgnoreCase);

    public static Field[] Fields { get; } =
    [
        .. Lists.Trailers.Fields.Select(field =>
            field.Name != "site"
                ? field
                : field with
                {
                    Required = false,
                    Meaning = $"{field.Meaning} Default: that of its orders, or the trucks' only home.",
                }
        ),
    ];

    public Trailer Complete(Trailer trailer, TableRow row)
    {
        string? dock =
            row["site"] as string
            ?? (origins[trailer.Id].Where(IsDock).ToArray() is [var only] ? only : OrderSites.OnlyDock(draft));
        if (dock is null)
        {
            draft.Faults.Add(row.PlaceOf("site"), "does not say to which dock it comes; give that under site");
            row.Unreadable.Add("site");
        }

        return trailer with
        {
            Site = dock ?? "",
        };
    }

    private bool IsDock(string id) => draft.Sites.Exists(site => site.Id == id && site.Kind == SiteKind.Dock);
}
