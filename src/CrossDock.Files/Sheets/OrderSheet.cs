using System.Text.RegularExpressions;
using CrossDock.Model;
using static CrossDock.Model.Wording;

namespace CrossDock.Files;

/// <summary>
/// Groups the lines of orders, and makes each order a product with its supply and demand. Order n is row n of those
/// lists.
/// </summary>
internal sealed partial class OrderSheet(InstanceDraft draft, Customs customs)
{
    private readonly Dictionary<string, Trailer> trailers = draft
        .Trailers.DistinctBy(trailer => trailer.Id)
        .ToDictionary(trailer => trailer.Id);

    private readonly Dictionary<string, Site> sites = draft
        .Sites.DistinctBy(site => site.Id)
        .ToDictionary(site => site.Id);

    private readonly Lazy<string?> onlyDock = new(() => OrderSites.OnlyDock(draft));

    public static string[] Filled { get; } = ["products", "supply", "demand"];

    public static Field Collection { get; } =
        new("collection", FieldKind.Flag, "In a list without from: the goods go from the row's site to the dock.");

    public static Field[] Fields { get; } =
    [
        new("id", FieldKind.Text, "The order's number. Rows with the same id, from and to are its lines, and add up.")
        {
            Required = true,
        },
        new("from", FieldKind.Text, "The site that has the goods: a supplier, a dock, or a customer with returns.")
        {
            Required = true,
        },
        new("to", FieldKind.Text, "The site that gets them.") { Required = true },
        new("quantity", FieldKind.Whole, "Units, such as pallets; 2.5 is three that take 2.5 places.")
        {
            Required = true,
            TakesFractions = true,
        },
        new("weight", FieldKind.Number, "Kilograms in the whole row. Default 0."),
        Lists.Products["needs"],
        Lists.Supply["ready"],
        Lists.Supply["trailer"],
        Lists.Demand["notBefore"],
        Lists.Demand["due"],
        new("slot", FieldKind.Window, "Its notBefore and its due time in one cell."),
        Lists.Demand["split"],
        new(
            "dropCost",
            FieldKind.Number,
            "The row may be left undelivered, at this cost for all of it. Default: it must be served."
        ),
        Lists.Demand["note"],
        .. Lists.Products.Fields.Where(field => field.Name is not ("id" or "weight" or "needs")),
        new(
            "cancelled",
            FieldKind.Flag,
            "Yes: no longer wanted. Keep the row for a re-plan if its goods have been loaded. Default: no."
        ),
        Collection,
        .. OrderSites.SiteFields,
    ];

    public static Dictionary<string, int> Positions { get; } =
        Fields.Index().ToDictionary(field => field.Item.Name, field => field.Index);

    public void Read(IReadOnlyList<TableRow> rows, bool byWeight)
    {
        List<List<TableRow>> orders = [];
        Dictionary<(object?, object?, object?), List<TableRow>> open = [];
        foreach (TableRow line in rows)
        {
            if (line["collection"] is true && line["from"] is null)
            {
                line["from"] = line["to"];
                line["to"] = null;
            }

            FillEnd(line, "from");
            FillEnd(line, "to");
            MoveToAfternoon(line, "due");
            MoveToAfternoon(line, "notBefore");

            // A line that is wrong stays by itself, so that its faults point at it.
            bool sound = line.Unreadable.Count == 0 && !IsNegative(line);
            if (!sound || !open.TryGetValue((line["id"], line["from"], line["to"]), out List<TableRow>? lines))
            {
                orders.Add(lines = []);
                _ = sound && open.TryAdd((line["id"], line["from"], line["to"]), lines);
            }

            lines.Add(line);
        }

        draft.MarkImplied(new("products"));
        OrderGoods goods = new(draft.Trucks, byWeight, customs);
        orders.ForEach(lines => Add(lines, goods));
        RefuseRepeats(orders);
        if (orders.Count < rows.Count)
        {
            draft.Met.Note($"{Count(rows.Count)} lines add up to {Count(orders.Count)} orders");
        }
    }

    /// <summary>The last fields are those of its site, whose position may be below 0.</summary>
    private static bool IsNegative(TableRow line) =>
        Array.FindIndex(line.Values, 0, Fields.Length - OrderSites.SiteFields.Length, value => value is < 0.0 or < 0)
        >= 0;

    private static string? ColumnOf(InstancePlace place) =>
        place switch
        {
            { List: "supply", Field: "site" } => "from",
            { List: "demand", Field: "site" } => "to",
            { Field: "product" } => "id",
            _ => place.Field,
        };

    private static string? Notes(List<TableRow> lines) =>
        string.Join("; ", lines.Select(line => line["note"]).OfType<string>().Distinct()) is [_, ..] all ? all : null;

    private static bool IsCopy(TableRow line, TableRow before) => line.Row.Cells.SequenceEqual(before.Row.Cells);

    /// <summary>A slot without a date is on the day of the due time.</summary>
    private static Window? Slot(TableRow line)
    {
        bool isDated = line.Table["slot"] is { } column && column.DateIn(column.Column.CellOf(line.Row)) is not null;
        double days = !isDated && line.Number("due") is > 1440 and var due ? 1440 * Math.Floor((due - 1) / 1440) : 0;
        return line["slot"] is not Window slot ? null
            : slot.Open < 1440 ? new(slot.Open + days, slot.Close + days)
            : slot;
    }

    /// <summary>Goods that name no site at one end are on their trailer, or at the only dock.</summary>
    private void FillEnd(TableRow line, string end)
    {
        line[end] ??=
            line["trailer"] is string id && trailers.TryGetValue(id, out Trailer? trailer)
                ? trailer.Site
                : onlyDock.Value;
        if (line[end] is null)
        {
            draft.Faults.Add(line.PlaceOf(end), $"does not say which dock it is {end}; give the orders a column {end}");
            line[end] = "";
            line.Unreadable.Add(end);
        }
    }

    /// <summary>A time such as 2:30 is in the afternoon if its site is open then, and not at night.</summary>
    private void MoveToAfternoon(TableRow line, string field)
    {
        if (
            line[field] is double time and > 0 and < 360
            && draft.Start?.TimeOfDay.Ticks is null or 0
            && sites.GetValueOrDefault((string)line["to"]!)?.Windows() is { } hours
            && hours[0].Open > time
            && hours[^1].Close >= time + 720
            && line.Table[field] is { } column
            && Cell.Shown(column.Column.CellOf(line.Row)) is var text
            && ClockText.IsBare(text)
            && ClockText.Minutes(text) == time
            && customs.Clock.MayBeAfternoon()
        )
        {
            line[field] = time + 720;
        }
    }

    private void Add(List<TableRow> lines, OrderGoods goods)
    {
        TableRow first = lines[0];
        int index = draft.Products.Count;
        Func<InstancePlace, string> locate = place => first.PlaceOf(ColumnOf(place));
        foreach (string list in Filled)
        {
            draft.PlaceRow(list, index, locate);
            foreach (string column in first.Unreadable)
            {
                new[] { "site", "product", column }
                    .Select(field => new InstancePlace(list, index, field))
                    .Where(place => ColumnOf(place) == column)
                    .ToList()
                    .ForEach(draft.MarkReported);
            }
        }

        draft.OrderRows = index + 1;
        string id = (string)first["id"]!;
        string from = (string)first["from"]!;
        string to = (string)first["to"]!;
        if (from == to && from.Length > 0)
        {
            draft.Faults.Add(
                first.PlaceOf("to"),
                $"is {Quote(to)}, the same as from; an order goes from one site to another"
            );
        }

        (Product product, int units, int wanted, double? dropCost) = goods.Of(lines);
        draft.Products.Add(product with { Class = TheOne(lines, "class") });
        string? trailer = TheOne(lines, "trailer");
        double ready = lines.Max(line => line.Number("ready")) ?? 0;

        // Beside a trailer, an export gives the time that it expects the goods at. The plan decides that.
        bool isImplied =
            trailer is not null
            && (
                !trailers.TryGetValue(trailer, out Trailer? inbound)
                || !(ready > inbound.Arrive + inbound.Minutes + product.TransferTime)
            );
        draft.Supply.Add(new(from, id, units) { Ready = isImplied ? 0 : ready, Trailer = trailer });
        draft.Demand.Add(
            new(to, id, wanted)
            {
                NotBefore = lines.Max(line => line.Number("notBefore") ?? Slot(line)?.Open) ?? 0,
                Due = lines.Min(line =>
                    Slot(line)?.Close is { } close && !(line.Number("due") < close) ? close : line.Number("due")
                ),
                Split = lines.TrueForAll(line => line["split"] is not false),
                DropCost = dropCost,
                Note = lines is [_] ? first["note"] as string : Notes(lines),
            }
        );
        WarnOfDisagreement(lines);
    }

    private string? TheOne(List<TableRow> lines, string field)
    {
        string? value = lines.Find(line => line[field] is not null)?[field] as string;
        if (lines.Find(line => line[field] is string own && own != value) is { } other)
        {
            draft.Faults.Add(
                other.PlaceOf(field),
                $"is not {Quote(value!)}, as an earlier line of this order has; give this line an id of its own"
            );
        }

        return value;
    }

    private void RefuseRepeats(List<List<TableRow>> orders)
    {
        Dictionary<string, TableRow> first = [];
        foreach ((int index, List<TableRow> lines) in orders.Index())
        {
            TableRow line = lines[0];
            string id = (string)line["id"]!;
            TableRow? other = first.TryAdd(id, line) ? null : first[id];
            if (other is not null)
            {
                draft.MarkImplied(new("products", index, "id"));
            }

            if ((other is not null || lines.Count > 1) && IsRounded(line))
            {
                customs.Doubt(
                    (lines.ElementAtOrDefault(1) ?? line).PlaceOf("id"),
                    $"is {Quote(id)}, as in row {(other ?? line).Row.Number}: a spreadsheet has rounded long order "
                        + "numbers to one; "
                        + "export them again, and open the column as text"
                );
            }
            else if (
                other is not null
                && id.Length > 0
                && !line.Unreadable.Intersect(["from", "to"]).Any()
                && !(Equals(line["from"], other["from"]) && Equals(line["to"], other["to"]))
            )
            {
                draft.Faults.Add(
                    line.PlaceOf("id"),
                    $"duplicate id {Quote(id)} (the first is in row {other.Row.Number}); "
                        + "the lines of one order have the same from and to, so give this one an id of its own"
                );
            }
        }

        if (orders.Find(lines => IsRounded(lines[0])) is [var rounded, ..])
        {
            draft.Faults.Warn(rounded.PlaceOf("id"), "looks like a long number that a spreadsheet has rounded");
        }

        if (orders.Count > 2 && orders.TrueForAll(lines => lines.Skip(1).Any(line => IsCopy(line, lines[0]))))
        {
            customs.Doubt(
                orders[0].FindLast(line => IsCopy(line, orders[0][0]))!.PlaceOf(null),
                $"is the same as row {orders[0][0].Row.Number}, and every order has such a copy; "
                    + "delete them if the list was pasted twice, or else number the lines in a column"
            );
        }
    }

    /// <summary>A spreadsheet keeps 15 digits of a number, and shows even fewer.</summary>
    private static bool IsRounded(TableRow line) =>
        line.Table["id"]?.Column.CellOf(line.Row) switch
        {
            double number => number >= 1e15,
            string text => (text.Contains('+') || text.Length >= 18) && Rounded.IsMatch(text),
            _ => false,
        };

    /// <summary>The strictest line counts, as a plan that keeps it keeps the others too.</summary>
    private void WarnOfDisagreement(List<TableRow> lines)
    {
        foreach ((TableRow before, TableRow line) in lines.Count > 1 ? lines.Zip(lines.Skip(1)) : [])
        {
            (string? field, string cause) =
                IsCopy(line, before) ? (null, $"is the same as row {before.Row.Number}, and both are counted")
                : Differs("due") ? ("due", "differs between the lines of this order; the earliest counts")
                : Differs("ready") ? ("ready", "differs between the lines of this order; the latest counts")
                : Differs("notBefore") ? ("notBefore", "differs between the lines of this order; the latest counts")
                : Differs("split") ? ("split", "differs between the lines of this order, which is not split")
                : line["dropCost"] is null != before["dropCost"] is null
                    ? ("dropCost", "is in only some lines of this order, which must be served")
                : (null, "");
            if (cause.Length > 0)
            {
                draft.Faults.Warn(line.PlaceOf(field), cause);
            }

            bool Differs(string name) => line[name] is { } value && before[name] is { } other && !value.Equals(other);
        }
    }

    [GeneratedRegex(@"^([0-9]([.,][0-9]+)?[Ee]\+[0-9]{2,3}|[1-9][0-9]{14}0{3,})\z")]
    private static partial Regex Rounded { get; }
}
