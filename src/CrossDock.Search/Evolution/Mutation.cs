using CrossDock.Search.Annealing;
using CrossDock.Search.Insertion;
using CrossDock.Search.Problems;
using CrossDock.Search.Solutions;
using CrossDock.Search.Teams;

namespace CrossDock.Search.Evolution;

/// <summary>
/// Changes too large to win at once: building from nothing, redrawing a few trips, and choosing other docks.
/// </summary>
internal sealed class Mutation(SearchContext context)
{
    private readonly Solution solution = context.Solution;
    private readonly Problem problem = context.Solution.Problem;
    private readonly Tactics tactics = context.Moves.Tactics;
    private readonly ConstructionParameters parameters = context.Solution.Parameters.Construction;
    private readonly Rng rng = context.Rng;

    /// <summary>
    /// Those whose use has a price that no single trip would pay: an opening cost, or the trips that feed them.
    /// </summary>
    private readonly int[] dearDocks = Array.FindAll(context.Solution.Problem.Docks, dock =>
        context.Solution.Problem.Sites[dock].OpenCost > 0
        || !context.Solution.Problem.Sources.Any(source => source.Site == dock)
    );

    public bool ChoosesDocks =>
        dearDocks.Length > 0 && problem.Docks.Length > 1 && (problem.HasOpeningCosts || dearDocks.Length > 2);

    /// <summary>
    /// Fills the empty solution. Variants take turns: most orders through docks, all direct, each its cheaper way.
    /// </summary>
    public void Build(int variant) => Build(variant, territories: null);

    /// <summary>
    /// Fills the empty solution with goods that go direct, and gives each territory trucks of its own.
    /// </summary>
    public void BuildBy(Territories territories) => Build(variant: 1, territories);

    /// <summary>Rebuilds a few trips of the loaded solution, or changes its docks.</summary>
    public void Mutate()
    {
        if (ChoosesDocks && rng.Chance(0.5))
        {
            ChangeDocks();
        }
        else if (!solution.Index.All.IsEmpty)
        {
            Rebuild(
                rng.Chance(0.5) ? Routing.Cheaper
                : rng.Chance(parameters.ConsolidateRate) ? Routing.Consolidate
                : Routing.Relay
            );
            context.Moves.Trips.Make(double.PositiveInfinity);
            context.Moves.Complete();
        }
    }

    /// <summary>
    /// Closes a dock, opens one, or moves one to a site nearby, and rebuilds the routes that this concerns.
    /// </summary>
    public void ChangeDocks()
    {
        int[] open = Array.FindAll(dearDocks, dock =>
            solution.Accounts.IsOpen(dock) || !solution.Index.Visiting(dock).IsEmpty
        );
        int[] closed = [.. dearDocks.Except(open)];
        bool mayClose = open.Length > 0 && closed.Length + 1 < problem.Docks.Length;
        int kind =
            closed.Length == 0 ? 0
            : open.Length == 0 ? 1
            : mayClose ? rng.Next(4)
            : 1 + rng.Next(3);
        int closing = kind == 1 ? Problem.None : rng.Pick(open);
        int opening =
            kind == 0 ? Problem.None
            : kind == 1 ? rng.Pick(closed)
            : closed.MinBy(dock => Away(closing, dock) * rng.Between(parameters.DistanceNoise, 1));
        Rebuild(Routing.Consolidate);
        Array.ForEach(closed, dock => tactics.IsShunned[dock] = dock != opening);
        Array.ForEach(open, dock => tactics.IsShunned[dock] = dock == closing);
        tactics.WaivesOpening = true;
        foreach (int id in solution.Index.All)
        {
            if (IsConcerned(solution[id]!, closing, opening))
            {
                context.Moves.Remover.RemoveVisits(context.Moves.Remover.Edit(id), 1, solution[id]!.Stops.Length);
            }
        }

        context.Moves.Complete();
    }

    private void Build(int variant, Territories? territories)
    {
        context.Loader.Load([], servesMissing: false);
        Rebuild(
            (variant % 3) switch
            {
                0 => Routing.Consolidate,
                1 => Routing.Direct,
                _ => Routing.Cheaper,
            }
        );
        int anchor = rng.Pick(problem.Types).Home;
        double shunRate = Math.Sqrt(rng.NextDouble());
        foreach (int dock in ChoosesDocks ? dearDocks : [])
        {
            tactics.IsShunned[dock] = dock != anchor && rng.Chance(shunRate);
        }

        tactics.Foresight = variant % 3 == 2 ? 0 : tactics.Foresight;
        tactics.StartsFar = variant % 4 < 2;
        tactics.WaivesOpening = true;
        Routing routing = tactics.Routing;
        IEnumerable<int> all = Enumerable.Range(0, problem.Orders.Length);
        foreach (IEnumerable<int> orders in all.GroupBy(order => territories?.Of(problem.Orders[order])))
        {
            if (territories is not null)
            {
                Array.ForEach([.. solution.Index.All], solution.Freeze);
            }

            context.Moves.Recreate.Backlog.Clear();
            tactics.Routing = routing;
            foreach (int order in orders)
            {
                context.Moves.Recreate.Backlog.Revive(order);
            }

            context.Moves.Complete();
        }

        solution.Thaw();
    }

    private void Rebuild(Routing routing)
    {
        context.Moves.Remover.Begin(reopenShare: 1);
        tactics.Reset();
        tactics.Routing = routing == Routing.Relay && problem.Docks.Length == 1 ? Routing.Consolidate : routing;
        tactics.Foresight = rng.Between(parameters.LeastForesight, 1);
        tactics.SmallOrder = rng.Between(parameters.LeastSmallOrder, 1);
        tactics.Insists = rng.Chance(0.5);
    }

    private double Away(int dock, int site) =>
        solution.Rules.Roads.Between(problem.Types[0], dock, false, site).Distance;

    private bool IsConcerned(Route route, int closing, int opening)
    {
        int nearer = 0;
        int stops = 0;
        bool callsThere = false;
        foreach (ref Visit visit in route.Stops)
        {
            callsThere |= visit.Site == closing;
            if (!problem.IsDock(visit.Site))
            {
                stops++;
                bool isNearer =
                    opening != Problem.None && Away(opening, visit.Site) < Away(route.Type.Home, visit.Site);
                nearer += isNearer ? 1 : 0;
            }
        }

        return route.Type.Home == closing || (stops > 0 && (callsThere || rng.Next(stops) < nearer));
    }
}
