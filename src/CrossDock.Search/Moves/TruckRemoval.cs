using CrossDock.Search.Solutions;

namespace CrossDock.Search.Moves;

/// <summary>
/// Removes all the work of a truck, the less busy of a few, and often makes room near it. A truck's fixed cost goes
/// only with its last stop, which no smaller move can see.
/// </summary>
internal sealed class TruckRemoval(MoveKit kit, StringRemoval strings) : Move(kit)
{
    public override double Prior =>
        Array.Exists(Solution.Prices.Rates, rates => rates.Fixed > 0) ? Priors.WholeTruck : 0;

    public override bool Make(double allowance)
    {
        Route route = AnyRoute();
        for (int rivals = Rng.Next(Parameters.Ruin.TruckContestants); rivals > 0; rivals--)
        {
            route = AnyRoute() is var rival && rival.Visits[^1].Work < route.Visits[^1].Work ? rival : route;
        }

        if (route.IsEmpty || route.Shipments.Length > 2 * Parameters.Ruin.MostRemovals)
        {
            return false;
        }

        Remover.RemoveVisits(Remover.Edit(route.Id), 1, route.Stops.Length);
        if (Rng.Chance(0.5))
        {
            strings.Around(AnySite(route));
        }

        return true;
    }
}
