using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>
/// Finds the table of each list. Which columns one needs, and what a name means in it, can depend on the others.
/// </summary>
/// <param name="sheets">By list.</param>
/// <param name="draft">Is told where each list is.</param>
/// <param name="customs">Learns the sites' ids and the trucks' skills.</param>
/// <param name="missing">The fault for a list that has no sheet.</param>
internal sealed class InstanceLists(
    ILookup<string, ChosenSheet> sheets,
    InstanceDraft draft,
    Customs customs,
    Func<string, Fault> missing
)
{
    private readonly List<(string List, Table Table)> tables = [];
    private bool lacksQuantities;

    /// <summary>Whether there is no list of orders, and the sites' rows hold them.</summary>
    public bool OrdersAreOnSites { get; private set; }

    /// <summary>Whether the trucks have payloads and no capacities.</summary>
    public bool LacksCapacities { get; private set; }

    public bool Holds(string list) => sheets[list].Any(sheet => sheet.Sheet.Rows.Count > 0);

    public ILookup<string, Table> Find()
    {
        bool hasLists = OrderSheet.Filled.Any(sheets.Contains);
        Preview(hasLists);
        FindTable("sites", required: true);
        customs.SiteIds.UnionWith(
            tables.SelectMany(sites => sites.Table["id"]?.Filled ?? []).Select(cell => Cell.Shown(cell.Cell))
        );
        FindTable("trucks", required: true);
        if (customs.HasTrailers)
        {
            FindTable("trailers", required: true);
        }

        FindTable("orders", required: !hasLists && !OrdersAreOnSites && !draft.IsDepotAlone);
        Array.ForEach(OrderSheet.Filled, list => FindTable(list, required: hasLists && !Holds("orders")));
        foreach (ChosenSheet sheet in Lists.Matrices.Append("rules").SelectMany(list => sheets[list]))
        {
            if (!Holds(sheet.List))
            {
                draft.Faults.Warn(sheet.Sheet.Place, "is empty and not used");
            }
            else if (sheet.List == "rules" || RoadList.IsOne(sheet, customs))
            {
                Add(sheet);
            }
        }

        return tables.ToLookup(each => each.List, each => each.Table);
    }

    /// <summary>A column that is not understood may be the one that seems to be missing.</summary>
    private static bool Spares(Headings headings, Func<ColumnValues, bool> suspect) =>
        headings.Spare.Select(headings.ValuesAt).Any(suspect);

    private Headings? Peek(ChosenSheet? sheet) =>
        sheet is null ? null : Headings.Find(sheet.Sheet, sheet.List, SheetNames.FieldsOf(sheet.List), customs);

    private Headings? Peek(string list) => Peek(sheets[list].FirstOrDefault());

    private void Preview(bool hasLists)
    {
        Headings? orders =
            sheets.Contains("orders") || hasLists || draft.IsDepotAlone
                ? Peek("orders")
                : sheets["sites"]
                    .Select(Peek)
                    .FirstOrDefault(sites => (sites?["quantity"] ?? sites?["weight"]) is not null);
        OrdersAreOnSites = orders is not null && !sheets.Contains("orders");
        customs.OrdersHaveWeights = orders?["weight"] is not null && !hasLists && !customs.AsReleased;

        Headings? trucks = Peek("trucks");
        customs.TrucksHavePayloads = trucks?["maxWeight"] is not null && !customs.AsReleased;
        customs.Skills.UnionWith(
            trucks?["skills"] is not { } skills
                ? []
                : sheets["trucks"]
                    .First()
                    .Sheet.Rows.Skip(trucks.RowIndex + 1)
                    .Select(skills.CellOf)
                    .OfType<object>()
                    .SelectMany(cell => CellReader.Words(cell) ?? [])
        );
        if (draft.IsDepotAlone && trucks?["maxWeight"] is not null)
        {
            LacksCapacities = trucks["capacity"] is null && !Spares(trucks, values => values.AreNumbers);
        }
        else if (orders?["weight"] is not null && trucks?["maxWeight"] is not null && !hasLists)
        {
            bool noQuantities = orders["quantity"] is null;
            bool noCapacities = trucks["capacity"] is null;
            lacksQuantities = noQuantities && (noCapacities || !Spares(orders, values => values.AreNumbers));
            LacksCapacities = noCapacities && (noQuantities || !Spares(trucks, values => values.AreNumbers));
        }

        // A fleet has trailers too, but they do not arrive.
        customs.HasTrailers =
            Holds("trailers")
            && (Peek("trailers")?["arrive"] ?? orders?["trailer"] ?? Peek("supply")?["trailer"]) is not null;
        if (Holds("trailers") && !customs.HasTrailers)
        {
            draft.Faults.Warn(
                sheets["trailers"].First().Sheet.Place,
                "is not used, as it has no column arrive, which inbound trailers need"
            );
        }
    }

    private void FindTable(string list, bool required)
    {
        if (!required && !Holds(list))
        {
            return;
        }

        if (!sheets.Contains(list))
        {
            draft.Faults.Add(missing(list));
        }

        Table? first = sheets[list].Select(Add).ToArray().FirstOrDefault(table => table is not null);
        string[] fills = list switch
        {
            "orders" => OrderSheet.Filled,
            "sites" when OrdersAreOnSites => [list, .. OrderSheet.Filled],
            _ => [list],
        };
        foreach (string filled in fills)
        {
            if (first is not null)
            {
                draft.PlaceList(filled, _ => first.Sheet.Place);
            }
            else
            {
                draft.MarkReported(new(filled));
            }
        }
    }

    private Table? Add(ChosenSheet sheet)
    {
        Headings? orders = sheet.List == "orders" ? Peek(sheet) : null;
        bool namesNoOtherSite = orders is not null && !Spares(orders, values => values.AreSites);
        Field[] fields =
            sheet.List == "sites" && !OrdersAreOnSites ? Lists.Sites.Fields : SheetNames.FieldsOf(sheet.List);
        Table? table = Table.Find(
            sheet,
            Array.ConvertAll(fields, field => field with { Required = IsNeeded(field) }),
            customs
        );
        tables.AddRange(table is null ? [] : [(sheet.List, table)]);
        return table;

        bool IsNeeded(Field field) =>
            (sheet.List, field.Name) switch
            {
                ("sites", "kind") => sheet.Kind is null,
                ("trucks", "capacity") => !LacksCapacities,
                ("trucks", "maxWeight") => LacksCapacities,
                ("orders", "quantity") => !lacksQuantities,
                ("orders", "weight") => lacksQuantities || LacksCapacities,
                ("orders", "from") => orders?["from"] is not null
                    || !namesNoOtherSite
                    || (orders?["to"] is null && !HasPositions()),
                ("orders", "to") => orders?["to"] is not null || !namesNoOtherSite || !HasPositions(),
                _ => field.Required,
            };

        bool HasPositions() => (orders?["lat"] ?? orders?["x"]) is not null;
    }
}
