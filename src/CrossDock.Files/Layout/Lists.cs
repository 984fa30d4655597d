using CrossDock.Model;
using static CrossDock.Files.FieldKind;

namespace CrossDock.Files;

/// <summary>Every field of an instance.</summary>
internal static class Lists
{
    /// <summary>In a matrix.</summary>
    public const double NoRoad = double.PositiveInfinity;

    public static ListLayout<Product> Products { get; } =
        new(
            "products",
            () => new(""),
            [
                new("id", Text, "The product's name, used once.") { Required = true },
                new("size", Number, "Truck capacity that one unit takes. Default 1."),
                new("loadTime", Duration, "Minutes to load one unit. Default 0."),
                new("unloadTime", Duration, "Minutes to unload one unit. Default 0."),
                new("transferTime", Duration, "Minutes until goods unloaded at a dock can be loaded again. Default 0."),
                new("transferCost", Number, "Cost of each unit unloaded at a dock. Default 0."),
                new("weight", Number, "Kilograms in one unit. Default 0."),
                new("needs", Words, "Skills that a truck must have to load it, such as chilled."),
                new("class", Text, "A word, such as food. Goods of different classes are never on board together."),
            ]
        );

    public static ListLayout<Site> Sites { get; } =
        new(
            "sites",
            () => new("", Model.SiteKind.Dock),
            [
                new("id", Text, "The site's name, used once.") { Required = true },
                new("kind", FieldKind.SiteKind, "dock, supplier or customer.") { Required = true },
                new("name", Text, "The name that drivers see."),
                new("address", Text, "Printed on the trip sheets."),
                new("x", Number, "Kilometres east. Give x and y, or lat and lon, or distances."),
                new("y", Number, "Kilometres north."),
                new("lat", Number, "Latitude in degrees. Give lat and lon, or x and y, or distances."),
                new("lon", Number, "Longitude in degrees."),
                new("doors", Whole, "Trucks served at once. Default 1; at a dock, no limit."),
                new("stopTime", Duration, "Minutes added to every stop that loads or unloads. Default 0."),
                new("open", Moment, "Loading and unloading start no earlier. Default 0."),
                new("close", Moment, "Loading and unloading end no later. Default: never closes.") { Ends = "open" },
                new("hours", Hours, "Several opening windows, instead of open and close."),
                new("handling", Number, "Factor on the load and unload times here. Default 1."),
                new("needs", Words, "Skills that a truck must have to stop here, such as tail lift."),
                new(
                    "storage",
                    Number,
                    "Docks only: the most goods held at once, in the unit of truck capacity. Default: no limit."
                ),
                new("openCost", Number, "Docks only: paid once if the plan uses this dock. Default 0."),
                new("note", Text, "Text for the driver."),
            ]
        );

    public static ListLayout<Supply> Supply { get; } =
        new(
            "supply",
            () => new("", "", 0),
            [
                new("site", Text, "A supplier, a dock that holds stock, or a customer with returns.")
                {
                    Required = true,
                },
                new("product", Text, "An id from products.") { Required = true },
                new("quantity", Whole, "Whole units on offer.") { Required = true },
                new("ready", Moment, "The goods can be loaded from then. Default 0."),
                new(
                    "trailer",
                    Text,
                    "At a dock, instead of ready: the id of the inbound trailer that brings the goods."
                ),
            ]
        );

    public static ListLayout<Demand> Demand { get; } =
        new(
            "demand",
            () => new("", "", 0),
            [
                new("site", Text, "A customer, a dock or a supplier.") { Required = true },
                new("product", Text, "An id from products.") { Required = true },
                new("quantity", Whole, "Whole units to deliver.") { Required = true },
                new("notBefore", Moment, "Its unloading starts no earlier. With due, a booked slot. Default 0."),
                new("due", Moment, "A later delivery is allowed, and counts as tardiness.") { Ends = "ready" },
                new("split", Flag, "false: all of it arrives in one stop. Default true."),
                new(
                    "dropCost",
                    Number,
                    "It may be left undelivered, at this cost for each unit. Default: it must be served."
                ),
                new("note", Text, "Text for the driver."),
            ]
        );

    public static ListLayout<Truck> Trucks { get; } =
        new(
            "trucks",
            () => new("", 0),
            [
                new("id", Text, "The name of a truck, or of several alike.") { Required = true },
                new("count", Whole, "How many there are; plans call them ID#1, ID#2 and so on. Default 1."),
                new("capacity", Number, "The most it carries, such as pallet places.") { Required = true },
                new("maxWeight", Number, "Payload in kilograms. Default: no limit."),
                new("skills", Words, "What it has that sites or goods may need, such as chilled or tail lift."),
                new("speed", Number, "Kilometres an hour. Default 60."),
                new("costPerDistance", Number, "Cost of a kilometre. Default 1."),
                new("costPerLeg", Number, "Cost of each drive between sites. Default 0."),
                new("costPerHour", Number, "Cost of an hour of duty. Default 0."),
                new("fixedCost", Number, "Paid once if the truck is used. Default 0."),
                new("home", Text, "The dock where it starts. Default: the first dock."),
                new("end", Text, "The dock where its day ends. Default: its home."),
                new("from", Moment, "The start of its shift. Default 0."),
                new("until", Moment, "The end of its shift. Default: no end.") { Ends = "from" },
                new("maxDuty", Duration, "Most minutes from its first stop to its last. Default: no limit."),
                new("breakAfter", Duration, "Most minutes of driving between rests. Default: no rests."),
                new("breakTime", Duration, "Minutes in a rest. Goes with breakAfter."),
                new("maxWork", Duration, "Most minutes of driving and handling between rests. Default: no limit."),
                new("maxDrive", Duration, "Most minutes of driving in the day. Default: no limit."),
                new(
                    "handlingRests",
                    Flag,
                    "true: handling of breakTime or more is a rest from driving, though not from work. Default false."
                ),
                new("breakWindow", FieldKind.Window, "A truck whose duty spans this time begins a rest within it."),
                new("rearLoaded", Flag, "true: what is loaded last comes off first. Default false."),
                new("oneWay", Flag, "true for a hired truck, which may end at any stop. Default false."),
            ]
        );

    public static ListLayout<Trailer> Trailers { get; } =
        new(
            "trailers",
            () => new("", "", 0, 0),
            [
                new("id", Text, "The name of an inbound trailer, used once.") { Required = true },
                new("site", Text, "The dock that it comes to.") { Required = true },
                new("arrive", Moment, "When it comes.") { Required = true },
                new("minutes", Duration, "How long it takes a door to unload.") { Required = true },
            ]
        );

    public static ListLayout<Rules> Rules { get; } =
        new(
            "rules",
            () => new(),
            [
                new("direct", Flag, "false sends all goods by way of a dock. Default true."),
                new("roundDistances", Flag, "true rounds distances from positions to whole numbers. Default false."),
                new(
                    "detour",
                    Number,
                    "Factor on distances from positions, as roads are longer than straight lines. Default 1."
                ),
                new("backhaul", Flag, "true lets a truck drive from a customer to a supplier. Default false."),
                new(
                    "spread",
                    Number,
                    "How uncertain driving and handling times are; "
                        + "0.1 is about 10%. Plans keep a reserve for it. Default 0."
                ),
            ]
        );

    public static ListLayout<DisplayUnits> Units { get; } =
        new(
            "units",
            () => new(),
            [
                new("distance", Text, "The unit in which reports give distances, km or mi. Default km.")
                {
                    OneOf = ["km", "mi"],
                },
                new("weight", Text, "The unit in which reports give weights, kg or lb. Default kg.")
                {
                    OneOf = ["kg", "lb"],
                },
                new("currency", Text, "The sign that reports put to costs."),
            ]
        );

    public static Field Start { get; } = new("start", Date, "The local date and time of minute 0.");

    public static string[] Matrices { get; } = ["distances", "times"];

    public static Model.SiteKind? FindKind(string name) =>
        Enum.GetValues<Model.SiteKind>()
            .Cast<Model.SiteKind?>()
            .FirstOrDefault(kind => name.AsSpan().Trim().Equals(kind.ToString(), StringComparison.OrdinalIgnoreCase));

    public static string KindHint(string name) =>
        new NearMiss(Enum.GetValues<Model.SiteKind>().Select(ReferenceRules.Name)).Hint(name);
}
