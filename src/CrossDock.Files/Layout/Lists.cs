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
            new(""),
            [
                new("id", Text, p => p.Id, (p, v) => p with { Id = (string)v }, "The product's name, used once.")
                {
                    Required = true,
                },
                new(
                    "size",
                    Number,
                    p => p.Size,
                    (p, v) => p with { Size = (double)v },
                    "Truck capacity that one unit takes. Default 1."
                ),
                new(
                    "loadTime",
                    Duration,
                    p => p.LoadTime,
                    (p, v) => p with { LoadTime = (double)v },
                    "Minutes to load one unit. Default 0."
                ),
                new(
                    "unloadTime",
                    Duration,
                    p => p.UnloadTime,
                    (p, v) => p with { UnloadTime = (double)v },
                    "Minutes to unload one unit. Default 0."
                ),
                new(
                    "transferTime",
                    Duration,
                    p => p.TransferTime,
                    (p, v) => p with { TransferTime = (double)v },
                    "Minutes until goods unloaded at a dock can be loaded again. Default 0."
                ),
                new(
                    "transferCost",
                    Number,
                    p => p.TransferCost,
                    (p, v) => p with { TransferCost = (double)v },
                    "Cost of each unit unloaded at a dock. Default 0."
                ),
                new(
                    "weight",
                    Number,
                    p => p.Weight,
                    (p, v) => p with { Weight = (double)v },
                    "Kilograms in one unit. Default 0."
                ),
                new(
                    "needs",
                    Words,
                    p => OrNull(p.Needs),
                    (p, v) => p with { Needs = (IReadOnlyList<string>)v },
                    "Skills that a truck must have to load it, such as chilled."
                ),
                new(
                    "class",
                    Text,
                    p => p.Class,
                    (p, v) => p with { Class = (string)v },
                    "A word, such as food. Goods of different classes are never on board together."
                ),
            ]
        );

    public static ListLayout<Site> Sites { get; } =
        new(
            "sites",
            new("", Model.SiteKind.Dock),
            [
                new("id", Text, s => s.Id, (s, v) => s with { Id = (string)v }, "The site's name, used once.")
                {
                    Required = true,
                },
                new(
                    "kind",
                    FieldKind.SiteKind,
                    s => ReferenceRules.Name(s.Kind),
                    (s, v) => s with { Kind = (Model.SiteKind)v },
                    "dock, supplier or customer."
                )
                {
                    Required = true,
                },
                new("name", Text, s => s.Name, (s, v) => s with { Name = (string)v }, "The name that drivers see."),
                new(
                    "address",
                    Text,
                    s => s.Address,
                    (s, v) => s with { Address = (string)v },
                    "Printed on the trip sheets."
                ),
                new(
                    "x",
                    Number,
                    s => s.X,
                    (s, v) => s with { X = (double)v },
                    "Kilometres east. Give x and y, or lat and lon, or distances."
                ),
                new("y", Number, s => s.Y, (s, v) => s with { Y = (double)v }, "Kilometres north."),
                new(
                    "lat",
                    Number,
                    s => s.Lat,
                    (s, v) => s with { Lat = (double)v },
                    "Latitude in degrees. Give lat and lon, or x and y, or distances."
                ),
                new("lon", Number, s => s.Lon, (s, v) => s with { Lon = (double)v }, "Longitude in degrees."),
                new(
                    "doors",
                    Whole,
                    s => s.Doors,
                    (s, v) => s with { Doors = (int)v },
                    "Trucks served at once. Default 1; at a dock, no limit."
                ),
                new(
                    "stopTime",
                    Duration,
                    s => s.StopTime,
                    (s, v) => s with { StopTime = (double)v },
                    "Minutes added to every stop that loads or unloads. Default 0."
                ),
                new(
                    "open",
                    Moment,
                    s => s.Open,
                    (s, v) => s with { Open = (double)v },
                    "Loading and unloading start no earlier. Default 0."
                ),
                new(
                    "close",
                    Moment,
                    s => s.Close,
                    (s, v) => s with { Close = (double)v },
                    "Loading and unloading end no later. Default: never closes."
                )
                {
                    Ends = "open",
                },
                new(
                    "hours",
                    Hours,
                    s => OrNull(s.Hours),
                    (s, v) => s with { Hours = (IReadOnlyList<Model.Window>)v },
                    "Several opening windows, instead of open and close."
                ),
                new(
                    "handling",
                    Number,
                    s => s.Handling,
                    (s, v) => s with { Handling = (double)v },
                    "Factor on the load and unload times here. Default 1."
                ),
                new(
                    "needs",
                    Words,
                    s => OrNull(s.Needs),
                    (s, v) => s with { Needs = (IReadOnlyList<string>)v },
                    "Skills that a truck must have to stop here, such as tail lift."
                ),
                new(
                    "storage",
                    Number,
                    s => s.Storage,
                    (s, v) => s with { Storage = (double)v },
                    "Docks only: the most goods held at once, in the unit of truck capacity. Default: no limit."
                ),
                new(
                    "openCost",
                    Number,
                    s => s.OpenCost,
                    (s, v) => s with { OpenCost = (double)v },
                    "Docks only: paid once if the plan uses this dock. Default 0."
                ),
                new("note", Text, s => s.Note, (s, v) => s with { Note = (string)v }, "Text for the driver."),
            ]
        );

    public static ListLayout<Supply> Supply { get; } =
        new(
            "supply",
            new("", "", 0),
            [
                new(
                    "site",
                    Text,
                    r => r.Site,
                    (r, v) => r with { Site = (string)v },
                    "A supplier, a dock that holds stock, or a customer with returns."
                )
                {
                    Required = true,
                },
                new("product", Text, r => r.Product, (r, v) => r with { Product = (string)v }, "An id from products.")
                {
                    Required = true,
                },
                new("quantity", Whole, r => r.Quantity, (r, v) => r with { Quantity = (int)v }, "Whole units on offer.")
                {
                    Required = true,
                },
                new(
                    "ready",
                    Moment,
                    r => r.Ready,
                    (r, v) => r with { Ready = (double)v },
                    "The goods can be loaded from then. Default 0."
                ),
                new(
                    "trailer",
                    Text,
                    r => r.Trailer,
                    (r, v) => r with { Trailer = (string)v },
                    "At a dock, instead of ready: the id of the inbound trailer that brings the goods."
                ),
            ]
        );

    public static ListLayout<Demand> Demand { get; } =
        new(
            "demand",
            new("", "", 0),
            [
                new(
                    "site",
                    Text,
                    r => r.Site,
                    (r, v) => r with { Site = (string)v },
                    "A customer, a dock or a supplier."
                )
                {
                    Required = true,
                },
                new("product", Text, r => r.Product, (r, v) => r with { Product = (string)v }, "An id from products.")
                {
                    Required = true,
                },
                new(
                    "quantity",
                    Whole,
                    r => r.Quantity,
                    (r, v) => r with { Quantity = (int)v },
                    "Whole units to deliver."
                )
                {
                    Required = true,
                },
                new(
                    "notBefore",
                    Moment,
                    r => r.NotBefore,
                    (r, v) => r with { NotBefore = (double)v },
                    "Its unloading starts no earlier. With due, a booked slot. Default 0."
                ),
                new(
                    "due",
                    Moment,
                    r => r.Due,
                    (r, v) => r with { Due = (double)v },
                    "A later delivery is allowed, and counts as tardiness."
                )
                {
                    Ends = "ready",
                },
                new(
                    "split",
                    Flag,
                    r => r.Split,
                    (r, v) => r with { Split = (bool)v },
                    "false: all of it arrives in one stop. Default true."
                ),
                new(
                    "dropCost",
                    Number,
                    r => r.DropCost,
                    (r, v) => r with { DropCost = (double)v },
                    "It may be left undelivered, at this cost for each unit. Default: it must be served."
                ),
                new("note", Text, r => r.Note, (r, v) => r with { Note = (string)v }, "Text for the driver."),
            ]
        );

    public static ListLayout<Truck> Trucks { get; } =
        new(
            "trucks",
            new("", 0),
            [
                new(
                    "id",
                    Text,
                    t => t.Id,
                    (t, v) => t with { Id = (string)v },
                    "The name of a truck, or of several alike."
                )
                {
                    Required = true,
                },
                new(
                    "count",
                    Whole,
                    t => t.Count,
                    (t, v) => t with { Count = (int)v },
                    "How many there are; plans call them ID#1, ID#2 and so on. Default 1."
                ),
                new(
                    "capacity",
                    Number,
                    t => t.Capacity,
                    (t, v) => t with { Capacity = (double)v },
                    "The most it carries, such as pallet places."
                )
                {
                    Required = true,
                },
                new(
                    "maxWeight",
                    Number,
                    t => t.MaxWeight,
                    (t, v) => t with { MaxWeight = (double)v },
                    "Payload in kilograms. Default: no limit."
                ),
                new(
                    "skills",
                    Words,
                    t => OrNull(t.Skills),
                    (t, v) => t with { Skills = (IReadOnlyList<string>)v },
                    "What it has that sites or goods may need, such as chilled or tail lift."
                ),
                new(
                    "speed",
                    Number,
                    t => t.Speed,
                    (t, v) => t with { Speed = (double)v },
                    "Kilometres an hour. Default 60."
                ),
                new(
                    "costPerDistance",
                    Number,
                    t => t.CostPerDistance,
                    (t, v) => t with { CostPerDistance = (double)v },
                    "Cost of a kilometre. Default 1."
                ),
                new(
                    "costPerLeg",
                    Number,
                    t => t.CostPerLeg,
                    (t, v) => t with { CostPerLeg = (double)v },
                    "Cost of each drive between sites. Default 0."
                ),
                new(
                    "costPerHour",
                    Number,
                    t => t.CostPerHour,
                    (t, v) => t with { CostPerHour = (double)v },
                    "Cost of an hour of duty. Default 0."
                ),
                new(
                    "fixedCost",
                    Number,
                    t => t.FixedCost,
                    (t, v) => t with { FixedCost = (double)v },
                    "Paid once if the truck is used. Default 0."
                ),
                new(
                    "home",
                    Text,
                    t => t.Home,
                    (t, v) => t with { Home = (string)v },
                    "The dock where it starts. Default: the first dock."
                ),
                new(
                    "end",
                    Text,
                    t => t.End,
                    (t, v) => t with { End = (string)v },
                    "The dock where its day ends. Default: its home."
                ),
                new(
                    "from",
                    Moment,
                    t => t.From,
                    (t, v) => t with { From = (double)v },
                    "The start of its shift. Default 0."
                ),
                new(
                    "until",
                    Moment,
                    t => t.Until,
                    (t, v) => t with { Until = (double)v },
                    "The end of its shift. Default: no end."
                )
                {
                    Ends = "from",
                },
                new(
                    "maxDuty",
                    Duration,
                    t => t.MaxDuty,
                    (t, v) => t with { MaxDuty = (double)v },
                    "Most minutes from its first stop to its last. Default: no limit."
                ),
                new(
                    "breakAfter",
                    Duration,
                    t => t.BreakAfter,
                    (t, v) => t with { BreakAfter = (double)v },
                    "Most minutes of driving between rests. Default: no rests."
                ),
                new(
                    "breakTime",
                    Duration,
                    t => t.BreakTime,
                    (t, v) => t with { BreakTime = (double)v },
                    "Minutes in a rest. Goes with breakAfter."
                ),
                new(
                    "maxWork",
                    Duration,
                    t => t.MaxWork,
                    (t, v) => t with { MaxWork = (double)v },
                    "Most minutes of driving and handling between rests. Default: no limit."
                ),
                new(
                    "maxDrive",
                    Duration,
                    t => t.MaxDrive,
                    (t, v) => t with { MaxDrive = (double)v },
                    "Most minutes of driving in the day. Default: no limit."
                ),
                new(
                    "handlingRests",
                    Flag,
                    t => t.HandlingRests,
                    (t, v) => t with { HandlingRests = (bool)v },
                    "true: handling of breakTime or more is a rest from driving, though not from work. Default false."
                ),
                new(
                    "breakWindow",
                    FieldKind.Window,
                    t => t.BreakWindow,
                    (t, v) => t with { BreakWindow = (Model.Window)v },
                    "A truck whose duty spans this time begins a rest within it."
                ),
                new(
                    "rearLoaded",
                    Flag,
                    t => t.RearLoaded,
                    (t, v) => t with { RearLoaded = (bool)v },
                    "true: what is loaded last comes off first. Default false."
                ),
                new(
                    "oneWay",
                    Flag,
                    t => t.OneWay,
                    (t, v) => t with { OneWay = (bool)v },
                    "true for a hired truck, which may end at any stop. Default false."
                ),
            ]
        );

    public static ListLayout<Trailer> Trailers { get; } =
        new(
            "trailers",
            new("", "", 0, 0),
            [
                new(
                    "id",
                    Text,
                    t => t.Id,
                    (t, v) => t with { Id = (string)v },
                    "The name of an inbound trailer, used once."
                )
                {
                    Required = true,
                },
                new("site", Text, t => t.Site, (t, v) => t with { Site = (string)v }, "The dock that it comes to.")
                {
                    Required = true,
                },
                new("arrive", Moment, t => t.Arrive, (t, v) => t with { Arrive = (double)v }, "When it comes.")
                {
                    Required = true,
                },
                new(
                    "minutes",
                    Duration,
                    t => t.Minutes,
                    (t, v) => t with { Minutes = (double)v },
                    "How long it takes a door to unload."
                )
                {
                    Required = true,
                },
            ]
        );

    public static ListLayout<Rules> Rules { get; } =
        new(
            "rules",
            new(),
            [
                new(
                    "direct",
                    Flag,
                    r => r.Direct,
                    (r, v) => r with { Direct = (bool)v },
                    "false sends all goods by way of a dock. Default true."
                ),
                new(
                    "roundDistances",
                    Flag,
                    r => r.RoundDistances,
                    (r, v) => r with { RoundDistances = (bool)v },
                    "true rounds distances from positions to whole numbers. Default false."
                ),
                new(
                    "detour",
                    Number,
                    r => r.Detour,
                    (r, v) => r with { Detour = (double)v },
                    "Factor on distances from positions, as roads are longer than straight lines. Default 1."
                ),
                new(
                    "backhaul",
                    Flag,
                    r => r.Backhaul,
                    (r, v) => r with { Backhaul = (bool)v },
                    "true lets a truck drive from a customer to a supplier. Default false."
                ),
                new(
                    "spread",
                    Number,
                    r => r.Spread,
                    (r, v) => r with { Spread = (double)v },
                    "How uncertain driving and handling times are; 0.1 is about 10%. Plans keep a reserve for it. Default 0."
                ),
            ]
        );

    public static ListLayout<DisplayUnits> Units { get; } =
        new(
            "units",
            new(),
            [
                new(
                    "distance",
                    Text,
                    u => u.Distance == DistanceUnit.Miles ? "mi" : "km",
                    (u, v) => u with { Distance = v is "mi" ? DistanceUnit.Miles : DistanceUnit.Kilometres },
                    "The unit in which reports give distances, km or mi. Default km."
                )
                {
                    OneOf = ["km", "mi"],
                },
                new(
                    "weight",
                    Text,
                    u => u.Weight == WeightUnit.Pounds ? "lb" : "kg",
                    (u, v) => u with { Weight = v is "lb" ? WeightUnit.Pounds : WeightUnit.Kilograms },
                    "The unit in which reports give weights, kg or lb. Default kg."
                )
                {
                    OneOf = ["kg", "lb"],
                },
                new(
                    "currency",
                    Text,
                    u => u.Currency,
                    (u, v) => u with { Currency = (string)v },
                    "The sign that reports put to costs."
                ),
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

    private static IReadOnlyList<T>? OrNull<T>(IReadOnlyList<T> items) => items.Count > 0 ? items : null;
}
