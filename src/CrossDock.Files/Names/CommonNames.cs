namespace CrossDock.Files;

/// <summary>
/// Another name for one of ours; of several, the lowest rank counts. A doubtful one could well mean something else.
/// </summary>
internal readonly record struct CommonName(string Ours, int Rank, bool IsDoubtful, bool IsNew);

/// <summary>
/// What transport systems call our lists, fields and kinds. The likeliest is first, and a ? means that the values must
/// bear it out.
/// Names after a | are newer than the fronts that record no assumptions, whose sheets are read without them.
/// </summary>
internal static class CommonNames
{
    private const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;

    private static readonly (string, string)[] Goods =
    [
        (
            "weight",
            "gross weight, total weight, gross wt, wt, kg, kgs, lb, lbs, mass, gewicht, poids, "
                + "net weight? | demand weight, order weight, shipment weight, tonnes, "
                + "total wt, total gross weight, bruttogewicht, gesamtgewicht, brutogewicht, poids brut"
        ),
        (
            "needs",
            "requires, required skills, skills, equipment, required equipment, requirements?, temperature? | "
                + "temp?, temp regime?, temperature regime?, temp zone?, temperature zone?, regime?, "
                + "vehicle requirements?"
        ),
        ("class", "| goods class, product class, compatibility class, segregation class, segregation group"),
        ("loadTime", "loading time | loading duration"),
        (
            "unloadTime",
            "unloading time | unload, unloading duration, service time, service duration, drop time, "
                + "unloading, total unload time, total unloading time"
        ),
    ];

    private static readonly (string, string)[] Rows =
    [
        (
            "quantity",
            "qty, pallets, pallet count, pallet qty, no of pallets, number of pallets, plts, "
                + "pallet places, pallet spaces, paletten, palettes, units, menge, aantal, pieces?, cases?, colli?, "
                + "amount? | demand, plt, total pallets, pallet quantity, volume, cube, cbm, m3, ldm, loading metres, "
                + "volume m3, total volume, total volume m3, stellplätze"
        ),
        (
            "ready",
            "ready from, ready at, release, available, available from, earliest pickup, pickup from, "
                + "pickup date?, pickup time?, ship date?"
        ),
        (
            "due",
            "due by, deliver by, deadline, latest delivery, required by, delivery date, delivery time, latest, "
                + "liefertermin, window end?, delivery window end? | window close, slot end, tw end, time window end, "
                + "deliver until, deliver before, appointment end, booked until, delivery day, "
                + "requested delivery date, requested date, required date, "
                + "window to, time window to, time to, slot to, delivery to, not after, end time, must arrive by, "
                + "lieferdatum, leverdatum, date de livraison"
        ),
        (
            "notBefore",
            "| window start, window open, delivery window start, time window start, tw start, "
                + "slot start, earliest delivery, deliver from, deliver after, booked from, appointment start, "
                + "earliest, booked, booked slot, booking time, slot, time slot, delivery slot, appointment, "
                + "window from, time window from, time from, slot from, delivery from, start time"
        ),
        ("trailer", "| inbound trailer, inbound, inbound load, arrives on"),
        ("split", "splittable, allow split, split allowed, can split"),
        ("dropCost", "penalty?"),
        (
            "note",
            "notes, instructions, driver instructions, delivery instructions, driver note, remarks, remark, "
                + "comments, comment | special instructions, delivery notes"
        ),
    ];

    private static readonly (string, string)[] Positions =
    [
        (
            "lat",
            "| latitude, delivery lat, delivery latitude, destination lat, destination latitude, dest lat, "
                + "drop lat, to lat, "
                + "customer lat, customer latitude"
        ),
        (
            "lon",
            "| longitude, lng, long, delivery lon, delivery lng, delivery longitude, destination lon, "
                + "destination lng, destination longitude, dest lon, dest lng, drop lon, drop lng, to lon, to lng, "
                + "customer lon, customer lng, customer longitude"
        ),
    ];

    private static readonly (string, string)[] Holdings =
    [
        ("site", "location"),
        ("product", "item, sku, article"),
        .. Rows,
    ];

    private static readonly (string, string)[] Roads =
    [
        ("from", "origin, source, from site, from location, von, van, start?"),
        ("to", "destination, dest, to site, to location, nach, naar, end?"),
        (
            "km",
            "distance, distances, dist, kms, kilometres, kilometers, miles, mi, mileage, metres, meters, "
                + "road distance"
        ),
        ("minutes", "time, times, min, mins, duration, travel time, drive time, driving time, hours, seconds"),
    ];

    private static readonly Dictionary<string, ILookup<string, CommonName>> FieldsByList = new()
    {
        ["sites"] = Index(
            (
                "id",
                "site, location, loc, code, facility, customer, store, supplier, vendor, depot, dock, stop, "
                    + "account, standort, locatie"
            ),
            ("kind", "type, site type, location type, facility type, stop type, role, typ, category?"),
            (
                "name",
                "site name, location name, customer name, store name, supplier name, company, company name, "
                    + "naam, description?"
            ),
            ("address", "full address, street address, street, adresse, adres | postcode, postal code, zip"),
            ("x", "x coord, x coordinate, easting"),
            ("y", "y coord, y coordinate, northing"),
            ("lat", "latitude, breitengrad, breedtegraad"),
            ("lon", "longitude, lng, long, längengrad, lengtegraad"),
            (
                "doors",
                "dock doors, bays, loading bays, ramps | no of bays, number of bays, no of doors, " + "number of doors"
            ),
            (
                "stopTime",
                "service time, service, service duration, stop duration, dwell time, dwell, "
                    + "time on site | fixed dwell, fixed stop, turnaround, delivery service time"
            ),
            (
                "open",
                "opens, opening, open from, window start, time window start, tw start, earliest, from, "
                    + "start? | window open, window from, time window from"
            ),
            (
                "close",
                "closes, closing, open until, open to, window end, time window end, tw end, latest, until, "
                    + "to, end? | window close, window to, time window to"
            ),
            (
                "hours",
                "opening hours, opening times, open hours, receiving hours, business hours, delivery window, "
                    + "time window, time windows, window, öffnungszeiten, openingstijden"
            ),
            ("handling", "handling factor"),
            (
                "needs",
                "requires, required skills, skills, required equipment, equipment?, requirements? | "
                    + "access restrictions?, restrictions?, access?, vehicle requirements?"
            ),
            ("storage", "storage capacity"),
            ("openCost", "opening cost"),
            ("note", "notes, instructions, remarks, remark, comments, comment"),
            (
                "quantity",
                "| pallets, plts, demand, qty, pallet count, no of pallets, number of pallets, "
                    + "order quantity, volume, volume m3, total volume, total volume m3"
            ),
            ("weight", "| gross weight, total weight, demand weight, kg, lb, lbs"),
            ("due", "| due by, deliver by, deadline")
        ),
        ["trucks"] = Index(
            (
                "id",
                "truck, vehicle, vehicle type, truck type, registration, plate, licence plate, license plate, "
                    + "code, fahrzeug, voertuig, unit, name, type | reg, vehicle reg, vehicle registration, "
                    + "number plate, vrm, kennzeichen, kenteken"
            ),
            (
                "count",
                "number of vehicles, number of trucks, vehicles, trucks, anzahl, aantal, quantity?, qty?, "
                    + "available?"
            ),
            (
                "capacity",
                "pallet places, pallet spaces, pallet positions, pallet capacity, capacity pallets, "
                    + "max pallets, pallets, places, kapazität, capaciteit, cap, max load? | volume, cube, cbm, ldm, "
                    + "max volume, max cube, volume m3, capacity m3, volume capacity, stellplätze, palletplaatsen"
            ),
            (
                "maxWeight",
                "payload, max payload, weight capacity, weight limit, maximum weight, nutzlast, "
                    + "laadvermogen, weight? | capacity weight, payload capacity, zuladung, charge utile"
            ),
            ("skills", "equipment, features, capabilities"),
            ("speed", "average speed, avg speed, mph, kmh"),
            (
                "costPerDistance",
                "cost per km, cost per mile, cost per mi, cost km, cost mile, rate per km, "
                    + "rate per mile, per km, per mile | variable cost km, variable cost per km, variable cost mile, "
                    + "variable cost per mile, mileage rate"
            ),
            ("costPerHour", "hourly cost, hourly rate, rate per hour, cost hour, cost h, per hour"),
            ("fixedCost", "cost per day, daily cost, day rate, daily rate"),
            ("home", "depot, home depot, base, home base, start location, dock"),
            (
                "from",
                "shift start, shift from, start of shift, available from, earliest start, start | "
                    + "available time from, schichtbeginn"
            ),
            (
                "until",
                "shift end, shift until, shift to, end of shift, available until, available to, latest end, "
                    + "end, to | latest finish, finish, shift finish, available time to, schichtende"
            ),
            ("shift", "| shift hours, shift times, working hours"),
            ("maxDuty", "duty limit, max shift, max working time, max hours, duty?"),
            ("end", "| end depot, end location, finish depot, return to"),
            (
                "breakAfter",
                "rest after | max continuous drive, max continuous driving, continuous driving, " + "drive before break"
            ),
            ("maxWork", "| max continuous work, work before break"),
            ("maxDrive", "| max daily drive, max daily driving, daily driving, max driving, driving limit"),
            ("breakWindow", "| lunch window"),
            ("rearLoaded", "| rear loading, rear load, lifo"),
            ("law", "| drivers hours, hours rules, hos rules, regulation"),
            (
                "available",
                "| in service, active, on the road, status, vehicle status, vor, off road, off the road, "
                    + "out of service, unavailable"
            ),
            ("breakTime", "break duration, break length, rest time, break?")
        ),
        ["trailers"] = Index(
            ("id", "trailer, inbound trailer, inbound, load, truck, vehicle, reference, ref"),
            ("site", "dock, depot, hub, location, to, destination"),
            ("arrive", "eta, arrival, arrives, expected, expected arrival, due, booked, appointment"),
            (
                "minutes",
                "tip time, unload time, unloading time, unload, unloading, duration, service time, " + "door time"
            )
        ),
        ["orders"] = Index([
            (
                "id",
                "order, shipment, consignment, sales order, load no, load id, load number, delivery no, job, "
                    + "reference, ref, auftrag, ordernummer, auftragsnummer, po?, product? | auftragsnr"
            ),
            (
                "from",
                "ship from, origin, pickup, pickup location, pickup site, from location, from site, supplier, "
                    + "vendor, shipper, consignor, source, von, van | collect from, collection point, collection site, "
                    + "deliver from"
            ),
            (
                "to",
                "ship to, destination, dest, deliver to, delivery location, delivery site, to location, "
                    + "to site, consignee, dropoff, store, customer, nach, naar | delivery point, drop, shop, site, "
                    + "location, kunde, empfänger, klant, destinataire"
            ),
            ("collection", "| type, order type, job type, stop type, direction, activity, movement"),
            (
                "slot",
                "| booked slot, time slot, delivery slot, delivery window, time window, window, appointment, "
                    + "booked"
            ),
            ("cancelled", "| canceled, status, order status"),
            ("name", "| customer name, ship to name, consignee name, store name"),
            ("address", "| delivery address, ship to address, street address"),
            ("hours", "| opening hours, opening times, receiving hours"),
            .. Positions,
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
    public static ILookup<string, CommonName> Sheets { get; } =
        Index(
            ("sites", "location, facility, facilities, place, address, addresses, standorte, locaties, stop?"),
            ("trucks", "vehicle, fleet, lorry, lorries, vehicle type, truck type, fahrzeuge, voertuigen"),
            (
                "orders",
                "shipment, consignment, delivery, deliveries, order line, transport order, sales order, job, "
                    + "aufträge, load?"
            ),
            ("trailers", "| inbound, inbound trailer, inbound load, arrival, inbound schedule"),
            ("distances", "distance matrix, distance table, road distance"),
            ("times", "travel time, drive time, driving time, time matrix"),
            ("dock", "dock, depot, hub"),
            ("supplier", "supplier, vendor"),
            ("customer", "customer, store, shop, client")
        );

    public static ILookup<string, CommonName> Kinds { get; } =
        Index(
            (
                "dock",
                "dc, cross dock, xdock, xd, hub, depot, terminal, distribution centre, distribution center, rdc, "
                    + "warehouse?, lager? | outbase, satellite, satellite depot"
            ),
            (
                "supplier",
                "vendor, shipper, plant, factory, manufacturer, producer, pickup, lieferant, leverancier, "
                    + "fournisseur, origin?"
            ),
            (
                "customer",
                "store, shop, client, consignee, retailer, ship to, delivery, drop, kunde, filiale, klant, "
                    + "winkel, destination?"
            )
        );

    public static IEnumerable<string> AllHeadings =>
        FieldsByList.Values.SelectMany(names => names.Select(name => name.Key));

    public static ILookup<string, CommonName> Fields(string list) => FieldsByList.GetValueOrDefault(list) ?? Index();

    private static ILookup<string, CommonName> Index(params (string Ours, string Theirs)[] names) =>
        names
            .SelectMany(entry =>
                entry
                    .Theirs.Split('|')
                    .SelectMany((part, age) => part.Split(',', Tidy).Select(theirs => (theirs, IsNew: age > 0)))
                    .Select(
                        (name, rank) =>
                            (name.theirs, Name: new CommonName(entry.Ours, rank, name.theirs[^1] == '?', name.IsNew))
                    )
            )
            .ToLookup(entry => Heading.Key(entry.theirs), entry => entry.Name);
}
