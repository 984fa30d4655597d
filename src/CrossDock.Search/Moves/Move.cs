using CrossDock.Search.Insertion;
using CrossDock.Search.Problems;
using CrossDock.Search.Solutions;
using CrossDock.Search.Timing;

namespace CrossDock.Search.Moves;

/// <summary>What moves work with.</summary>
internal sealed record MoveKit(
    Solution Solution,
    RouteBuilder Builder,
    Remover Remover,
    Backlog Backlog,
    RouteDraw Draw,
    Rng Rng
);

/// <summary>
/// The first half of a step: it edits some routes, and leaves the goods that it takes off to be placed again.
/// </summary>
internal abstract class Move(MoveKit kit)
{
    /// <summary>Its odds before anything is learnt; 0 where it cannot help with this problem and goal.</summary>
    public abstract double Prior { get; }

    /// <summary>Whether it always reopens the way of the goods that it removes.</summary>
    public virtual bool Reopens => false;

    protected MoveKit Kit { get; } = kit;

    protected Solution Solution { get; } = kit.Solution;

    protected Problem Problem { get; } = kit.Solution.Problem;

    protected Remover Remover { get; } = kit.Remover;

    protected Rng Rng { get; } = kit.Rng;

    protected SearchParameters Parameters { get; } = kit.Solution.Parameters;

    protected Priors Priors => Parameters.Priors;

    /// <summary>The solution has a route. Returns false if there is nothing worth trying.</summary>
    /// <param name="allowance">By how much the score may rise.</param>
    public abstract bool Make(double allowance);

    protected Route AnyRoute() => Kit.Draw.Next();

    /// <summary>
    /// The number of a visit, away from the docks if there is one. For a route without stops, its start.
    /// </summary>
    protected int AnyStop(Route route)
    {
        Span<Visit> stops = route.Stops;
        int chosen = Rng.Next(stops.Length);
        for (int tries = 0; tries < 2 + stops.Length && !stops.IsEmpty && Problem.IsDock(stops[chosen].Site); tries++)
        {
            chosen = tries < 2 ? Rng.Next(stops.Length) : (chosen + 1) % stops.Length;
        }

        return stops.IsEmpty ? 0 : chosen + 1;
    }

    protected int AnySite(Route route) => route.Visits[AnyStop(route)].Site;

    /// <summary>The number of one of a route's visits to a site; 0 if it has none.</summary>
    protected int VisitAt(Route route, int site)
    {
        Span<Visit> stops = route.Stops;
        int found = 0;
        int seen = 0;
        for (int number = 0; number < stops.Length; number++)
        {
            if (stops[number].Site == site && (++seen == 1 || Rng.Next(seen) == 0))
            {
                found = number + 1;
            }
        }

        Solution.Work += 1 + stops.Length / 8;
        return found;
    }

    /// <summary>A booked route with a stop at or near a site, and the number of that stop.</summary>
    protected (Route Route, int Visit) StopNear(int site)
    {
        int[] near = Solution.Rules.Geography.Neighbours[site];
        site = near[Rng.Next(Math.Min(near.Length, 1 << Rng.Next(Parameters.Ruin.NearnessLevels)))];
        ReadOnlySpan<int> visiting = Solution.Index.Visiting(site);
        Route route = visiting.IsEmpty ? AnyRoute() : Solution[visiting[Rng.Next(visiting.Length)]]!;
        Solution.Work += 4;
        return (route, visiting.IsEmpty ? AnyStop(route) : VisitAt(route, site));
    }
}
