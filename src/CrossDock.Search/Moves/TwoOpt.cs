using CrossDock.Search.Problems;
using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Moves;

/// <summary>
/// Makes a stop lead straight to one of its neighbours: 2-opt within a trip, and 2-opt* between two (Potvin and
/// Rousseau 1995). Strings cannot do that, since they would have to take all the stops behind the cut.
/// </summary>
/// <param name="strings">If given, they follow at the cut.</param>
internal sealed class TwoOpt(MoveKit kit, CrossExchange exchange, StringRemoval? strings) : Move(kit)
{
    private readonly Roads roads = kit.Solution.Rules.Roads;
    private readonly int[] groups = kit.Solution.Rules.Geography.Groups;
    private (Stretch Given, Stretch Taken, bool Turns) best;
    private double bestPrice;

    public override double Prior => strings is null ? Priors.TwoOpt : Priors.TwoOptAndStrings;

    private bool MayTurn => Solution.Rules.Hours.LeaveOrderFree || Problem.HasPickups;

    public override bool Make(double allowance)
    {
        Route route = AnyRoute();
        int visit = AnyStop(route);
        if (visit == 0 || Problem.IsDock(route.Visits[visit].Site))
        {
            return false;
        }

        bestPrice = double.PositiveInfinity;
        Stretch run = Stretch.Around(route, visit, groups);
        for (int cut = visit; cut <= Math.Min(run.Last, visit + Parameters.Moves.TwoOptCuts - 1); cut++)
        {
            int[] near = Solution.Rules.Geography.Neighbours[route.Visits[cut].Site];
            foreach (int site in near.AsSpan(1, Math.Min(near.Length - 1, Parameters.Moves.TwoOptNeighbours)))
            {
                if (Solution.Index.Visiting(site) is [_, ..] visiting && Rng.Chance(Parameters.Moves.TwoOptLookRate))
                {
                    Route other = Solution[visiting[Rng.Next(visiting.Length)]]!;
                    TryJoin(run, cut, other, VisitAt(other, site));
                }
            }
        }

        if (double.IsPositiveInfinity(bestPrice))
        {
            return false;
        }

        int cutSite = best.Given.Route.Visits[Math.Max(1, best.Given.First - 1)].Site;
        Apply();
        strings?.Around(cutSite);
        return true;
    }

    private static double Volume(in Stretch stretch) =>
        Math.Abs(stretch.Route.Visits[stretch.Last].OnBoard.Size - stretch.Before.OnBoard.Size);

    private void Apply()
    {
        if (best.Given.Route != best.Taken.Route)
        {
            exchange.Apply(best.Given, best.Taken, best.Turns);
            return;
        }

        Route draft = Remover.Edit(best.Given.Route.Id);
        for (int number = draft.Shipments.Length - 1; number >= 0; number--)
        {
            Shipment shipment = draft.Shipments[number];
            if (best.Given.Has(shipment.Pickup) && best.Given.Has(shipment.Delivery))
            {
                Remover.Remove(draft, number, shipment.Units);
            }
        }

        draft.Reverse(best.Given.First, best.Given.Last);
        Remover.Fit(draft, mayChangeType: true);
    }

    private void TryJoin(in Stretch run, int cut, Route other, int visit)
    {
        Solution.Work += 6;
        if (other == run.Route)
        {
            if (MayTurn && run.Has(visit) && Math.Abs(visit - cut) > 1)
            {
                Stretch between = visit > cut ? new(other, cut + 1, visit) : new(other, visit, cut - 1);
                Consider(between, between, turns: true);
            }

            return;
        }

        Stretch tail = run with { First = cut + 1 };
        Stretch otherRun = Stretch.Around(other, visit, groups);
        Consider(tail, otherRun with { First = visit }, turns: false);
        if (MayTurn)
        {
            Consider(tail, otherRun with { Last = visit }, turns: true);
        }
    }

    private void Consider(in Stretch given, in Stretch taken, bool turns)
    {
        double price = Rise(given, taken, turns);
        price += given.Route == taken.Route || double.IsInfinity(price) ? 0 : Rise(taken, given, turns);
        if (price < bestPrice)
        {
            best = (given, taken, turns);
            bestPrice = price;
        }
    }

    /// <summary>
    /// The new legs less the old, with the overtime and a share of a trip for the load that no longer fits.
    /// </summary>
    private double Rise(in Stretch old, in Stretch fresh, bool turns)
    {
        Route route = old.Route;
        Span<Visit> others = fresh.Route.Visits;
        ref Visit entry = ref fresh.IsEmpty ? ref old.After : ref others[turns ? fresh.Last : fresh.First];
        Drive into = roads.Between(route.Type, old.Before.Site, false, entry.Site);
        Drive outOf = fresh.IsEmpty
            ? default
            : roads.Between(route.Type, others[turns ? fresh.First : fresh.Last].Site, false, old.After.Site);
        Drive added = into + outOf - old.After.Drive - (old.IsEmpty ? default : route.Visits[old.First].Drive);
        ref readonly Goals.Rates rates = ref Solution.Prices.Rates[route.Type.Number];
        double peak = route.Totals.Peak.Size + Volume(fresh) - Volume(old);
        double overload = peak / Solution.Rules.Capacity.Of(route.Type).Size - 1;
        double price =
            rates.Of(added)
            + rates.PerDutyMinute * added.Minutes
            + double.MaxNative(0, overload) * rates.Of(route.Totals.Drive);
        Solution.Work += 5;
        if (!Solution.Prices.IsTimed)
        {
            return price;
        }

        double longer = added.Minutes + fresh.Minutes - old.Minutes;
        return !turns && old.Before.Earliest + old.Before.Minutes + into.Minutes > entry.Latest + Grace.Minutes
            ? double.PositiveInfinity
            : price + Solution.Prices.Overtime(route.End + longer) - Solution.Prices.Overtime(route.End);
    }
}
