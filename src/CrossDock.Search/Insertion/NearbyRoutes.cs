using System.Runtime.InteropServices;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Insertion;

/// <summary>The routes worth trying for a job. Their number does not grow with the instance.</summary>
internal sealed class NearbyRoutes(Solution solution, Rng rng)
{
    private readonly List<int> found = new(128);
    private long[] foundInRound = [];
    private long round;

    /// <summary>Ids, some of which may be free by now.</summary>
    public ReadOnlySpan<int> For(Job job)
    {
        ReadOnlySpan<int> all = solution.Index.All;
        if (foundInRound.Length < solution.IdLimit)
        {
            foundInRound = new long[2 * solution.IdLimit];
        }

        found.Clear();
        round++;

        // The touched ones have the best places, and once one is found, the rest are soon dismissed.
        Add(solution.Touched);
        if (
            solution.Index.StopCount <= solution.Parameters.Insertion.AllRoutesUpToStops
            || solution.Problem.RemainingDay is not null
        )
        {
            Add(all);
        }
        else
        {
            AddAround(job.To, job.From);
            AddAround(job.From, job.To);
            AddSome(
                all,
                job.IsLastChance
                    ? solution.Parameters.Insertion.RandomRoutesAtLastChance
                    : solution.Parameters.Insertion.RandomRoutes
            );
        }

        solution.Work += 2 + found.Count / 2;
        return CollectionsMarshal.AsSpan(found);
    }

    private void AddAround(int site, int otherEnd)
    {
        if (solution.Problem.IsDock(site))
        {
            AddSome(
                solution.Problem.IsDock(otherEnd) ? solution.Index.Visiting(site) : [],
                solution.Parameters.Insertion.RoutesPerEnd
            );
            return;
        }

        int[] neighbours = solution.Rules.Geography.Neighbours[site];
        int enough = found.Count + solution.Parameters.Insertion.RoutesPerEnd;
        int rank = 0;
        for (
            ;
            rank < Math.Min(neighbours.Length, solution.Parameters.Insertion.MostNeighbours) && found.Count < enough;
            rank++
        )
        {
            AddSome(solution.Index.Visiting(neighbours[rank]), 2 * solution.Parameters.Insertion.RoutesPerEnd);
        }

        solution.Work += rank / 2;
    }

    private void AddSome(ReadOnlySpan<int> ids, int most)
    {
        int first = ids.Length <= most ? 0 : rng.Next(ids.Length);
        int count = Math.Min(most, ids.Length - first);
        Add(ids.Slice(first, count));
        Add(ids[..Math.Min(first, most - count)]);
    }

    private void Add(ReadOnlySpan<int> ids)
    {
        foreach (int id in ids)
        {
            if (foundInRound[id] != round)
            {
                foundInRound[id] = round;
                found.Add(id);
            }
        }
    }
}
