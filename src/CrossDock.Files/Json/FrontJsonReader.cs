using System.Text.Json;
using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>Reads the fields that a front must have, and steps over any others.</summary>
internal sealed class FrontJsonReader
{
    private readonly JsonSource source;
    private readonly JsonValues json;
    private readonly PlanJsonReader planReader;

    public FrontJsonReader(JsonSource source)
    {
        this.source = source;
        json = new(source);
        planReader = new(json);
    }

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
            switch (name)
            {
                case "instance":
                    instance = json.Text(ref reader, name);
                    break;
                case "partial":
                    partial = json.Flag(ref reader, name);
                    break;
                case "objectives":
                    objectives = ReadObjectives(ref reader);
                    break;
                case "plans":
                    plans = json.Objects(ref reader, name, planReader.ReadPlan);
                    break;
                case "replanned" when reader.TokenType == JsonTokenType.StartObject:
                    replanned = ReadReplanned(ref reader);
                    break;
            }
        }

        json.Need(0, ("objectives", objectives is null), ("plans", plans is null));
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
        if (!json.Is(ref reader, JsonTokenType.StartArray, "objectives", "a list of names"))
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

    /// <summary>
    /// Nothing for another program's field of this name. See <see cref="FrontListing"/> for the further plans.
    /// </summary>
    private (Replanned?, Objective[]?, (long, Plan)[]) ReadReplanned(ref Utf8JsonReader reader)
    {
        double? now = null;
        Plan? driven = null;
        TruckHold[] holds = [];
        Objective[]? objectives = null;
        (long, Plan)[] further = [];
        ProgressReport[] reports = [];
        Tour[] actual = [];
        UnservedOrder[] cancelled = [];
        for (; reader.NextProperty() is { } name; reader.Skip())
        {
            switch (name)
            {
                case "now":
                    now = reader.Number();
                    break;
                case "driven" when reader.TokenType == JsonTokenType.StartObject:
                    driven = planReader.ReadPlan(ref reader).Plan;
                    break;
                case "holds":
                    holds = json.Objects(ref reader, "replanned.holds", ReadHold);
                    break;
                case "reports":
                    reports = json.Objects(ref reader, "replanned.reports", ReadReport);
                    break;
                case "actual":
                    actual = json.Objects(ref reader, "replanned.actual", planReader.ReadTour);
                    break;
                case "cancelled":
                    cancelled = json.Objects(ref reader, "replanned.cancelled", planReader.ReadUnserved);
                    break;
                case "objectives":
                    objectives = ReadObjectives(ref reader);
                    break;
                case "furtherPlans":
                    further = json.Objects(ref reader, "replanned.furtherPlans", planReader.ReadPlan);
                    break;
            }
        }

        Demand[] orders = Array.ConvertAll(cancelled, row => new Demand(row.Site, row.Product, row.Quantity));
        return now is null || driven is null
            ? (null, null, [])
            : (
                new(now.Value, driven, holds)
                {
                    Reports = reports,
                    Actual = actual,
                    Cancelled = orders,
                },
                objectives,
                further
            );
    }

    private TruckHold ReadHold(ref Utf8JsonReader reader)
    {
        TruckHold hold = new("", 0, Out: false);
        for (; reader.NextProperty() is { } name; reader.Skip())
        {
            hold = name switch
            {
                "truck" => hold with { Truck = json.Text(ref reader, name) },
                "until" => hold with { Until = json.Number(ref reader, name) },
                "out" => hold with { Out = json.Flag(ref reader, name) },
                "delay" => hold with { Delay = json.Number(ref reader, name) },
                _ => hold,
            };
        }

        return hold;
    }

    private ProgressReport ReadReport(ref Utf8JsonReader reader)
    {
        double at = 0;
        TruckProgress row = new();
        for (; reader.NextProperty() is { } name; reader.Skip())
        {
            at = name == "at" ? json.Number(ref reader, name) : at;
            row = name switch
            {
                "truck" => row with { Truck = json.Text(ref reader, name) },
                "delay" => row with { Delay = json.Number(ref reader, name) },
                "out" => row with { Out = json.Flag(ref reader, name) },
                "broken" => row with { Broken = json.Flag(ref reader, name) },
                "site" => row with { Site = json.Text(ref reader, name) },
                "left" => row with { Left = json.Number(ref reader, name) },
                "trailer" => row with { Trailer = json.Text(ref reader, name) },
                "arrive" => row with { Arrive = json.Number(ref reader, name) },
                _ => row,
            };
        }

        return new(at, row);
    }
}
