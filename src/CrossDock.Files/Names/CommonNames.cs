namespace CrossDock.Files;

/// <summary>Another name for one of ours; of several, the lowest rank counts. A doubtful one could well mean something else.</summary>
internal readonly record struct CommonName(string Ours, int Rank, bool IsDoubtful);

/// <summary>What transport systems call our lists, fields and kinds. The likeliest is first; a ? means doubtful.</summary>
internal static class CommonNames
{
    private static readonly (string, string)[] Goods =
    [
        ("weight", "gross weight, total weight, gross wt, wt, kg, kgs, lb, lbs, mass, gewicht, poids, net weight?"),
        ("needs", "requires, required skills, skills, equipment, required equipment, requirements?, temperature?"),
        ("loadTime", "loading time"),
        ("unloadTime", "unloading time"),
    ];

    private static readonly (string, string)[] Rows =
    [
        ("quantity", "qty, pallets, pallet count, pallet qty, no of pallets, number of pallets, plts, pallet places, pallet spaces, "
            + "paletten, palettes, units, menge, aantal, pieces?, cases?, colli?, amount?"),
        ("ready", "ready from, ready at, release, available, available from, earliest pickup, pickup from, pickup date?, pickup time?, "
            + "ship date?"),
        ("due", "due by, deliver by, deadline, latest delivery, required by, delivery date, delivery time, latest, liefertermin, "
            + "window end?, delivery window end?"),
        ("split", "splittable, allow split, split allowed, can split"),
        ("dropCost", "penalty?"),
        ("note", "notes, instructions, driver instructions, delivery instructions, driver note, remarks, remark, comments, comment"),
    ];

    private static readonly (string, string)[] Holdings = [("site", "location"), ("product", "item, sku, article"), .. Rows];

    private static readonly (string, string)[] Roads =
    [
        ("from", "origin, source, from site, from location, von, van, start?"),
        ("to", "destination, dest, to site, to location, nach, naar, end?"),
        ("km", "distance, distances, dist, kms, kilometres, kilometers, miles, mi, mileage, metres, meters, road distance"),
        ("minutes", "time, times, min, mins, duration, travel time, drive time, driving time, hours, seconds"),
    ];

    private static readonly Dictionary<string, ILookup<string, CommonName>> FieldsByList = new()
    {
        ["sites"] = Index(
            ("id", "site, location, loc, code, facility, customer, store, supplier, vendor, depot, dock, stop, account, standort, locatie"),
            ("kind", "type, site type, location type, facility type, stop type, role, typ, category?"),
            ("name", "site name, location name, customer name, store name, supplier name, company, company name, naam, description?"),
            ("address", "full address, street address, street, adresse, adres"),
            ("x", "x coord, x coordinate, easting"),
            ("y", "y coord, y coordinate, northing"),
            ("lat", "latitude, breitengrad, breedtegraad"),
            ("lon", "longitude, lng, long, längengrad, lengtegraad"),
            ("doors", "dock doors, bays, loading bays, ramps"),
            ("stopTime", "service time, service, service duration, stop duration, dwell time, dwell, time on site"),
            ("open", "opens, opening, open from, window start, time window start, tw start, earliest, from, start?"),
            ("close", "closes, closing, open until, open to, window end, time window end, tw end, latest, until, to, end?"),
            ("hours", "opening hours, opening times, open hours, receiving hours, business hours, delivery window, time window, "
                + "time windows, window, öffnungszeiten, openingstijden"),
            ("handling", "handling factor"),
            ("needs", "requires, required skills, skills, required equipment, equipment?, requirements?"),
            ("storage", "storage capacity"),
            ("openCost", "opening cost"),
            ("note", "notes, instructions, remarks, remark, comments, comment")),
        ["trucks"] = Index(
            ("id", "truck, vehicle, vehicle type, truck type, registration, plate, licence plate, license plate, code, fahrzeug, voertuig, "
                + "unit, name, type"),
            ("count", "number of vehicles, number of trucks, vehicles, trucks, anzahl, aantal, quantity?, qty?, available?"),
            ("capacity", "pallet places, pallet spaces, pallet positions, pallet capacity, capacity pallets, max pallets, pallets, places, "
                + "kapazität, capaciteit, cap, max load?"),
            ("maxWeight", "payload, max payload, weight capacity, weight limit, maximum weight, nutzlast, laadvermogen, weight?"),
            ("skills", "equipment, features, capabilities"),
            ("speed", "average speed, avg speed, mph, kmh"),
            ("costPerDistance",
                "cost per km, cost per mile, cost per mi, cost km, cost mile, rate per km, rate per mile, per km, per mile"),
            ("costPerHour", "hourly cost, hourly rate, rate per hour, cost hour, cost h, per hour"),
            ("fixedCost", "cost per day, daily cost, day rate, daily rate"),
            ("home", "depot, home depot, base, home base, start location, dock"),
            ("from", "shift start, shift from, start of shift, available from, earliest start, start"),
            ("until", "shift end, shift until, shift to, end of shift, available until, available to, latest end, end, to"),
            ("maxDuty", "duty limit, max shift, max working time, max hours, duty?"),
            ("breakAfter", "rest after"),
            ("breakTime", "break duration, break length, rest time, break?")),
        ["orders"] = Index(
        [
            ("id", "order, shipment, consignment, sales order, load no, load id, load number, delivery no, job, reference, ref, auftrag, "
                + "ordernummer, auftragsnummer, po?, product?"),
            ("from", "ship from, origin, pickup, pickup location, pickup site, from location, from site, supplier, vendor, shipper, "
                + "consignor, source, von, van"),
            ("to", "ship to, destination, dest, deliver to, delivery location, delivery site, to location, to site, consignee, dropoff, "
                + "store, customer, nach, naar"),
            .. Rows,
            .. Goods,
        ]),
        ["products"] = Index([("id", "product, item, sku, article, code"), .. Goods]),
        ["supply"] = Index(Holdings),
        ["demand"] = Index(Holdings),
        ["distances"] = Index(Roads),
        ["times"] = Index(Roads),
        ["rules"] = Index(("name", "rule, setting, parameter, key")),
    };

    /// <summary>By a name's key. A sheet that is named after a kind holds sites of that kind.</summary>
    public static ILookup<string, CommonName> Sheets { get; } = Index(
        ("sites", "location, facility, facilities, place, address, addresses, standorte, locaties, stop?"),
        ("trucks", "vehicle, fleet, lorry, lorries, vehicle type, truck type, fahrzeuge, voertuigen"),
        ("orders", "shipment, consignment, delivery, deliveries, order line, transport order, sales order, job, aufträge, load?"),
        ("distances", "distance matrix, distance table, road distance"),
        ("times", "travel time, drive time, driving time, time matrix"),
        ("dock", "dock, depot, hub"),
        ("supplier", "supplier, vendor"),
        ("customer", "customer, store, shop, client"));

    public static ILookup<string, CommonName> Kinds { get; } = Index(
        ("dock", "dc, cross dock, xdock, xd, hub, depot, terminal, distribution centre, distribution center, rdc, warehouse?, lager?"),
        ("supplier", "vendor, shipper, plant, factory, manufacturer, producer, pickup, lieferant, leverancier, fournisseur, origin?"),
        ("customer", "store, shop, client, consignee, retailer, ship to, delivery, drop, kunde, filiale, klant, winkel, destination?"));

    public static IEnumerable<string> AllHeadings => FieldsByList.Values.SelectMany(names => names.Select(name => name.Key));

    public static ILookup<string, CommonName> Fields(string list) => FieldsByList.GetValueOrDefault(list) ?? Index();

    private static ILookup<string, CommonName> Index(params (string Ours, string Theirs)[] names) => names
        .SelectMany(
            entry => entry.Theirs.Split(", ").Select((theirs, rank) => (theirs, Name: new CommonName(entry.Ours, rank, theirs[^1] == '?'))))
        .ToLookup(entry => Heading.Key(entry.theirs), entry => entry.Name);
}
