using CrossDock.Search.Problems;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Moves;

/// <summary>
/// Has two routes trade stretches of stops. Goods go with their stops; those whose other end the new route does not
/// call at, or that it cannot carry, go to the backlog.
/// </summary>
internal sealed class CrossExchange(Solution solution, Remover remover)
{
    private readonly Problem problem = solution.Problem;
    private readonly List<(int Source, int Units)> claims = [];

    /// <param name="one">Of a booked route.</param>
    /// <param name="other">Of another, or of an empty draft.</param>
    /// <param name="turns">Whether both are driven the other way round.</param>
    public void Apply(in Stretch one, in Stretch other, bool turns)
    {
        Route first = LayOut(one, other, turns);
        Route second = LayOut(other, one, turns);
        claims.Clear();
        Deal(one, other, first, second, turns);
        Deal(other, one, second, first, turns);
        first.Tidy();
        second.Tidy();
        remover.Fit(first, mayChangeType: other.Route.Id != Problem.None);

        // Both must not take the last spare truck of a type.
        remover.Fit(second, mayChangeType: first.Type == one.Route.Type);
        remover.Adopt(first);
        remover.Adopt(second);
    }

    /// <summary>
    /// Has goods that a truck loads at one dock be loaded at another, from its stock or its pool as they were before.
    /// A pool is then fed anew at the end of the move.
    /// </summary>
    public bool TryRestock(ref Shipment goods, int dock)
    {
        if (goods.Draws)
        {
            return !goods.Feeds
                && solution.Rules.MayCross(dock, goods.Product)
                && problem.Orders[goods.Order].Site != dock;
        }

        foreach (int source in problem.Commodities[goods.Product].Sources)
        {
            if (
                problem.Sources[source].Site == dock
                && solution.Accounts.SupplyLeft(source) - Claimed(source) >= goods.Units
                && !goods.Feeds
            )
            {
                claims.Add((source, goods.Units));
                goods.Source = source;
                return true;
            }
        }

        return false;
    }

    public void ForgetClaims() => claims.Clear();

    private int Claimed(int source)
    {
        int units = 0;
        foreach ((int claimed, int more) in claims)
        {
            units += claimed == source ? more : 0;
        }

        return units;
    }

    private Route LayOut(in Stretch old, in Stretch fresh, bool turns)
    {
        Route draft = solution.Draft(old.Route.Type);
        draft.Id = old.Route.Id;
        draft.Vehicle = old.Route.Vehicle;
        draft.Totals.Tardiness = old.Route.Totals.Tardiness + fresh.Route.Totals.Tardiness;
        foreach (ref Visit visit in old.Route.Visits[1..old.First])
        {
            draft.Append(visit);
        }

        for (int step = 0; step < fresh.Length; step++)
        {
            draft.Append(fresh.Route.Visits[turns ? fresh.Last - step : fresh.First + step]);
        }

        foreach (ref Visit visit in old.Route.Stops[old.Last..])
        {
            draft.Append(visit);
        }

        solution.Work += 10 + 2 * draft.Visits.Length + 2 * old.Route.Shipments.Length;
        return draft;
    }

    private void Deal(in Stretch moved, in Stretch replaced, Route keeper, Route taker, bool turns)
    {
        Span<Visit> visits = moved.Route.Visits;
        foreach (Shipment shipment in moved.Route.Shipments)
        {
            int from = visits[shipment.Pickup].Site;
            int to = visits[shipment.Delivery].Site;
            int pickup = Renumbered(shipment.Pickup, moved, replaced, turns);
            int delivery = Renumbered(shipment.Delivery, moved, replaced, turns);
            if (!moved.Has(shipment.Pickup) && !moved.Has(shipment.Delivery))
            {
                keeper.AddNew(shipment, pickup, delivery);
                continue;
            }

            Shipment goods = shipment;
            pickup = moved.Has(shipment.Pickup) ? pickup : Loading(taker, replaced.First - 1, ref goods, from);
            delivery = moved.Has(shipment.Delivery) ? delivery : Unloading(taker, replaced.First + moved.Length, to);
            if (pickup > 0 && pickup < delivery)
            {
                taker.Add(goods, pickup, delivery);
            }
            else
            {
                remover.Strand(shipment, from, to);
            }
        }
    }

    private static int Renumbered(int visit, in Stretch moved, in Stretch replaced, bool turns) =>
        moved.Has(visit) ? replaced.First + (turns ? moved.Last - visit : visit - moved.First)
        : visit < moved.First ? visit
        : visit + replaced.Length - moved.Length;

    /// <summary>The last visit up to this one where the goods can be loaded, or 0.</summary>
    private int Loading(Route route, int visit, ref Shipment goods, int site)
    {
        for (; visit > 0; visit--)
        {
            ref Visit at = ref route.Visits[visit];
            bool areDocks = problem.IsDock(site) && problem.IsDock(at.Site);
            if (at.Loads && (at.Site == site || (areDocks && TryRestock(ref goods, at.Site))))
            {
                return visit;
            }
        }

        return 0;
    }

    /// <summary>The first visit from this one on that unloads at the site, or 0.</summary>
    private static int Unloading(Route route, int visit, int site)
    {
        for (; visit < route.Visits.Length - 1; visit++)
        {
            if (route.Visits[visit] is { Loads: false, IsPass: false } at && at.Site == site)
            {
                return visit;
            }
        }

        return 0;
    }
}
