using CrossDock.Model;
using static CrossDock.Model.Wording;

namespace CrossDock.Files;

/// <summary>Reads orders, each as a product of its own with its supply and demand. Order n is row n of each of those lists.</summary>
internal sealed class OrderSheet(Table table, InstanceDraft draft, Action<Table, SheetRow, object?[]> respell)
{
    private readonly string[] perUnit =
        [.. table.Columns.Where(column => Units.IsPerUnit(column.Column.Unit)).Select(column => column.Field.Name)];

    public static string[] Filled { get; } = ["products", "supply", "demand"];

    public static Field[] Fields { get; } =
    [
        new("id", FieldKind.Text, "The order's number. Rows with the same id, from and to are its lines, and add up.") { Required = true },
        new("from", FieldKind.Text, "The site that has the goods: a supplier, a dock, or a customer with returns.") { Required = true },
        new("to", FieldKind.Text, "The site that gets them.") { Required = true },
        new("quantity", FieldKind.Whole, "Units, such as pallets; 2.5 is three that take 2.5 places.")
            { Required = true, TakesFractions = true },
        new("weight", FieldKind.Number, "Kilograms in the whole row. Default 0."),
        Lists.Products["needs"],
        Lists.Supply["ready"],
        Lists.Demand["due"],
        Lists.Demand["split"],
        new("dropCost", FieldKind.Number, "The row may be left undelivered, at this cost for all of it. Default: it must be served."),
        Lists.Demand["note"],
        .. Lists.Products.Fields.Where(field => field.Name is not ("id" or "weight" or "needs" or "class")),
        new("cancelled", FieldKind.Flag, "Yes: no longer wanted. Keep the row for a re-plan if its goods have been loaded. Default: no."),
    ];

    private static Dictionary<string, int> Positions { get; } = Fields.Index().ToDictionary(field => field.Item.Name, field => field.Index);

    public void Read()
    {
        List<List<Line>> orders = [];
        Dictionary<(object?, object?, object?), List<Line>> open = [];
        foreach (SheetRow row in table.Rows)
        {
            List<string> unreadable = [];
            Line line = new(row, table.Read(row, unreadable.Add), unreadable);
            respell(table, row, line.Values);

            // A line that is wrong stays by itself, so that its faults point at it.
            bool sound = unreadable.Count == 0 && line.Values.All(value => value is not (< 0.0 or < 0));
            if (!sound || !open.TryGetValue((line["id"], line["from"], line["to"]), out List<Line>? lines))
            {
                orders.Add(lines = []);
                _ = sound && open.TryAdd((line["id"], line["from"], line["to"]), lines);
            }

            lines.Add(line);
        }

        draft.MarkImplied(new("products"));
        orders.ForEach(Add);
        Dictionary<string, Line> first = [];
        foreach ((int index, Line line) in orders.Select(lines => lines[0]).Index()
            .Where(order => !first.TryAdd((string)order.Item["id"]!, order.Item)))
        {
            Line other = first[(string)line["id"]!];
            draft.MarkImplied(new("products", index, "id"));
            if (line["id"] is not "" && !line.Unreadable.Intersect(["from", "to"]).Any()
                && !(Equals(line["from"], other["from"]) && Equals(line["to"], other["to"])))
            {
                draft.Faults.Add(
                    table.PlaceOf(line.Row, "id"),
                    $"duplicate id {Quote((string)line["id"]!)} (the first is in row {other.Row.Number}); "
                        + "the lines of one order have the same from and to, so give this one an id of its own");
            }
        }

        if (orders.Count < table.Rows.Count)
        {
            draft.Met.Note($"{Count(table.Rows.Count)} lines add up to {Count(orders.Count)} orders");
        }
    }

    private static string? ColumnOf(InstancePlace place) => place switch
    {
        { List: "supply", Field: "site" } => "from",
        { List: "demand", Field: "site" } => "to",
        { Field: "product" } => "id",
        _ => place.Field,
    };

    private void Add(List<Line> lines)
    {
        Line first = lines[0];
        int index = draft.Products.Count;
        foreach (string list in Filled)
        {
            draft.PlaceRow(list, index, place => table.PlaceOf(first.Row, ColumnOf(place)));
            first.Unreadable.SelectMany(column => new[] { "site", "product", column }.Select(field => new InstancePlace(list, index, field))
                .Where(place => ColumnOf(place) == column)).ToList().ForEach(draft.MarkReported);
        }

        // Equal supply or demand rows can only come from two orders with one id, or from one that goes nowhere.
        draft.MarkImplied(new("supply", index));
        draft.MarkImplied(new("demand", index));
        (string id, string from, string to) = ((string)first["id"]!, (string)first["from"]!, (string)first["to"]!);
        if (from == to && from.Length > 0)
        {
            draft.Faults.Add(table.PlaceOf(first.Row, "to"), $"is {Quote(to)}, the same as from; an order goes from one site to another");
        }

        // Part of a pallet is handled like a whole one, but takes only its share of the room.
        double amount = lines.Sum(line => line.Quantity);
        int units = (int)Math.Clamp(Math.Ceiling(amount - 1e-9), int.MinValue, int.MaxValue);
        double share = units > 0 && Math.Abs(amount - units) > 1e-9 ? amount / units : 1;
        draft.Products.Add(new(id)
        {
            Size = Mean("size", 1) * share,
            LoadTime = Mean("loadTime", 0),
            UnloadTime = Mean("unloadTime", 0),
            TransferTime = lines.Max(line => line.Number("transferTime")) ?? 0,
            TransferCost = Mean("transferCost", 0),
            Weight = EachUnit("weight"),
            Needs = lines.SelectMany(line => line["needs"] as string[] ?? []).Distinct().ToArray(),
        });
        draft.Supply.Add(new(from, id, units) { Ready = lines.Max(line => line.Number("ready")) ?? 0 });
        double cancelled = lines.Where(line => line["cancelled"] is true && line.Quantity > 0).Sum(line => line.Quantity);
        draft.Demand.Add(new(to, id, cancelled > 0 ? (int)Math.Min(units, Math.Ceiling(amount - cancelled - 1e-9)) : units)
        {
            Due = lines.Min(line => line.Number("due")),
            Split = lines.All(line => line["split"] is not false),
            DropCost = lines.All(line => line["dropCost"] is not null) ? EachUnit("dropCost") : null,
            Note = string.Join("; ", lines.Select(line => line["note"]).OfType<string>().Distinct()) is { Length: > 0 } note ? note : null,
        });
        WarnOfDisagreement(lines);

        double Mean(string field, double otherwise) => lines.All(line => line.Number(field) == first.Number(field)) || amount <= 0
            ? first.Number(field) ?? otherwise : lines.Sum(line => (line.Number(field) ?? otherwise) * line.Quantity) / amount;

        double EachUnit(string field) => perUnit.Contains(field) ? Mean(field, 0) * share
            : lines.Sum(line => line.Number(field) ?? 0) is var total && total < 0 ? total : total / Math.Max(1, units);
    }

    private void WarnOfDisagreement(List<Line> lines)
    {
        foreach ((Line before, Line line) in lines.Zip(lines.Skip(1)))
        {
            (string? field, string cause) =
                line.Row.Cells.SequenceEqual(before.Row.Cells) ? (null, $"is the same as row {before.Row.Number}, and both are counted")
                : Differs("due") ? ("due", "differs between the lines of this order; the earliest counts")
                : Differs("ready") ? ("ready", "differs between the lines of this order; the latest counts")
                : Differs("split") ? ("split", "differs between the lines of this order, which is not split")
                : line["dropCost"] is null != before["dropCost"] is null
                ? ("dropCost", "is in only some lines of this order, which must be served")
                : (null, "");
            if (cause.Length > 0)
            {
                draft.Faults.Warn(table.PlaceOf(line.Row, field), cause);
            }

            bool Differs(string name) => line[name] is { } value && before[name] is { } other && !value.Equals(other);
        }
    }

    private sealed record Line(SheetRow Row, object?[] Values, List<string> Unreadable)
    {
        public double Quantity => this["quantity"] is int whole ? whole : (double)this["quantity"]!;

        public object? this[string field] => Values[Positions[field]];

        public double? Number(string field) => this[field] as double?;
    }
}
