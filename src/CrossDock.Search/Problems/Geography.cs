using CrossDock.Model;

namespace CrossDock.Search.Problems;

/// <summary>
/// Which sites are near each other, and what a typical leg is like. It takes no account of what a truck may do.
/// </summary>
internal sealed class Geography
{
    private readonly Problem problem;
    private readonly int neighbourCount;

    public Geography(Problem problem, int neighbourCount)
    {
        this.problem = problem;
        this.neighbourCount = neighbourCount;
        Neighbours = [.. problem.Sites.Select((_, site) => new[] { site })];
        bool mixesKinds = problem.Instance.Rules.Backhaul;
        Groups = Array.ConvertAll(problem.Kinds, kind =>
            (int)(mixesKinds && kind == SiteKind.Supplier ? SiteKind.Customer : kind)
        );
        foreach (IEnumerable<int> alike in problem.Served.Union(problem.Docks).GroupBy(site => Groups[site]))
        {
            FindNeighbours([.. alike]);
        }

        TypicalDistance = HalfWayFromDock(problem.Index.Distance);
        TypicalTime = HalfWayFromDock(Times);
    }

    /// <summary>By site: sites of one group can stand in any order on a trip.</summary>
    public int[] Groups { get; }

    /// <summary>For each site with goods, the nearest of its group, itself first.</summary>
    public int[][] Neighbours { get; }

    public double TypicalDistance { get; }

    /// <summary>In the units of <see cref="Times"/>.</summary>
    public double TypicalTime { get; }

    /// <summary>The instance's times; without them, the distances, which a truck's pace turns into minutes.</summary>
    public double Times(int from, int to) =>
        from == to ? 0 : problem.Instance.Times?[from][to] ?? problem.Index.Distance(from, to);

    /// <summary>
    /// All sites, with near ones mostly next to each other: each half lies toward one of two far-apart sites.
    /// </summary>
    public int[] ByNearness()
    {
        int[] sites = [.. Enumerable.Range(0, problem.Sites.Length)];
        Bisect(sites, new double[sites.Length]);
        return sites;
    }

    private void Bisect(Span<int> sites, Span<double> keys)
    {
        for (int round = 0; round < 3 && sites.Length > 8; round++)
        {
            int near = sites[0];
            int far = sites[^1];
            for (int place = 0; place < sites.Length; place++)
            {
                keys[place] =
                    Math.Min(problem.Index.Distance(near, sites[place]), Limits.Number)
                    - Math.Min(problem.Index.Distance(far, sites[place]), Limits.Number);
            }

            keys[..sites.Length].Sort(sites);
        }

        if (sites.Length > 16)
        {
            Bisect(sites[..(sites.Length / 2)], keys);
            Bisect(sites[(sites.Length / 2)..], keys);
        }
    }

    private double HalfWayFromDock(Func<int, int, double> road)
    {
        double typical =
            problem
                .Served.Select(site =>
                    problem
                        .Docks.Where(dock => dock != site)
                        .Select(dock => road(dock, site) + road(site, dock))
                        .DefaultIfEmpty()
                        .Min()
                )
                .Where(double.IsFinite)
                .DefaultIfEmpty()
                .Average() / 4;
        return typical > Problem.Epsilon ? typical : 1;
    }

    private void FindNeighbours(int[] sites)
    {
        InstanceIndex index = problem.Index;
        bool isSymmetric = problem.Instance.Distances is null;
        PriorityQueue<int, double> farthestFirst = new();
        foreach (int site in sites)
        {
            foreach (int other in sites)
            {
                double apart = isSymmetric
                    ? index.Distance(site, other)
                    : Math.Min(index.Distance(site, other), index.Distance(other, site));
                if (farthestFirst.Count < neighbourCount)
                {
                    farthestFirst.Enqueue(other, other == site ? 1 : -apart);
                }
                else
                {
                    farthestFirst.EnqueueDequeue(other, other == site ? 1 : -apart);
                }
            }

            int[] nearest = Neighbours[site] = new int[farthestFirst.Count];
            for (int place = nearest.Length - 1; place >= 0; place--)
            {
                nearest[place] = farthestFirst.Dequeue();
            }
        }
    }
}
