using CrossDock.Search.Problems;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Moves;

/// <summary>
/// Gives the end of a trip to a spare truck. No single order would pay for that truck's way out and back, however
/// late the others are.
/// </summary>
internal sealed class TripSplit(MoveKit kit, Exchange exchange) : Move(kit)
{
    private readonly Route spare = new(kit.Solution.Problem.Types[0]);

    public override double Prior => double.IsFinite(Solution.Prices.Horizon) ? Priors.TripSplit : 0;

    public override bool Make(double allowance)
    {
        Route route = AnyRoute();
        int visit = AnyStop(route);
        VehicleType type = Solution.Accounts.HasSpare(route.Type) ? route.Type : Rng.Pick(Problem.Types);
        if (visit == 0 || type.Origin is not null || !Solution.Accounts.HasSpare(type)
            || Problem.IsDock(route.Visits[visit].Site))
        {
            return false;
        }

        // The spare truck gets the stops around the run too, for the other ends of the goods.
        Stretch run = Stretch.Around(route, visit, Solution.Rules.Geography.Groups);
        spare.Reset(type);
        foreach (ref Visit before in route.Visits[1..run.First])
        {
            spare.Append(before);
        }

        foreach (ref Visit after in route.Stops[run.Last..])
        {
            spare.Append(after);
        }

        exchange.Apply(run with { First = visit }, new(spare, run.First, run.First - 1), turns: false);
        return true;
    }
}
