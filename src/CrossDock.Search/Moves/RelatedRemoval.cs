using System.Runtime.InteropServices;
using CrossDock.Search.Problems;
using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Moves;

/// <summary>
/// Removes orders that come from near each other and go to near each other: the makings of a direct trip (Shaw 1998).
/// </summary>
internal sealed class RelatedRemoval(MoveKit kit) : Move(kit)
{
    private readonly List<double> distances = [];
    private readonly List<int> orders = [];

    public override double Prior =>
        Problem.HasPickups
            ? Priors.RelatedOrders * (Solution.Prices.IsTimed ? 1 : Parameters.Ruin.RelatedUntimedOdds)
            : 0;

    public override bool Reopens => true;

    public override bool Make(double allowance)
    {
        Order seed = Seed();
        distances.Clear();
        orders.Clear();
        foreach (int site in Solution.Rules.Geography.Neighbours[seed.Site])
        {
            double apart = Apart(seed.Site, site);
            foreach (int order in Problem.OrdersAt[site])
            {
                if (!Solution.IsOutOfReach(order))
                {
                    distances.Add(apart + Apart(OriginOf(seed), OriginOf(Problem.Orders[order])));
                    orders.Add(order);
                }
            }

            if (orders.Count >= Parameters.Ruin.RelatedCandidates)
            {
                break;
            }
        }

        Span<double> left = CollectionsMarshal.AsSpan(distances);
        Solution.Work += 2 * left.Length;
        int wanted = 1 + Rng.Next(2 * Parameters.Ruin.MeanOrders);
        for (int step = 0; wanted > 0 && step < left.Length; step++)
        {
            int nearest = TakeLeast(left);
            if (!Rng.Chance(Parameters.Ruin.RelatedSkipRate) && Kit.Backlog.Removals < Parameters.Ruin.MostRemovals)
            {
                wanted -= 1 + (int)(Parameters.Ruin.OrdersPerTruckload * Remove(orders[nearest]));
            }
        }

        return true;
    }

    /// <summary>An order at a site of some route; in a team's part, one that the part delivers.</summary>
    private Order Seed()
    {
        Route route = AnyRoute();
        int[] nearby = Problem.OrdersAt[AnySite(route)];
        int order = nearby.Length > 0 ? Rng.Pick(nearby) : Rng.Next(Problem.Orders.Length);
        if (Solution.IsOutOfReach(order) && !route.IsEmpty)
        {
            Shipment own = route.Shipments[Rng.Next(route.Shipments.Length)];
            order = own.Feeds ? order : own.Order;
        }

        return Problem.Orders[order];
    }

    private int TakeLeast(Span<double> values)
    {
        int least = 0;
        for (int number = 1; number < values.Length; number++)
        {
            least = values[number] < values[least] ? number : least;
        }

        values[least] = double.PositiveInfinity;
        Solution.Work += values.Length / 8;
        return least;
    }

    private int OriginOf(in Order order) =>
        Problem.Commodities[order.Product].Sources is [var first, ..] ? Problem.Sources[first].Site : order.Site;

    private double Apart(int from, int to) => Solution.Rules.Roads.Between(Problem.Types[0], from, false, to).Distance;

    /// <summary>Returns the truckloads removed.</summary>
    private double Remove(int order)
    {
        Kit.Backlog.Revive(order);
        ReadOnlySpan<int> visiting = Solution.Index.Visiting(Problem.Orders[order].Site);
        double volume = 0;

        for (
            int step = 0, offset = Rng.Next(visiting.Length);
            step < visiting.Length && volume < Parameters.Ruin.EnoughVolume;
            step++
        )
        {
            int id = visiting[(offset + step) % visiting.Length];
            Span<Shipment> shipments = Remover.Current(id).Shipments;
            Solution.Work += 1 + shipments.Length / 8;
            for (int number = shipments.Length - 1; number >= 0; number--)
            {
                if (shipments[number].Order == order)
                {
                    Load load = Solution.Rules.Capacity.Unit(shipments[number].Product) * shipments[number].Units;
                    volume += load.ShareOf(Solution.Rules.Capacity.Largest);
                    Remover.Remove(Remover.Edit(id), number, shipments[number].Units);
                }
            }
        }

        return volume;
    }
}
