using System.Text.Json;
using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>Reads the fields that a front must have, and steps over any others.</summary>
internal sealed partial class FrontJsonReader(JsonSource source)
{
    // The path is put into words only for a fault; a large front has millions of values.
    private readonly List<(string List, int Index)> path = [];
    private readonly Dictionary<string, string> ids = [];

    private delegate T ItemReader<out T>(ref Utf8JsonReader reader);

    public Front Read()
    {
        try
        {
            source.RequireFormat(FrontJson.Format);
            Utf8JsonReader reader = source.Open();
            Dictionary<string, int> offsets = [];
            Front front = ReadFront(ref reader, offsets);

            // Throws if anything follows the closing brace.
            reader.Read();
            source.Faults.ThrowIfAny();
            return FrontExtras.Read(front, source, offsets);
        }
        catch (JsonException error)
        {
            throw source.Broken(error);
        }
    }

    private Front ReadFront(ref Utf8JsonReader reader, Dictionary<string, int> offsets)
    {
        string instance = "";
        bool partial = false;
        Objective[]? objectives = null;
        (long Start, Plan Plan)[]? plans = null;
        (Replanned? Facts, Objective[]? Objectives, (long, Plan)[] Further) replanned = (null, null, []);
        for (; reader.NextProperty() is { } name; reader.Skip())
        {
            offsets[name] = (int)reader.TokenStartIndex;
            instance = name == "instance" ? Text(ref reader, name) : instance;
            partial = name == "partial" ? Flag(ref reader, name) : partial;
            objectives = name == "objectives" ? ReadObjectives(ref reader) : objectives;
            plans = name == "plans" ? Objects(ref reader, name, ReadPlan) : plans;
            replanned =
                name == "replanned" && reader.TokenType == JsonTokenType.StartObject
                    ? ReadReplanned(ref reader)
                    : replanned;
        }

        Need(0, ("objectives", objectives is null), ("plans", plans is null));
        objectives = replanned.Objectives ?? objectives;
        plans = replanned.Further is []
            ? plans
            : [.. (plans ?? []).Concat(replanned.Further).OrderBy(entry => entry.Item2.Id)];
        foreach ((int index, (long start, Plan plan)) in (plans ?? []).Index())
        {
            foreach (Objective missing in (objectives ?? []).Where(objective => !plan.Values.ContainsKey(objective)))
            {
                source.Faults.Add(
                    source.Place(start, $"plans[{index}].values.{missing.Name()}"),
                    "is missing; each of the objectives needs a value"
                );
            }
        }

        Front front = new(instance, objectives ?? [], [.. (plans ?? []).Select(entry => entry.Plan)]);
        return front with { Partial = partial, Replanned = replanned.Facts };
    }

    private Objective[] ReadObjectives(ref Utf8JsonReader reader)
    {
        string place = source.Place(reader.TokenStartIndex, "objectives");
        string[] known = [.. Objectives.All.Select(Objectives.Name)];
        if (!Is(ref reader, JsonTokenType.StartArray, "objectives", "a list of names"))
        {
            return [];
        }

        List<Objective> chosen = [];
        int index = 0;
        for (; reader.NextItem(); index++)
        {
            string name = reader.Text() ?? "";
            if (Objectives.Find(name) is { } objective)
            {
                chosen.Add(objective);
            }
            else
            {
                source.Refuse(
                    ref reader,
                    $"objectives[{index}]",
                    Wording.Choices(known) + new NearMiss(known).Hint(name)
                );
            }
        }

        if (chosen.Count == index && SettingsRules.ObjectivesFault(chosen) is { } cause)
        {
            source.Faults.Add(place, cause);
        }

        return [.. chosen.Distinct()];
    }

    private (long Start, Plan Plan) ReadPlan(ref Utf8JsonReader reader)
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
            id = name == "id" ? Whole(ref reader, name) : id;
            doors =
                name == "doors" && reader.TokenType == JsonTokenType.StartArray
                    ? Objects(ref reader, name, ReadDoor)
                    : doors;
            values = name == "values" ? ReadValues(ref reader) : values;
            tours = name == "trucks" ? Objects(ref reader, name, ReadTour) : tours;
            unserved =
                name == "unserved" && reader.TokenType != JsonTokenType.Null
                    ? Objects(ref reader, name, ReadUnserved)
                    : unserved;
            returned =
                name == "returned" && reader.TokenType != JsonTokenType.Null
                    ? Objects(ref reader, name, ReadUnserved)
                    : returned;
            slots =
                name == "trailers" && reader.TokenType != JsonTokenType.Null
                    ? Objects(ref reader, name, ReadSlot)
                    : slots;
            stranded =
                name == "stranded" && reader.TokenType != JsonTokenType.Null
                    ? Objects(ref reader, name, ReadStranded)
                    : stranded;
            overruns =
                name == "overruns" && reader.TokenType != JsonTokenType.Null
                    ? Objects(ref reader, name, ReadOverrun)
                    : overruns;
        }

        Need(start, ("id", id is null), ("trucks", tours is null));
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

    private DoorBooking ReadDoor(ref Utf8JsonReader reader)
    {
        DoorBooking booking = new("", IsTrailer: false, "", 0, 0, 0);
        for (; reader.NextProperty() is { } name; reader.Skip())
        {
            booking = name switch
            {
                "truck" or "trailer" => booking with { Name = Text(ref reader, name), IsTrailer = name == "trailer" },
                "site" => booking with { Site = Text(ref reader, name) },
                "start" => booking with { Start = Number(ref reader, name) },
                "end" => booking with { End = Number(ref reader, name) },
                "door" => booking with { Door = Whole(ref reader, name) },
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
            id = name == "id" ? Text(ref reader, name) : id;
            start = name == "start" ? Number(ref reader, name) : start;
        }

        Need(offset, ("id", id is null), ("start", start is null));
        return new(id ?? "", start ?? 0);
    }

    private UnservedOrder ReadUnserved(ref Utf8JsonReader reader)
    {
        long start = reader.TokenStartIndex;
        string? site = null;
        string? product = null;
        string? reason = null;
        int? quantity = null;
        for (; reader.NextProperty() is { } name; reader.Skip())
        {
            site = name == "site" ? Text(ref reader, name) : site;
            product = name == "product" ? Text(ref reader, name) : product;
            quantity = name == "quantity" ? Whole(ref reader, name) : quantity;
            reason = name == "reason" && reader.TokenType != JsonTokenType.Null ? Text(ref reader, name) : reason;
        }

        Need(start, ("site", site is null), ("product", product is null), ("quantity", quantity is null));
        return new(site ?? "", product ?? "", quantity ?? 0, reason ?? "");
    }

    private Dictionary<Objective, double> ReadValues(ref Utf8JsonReader reader)
    {
        Dictionary<Objective, double> values = [];
        bool isObject = Is(
            ref reader,
            JsonTokenType.StartObject,
            "values",
            "an object with a number for each objective"
        );
        for (; isObject && reader.NextProperty() is { } name; reader.Skip())
        {
            if (Objectives.Find(name) is { } objective)
            {
                values[objective] = Number(ref reader, $"values.{name}");
            }
        }

        return values;
    }

    private Tour ReadTour(ref Utf8JsonReader reader)
    {
        long start = reader.TokenStartIndex;
        string? truck = null;
        Stop[]? stops = null;
        for (; reader.NextProperty() is { } name; reader.Skip())
        {
            truck = name == "truck" ? Text(ref reader, name) : truck;
            stops = name == "stops" ? Objects(ref reader, name, ReadStop) : stops;
        }

        Need(start, ("truck", truck is null), ("stops", stops is null));
        return new(truck ?? "", stops ?? []);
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
            site = name == "site" ? Text(ref reader, name) : site;
            arrive = name == "arrive" ? Number(ref reader, name) : arrive;
            start = name == "start" ? Number(ref reader, name) : start;
            depart = name == "depart" ? Number(ref reader, name) : depart;
            load =
                name == "load" && reader.TokenType != JsonTokenType.Null ? Objects(ref reader, name, ReadGoods) : load;
            unload =
                name == "unload" && reader.TokenType != JsonTokenType.Null
                    ? Objects(ref reader, name, ReadGoods)
                    : unload;
            breaks = name == "breaks" && reader.TokenType != JsonTokenType.Null ? Numbers(ref reader, name) : breaks;
            delay = name == "delay" && reader.TokenType != JsonTokenType.Null ? Number(ref reader, name) : delay;
            diverted =
                name == "diverted" && reader.TokenType != JsonTokenType.Null ? ReadDiversion(ref reader) : diverted;
        }

        Need(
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
            product = name == "product" ? Text(ref reader, name) : product;
            quantity = name == "quantity" ? Whole(ref reader, name) : quantity;
        }

        Need(start, ("product", product is null), ("quantity", quantity is null));
        return new(product ?? "", quantity ?? 0);
    }

    private T[] Objects<T>(ref Utf8JsonReader reader, string name, ItemReader<T> read)
    {
        List<T> items = [];
        bool isList = Is(ref reader, JsonTokenType.StartArray, name, "a list in square brackets");
        for (int index = 0; isList && reader.NextItem(); index++)
        {
            path.Add((name, index));
            if (Is(ref reader, JsonTokenType.StartObject, null, "an object in braces"))
            {
                items.Add(read(ref reader));
            }

            path.RemoveAt(path.Count - 1);
        }

        return [.. items];
    }

    private double[] Numbers(ref Utf8JsonReader reader, string name)
    {
        List<double> numbers = [];
        bool isList = Is(ref reader, JsonTokenType.StartArray, name, "a list of numbers");
        while (isList && reader.NextItem())
        {
            numbers.Add(Number(ref reader, name));
        }

        return [.. numbers];
    }

    private bool Flag(ref Utf8JsonReader reader, string name) =>
        reader.TokenType switch
        {
            JsonTokenType.True => true,
            JsonTokenType.False or JsonTokenType.Null => false,
            _ => Refuse(ref reader, name, "true or false", false),
        };

    /// <summary>The same ids come up in every plan, and are kept once.</summary>
    private string Text(ref Utf8JsonReader reader, string name)
    {
        string text = reader.Text() ?? Refuse(ref reader, name, "text in quotes", "");
        return ids.TryAdd(text, text) ? text : ids[text];
    }

    private double Number(ref Utf8JsonReader reader, string name) =>
        reader.Number() is { } number && Math.Abs(number) <= Limits.PlanNumber
            ? number
            : Refuse(
                ref reader,
                name,
                reader.Number() is null ? "a number" : $"at most {Wording.Number(Limits.PlanNumber)}",
                0.0
            );

    private int Whole(ref Utf8JsonReader reader, string name) =>
        reader.Number() is { } number && double.IsInteger(number) && Math.Abs(number) <= int.MaxValue
            ? (int)number
            : Refuse(ref reader, name, "a whole number", 0);

    private bool Is(ref Utf8JsonReader reader, JsonTokenType token, string? name, string accepted) =>
        reader.TokenType == token || Refuse(ref reader, name, accepted, false);

    private T Refuse<T>(ref Utf8JsonReader reader, string? name, string accepted, T standIn)
    {
        source.Refuse(ref reader, PathTo(name), accepted);
        return standIn;
    }

    private void Need(long start, params ReadOnlySpan<(string Name, bool Missing)> fields)
    {
        foreach ((string name, bool missing) in fields)
        {
            if (missing)
            {
                source.Faults.Add(source.Place(start, PathTo(name)), "is missing");
            }
        }
    }

    private string PathTo(string? name) =>
        string.Join('.', path.Select(step => $"{step.List}[{step.Index}]").Append(name).OfType<string>());
}
