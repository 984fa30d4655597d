using CrossDock.Search.Goals;
using CrossDock.Search.Problems;
using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Timing;

/// <summary>Which types of truck could make a route, and which of them for least.</summary>
internal sealed class TypeChoice(Solution solution, RouteBuilder builder, Rng rng)
{
    private readonly Prices prices = solution.Prices;

    /// <summary>
    /// The spare type that could make a summed route for least, if that is below a price; else its own.
    /// </summary>
    public VehicleType CheapestType(Route route, double least)
    {
        VehicleType[] peers = solution.Rules.Peers[route.Type.Number];
        VehicleType best = route.Type;
        int offset = peers.Length > solution.Parameters.Fleet.MostPeers ? rng.Next(peers.Length) : 0;
        for (int step = 0; step < Math.Min(peers.Length, solution.Parameters.Fleet.MostPeers); step++)
        {
            VehicleType type = peers[(offset + step) % peers.Length];
            if (
                Fits(route, type)
                && solution.Accounts.HasSpare(type)
                && PriceOn(route, type) is var price
                && price < least
                && MayMake(route, type)
            )
            {
                best = type;
                least = price;
            }
        }

        solution.Work += Math.Min(peers.Length, solution.Parameters.Fleet.MostPeers);
        return best;
    }

    /// <summary>
    /// A priced copy of a route on the spare truck that would make it for least; null if none is cheaper.
    /// </summary>
    public Route? OnCheaperType(Route route)
    {
        bool hasPeers = solution.Rules.Peers[route.Type.Number].Length > 1;
        VehicleType best = hasPeers ? CheapestType(route, PriceOn(route, route.Type) - Problem.Epsilon) : route.Type;
        if (best == route.Type)
        {
            return null;
        }

        Route draft = solution.Draft(route);
        draft.ChangeType(best);
        if (builder.TryPrice(draft, mayBeLate: false) && draft.Totals.Price < route.Totals.Price)
        {
            return draft;
        }

        solution.Discard(draft);
        return null;
    }

    /// <summary>Whether a truck of that type has the skills for all of a route.</summary>
    public bool MayMake(Route route, VehicleType type)
    {
        Span<Visit> visits = route.Visits;
        foreach (ref Shipment shipment in solution.Rules.BarsSomeTrucks ? route.Shipments : [])
        {
            int from = visits[shipment.Pickup].Site;
            int to = visits[shipment.Delivery].Site;
            if (!solution.Rules.MayCarry(type, shipment.Product, from, to))
            {
                return false;
            }
        }

        foreach (ref Visit visit in solution.Rules.BarsSomeTrucks ? route.Stops : [])
        {
            if (visit.IsPass && !solution.Rules.MayStop(type, visit.Site))
            {
                return false;
            }
        }

        return true;
    }

    public bool Fits(Route route, VehicleType type) => solution.Rules.Capacity.Holds(type, route.Totals.Peak);

    private double PriceOn(Route route, VehicleType type)
    {
        ref readonly Rates rates = ref prices.Rates[type.Number];
        Drive drive = route.Totals.Drive with { Minutes = route.Totals.Drive.Minutes * type.Pace / route.Type.Pace };
        double opening = solution.Accounts.Used(type) == 0 ? prices.Opening(type) : 0;
        double weight = builder.Weight(route.Totals.Peak, solution.Rules.Capacity.Of(type));
        return rates.Of(drive) * weight
            + rates.Fixed
            + opening
            + rates.PerDutyMinute * (route.Totals.Duty + drive.Minutes - route.Totals.Drive.Minutes);
    }
}
