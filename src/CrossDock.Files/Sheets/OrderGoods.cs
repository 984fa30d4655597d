using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>Adds the lines of an order up to so many units of one product.</summary>
/// <param name="trucks">An order without a quantity is cut into units that one of them can carry.</param>
/// <param name="byWeight">Whether a unit takes its weight of a capacity, as the trucks have only payloads.</param>
/// <param name="customs">Takes the warnings.</param>
internal sealed class OrderGoods(IReadOnlyList<Truck> trucks, bool byWeight, Customs customs)
{
    /// <summary>The least size that a product may have.</summary>
    private const double NoRoom = 1e-6;

    private readonly double payload = trucks
        .Select(truck => truck.MaxWeight ?? double.PositiveInfinity)
        .DefaultIfEmpty()
        .Max();
    private readonly Dictionary<(Table, string), Basis> bases = [];

    /// <summary>What the numbers of a column are for.</summary>
    private enum Basis
    {
        Unit,
        Row,
        Order,
    }

    /// <summary>The product, its units, those of them that are not cancelled, and the drop cost of each.</summary>
    public (Product Product, int Units, int Wanted, double? DropCost) Of(List<TableRow> lines)
    {
        TableRow first = lines[0];
        double amount = lines.Sum(Quantity);

        // Part of a pallet is handled like a whole one, but takes only its share of the room.
        int units = (int)Math.Clamp(Math.Ceiling(amount - 1e-9), int.MinValue, int.MaxValue);
        double share = units > 0 && Math.Abs(amount - units) > 1e-9 ? amount / units : 1;
        double cancelled = lines.Where(line => line["cancelled"] is true && Quantity(line) > 0).Sum(Quantity);
        int wanted = cancelled > 0 ? (int)Math.Min(units, Math.Ceiling(amount - cancelled - 1e-9)) : units;
        if (amount == 0 && TakesNoRoom(lines))
        {
            double weight = lines.Sum(line => line.Number("weight") ?? 0);
            units = weight > payload && payload > 0 ? (int)Math.Min(Limits.Units, Math.Ceiling(weight / payload)) : 1;
            wanted = lines.TrueForAll(line => line["cancelled"] is true) ? 0 : units;
            share = 0;
        }

        double each = EachUnit("weight", share);
        double size = byWeight ? each : EachUnit("size", 1, otherwise: 1) * share;
        Product product = new((string)first["id"]!)
        {
            Size = size is >= 0 and < NoRoom ? NoRoom : size,
            LoadTime = EachUnit("loadTime", 1),
            UnloadTime = EachUnit("unloadTime", 1),
            TransferTime = lines.Max(line => line.Number("transferTime")) ?? 0,
            TransferCost = EachUnit("transferCost", 1),
            Weight = each,
            Needs = lines is [_]
                ? (first["needs"] as string[])?.Distinct().ToArray() ?? []
                : lines.SelectMany(line => line["needs"] as string[] ?? []).Distinct().ToArray(),
        };
        return (
            product,
            units,
            wanted,
            lines.TrueForAll(line => line["dropCost"] is not null) ? EachUnit("dropCost", share) : null
        );

        double EachUnit(string field, double part, double otherwise = 0) =>
            first.Table[field] is null
                ? otherwise
                : BasisOf(first.Table, field) switch
                {
                    Basis.Unit
                        when amount <= 0 || lines.TrueForAll(line => line.Number(field) == first.Number(field)) => (
                        first.Number(field) ?? otherwise
                    ) * (part > 0 ? part : 1),
                    Basis.Unit => lines.Sum(line => (line.Number(field) ?? otherwise) * Quantity(line)) / amount * part,
                    Basis.Order => Shared(lines.Max(line => line.Number(field)) ?? 0),
                    _ => Shared(lines.Sum(line => line.Number(field) ?? 0)),
                };

        double Shared(double total) => total < 0 ? total : total / Math.Max(1, units);
    }

    private static double Quantity(TableRow line) => line.Number("quantity") ?? 0;

    /// <summary>An order of no quantity is still one if it has a weight, or if the column is one of volumes.</summary>
    private bool TakesNoRoom(List<TableRow> lines)
    {
        TableColumn? quantity = lines[0].Table["quantity"];
        if (
            quantity is null
            || (
                !customs.AsReleased
                && (
                    lines.Exists(line => line.Number("weight") > 0)
                    || Heading
                        .Words(quantity.Heading)
                        .Append(quantity.Column.Unit)
                        .Any(word => Units.RoomIn(word) == "volume")
                )
            )
        )
        {
            return true;
        }

        if (!lines.TrueForAll(line => line["cancelled"] is true))
        {
            customs.Faults.Warn(
                lines[0].PlaceOf("quantity"),
                "is 0, and the order has no weight, so there is nothing to deliver"
            );
        }

        return false;
    }

    private Basis BasisOf(Table table, string field)
    {
        if (!bases.TryGetValue((table, field), out Basis basis))
        {
            string unit = table[field]!.Column.Unit;
            bases[(table, field)] = basis =
                Units.IsPerUnit(unit) ? Basis.Unit
                : field is "weight" or "dropCost" || Units.IsPerRow(unit) ? Basis.Row
                : Units.IsPerOrder(unit) ? Basis.Order
                : Basis.Unit;
        }

        return basis;
    }
}
