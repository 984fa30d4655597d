using CrossDock.Search.Goals;
using CrossDock.Search.Problems;
using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Moves;

/// <summary>
/// Has two trucks trade stretches between points where they are empty, or one truck make its trips in another order.
/// One of the stretches may be nothing, and one of the trucks a spare one.
/// </summary>
internal sealed class TripExchange(MoveKit kit, CrossExchange exchange) : Move(kit)
{
    private readonly List<int> ownPoints = [];
    private readonly List<int> otherPoints = [];
    private readonly Route spare = new(kit.Solution.Problem.Types[0]);

    public override double Prior => Solution.Prices.IsTimed ? Priors.TripExchange : 0;

    public override bool Make(double allowance)
    {
        Route route = AnyRoute();
        Stretch.FindEmptyPoints(route, ownPoints);
        if (ownPoints.Count > 2 && Rng.Chance(Solution.Index.All.Length == 1 ? 0.5 : Parameters.Moves.ReorderRate))
        {
            return Reorder(route);
        }

        for (int tries = 0; tries < Parameters.Moves.TripExchangeTries; tries++)
        {
            Route? other = Rng.Chance(Parameters.Moves.SpareTruckRate) ? Spare() : AnyRoute();
            if (other is null || other == route)
            {
                continue;
            }

            Stretch.FindEmptyPoints(other, otherPoints);
            Stretch given = AnyStretch(route, ownPoints);
            Stretch taken = AnyStretch(other, otherPoints);
            Solution.Work += 14 + other.Visits.Length / 4;
            if (
                !(given.IsEmpty && taken.IsEmpty)
                && !(IsWhole(given) && IsWhole(taken) && route.Type == other.Type)
                && Rise(given, taken) is var rise
                && rise < double.PositiveInfinity
                && rise + Rise(taken, given) < allowance
            )
            {
                exchange.Apply(given, taken, turns: false);
                return true;
            }
        }

        return false;
    }

    private static bool IsWhole(in Stretch stretch) => stretch.Length == stretch.Route.Stops.Length;

    private Route? Spare()
    {
        VehicleType type = Rng.Pick(Problem.Types);
        return
            type.Origin is null
            && Solution.Accounts.HasSpare(type)
            && Kit.Builder.TryPrice(spare.Reset(type), mayBeLate: false)
            ? spare
            : null;
    }

    /// <summary>Mostly a trip or two, however long the day is; sometimes the rest of the day.</summary>
    private Stretch AnyStretch(Route route, List<int> points)
    {
        int first = Rng.Next(points.Count);
        int last = Rng.Chance(Parameters.Moves.TailRate)
            ? points.Count - 1
            : Math.Min(points.Count - 1, first + (Rng.Next(6) + 2) / 3);
        return new(route, points[first] + 1, points[last]);
    }

    private bool Reorder(Route route)
    {
        int middle = 1 + Rng.Next(ownPoints.Count - 2);
        int first = Rng.Chance(0.5) ? middle - 1 : Rng.Next(middle);
        int last = Rng.Chance(0.5) ? middle + 1 : middle + 1 + Rng.Next(ownPoints.Count - middle - 1);
        Remover.Edit(route.Id).Rotate(ownPoints[first] + 1, ownPoints[middle] + 1, ownPoints[last]);
        return true;
    }

    /// <summary>
    /// About what a route's price rises by, apart from the stretches' own driving; infinity if it cannot fit.
    /// </summary>
    private double Rise(in Stretch old, in Stretch fresh)
    {
        Route route = old.Route;
        Prices prices = Solution.Prices;
        Roads roads = Solution.Rules.Roads;
        ref Visit entry = ref fresh.IsEmpty ? ref old.After : ref fresh.Route.Visits[fresh.First];
        ref Visit exit = ref fresh.IsEmpty ? ref old.Before : ref fresh.Route.Visits[fresh.Last];
        Drive into = roads.Between(route.Type, old.Before.Site, false, entry.Site);
        Drive outOf = fresh.IsEmpty ? default : roads.Between(route.Type, exit.Site, false, old.After.Site);
        Drive added = into + outOf - old.After.Drive - (old.IsEmpty ? default : route.Visits[old.First].Drive);
        double arrival = old.Before.Earliest + old.Before.Minutes + into.Minutes;
        double longer = added.Minutes + fresh.Minutes - old.Minutes;
        ref readonly Shift shift = ref Solution.Rules.Shifts[route.Type.Number];
        if (
            arrival + fresh.Minutes + outOf.Minutes > old.After.Latest + shift.Rests.Length + Grace.Minutes
            || route.Visits[^1].Work + longer > shift.MaxDuty + shift.Rests.Length
            || (
                route.Type.Truck.From >= fresh.Route.Type.Truck.From
                && route.Type.Truck.Until <= fresh.Route.Type.Truck.Until
                && arrival > entry.Latest + Grace.Minutes
            )
        )
        {
            return double.PositiveInfinity;
        }

        ref readonly Rates rates = ref prices.Rates[route.Type.Number];
        int trucks =
            route.Id == Problem.None ? 1
            : IsWhole(old) && fresh.IsEmpty ? -1
            : 0;
        double waiting = route.Totals.EarliestEnd - route.Visits[^1].Work - shift.From;
        double end = route.Totals.EarliestEnd + longer - (longer > 0 ? Math.Min(longer, waiting) : 0);
        return rates.Of(added)
            + rates.PerDutyMinute * (added.Minutes - route.Totals.Waiting)
            + trucks * rates.Fixed
            + prices.Overtime(end)
            - prices.Overtime(route.End)
            - route.Totals.Refundable
            - prices.Tardiness(route.Totals.Tardiness)
            + roads.MissingIn(into + outOf) * prices.PerBreach;
    }
}
