using CrossDock.Search.Solutions;

namespace CrossDock.Search.Moves;

/// <summary>
/// Removes one shipment, or part of it, from each of a chain of neighbouring routes. The stops mostly stay, and
/// quantities shift along the chain.
/// </summary>
internal sealed class ShipmentRemoval(MoveKit kit) : Move(kit)
{
    public override double Prior => Priors.Shipments;

    public override bool Make(double allowance)
    {
        Route route = AnyRoute();
        int visit = AnyStop(route);
        for (int count = 2 + Rng.Next(Parameters.Ruin.LongestString); count > 0 && visit > 0; count--)
        {
            // It stays within one trip's stops, as a truck's day may be long.
            Stretch run = Stretch.Around(route, visit, Solution.Rules.Geography.Groups);
            RemoveAt(Remover.Edit(route.Id), run.First + Rng.Next(run.Length));
            (route, visit) = StopNear(route.Visits[run.First + Rng.Next(run.Length)].Site);
        }

        return true;
    }

    private void RemoveAt(Route draft, int visit)
    {
        int skipped = Rng.Next(draft.Visits[visit].Shipments);
        for (int number = 0; number < draft.Shipments.Length; number++)
        {
            Shipment shipment = draft.Shipments[number];
            if ((shipment.Pickup == visit || shipment.Delivery == visit) && skipped-- == 0)
            {
                Remover.Remove(
                    draft,
                    number,
                    Rng.Next(Parameters.Ruin.PartOneIn) > 0 ? shipment.Units : 1 + Rng.Next(shipment.Units)
                );
                return;
            }
        }
    }
}
