using CrossDock.Model;
using static CrossDock.Model.Wording;

namespace CrossDock.Files;

/// <summary>
/// Exports that have orders and sites in one list: shops in the rows of their orders, or orders in the rows of their
/// shops.
/// </summary>
internal static class OrderSites
{
    /// <summary>What an order's row may say of the site that gets it.</summary>
    public static Field[] SiteFields { get; } =
    [
        .. Lists
            .Sites.Fields.Where(field =>
                field.Name is "name" or "address" or "x" or "y" or "lat" or "lon" or "open" or "close" or "hours"
            )
            .Select(field =>
                field with
                {
                    Meaning = $"Of the site that gets it, if sites does not list that. {field.Meaning}",
                }
            ),
    ];

    /// <summary>What a site's row may say of its order, where there is no list of orders.</summary>
    public static Field[] OrderFields { get; } =
    [
        new(
            "quantity",
            FieldKind.Whole,
            "Without a list of orders: what a customer gets from the dock, or a supplier sends to it."
        )
        {
            TakesFractions = true,
        },
        new("weight", FieldKind.Number, "Kilograms in that order."),
        Lists.Demand["due"],
    ];

    /// <summary>The only dock, or the only one that is a truck's home; null if there are several.</summary>
    public static string? OnlyDock(InstanceDraft draft) =>
        draft.Sites.Where(site => site.Kind == SiteKind.Dock).Select(site => site.Id).ToArray() is var docks
        && docks is [var only]
            ? only
        : draft.Trucks.Select(truck => truck.Home).Distinct().ToArray() is [{ } home] && docks.Contains(home) ? home
        : null;

    /// <summary>Adds a customer for each order that goes to an unlisted site and gives its position.</summary>
    public static void AddSites(IEnumerable<TableRow> lines, InstanceDraft draft)
    {
        Dictionary<string, Site> listed = draft.Sites.DistinctBy(site => site.Id).ToDictionary(site => site.Id);
        foreach (
            IGrouping<string, TableRow> shop in lines
                .Where(line => line["to"] is string and not "")
                .GroupBy(line => (string)line["to"]!, StringComparer.OrdinalIgnoreCase)
        )
        {
            if (shop.FirstOrDefault(HasPosition) is not { } first)
            {
                continue;
            }

            object?[] values =
            [
                .. Lists.Sites.Fields.Select(field =>
                    Array.Exists(SiteFields, own => own.Name == field.Name) ? first[field.Name] : null
                ),
            ];
            Site site = Lists.Sites.Build(values) with { Id = shop.Key, Kind = SiteKind.Customer };
            if (listed.TryGetValue(shop.Key, out Site? known))
            {
                if (
                    known is { Kind: SiteKind.Customer, Lat: not null }
                    && site.Lat is not null
                    && InstanceIndex.GreatCircle(known, site) > 1
                )
                {
                    draft.Faults.Warn(
                        first.PlaceOf("lat"),
                        $"is not where sites has {Quote(shop.Key)}, and that position counts"
                    );
                }

                continue;
            }

            foreach (TableRow line in shop)
            {
                line["to"] = shop.Key;
                if (HasPosition(line) && IsElsewhere(line, first))
                {
                    draft.Faults.Add(
                        line.PlaceOf("to"),
                        $"{Quote(shop.Key)} has another position in row {first.Row.Number}; give each place a name "
                            + "of its own"
                    );
                }
            }

            int index = draft.Sites.Count;
            draft.PlaceRow("sites", index, place => first.PlaceOf(place.Field == "id" ? "to" : place.Field));
            first.Unreadable.ForEach(field => draft.MarkReported(new("sites", index, field)));
            draft.Sites.Add(site);
        }
    }

    /// <summary>
    /// An order for each customer's or supplier's row that has a quantity or a weight. It has the site's id.
    /// </summary>
    public static IEnumerable<TableRow> Orders(IEnumerable<TableRow> sites)
    {
        foreach (
            TableRow site in sites.Where(site =>
                site["kind"] is SiteKind.Customer or SiteKind.Supplier
                && (site.Number("quantity") is not (null or 0) || site.Number("weight") is not (null or 0))
            )
        )
        {
            TableRow order = site with
            {
                Positions = OrderSheet.Positions,
                Values = new object?[OrderSheet.Fields.Length],
            };
            Array.ForEach(OrderFields, field => order[field.Name] = site[field.Name]);
            order["id"] = site["id"];
            order[site["kind"] is SiteKind.Customer ? "to" : "from"] = site["id"];
            yield return order;
        }
    }

    private static bool HasPosition(TableRow line) =>
        (line["lat"] ?? line["lon"] ?? line["x"] ?? line["y"]) is not null;

    /// <summary>More than some 100 m away.</summary>
    private static bool IsElsewhere(TableRow line, TableRow first)
    {
        return Apart("lat") > 0.001 || Apart("lon") > 0.002 || Apart("x") > 0.1 || Apart("y") > 0.1;

        double Apart(string field) => Math.Abs(line.Number(field) - first.Number(field) ?? 0);
    }
}
