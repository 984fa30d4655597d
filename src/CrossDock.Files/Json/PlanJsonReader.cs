using System.Text.Json;
using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>Reads one plan of a front.</summary>
internal sealed class PlanJsonReader(JsonValues json)
{
    public (long Start, Plan Plan) ReadPlan(ref Utf8JsonReader reader)
    {
        long start = reader.TokenStartIndex;
        int? id = null;
        Dictionary<Objective, double> values = [];
        Tour[]? tours = null;
        UnservedOrder[] unserved = [];
        UnservedOrder[] returned = [];
        TrailerSlot[] slots = [];
        DoorBooking[] doors = [];
        StrandedGoods[] stranded = [];
        Overrun[] overruns = [];
        for (; reader.NextProperty() is { } name; reader.Skip())
        {
            switch (name)
            {
                case "id":
                    id = json.Whole(ref reader, name);
                    break;
                case "doors" when reader.TokenType == JsonTokenType.StartArray:
                    doors = json.Objects(ref reader, name, ReadDoor);
                    break;
                case "values":
                    values = ReadValues(ref reader);
                    break;
                case "trucks":
                    tours = json.Objects(ref reader, name, ReadTour);
                    break;
                case "unserved" when !reader.IsNull():
                    unserved = json.Objects(ref reader, name, ReadUnserved);
                    break;
                case "returned" when !reader.IsNull():
                    returned = json.Objects(ref reader, name, ReadUnserved);
                    break;
                case "trailers" when !reader.IsNull():
                    slots = json.Objects(ref reader, name, ReadSlot);
                    break;
                case "stranded" when !reader.IsNull():
                    stranded = json.Objects(ref reader, name, ReadStranded);
                    break;
                case "overruns" when !reader.IsNull():
                    overruns = json.Objects(ref reader, name, ReadOverrun);
                    break;
            }
        }

        json.Need(start, ("id", id is null), ("trucks", tours is null));
        ReturnedGoods[] goods = Array.ConvertAll(returned, row => new ReturnedGoods(
            row.Site,
            row.Product,
            row.Quantity
        ));
        Plan plan = new(id ?? 0, values, tours ?? [])
        {
            Unserved = unserved,
            Trailers = slots,
            Doors = doors,
        };
        return (start, plan with { Returned = goods, Stranded = stranded, Overruns = overruns });
    }

    public Tour ReadTour(ref Utf8JsonReader reader)
    {
        long start = reader.TokenStartIndex;
        string? truck = null;
        Stop[]? stops = null;
        for (; reader.NextProperty() is { } name; reader.Skip())
        {
            switch (name)
            {
                case "truck":
                    truck = json.Text(ref reader, name);
                    break;
                case "stops":
                    stops = json.Objects(ref reader, name, ReadStop);
                    break;
            }
        }

        json.Need(start, ("truck", truck is null), ("stops", stops is null));
        return new(truck ?? "", stops ?? []);
    }

    public UnservedOrder ReadUnserved(ref Utf8JsonReader reader)
    {
        long start = reader.TokenStartIndex;
        string? site = null;
        string? product = null;
        string? reason = null;
        int? quantity = null;
        for (; reader.NextProperty() is { } name; reader.Skip())
        {
            switch (name)
            {
                case "site":
                    site = json.Text(ref reader, name);
                    break;
                case "product":
                    product = json.Text(ref reader, name);
                    break;
                case "quantity":
                    quantity = json.Whole(ref reader, name);
                    break;
                case "reason" when !reader.IsNull():
                    reason = json.Text(ref reader, name);
                    break;
            }
        }

        json.Need(start, ("site", site is null), ("product", product is null), ("quantity", quantity is null));
        return new(site ?? "", product ?? "", quantity ?? 0, reason ?? "");
    }

    private Dictionary<Objective, double> ReadValues(ref Utf8JsonReader reader)
    {
        Dictionary<Objective, double> values = [];
        bool isObject = json.Is(
            ref reader,
            JsonTokenType.StartObject,
            "values",
            "an object with a number for each objective"
        );
        for (; isObject && reader.NextProperty() is { } name; reader.Skip())
        {
            if (Objectives.Find(name) is { } objective)
            {
                values[objective] = json.Number(ref reader, $"values.{name}");
            }
        }

        return values;
    }

    private Stop ReadStop(ref Utf8JsonReader reader)
    {
        long offset = reader.TokenStartIndex;
        string? site = null;
        double? arrive = null;
        double? start = null;
        double? depart = null;
        Goods[] load = [];
        Goods[] unload = [];
        double[] breaks = [];
        double delay = 0;
        Diversion? diverted = null;
        for (; reader.NextProperty() is { } name; reader.Skip())
        {
            switch (name)
            {
                case "site":
                    site = json.Text(ref reader, name);
                    break;
                case "arrive":
                    arrive = json.Number(ref reader, name);
                    break;
                case "start":
                    start = json.Number(ref reader, name);
                    break;
                case "depart":
                    depart = json.Number(ref reader, name);
                    break;
                case "load" when !reader.IsNull():
                    load = json.Objects(ref reader, name, ReadGoods);
                    break;
                case "unload" when !reader.IsNull():
                    unload = json.Objects(ref reader, name, ReadGoods);
                    break;
                case "breaks" when !reader.IsNull():
                    breaks = json.Numbers(ref reader, name);
                    break;
                case "delay" when !reader.IsNull():
                    delay = json.Number(ref reader, name);
                    break;
                case "diverted" when !reader.IsNull():
                    diverted = ReadDiversion(ref reader);
                    break;
            }
        }

        json.Need(
            offset,
            ("site", site is null),
            ("arrive", arrive is null),
            ("start", start is null),
            ("depart", depart is null)
        );
        return new(site ?? "", arrive ?? 0, start ?? 0, depart ?? 0)
        {
            Load = load,
            Unload = unload,
            Breaks = breaks,
            Delay = delay,
            Diverted = diverted,
        };
    }

    private Goods ReadGoods(ref Utf8JsonReader reader)
    {
        long start = reader.TokenStartIndex;
        string? product = null;
        int? quantity = null;
        for (; reader.NextProperty() is { } name; reader.Skip())
        {
            switch (name)
            {
                case "product":
                    product = json.Text(ref reader, name);
                    break;
                case "quantity":
                    quantity = json.Whole(ref reader, name);
                    break;
            }
        }

        json.Need(start, ("product", product is null), ("quantity", quantity is null));
        return new(product ?? "", quantity ?? 0);
    }

    private Diversion? ReadDiversion(ref Utf8JsonReader reader)
    {
        long start = reader.TokenStartIndex;
        string? toward = null;
        double? share = null;
        if (!json.Is(ref reader, JsonTokenType.StartObject, "diverted", "an object with toward and share"))
        {
            return null;
        }

        for (; reader.NextProperty() is { } name; reader.Skip())
        {
            switch (name)
            {
                case "toward":
                    toward = json.Text(ref reader, "diverted.toward");
                    break;
                case "share":
                    share = json.Number(ref reader, "diverted.share");
                    break;
            }
        }

        json.Need(start, ("diverted.toward", toward is null), ("diverted.share", share is null));
        return new(toward ?? "", share ?? 0);
    }

    private DoorBooking ReadDoor(ref Utf8JsonReader reader)
    {
        DoorBooking booking = new("", IsTrailer: false, "", 0, 0, 0);
        for (; reader.NextProperty() is { } name; reader.Skip())
        {
            booking = name switch
            {
                "truck" or "trailer" => booking with
                {
                    Name = json.Text(ref reader, name),
                    IsTrailer = name == "trailer",
                },
                "site" => booking with { Site = json.Text(ref reader, name) },
                "start" => booking with { Start = json.Number(ref reader, name) },
                "end" => booking with { End = json.Number(ref reader, name) },
                "door" => booking with { Door = json.Whole(ref reader, name) },
                _ => booking,
            };
        }

        return booking;
    }

    private TrailerSlot ReadSlot(ref Utf8JsonReader reader)
    {
        long offset = reader.TokenStartIndex;
        string? id = null;
        double? start = null;
        for (; reader.NextProperty() is { } name; reader.Skip())
        {
            switch (name)
            {
                case "id":
                    id = json.Text(ref reader, name);
                    break;
                case "start":
                    start = json.Number(ref reader, name);
                    break;
            }
        }

        json.Need(offset, ("id", id is null), ("start", start is null));
        return new(id ?? "", start ?? 0);
    }

    private StrandedGoods ReadStranded(ref Utf8JsonReader reader)
    {
        long start = reader.TokenStartIndex;
        string? truck = null;
        string? product = null;
        int? quantity = null;
        bool isBroken = true;
        for (; reader.NextProperty() is { } name; reader.Skip())
        {
            switch (name)
            {
                case "truck":
                    truck = json.Text(ref reader, name);
                    break;
                case "product":
                    product = json.Text(ref reader, name);
                    break;
                case "quantity":
                    quantity = json.Whole(ref reader, name);
                    break;
                case "broken":
                    isBroken = json.Flag(ref reader, name);
                    break;
            }
        }

        json.Need(start, ("truck", truck is null), ("quantity", product is not null && quantity is null));
        return new(truck ?? "", product, quantity ?? 0) { IsBroken = isBroken };
    }

    private Overrun ReadOverrun(ref Utf8JsonReader reader)
    {
        long start = reader.TokenStartIndex;
        string? truck = null;
        string? site = null;
        OverrunLimit? limit = null;
        double? minutes = null;
        for (; reader.NextProperty() is { } name; reader.Skip())
        {
            switch (name)
            {
                case "truck":
                    truck = json.Text(ref reader, name);
                    break;
                case "site" when !reader.IsNull():
                    site = json.Text(ref reader, name);
                    break;
                case "limit":
                    limit = ReadLimit(ref reader);
                    break;
                case "minutes":
                    minutes = json.Number(ref reader, name);
                    break;
            }
        }

        json.Need(start, ("truck", truck is null), ("limit", limit is null), ("minutes", minutes is null));
        json.Need(start, ("site", limit == OverrunLimit.Close && site is null));
        return new(truck ?? "", limit ?? default, minutes ?? 0) { Site = site };
    }

    private OverrunLimit ReadLimit(ref Utf8JsonReader reader)
    {
        string[] names = Array.ConvertAll(Enum.GetValues<OverrunLimit>(), Overrun.NameOf);
        int found = Array.IndexOf(names, reader.Text());
        return (OverrunLimit)(found >= 0 ? found : json.Refuse(ref reader, "limit", Wording.Choices(names), 0));
    }
}
