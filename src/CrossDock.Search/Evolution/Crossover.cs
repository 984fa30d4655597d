using CrossDock.Search.Annealing;
using CrossDock.Search.Goals;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Evolution;

/// <summary>
/// A part of another plan to take over: the routes by which <paramref name="Donor"/> serves these sites.
/// </summary>
internal sealed record Graft(Candidate Donor, IReadOnlyList<int> Sites);

/// <summary>
/// Crossover for both kinds of island: whole routes of other plans are added, and what they overlap gives way.
/// </summary>
internal sealed class Crossover(SearchContext context)
{
    private readonly Solution solution = context.Solution;

    /// <summary>Makes the parent with the grafts the context's solution.</summary>
    public void Apply(Candidate parent, IReadOnlyList<Graft> grafts, in Goal goal)
    {
        context.Aim(goal);
        List<Route> drafts = [];
        foreach (Graft graft in grafts)
        {
            int most = drafts.Count + solution.Parameters.Population.MostGraftRoutes;
            foreach (Route route in context.Loader.Drafts(graft.Donor.Packed))
            {
                bool isTaken = drafts.Count < most && Serves(route, graft.Sites);
                drafts.AddRange(isTaken ? [route] : []);
                solution.Discard(isTaken ? null : route);
            }
        }

        context.Loader.Load([.. drafts, .. context.Loader.Drafts(parent.Packed)], servesMissing: true);
    }

    /// <summary>
    /// By site, a hash of the legs into and out of it: two plans agree on a site where these are equal.
    /// </summary>
    public ulong[] Signatures(Candidate plan)
    {
        ulong[] signatures = new ulong[solution.Problem.Sites.Length];
        foreach (Route route in PackedPlan.Unpack(plan.Packed, solution.Problem, solution.Draft))
        {
            Span<Visit> visits = route.Visits;
            for (int number = 1; number < visits.Length - 1; number++)
            {
                ulong legs = (ulong)visits[number - 1].Site << 32 | (uint)visits[number + 1].Site;
                signatures[visits[number].Site] += Rng.Mix(legs);
            }

            solution.Discard(route);
        }

        solution.Work += plan.Packed.Length / 2;
        return signatures;
    }

    private static bool Serves(Route route, IReadOnlyList<int> sites)
    {
        foreach (ref Visit visit in route.Stops)
        {
            if (sites.Contains(visit.Site))
            {
                return true;
            }
        }

        return false;
    }
}
