using CrossDock.Model;
using static CrossDock.Model.Wording;

namespace CrossDock.Files;

/// <summary>Refuses numbers that may well be in another unit than the one that they would be read in.</summary>
internal sealed class UnitDoubts(Customs customs, IReadOnlyList<Amounts> amounts)
{
    public void Report(IReadOnlyList<Site> sites)
    {
        foreach (Amounts each in amounts)
        {
            Judge(each);
        }

        if (amounts.FirstOrDefault(each => each is { Field.Name: "x", Unit: "" }) is { } x
            && PlaneDoubt(sites) is { } doubt)
        {
            customs.Doubt(x.Place, doubt);
        }

        JudgeRoom();
        foreach (Table table in customs.Tables.Where(
            table => table["fixedCost"] is not null || table["costPerDistance"] is not null))
        {
            if (InputUnits.Currencies(table).Take(2).ToArray() is [var one, var other])
            {
                customs.Doubt(table.Sheet.Place,
                    $"has costs in {Quote(one)} and in {Quote(other)}; give them all in one currency");
            }
        }
    }

    private static string? PlaneDoubt(IReadOnlyList<Site> sites)
    {
        double? width = Math.Max(
            sites.Max(site => site.X) - sites.Min(site => site.X) ?? 0, sites.Max(site => site.Y) - sites.Min(site => site.Y) ?? 0);
        bool degrees = width < 5 && sites.All(site => site is { X: >= -180 and <= 180, Y: >= -180 and <= 180 })
            && sites.All(site => Math.Abs(site.X!.Value) + Math.Abs(site.Y!.Value) > 2 * width + 5)
            && sites.Any(site => !double.IsInteger(site.X!.Value));
        const string Otherwise = "and otherwise put (km) after both headings";
        return degrees
            ? $"x and y may be kilometres, but look like degrees; if they are, name them lon and lat, {Otherwise}"
            : width > 20_000 ? $"x and y may be kilometres, but look like metres; if they are, put (m), {Otherwise}"
            : null;
    }

    /// <summary>What a column of quantities or capacities counts, as far as its heading and its units say.</summary>
    private static string[] Rooms(TableColumn column) => column.Column.UnitIndex >= 0
        ? [.. column.Filled.Select(filled => (filled.Cell as Measured)?.Unit ?? "").Where(unit => unit.Length > 0)
            .Select(unit => Units.RoomIn(unit) ?? unit).Distinct()]
        : [.. Heading.Words(column.Heading).Prepend(column.Column.Unit).Select(Units.RoomIn).OfType<string>().Take(1)];

    private void Judge(Amounts each)
    {
        string[] choices = Units.Choices(each.Field);
        Amounts? imperial = amounts.FirstOrDefault(other => other.IsImperial && other.IsOfLength == each.IsOfLength);
        if (Units.IsForeign(each.Unit))
        {
            customs.Doubt(each.Place, $"is in {Quote(each.Unit)}; its unit must be {Choices(choices)}");
        }
        else if (each.Unit is "ton" or "tons" && amounts.Any(other => other.IsImperial))
        {
            customs.Doubt(each.Place,
                "may be in tonnes of 1,000 kg, or in tons of 2,000 lb; write (t) for the first, or give pounds");
        }
        else if (!each.HasUnit && imperial is not null)
        {
            // Our own names, such as maxWeight, come with our own units.
            bool isOurs = each.Heading == each.Field.Name && each.Field.Name is not ("weight" or "speed");
            string other = $"{imperial.Field.Name} is in {imperial.Unit}; put its unit after the heading";
            Action<string, string> say = isOurs ? customs.Faults.Warn : customs.Doubt;
            say(each.Place, isOurs ? $"is read in {choices[0]}, though {other}"
                : $"may be in {Choices(choices)}, as {other}");
        }
        else if (!each.HasUnit && each.Unit.Length > 0 && each.Measure != Measure.PerLength
            && !Units.IsPerUnit(each.Unit)
            && !Units.IsPerOrder(each.Unit) && !Units.IsPerRow(each.Unit))
        {
            customs.Faults.Warn(each.Place,
                $"{Quote(each.Unit)} is not {Choices(choices)}, so the column is read in {choices[0]}");
        }
    }

    /// <summary>
    /// Quantities and capacities must count the same thing, unless a size says how much room a unit takes.
    /// </summary>
    private void JudgeRoom()
    {
        string? room = customs.Tables.Select(table => table["capacity"]).OfType<TableColumn>().SelectMany(Rooms)
            .FirstOrDefault();
        foreach (Table table in customs.Tables.Where(table => table["size"] is null && table["product"] is null))
        {
            string[] rooms = table["quantity"] is { } quantity ? Rooms(quantity) : [];
            if (rooms is [var one, var other, ..])
            {
                customs.Doubt(
                    table.PlaceOfHeading("quantity"),
                    $"counts {Quote(one)} in some rows and {Quote(other)} in others; give all in the unit of the "
                        + "trucks' capacity, "
                        + "or give each a size");
            }
            else if (rooms is [var only] && room is not null && only != room)
            {
                customs.Doubt(
                    table.PlaceOfHeading("quantity"),
                    $"counts {Plain(only)}, but the trucks' capacity counts {room}; give both in one unit, or give "
                        + "each order a size");
            }
        }
    }
}
