using CrossDock.Search.Problems;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Moves;

/// <summary>
/// Gives a route to a truck of another type, whose own route it takes if none is spare, and makes room around it so
/// that a larger truck can fill up. A truck from another dock loads there.
/// </summary>
internal sealed class TruckChange(MoveKit kit, CrossExchange exchange, StringRemoval strings) : Move(kit)
{
    public override double Prior => Problem.Types.Length > 1 ? Priors.TruckChange : 0;

    public override bool Make(double allowance)
    {
        Route route = AnyRoute();
        VehicleType type = Rng.Pick(Problem.Types);
        Route? other = Solution.Accounts.HasSpare(type) ? null : AnyRoute();
        type = other?.Type ?? type;
        if (type == route.Type || type.Origin is not null || route.Type.Origin is not null)
        {
            return false;
        }

        exchange.ForgetClaims();
        Change(route, type);
        if (other is not null)
        {
            Change(other, route.Type);
        }

        if (Rng.Chance(Parameters.Moves.MakeRoomRate))
        {
            strings.Around(AnySite(route));
        }

        return true;
    }

    private void Change(Route route, VehicleType type)
    {
        Route draft = Remover.Edit(route.Id);
        draft.ChangeType(type);
        if (type.Home != route.Type.Home && draft.Visits[1] is { Loads: true } first && first.Site == route.Type.Home)
        {
            Rehome(draft);
        }

        Remover.Fit(draft, mayChangeType: false);
    }

    private void Rehome(Route draft)
    {
        bool isOneRound = true;
        for (int number = draft.Shipments.Length - 1; number >= 0; number--)
        {
            ref Shipment shipment = ref draft.Shipments[number];
            isOneRound &= shipment.Pickup == 1;
            if (shipment.Pickup == 1 && !exchange.TryRestock(ref shipment, draft.Type.Home))
            {
                Remover.Remove(draft, number, shipment.Units);
            }
        }

        draft.Visits[1].Site = draft.Type.Home;
        if (isOneRound && Solution.Rules.Hours.LeaveOrderFree && draft.Stops.Length > 2)
        {
            draft.Rotate(2, Entry(draft), draft.Stops.Length);
        }
    }

    /// <summary>The stop before which a round of deliveries passes its new home most nearly.</summary>
    private int Entry(Route draft)
    {
        double Leg(int from, int to) => Solution.Rules.Roads.Between(draft.Type, from, false, to).Distance;
        int best = 2;
        double shortest = double.PositiveInfinity;
        for (int visit = 2, before = draft.Stops.Length; visit <= draft.Stops.Length; before = visit++)
        {
            int from = draft.Visits[before].Site;
            int to = draft.Visits[visit].Site;
            double detour = Leg(from, draft.Type.Home) + Leg(draft.Type.Home, to) - Leg(from, to);
            if (detour < shortest)
            {
                best = visit;
                shortest = detour;
            }
        }

        return best;
    }
}
