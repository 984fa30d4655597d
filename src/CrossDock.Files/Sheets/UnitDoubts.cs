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

        if (
            amounts.FirstOrDefault(each => each is { Field.Name: "x", Unit: "" }) is { } x
            && PlaneDoubt(sites) is { } doubt
        )
        {
            customs.Doubt(x.Place, doubt);
        }

        new RoomDoubts(customs).Report();
        new SizeDoubts(customs, amounts).Report();
        foreach (
            Table table in customs.Tables.Where(table =>
                table["fixedCost"] is not null || table["costPerDistance"] is not null
            )
        )
        {
            if (InputUnits.Currencies(table).Take(2).ToArray() is [var one, var other])
            {
                customs.Doubt(
                    table.Sheet.Place,
                    $"has costs in {Quote(one)} and in {Quote(other)}; give them all in one currency"
                );
            }
        }
    }

    private static string? PlaneDoubt(IReadOnlyList<Site> sites)
    {
        double? width = Math.Max(
            sites.Max(site => site.X) - sites.Min(site => site.X) ?? 0,
            sites.Max(site => site.Y) - sites.Min(site => site.Y) ?? 0
        );
        bool degrees =
            width < 5
            && sites.All(site => site is { X: >= -180 and <= 180, Y: >= -180 and <= 180 })
            && sites.All(site => Math.Abs(site.X!.Value) + Math.Abs(site.Y!.Value) > 2 * width + 5)
            && sites.Any(site => !double.IsInteger(site.X!.Value));
        const string Otherwise = "and otherwise put (km) after both headings";
        return degrees
                ? $"x and y may be kilometres, but look like degrees; if they are, name them lon and lat, {Otherwise}"
            : width > 20_000 ? $"x and y may be kilometres, but look like metres; if they are, put (m), {Otherwise}"
            : null;
    }

    private void Judge(Amounts each)
    {
        string[] choices = Units.Choices(each.Field);
        Amounts? imperial = amounts.FirstOrDefault(other => other.IsImperial && other.IsOfLength == each.IsOfLength);
        if (!IsKnown(each))
        {
            customs.Doubt(each.Place, $"is in {Quote(each.Unit)}; its unit must be {Choices(choices)}");
        }
        else if (each.Unit is "ton" or "tons" && amounts.Any(other => other.IsImperial))
        {
            customs.Doubt(
                each.Place,
                "may be in tonnes of 1,000 kg, or in tons of 2,000 lb; write (t) for the first, or give pounds"
            );
        }
        else if (!each.HasUnit && imperial is not null)
        {
            // Our own names, such as maxWeight, come with our own units.
            bool isOurs = each.Heading == each.Field.Name && each.Field.Name is not ("weight" or "speed");
            string other = $"{imperial.Field.Name} is in {imperial.Unit}; put its unit after the heading";
            Action<string, string> say = isOurs ? customs.Faults.Warn : customs.Doubt;
            say(
                each.Place,
                isOurs ? $"is read in {choices[0]}, though {other}" : $"may be in {Choices(choices)}, as {other}"
            );
        }
        else if (
            !each.HasUnit
            && each is { Measure: Dimension.Speed, Heading: not "speed" }
            && amounts.Any(other => other is { Field.Name: "maxWeight", IsImperial: true })
        )
        {
            customs.Doubt(each.Place, "may be in km/h or mph, as payloads are in pounds; put one after the heading");
        }
    }

    /// <summary>A unit that is passed over, such as (cwt) or (1000 kg), would change every number under it.</summary>
    private static bool IsKnown(Amounts each) =>
        each.Measure == Dimension.PerLength ? each.HasUnit || !Units.IsCents(each.Unit)
        : each.HasUnit ? !char.IsAsciiDigit(each.Unit.TrimStart('x', '\'', ' ').FirstOrDefault())
        : each.Unit.Length == 0 || Units.IsRemark(each.Unit);
}
