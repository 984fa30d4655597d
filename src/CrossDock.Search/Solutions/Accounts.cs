using CrossDock.Search.Goals;
using CrossDock.Search.Problems;
using CrossDock.Search.Rules;

namespace CrossDock.Search.Solutions;

/// <summary>The sums over a solution that its score is made of.</summary>
internal struct Sums
{
    /// <summary>Of the routes, and of the docks and types that they open.</summary>
    public double Price;

    /// <summary>See <see cref="RouteTotals.Refundable"/>.</summary>
    public double Refundable;

    public double Guidance;

    /// <summary>Of the units not delivered that have a drop cost.</summary>
    public double Dropped;

    /// <summary>The other units not delivered.</summary>
    public long Owed;

    /// <summary>The same, each counted as often as its order's weight says.</summary>
    public long WeightedOwed;
}

/// <summary>
/// What a solution's routes take from the sources, bring to the orders, and use of the fleet and the docks.
/// </summary>
internal sealed class Accounts(RuleBook rules, Prices prices)
{
    public Sums Sums;

    private readonly Problem problem = rules.Problem;
    private readonly int[] taken = new int[rules.Problem.Sources.Length];
    private readonly int[] missing = new int[rules.Problem.Orders.Length];
    private readonly int[] weights = new int[rules.Problem.Orders.Length];
    private readonly int[] used = new int[rules.Problem.Types.Length];
    private readonly int[] withheld = new int[rules.Problem.Types.Length];
    private readonly int[] calls = new int[rules.Problem.Sites.Length];

    /// <summary>By order: the units not delivered.</summary>
    public ReadOnlySpan<int> Missing => missing;

    public bool ServesAll => Sums.Owed == 0 && !problem.HasOptionalOrders;

    public int SupplyLeft(int source) => problem.Sources[source].Quantity - taken[source];

    public int Used(VehicleType type) => used[type.Number];

    public bool HasSpare(VehicleType type) => !prices.IsTimed || used[type.Number] + withheld[type.Number] < type.Count;

    /// <summary>Keeps spare trucks for other parts of a team's plan.</summary>
    public void Withhold(VehicleType type, int trucks) => withheld[type.Number] = trucks;

    /// <summary>Counted only where some dock has an opening cost.</summary>
    public bool IsOpen(int dock) => calls[dock] > 0;

    /// <summary>For each unit of the order that is left unserved.</summary>
    public double Dropping(int order) => weights[order] * prices.Dropping(problem.Orders[order]);

    /// <summary>In a re-plan: the units under way that have yet to leave a source's site.</summary>
    public int Stranded(Obligation obligation)
    {
        int left = obligation.Units;
        foreach (int source in obligation.Sources)
        {
            left -= taken[source];
        }

        return Math.Max(0, left);
    }

    /// <summary>Makes an order that is unserved dearer to leave out, so that others give way to it.</summary>
    public void Insist(int order)
    {
        weights[order]++;
        Sums.WeightedOwed += missing[order];
    }

    /// <summary>For a solution without routes, under the current prices.</summary>
    public void Reset()
    {
        Sums = default;
        Array.Clear(taken);
        Array.Clear(used);
        Array.Clear(withheld);
        Array.Clear(calls);
        Array.Clear(missing);
        Array.Fill(weights, 1);
        for (int order = 0; order < missing.Length; order++)
        {
            Miss(order, problem.Orders[order].Quantity);
        }
    }

    /// <summary>Counts a route, or with a sign of -1 takes it out.</summary>
    public void Count(Route route, int sign)
    {
        Sums.Price += sign * route.Totals.Price;
        Sums.Refundable += sign * route.Totals.Refundable;
        Sums.Guidance += sign * route.Totals.Guidance;
        Use(ref used[route.Type.Number], sign, prices.Opening(route.Type));
        foreach (ref Shipment shipment in route.Shipments)
        {
            if (!shipment.Draws)
            {
                taken[shipment.Source] += sign * shipment.Units;
            }

            if (!shipment.Feeds)
            {
                Miss(shipment.Order, -sign * shipment.Units);
            }
        }

        foreach (ref Visit visit in problem.HasOpeningCosts ? route.Visits : [])
        {
            if (visit.Site != Problem.None && problem.IsDock(visit.Site))
            {
                Use(ref calls[visit.Site], sign, prices.Opening(visit.Site));
            }
        }
    }

    private void Use(ref int users, int sign, double opening)
    {
        Sums.Price += users == 0 || users + sign == 0 ? sign * opening : 0;
        users += sign;
    }

    private void Miss(int order, int units)
    {
        missing[order] += units;
        if (problem.HasOptionalOrders && problem.Orders[order].IsOptional)
        {
            Sums.Dropped += units * prices.Dropping(problem.Orders[order]);
        }
        else
        {
            Sums.Owed += units;
            Sums.WeightedOwed += (long)units * weights[order];
        }
    }
}
