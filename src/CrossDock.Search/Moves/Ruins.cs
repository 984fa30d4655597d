using System.Runtime.InteropServices;
using CrossDock.Search.Insertion;
using CrossDock.Search.Problems;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Moves;

/// <param name="LongestString">Stops in a row.</param>
/// <param name="MeanStops">Removed by strings in all.</param>
/// <param name="MeanStopsWithChoice">
/// The same where goods that are picked up can take several ways, and each is far more work to place.
/// </param>
/// <param name="MostRemovals">Parcels, after which any ruin ends.</param>
/// <param name="SharedStopRate">The chance that strings go on to a stop that a ruined trip shares with another.</param>
/// <param name="MostRevivals">Unserved orders that one move tries again, apart from those among its strings.</param>
/// <param name="SpliceStops">A splice is the best of those that join so many stops in a row to a neighbour.</param>
/// <param name="SpliceNeighbours">The nearest sites that each of them tries.</param>
/// <param name="CachedStops">A plan of N times as many stops has about N moves in a row in one region, which stays in the cache.</param>
/// <param name="RegionSites">The size of that region.</param>
internal sealed record RuinParameters(
    int LongestString = 10,
    double MeanStops = 10,
    double MeanStopsWithChoice = 3.5,
    int MostRemovals = 40,
    double SharedStopRate = 0.7,
    int MostRevivals = 4,
    int SpliceStops = 4,
    int SpliceNeighbours = 8,
    double CachedStops = 1500,
    int RegionSites = 16);

/// <summary>Ways to choose goods that are worth placing again together.</summary>
internal sealed class Ruins(Solution solution, Remover remover, Backlog backlog, RuinParameters parameters, Rng rng)
{
    private readonly Problem problem = solution.Problem;
    private readonly int[][] neighbours = solution.Rules.Geography.Neighbours;
    private readonly TripIndex index = solution.Trips.Index;
    private readonly List<int> ruined = new(32), keys = new(32);
    private int[] region = [];
    private long regionStaleAt;

    /// <summary>Any trip; where trucks are late, more often one of theirs. On a large plan, mostly one near the last.</summary>
    public Trip AnyTrip()
    {
        double staying = 1 - parameters.CachedStops / index.VisitCount;
        if (staying > 0 && index.Changes < regionStaleAt && rng.Chance(staying)
            && index.Visiting(region[rng.Next(Math.Min(region.Length, parameters.RegionSites))]) is [_, ..] visiting)
        {
            return solution.Trips[visiting[rng.Next(visiting.Length)]];
        }

        ReadOnlySpan<int> all = index.All;
        Trip chosen = solution.Trips[all[rng.Next(all.Length)]];
        for (int rivals = solution.Prices.IsTimed ? rng.Next(3) : 0; rivals > 0; rivals--)
        {
            Trip rival = solution.Trips[all[rng.Next(all.Length)]];
            chosen = rival.IsAssigned && chosen.IsAssigned && solution.DayOf(rival).Strain > solution.DayOf(chosen).Strain ? rival : chosen;
        }

        if (staying > 0)
        {
            // It goes stale when another plan is loaded, so an island's state need not include it.
            (region, regionStaleAt) = (neighbours[AnySite(solution.Trips.Committed(chosen.Id))], index.Changes + all.Length);
        }

        return chosen;
    }

    /// <summary>One under which the index lists the trip.</summary>
    public int AnySite(Trip trip)
    {
        Span<Visit> stops = trip.Stops;
        int chosen = rng.Next(stops.Length);
        for (int tries = 0; tries < 2 + stops.Length && problem.IsDock(stops[chosen].Site); tries++)
        {
            chosen = tries < 2 ? rng.Next(stops.Length) : (chosen + 1) % stops.Length;
        }

        return stops[chosen].Site;
    }

    /// <summary>Tries a few unserved orders again, and returns the site of one.</summary>
    public int Revive()
    {
        int order = rng.Next(problem.Orders.Length);
        for (int count = 1 + rng.Next(parameters.MostRevivals); count > 0 && solution.UnservedUnits.All > 0; count--)
        {
            int from = rng.Next(problem.Orders.Length), ahead = solution.Unserved[from..].IndexOfAnyExcept(0);
            remover.Revive(order = ahead < 0 ? solution.Unserved.IndexOfAnyExcept(0) : from + ahead);
        }

        return problem.Orders[order].Site;
    }

    /// <summary>Strings of stops in a row from the trips around a site (Christiaens and Vanden Berghe 2020).</summary>
    public void Strings(int seed)
    {
        double longest = Math.Min(parameters.LongestString, (double)index.VisitCount / Math.Max(1, index.All.Length));
        double meanStops = problem is { HasChoice: true, HasPickups: true } ? parameters.MeanStopsWithChoice : parameters.MeanStops;
        int tripCount = (int)rng.Between(1, Math.Max(2, 4 * meanStops / (1 + longest)));
        ruined.Clear();
        foreach (int site in neighbours[seed])
        {
            foreach (int order in solution.UnservedUnits.All > 0 ? problem.OrdersAt[site] : [])
            {
                remover.Revive(order);
            }

            ReadOnlySpan<int> visiting = index.Visiting(site);
            int offset = visiting.Length > 1 ? rng.Next(visiting.Length) : 0;
            int count = visiting.Length > 3 ? 1 + rng.Next(visiting.Length) : visiting.Length;
            for (int step = 0; step < count && ruined.Count < tripCount && backlog.Removals < parameters.MostRemovals; step++)
            {
                Trip trip = solution.Trips[visiting[(offset + step) % visiting.Length]];
                if (!ruined.Contains(trip.Id) && trip.VisitAt(site) is var visit and > 0)
                {
                    ruined.Add(trip.Id);
                    RemoveString(trip, visit, longest);
                }
            }

            solution.Work += 2;
            if (ruined.Count == tripCount || backlog.Removals >= parameters.MostRemovals)
            {
                break;
            }
        }

        if (rng.Chance(parameters.SharedStopRate))
        {
            SharedStops();
        }
    }

    /// <summary>A few related trips, whole.</summary>
    public void WholeTrips(int mostTrips, int enoughRemovals)
    {
        Trip trip = AnyTrip();
        for (int count = 1 + rng.Next(mostTrips); count > 0 && backlog.Removals < enoughRemovals; count--)
        {
            remover.RemoveTrip(trip);
            trip = Related(trip);
        }
    }

    /// <summary>
    /// One parcel, or part of it, from each of a chain of related trips. The stops mostly stay, and quantities shift along the chain.
    /// </summary>
    public void Parcels()
    {
        Trip trip = AnyTrip();
        for (int count = 2 + rng.Next(parameters.LongestString); count > 0; count--)
        {
            if (!trip.IsEmpty)
            {
                int parcel = rng.Next(trip.Parcels.Length), units = trip.Parcels[parcel].Quantity;
                remover.Remove(trip, parcel, rng.Next(5) > 0 ? units : 1 + rng.Next(units));
            }

            trip = Related(trip);
        }
    }

    /// <summary>About a truckload of orders from a few neighbouring suppliers to one region: the makings of a direct trip.</summary>
    public void Corridor()
    {
        Order seed = rng.Pick(problem.Orders);
        int[] sources = problem.Commodities[seed.Product].Sources;
        int[] around = sources.Length == 0 ? [] : neighbours[problem.Sources[rng.Pick(sources)].Site];
        ReadOnlySpan<int> suppliers = around.AsSpan(0, Math.Min(around.Length, 1 + rng.Next(3)));
        double volume = solution.Rules.Capacity.Largest.Size * rng.Between(0.4, 1.2);
        foreach (int customer in neighbours[seed.Site])
        {
            foreach (int id in index.Visiting(customer))
            {
                volume -= RemoveFrom(suppliers, customer, solution.Trips[id]);
                if (volume <= 0 || backlog.Removals >= parameters.MostRemovals)
                {
                    return;
                }
            }
        }
    }

    /// <summary>A trip, as last committed, that calls at or near one of this trip's sites.</summary>
    private Trip Related(Trip trip)
    {
        int[] near = neighbours[AnySite(solution.Trips.Committed(trip.Id))];
        ReadOnlySpan<int> visiting = index.Visiting(near[rng.Next(Math.Min(near.Length, 1 << rng.Next(5)))]);
        solution.Work += 6;
        return visiting.IsEmpty ? AnyTrip() : solution.Trips[visiting[rng.Next(visiting.Length)]];
    }

    /// <summary>
    /// Where a trip that now has room shares a site with another trip, that one's stop there is removed too.
    /// Otherwise room could never travel along a chain of split deliveries.
    /// </summary>
    private void SharedStops()
    {
        for (int place = 0; place < ruined.Count && backlog.Removals < parameters.MostRemovals; place++)
        {
            Trip trip = solution.Trips[ruined[place]];
            int site = trip.IsEmpty || !rng.Chance(parameters.SharedStopRate) ? Problem.None : AnySite(trip);
            ReadOnlySpan<int> visiting = site == Problem.None ? [] : index.Visiting(site);
            if (visiting.Length > 1)
            {
                Trip other = solution.Trips[visiting[(visiting.IndexOf(trip.Id) + 1 + rng.Next(visiting.Length - 1)) % visiting.Length]];
                remover.RemoveVisit(other, Visit.KeyOf(site, other.Visits[other.VisitAt(site)].Loads));
            }
        }
    }

    private double RemoveFrom(ReadOnlySpan<int> suppliers, int customer, Trip trip)
    {
        double volume = 0;
        for (int number = trip.Parcels.Length - 1; number >= 0; number = Math.Min(number, trip.Parcels.Length) - 1)
        {
            ref Parcel parcel = ref trip.Parcels[number];
            if (!parcel.Feeds && trip.Visits[parcel.Delivery].Site == customer
                && suppliers.Contains(problem.Sources[parcel.Draws ? problem.Commodities[parcel.Product].Sources[0] : parcel.Source].Site))
            {
                volume += parcel.Quantity * solution.Rules.Capacity.Unit(parcel.Product).Size;
                remover.Remove(trip, number, parcel.Quantity);
            }
        }

        solution.Work += 3 + trip.Parcels.Length;
        return volume;
    }

    /// <summary>The string lies among stops that could take each other's place. Half the time a stretch within it is spared.</summary>
    private void RemoveString(Trip trip, int visit, double longest)
    {
        Span<Visit> visits = trip.Visits;
        (_, int first, int last) = Stretch.Around(trip, visit, solution.Rules.Geography.Groups);
        int count = last - first + 1, length = Math.Min(count, (int)rng.Between(1, Math.Min(count, longest) + 1));
        int spared = length > 1 && length < count && rng.Chance(0.5) ? 1 : 0;
        while (spared > 0 && length + spared < count && rng.Chance(0.9))
        {
            spared++;
        }

        int span = length + spared, lowest = Math.Max(first, visit - span + 1), highest = Math.Min(visit, last + 1 - span);
        int start = lowest + rng.Next(highest - lowest + 1), gap = spared > 0 ? 1 + rng.Next(length - 1) : length;
        keys.Clear();
        for (int step = 0; step < length; step++)
        {
            ref Visit removed = ref visits[start + step + (step >= gap ? spared : 0)];
            keys.Add(Visit.KeyOf(removed.Site, removed.Loads));
        }

        foreach (int key in CollectionsMarshal.AsSpan(keys))
        {
            remover.RemoveVisit(trip, key);
        }

        solution.Work += 10 + trip.Count / 2 + 4 * length;
    }
}
