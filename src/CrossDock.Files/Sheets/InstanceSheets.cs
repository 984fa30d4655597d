using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>Reads an instance from its sheets, whether they come from a workbook or from CSV files.</summary>
/// <param name="sheets">By the name of their list.</param>
/// <param name="draft">Takes the rows.</param>
/// <param name="missing">Where a list was looked for, and how to add it.</param>
internal sealed class InstanceSheets(IReadOnlyDictionary<string, Sheet> sheets, InstanceDraft draft, Func<string, Fault> missing)
{
    private static readonly string[] OrderLists = ["products", "supply", "demand"];

    private readonly Dictionary<string, Table> tables = [];

    /// <summary>An order's own fields, then those of its product.</summary>
    public static Field[] OrderFields { get; } =
    [
        new("id", FieldKind.Text, "The order's number or name, used once.") { Required = true },
        new("from", FieldKind.Text, "The supplier that has the goods, or the dock where they are in stock.") { Required = true },
        new("to", FieldKind.Text, "The customer.") { Required = true },
        Lists.Demand.Fields[Lists.Demand.IndexOf("quantity")],
        Lists.Demand.Fields[Lists.Demand.IndexOf("due")],
        .. Lists.Products.Fields[1..^2],
    ];

    public InstanceReading Read()
    {
        bool hasOrders = Holds("orders") || (sheets.ContainsKey("orders") && !OrderLists.Any(sheets.ContainsKey));
        FindTable("sites", Lists.Sites.Fields, required: true);
        FindTable("trucks", Lists.Trucks.Fields, required: true);
        FindTable("orders", OrderFields, required: hasOrders || !OrderLists.Any(sheets.ContainsKey));
        bool needsLists = !hasOrders && OrderLists.Any(sheets.ContainsKey);
        FindTable("products", Lists.Products.Fields, needsLists);
        FindTable("supply", Lists.Supply.Fields, needsLists);
        FindTable("demand", Lists.Demand.Fields, needsLists);

        ReadList(Lists.Sites, draft.Sites);
        ReadList(Lists.Trucks, draft.Trucks);
        ReadOrders();
        ReadList(Lists.Products, draft.Products);
        ReadList(Lists.Supply, draft.Supply);
        ReadList(Lists.Demand, draft.Demand);
        foreach (string matrix in Lists.Matrices.Where(Holds))
        {
            new MatrixSheet(matrix, sheets[matrix], draft).Read(() => MarksLike(sheets[matrix]));
        }

        if (Holds("rules"))
        {
            RulesSheet.Read(sheets["rules"], draft);
        }

        foreach (string list in Lists.Matrices.Append("rules").Where(list => sheets.ContainsKey(list) && !Holds(list)))
        {
            draft.Faults.Warn(sheets[list].Place, "is empty and not used");
        }

        return draft.Finish();
    }

    private bool Holds(string list) => sheets.GetValueOrDefault(list)?.Rows.Count > 0;

    private DecimalMarks MarksLike(Sheet sheet) =>
        tables.Values.Where(table => table.Sheet.Delimiter == sheet.Delimiter)
            .Aggregate(DecimalMarks.None, (found, table) => found | table.Marks);

    private void FindTable(string list, Field[] fields, bool required)
    {
        if (!required && !Holds(list))
        {
            return;
        }

        string[] filled = list == "orders" ? OrderLists : [list];
        if (!sheets.TryGetValue(list, out Sheet? sheet))
        {
            draft.Faults.Add(missing(list));
        }
        else if (Table.Find(sheet, fields, draft.Faults, () => MarksLike(sheet)) is { } table)
        {
            tables[list] = table;
            Array.ForEach(filled, name => draft.PlaceList(name, _ => sheet.Place));
            return;
        }

        Array.ForEach(filled, name => draft.MarkReported(new(name)));
    }

    private void ReadList<T>(ListLayout<T> layout, List<T> items)
    {
        Table? table = tables.GetValueOrDefault(layout.Name);
        foreach (SheetRow row in table?.Rows ?? [])
        {
            draft.PlaceRow(layout.Name, items.Count, place => table!.PlaceOf(row, place.Field));
            items.Add(layout.Build(table!.Read(row, field => draft.MarkReported(new(layout.Name, items.Count, field)))));
        }
    }

    /// <summary>Comes before the three lists that it fills, so that order n is row n of each.</summary>
    private void ReadOrders()
    {
        if (!tables.TryGetValue("orders", out Table? table))
        {
            return;
        }

        draft.MarkImplied(new("products"));
        foreach ((int index, SheetRow row) in table.Rows.Index())
        {
            Func<InstancePlace, string> locate = place => table.PlaceOf(row, ColumnOf(place));
            Array.ForEach(OrderLists, list => draft.PlaceRow(list, index, locate));

            // Two equal supply or demand rows can only come from two orders with one id.
            draft.MarkImplied(new("supply", index));
            draft.MarkImplied(new("demand", index));
            object?[] values = table.Read(row, column => MarkReported(index, column));
            draft.Products.Add(Lists.Products.Build([values[0], .. values[5..], null, null]));
            draft.Supply.Add(Lists.Supply.Build([values[1], values[0], values[3], null]));
            draft.Demand.Add(Lists.Demand.Build([values[2], values[0], values[3], values[4], null, null, null]));
        }
    }

    private void MarkReported(int order, string column)
    {
        string[] fields = ["site", "product", column];
        IEnumerable<InstancePlace> places = OrderLists.SelectMany(_ => fields, (list, field) => new InstancePlace(list, order, field));
        places.Where(place => ColumnOf(place) == column).ToList().ForEach(draft.MarkReported);
    }

    private static string? ColumnOf(InstancePlace place) => place switch
    {
        { List: "supply", Field: "site" } => "from",
        { List: "demand", Field: "site" } => "to",
        { Field: "product" } => "id",
        _ => place.Field,
    };
}
