using CrossDock.Search.Solutions;

namespace CrossDock.Search.Moves;

/// <summary>
/// Removes strings of stops in a row from the routes around a site (Christiaens and Vanden Berghe 2020).
/// </summary>
internal sealed class StringRemoval(MoveKit kit) : Move(kit)
{
    private readonly List<(int Route, int First)> ruined = [];

    public override double Prior => 1;

    private bool IsEnough => Kit.Backlog.Removals >= Parameters.Ruin.MostRemovals;

    public override bool Make(double allowance)
    {
        Around(AnySite(AnyRoute()));
        return true;
    }

    /// <summary>Unserved orders on the way are tried again.</summary>
    public void Around(int seed)
    {
        RouteIndex index = Solution.Index;
        double stopsPerRoute = (double)index.StopCount / Math.Max(1, index.All.Length);
        double longest = Math.Min(Parameters.Ruin.LongestString, stopsPerRoute);
        double meanStops = Problem is { HasChoice: true, HasPickups: true }
            ? Parameters.Ruin.MeanStopsWithChoice
            : Parameters.Ruin.MeanStops;
        longest = Math.Min(longest, meanStops);
        int strings = (int)Rng.Between(1, Math.Max(2, 4 * meanStops / (1 + longest)));
        ruined.Clear();
        foreach (int site in Solution.Rules.Geography.Neighbours[seed])
        {
            foreach (int order in Solution.Accounts.ServesAll ? [] : Problem.OrdersAt[site])
            {
                Kit.Backlog.Revive(order);
            }

            ReadOnlySpan<int> visiting = index.Visiting(site);
            int offset = visiting.Length > 1 ? Rng.Next(visiting.Length) : 0;
            int count = visiting.Length > Parameters.Ruin.FewVisitors ? 1 + Rng.Next(visiting.Length) : visiting.Length;
            for (int step = 0; step < count && ruined.Count < strings && !IsEnough; step++)
            {
                RemoveString(visiting[(offset + step) % visiting.Length], site, longest);
            }

            Solution.Work += 2;
            if (ruined.Count == strings || IsEnough)
            {
                break;
            }
        }

        if (Rng.Chance(Parameters.Ruin.SharedStopRate) && !(Solution.Prices.IsTimed && Problem.HasPickups))
        {
            RemoveSharedStops();
        }
    }

    /// <summary>Half the time a stretch within the string is spared.</summary>
    private void RemoveString(int id, int site, double longest)
    {
        if (VisitAt(Remover.Current(id), site) is not (var visit and > 0))
        {
            return;
        }

        Stretch run = Stretch.Around(Remover.Current(id), visit, Solution.Rules.Geography.Groups);
        foreach ((int other, int first) in ruined)
        {
            if (other == id && first == run.First)
            {
                return;
            }
        }

        int length = Math.Min(run.Length, (int)Rng.Between(1, Math.Min(run.Length, longest) + 1));
        int spared = length > 1 && length < run.Length && Rng.Chance(0.5) ? 1 : 0;
        while (spared > 0 && length + spared < run.Length && Rng.Chance(Parameters.Ruin.SpareMoreRate))
        {
            spared++;
        }

        int span = length + spared;
        int lowest = Math.Max(run.First, visit - span + 1);
        int start = lowest + Rng.Next(Math.Min(visit, run.Last + 1 - span) - lowest + 1);
        int head = spared > 0 ? 1 + Rng.Next(length - 1) : length;
        Route draft = Remover.Edit(id);
        Remover.RemoveVisits(draft, start, start + head - 1);
        if (spared > 0)
        {
            Remover.RemoveVisits(draft, start + head + spared, start + span - 1);
        }

        ruined.Add((id, run.First));
        Solution.Work += 8;
    }

    /// <summary>
    /// Where a route that now has room shares a site with another, that one's stop there is removed too.
    /// Otherwise room could never travel along a chain of split deliveries.
    /// </summary>
    private void RemoveSharedStops()
    {
        foreach ((int id, int first) in ruined)
        {
            Stretch run = Stretch.Around(Remover.Current(id), first, Solution.Rules.Geography.Groups);
            ref Visit visit = ref run.Route.Visits[first + Rng.Next(run.Length)];
            ReadOnlySpan<int> visiting = Solution.Index.Visiting(visit.Site);
            if (
                visiting.Length > 1
                && visit.Shipments > 0
                && !Problem.IsDock(visit.Site)
                && !IsEnough
                && Rng.Chance(Parameters.Ruin.SharedStopRate)
                && visiting[(visiting.IndexOf(id) + 1 + Rng.Next(visiting.Length - 1)) % visiting.Length] is var other
                && VisitAt(Remover.Current(other), visit.Site) is var shared and > 0
            )
            {
                Remover.RemoveVisits(Remover.Edit(other), shared, shared);
            }
        }
    }
}
