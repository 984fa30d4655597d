using CrossDock.Model;
using static CrossDock.Model.Wording;

namespace CrossDock.Files;

/// <summary>Quantities and capacities are not converted, so they must count the same thing in the same unit.</summary>
internal sealed class RoomDoubts(Customs customs)
{
    private const string OrSize = "or give each order a size";

    public void Report()
    {
        TableColumn? capacity = customs
            .Tables.Select(table => table["capacity"])
            .OfType<TableColumn>()
            .FirstOrDefault();
        foreach (
            TableColumn quantity in customs
                .Tables.Where(table => table["product"] is null)
                .Select(table => table["quantity"])
                .OfType<TableColumn>()
        )
        {
            string[] rooms = Rooms(quantity);
            if (quantity.Table["size"] is null && Mismatch(quantity, rooms, capacity) is { } cause)
            {
                customs.Doubt(quantity.Table.PlaceOfHeading("quantity"), cause);
            }

            // A weight for each case is none for each pallet.
            foreach (TableColumn column in quantity.Table.Columns)
            {
                if (Units.RoomPer(column.Column.Unit) is { } each && rooms is [var counted] && each != counted)
                {
                    customs.Doubt(
                        column.Table.PlaceOfHeading(column.Field.Name),
                        $"is for one of the {each}, but the quantity counts {Plain(counted)}; give it for the row"
                    );
                }
            }
        }
    }

    private static string? Mismatch(TableColumn quantity, string[] rooms, TableColumn? capacity) =>
        (rooms, capacity is null ? [] : Rooms(capacity)) switch
        {
            ([var one, var other, ..], _) => $"counts {Quote(one)} in some rows and {Quote(other)} in others; "
                + "give all in the unit of the trucks' capacity, or give each a size",
            ([var only], [var room, ..]) when only != room =>
                $"counts {Plain(only)}, but the trucks' capacity counts {room}; give both in one unit, {OrSize}",
            _ when UnitOf(quantity) is { } own
                    && capacity is not null
                    && UnitOf(capacity) is { } other
                    && Units.SizeOf(own) != Units.SizeOf(other) =>
                $"is in {own}, but the trucks' capacity is in {other}; give both in one unit, {OrSize}",
            _ => null,
        };

    /// <summary>What a column of quantities or capacities counts, as far as its heading and its units say.</summary>
    private static string[] Rooms(TableColumn column) =>
        column.Column.UnitIndex >= 0
            ?
            [
                .. column
                    .Filled.Select(filled => (filled.Cell as Measured)?.Unit ?? "")
                    .Where(unit => unit.Length > 0)
                    .Select(unit => Units.RoomIn(unit) ?? unit)
                    .Distinct(),
            ]
            :
            [
                .. Heading
                    .Words(column.Heading)
                    .Prepend(column.Column.Unit)
                    .Select(Units.RoomIn)
                    .OfType<string>()
                    .Take(1),
            ];

    private static string? UnitOf(TableColumn column) =>
        Heading.Words(column.Heading).Prepend(column.Column.Unit).FirstOrDefault(unit => Units.SizeOf(unit) > 0);
}
