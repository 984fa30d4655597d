using System.Text.Json;
using CrossDock.Model;

namespace CrossDock.Files;

/// <summary>The fields that only a re-plan has.</summary>
internal sealed partial class FrontJsonReader
{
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
            now = name == "now" ? reader.Number() : now;
            driven =
                name == "driven" && reader.TokenType == JsonTokenType.StartObject ? ReadPlan(ref reader).Plan : driven;
            holds = name == "holds" ? Objects(ref reader, "replanned.holds", ReadHold) : holds;
            reports = name == "reports" ? Objects(ref reader, "replanned.reports", ReadReport) : reports;
            actual = name == "actual" ? Objects(ref reader, "replanned.actual", ReadTour) : actual;
            cancelled = name == "cancelled" ? Objects(ref reader, "replanned.cancelled", ReadUnserved) : cancelled;
            objectives = name == "objectives" ? ReadObjectives(ref reader) : objectives;
            further = name == "furtherPlans" ? Objects(ref reader, "replanned.furtherPlans", ReadPlan) : further;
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
                "truck" => hold with { Truck = Text(ref reader, name) },
                "until" => hold with { Until = Number(ref reader, name) },
                "out" => hold with { Out = Flag(ref reader, name) },
                "delay" => hold with { Delay = Number(ref reader, name) },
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
            at = name == "at" ? Number(ref reader, name) : at;
            row = name switch
            {
                "truck" => row with { Truck = Text(ref reader, name) },
                "delay" => row with { Delay = Number(ref reader, name) },
                "out" => row with { Out = Flag(ref reader, name) },
                "broken" => row with { Broken = Flag(ref reader, name) },
                "site" => row with { Site = Text(ref reader, name) },
                "left" => row with { Left = Number(ref reader, name) },
                "trailer" => row with { Trailer = Text(ref reader, name) },
                "arrive" => row with { Arrive = Number(ref reader, name) },
                _ => row,
            };
        }

        return new(at, row);
    }

    private Diversion? ReadDiversion(ref Utf8JsonReader reader)
    {
        long start = reader.TokenStartIndex;
        string? toward = null;
        double? share = null;
        if (!Is(ref reader, JsonTokenType.StartObject, "diverted", "an object with toward and share"))
        {
            return null;
        }

        for (; reader.NextProperty() is { } name; reader.Skip())
        {
            toward = name == "toward" ? Text(ref reader, "diverted.toward") : toward;
            share = name == "share" ? Number(ref reader, "diverted.share") : share;
        }

        Need(start, ("diverted.toward", toward is null), ("diverted.share", share is null));
        return new(toward ?? "", share ?? 0);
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
            truck = name == "truck" ? Text(ref reader, name) : truck;
            product = name == "product" ? Text(ref reader, name) : product;
            quantity = name == "quantity" ? Whole(ref reader, name) : quantity;
            isBroken = name == "broken" ? Flag(ref reader, name) : isBroken;
        }

        Need(start, ("truck", truck is null), ("quantity", product is not null && quantity is null));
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
            truck = name == "truck" ? Text(ref reader, name) : truck;
            site = name == "site" && reader.TokenType != JsonTokenType.Null ? Text(ref reader, name) : site;
            limit = name == "limit" ? ReadLimit(ref reader) : limit;
            minutes = name == "minutes" ? Number(ref reader, name) : minutes;
        }

        Need(start, ("truck", truck is null), ("limit", limit is null), ("minutes", minutes is null));
        Need(start, ("site", limit == OverrunLimit.Close && site is null));
        return new(truck ?? "", limit ?? default, minutes ?? 0) { Site = site };
    }

    private OverrunLimit ReadLimit(ref Utf8JsonReader reader)
    {
        string[] names = Array.ConvertAll(Enum.GetValues<OverrunLimit>(), Overrun.NameOf);
        int found = Array.IndexOf(names, reader.Text());
        return (OverrunLimit)(found >= 0 ? found : Refuse(ref reader, "limit", Wording.Choices(names), 0));
    }
}
