using System.Runtime.InteropServices;
using CrossDock.Search.Problems;

namespace CrossDock.Search.Solutions;

/// <summary>Which routes there are and where they call, as of the last move that was kept.</summary>
internal sealed class RouteIndex(Problem problem)
{
    private readonly List<int>[] visiting = Array.ConvertAll(problem.Sites, _ => new List<int>());
    private readonly List<int> all = [];

    public ReadOnlySpan<int> All => CollectionsMarshal.AsSpan(all);

    public int StopCount { get; private set; }

    public int ShipmentCount { get; private set; }

    /// <summary>A route stands here once for each of its stops at the site.</summary>
    public ReadOnlySpan<int> Visiting(int site) => CollectionsMarshal.AsSpan(visiting[site]);

    public void Replace(Route? old, Route? fresh)
    {
        if (old is not null)
        {
            foreach (ref Visit visit in old.Stops)
            {
                Remove(visiting[visit.Site], old.Id);
            }

            StopCount -= old.Stops.Length;
            ShipmentCount -= old.Shipments.Length;
        }

        if (fresh is not null)
        {
            foreach (ref Visit visit in fresh.Stops)
            {
                visiting[visit.Site].Add(fresh.Id);
            }

            StopCount += fresh.Stops.Length;
            ShipmentCount += fresh.Shipments.Length;
        }

        if (old is null && fresh is not null)
        {
            all.Add(fresh.Id);
        }
        else if (old is not null && fresh is null)
        {
            Remove(all, old.Id);
        }
    }

    public void Clear()
    {
        Array.ForEach(visiting, routes => routes.Clear());
        all.Clear();
        StopCount = 0;
        ShipmentCount = 0;
    }

    private static void Remove(List<int> routes, int route)
    {
        routes[CollectionsMarshal.AsSpan(routes).LastIndexOf(route)] = routes[^1];
        routes.RemoveAt(routes.Count - 1);
    }
}
