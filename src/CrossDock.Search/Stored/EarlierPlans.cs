using CrossDock.Model;
using CrossDock.Search.Problems;
using CrossDock.Search.Rules;
using CrossDock.Search.Timing;

namespace CrossDock.Search.Stored;

/// <summary>
/// The plans in checkpoints of releases 0.1.0 and 0.2.0. They hold no times, and rounding decides between trucks that
/// tie at a door. So minutes are added up here in just the order that 0.2.0 took.
/// </summary>
internal static class EarlierPlans
{
    /// <summary>For a valid plan, the tours that 0.2.0 made of it. Those of any other may break rules.</summary>
    public static IReadOnlyList<Tour> Tours(RuleBook rules, byte[] packed)
    {
        using BinaryReader reader = new(new MemoryStream(packed));
        List<StoredTrip> trips = packed switch
        {
            [] => [],
            [SecondForm.Mark, ..] => SecondForm.Read(rules.Problem, reader),
            _ => FirstForm.Read(rules, reader),
        };
        Replay replay = new(
            rules,
            from trip in trips
            where trip.Parcels.Count > 0
            group trip by trip.Vehicle into day
            select RouteOf(rules, [.. day])
        );
        return new TourWriter(rules).Tours(replay.Run());
    }

    private static ReplayedRoute RouteOf(RuleBook rules, StoredTrip[] day)
    {
        for (int slot = 1; slot < day.Length; slot++)
        {
            KeepOnBoard(day[slot - 1], day[slot]);
        }

        List<ReplayedStop> stops = [];
        double handling = 0;
        foreach (StoredTrip trip in day)
        {
            (ReplayedStop Stop, double Full)[] own = [.. trip.Visits.Select(visit => StopOf(rules, trip, visit))];
            stops.AddRange(own.Select(each => each.Stop));
            handling +=
                own.Sum(each => each.Full) + (own[0].Stop.Minutes - own[0].Full + own[^1].Stop.Minutes - own[^1].Full);
        }

        return new(rules, day[0].Vehicle, stops, handling);
    }

    /// <summary>What one trip brings to a dock and the truck's next trip takes on there stays on board.</summary>
    private static void KeepOnBoard(StoredTrip before, StoredTrip after)
    {
        if (before.Visits[^1].Site != after.Visits[0].Site)
        {
            return;
        }

        List<StoredParcel> brought = before.Parcels.FindAll(each => each.Feeds && each.Delivery == before.Visits[^1]);
        Dictionary<int, int> left = brought
            .AggregateBy(parcel => parcel.Product, 0, (units, parcel) => units + parcel.Quantity)
            .ToDictionary();
        int Take(StoredParcel parcel)
        {
            int there = left.GetValueOrDefault(parcel.Product);
            left[parcel.Product] = Math.Max(0, there - parcel.Quantity);
            return Math.Min(there, parcel.Quantity);
        }

        foreach (StoredParcel parcel in after.Parcels.Where(each => each.Draws && each.Pickup == after.Visits[0]))
        {
            parcel.KeptAtPickup = Take(parcel);
        }

        brought.ForEach(parcel => parcel.KeptAtDelivery = parcel.Quantity - Take(parcel));
    }

    /// <returns>With the minutes that it would take if nothing stayed on board.</returns>
    private static (ReplayedStop Stop, double Full) StopOf(RuleBook rules, StoredTrip trip, StoredVisit visit)
    {
        Problem problem = rules.Problem;
        (GoodsLine Line, int Kept)[] goods =
        [
            .. from parcel in trip.Parcels
            where parcel.Pickup == visit || parcel.Delivery == visit
            select visit.Loads
                ? (GoodsLine.From(problem, parcel.Source, parcel.Product, parcel.Quantity), parcel.KeptAtPickup)
                : (GoodsLine.To(problem, parcel.Order, parcel.Product, parcel.Quantity), parcel.KeptAtDelivery),
        ];
        GoodsLine[] handled =
        [
            .. goods
                .Select(each => each.Line with { Units = each.Line.Units - each.Kept })
                .Where(line => line.Units > 0),
        ];
        double full = ReplayedStop.MinutesOf(rules, visit.Site, visit.Loads, [.. goods.Select(each => each.Line)]);
        double minutes = goods
            .Select(each => each.Line with { Units = each.Kept })
            .Aggregate(full, (sum, kept) => sum - kept.Minutes(rules, visit.Site, visit.Loads));
        ReplayedStop stop = new(visit.Site, visit.Loads, handled, handled is [] ? 0 : Math.Max(0, minutes))
        {
            NotBefore = visit.NotBefore,
            RestsBefore = visit.RestsBefore,
            Window = visit.Window,
            KeepsTurn = visit.KeepsTurn,
        };
        return (stop, full);
    }
}
