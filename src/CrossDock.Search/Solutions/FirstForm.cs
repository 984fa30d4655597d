using CrossDock.Model;
using CrossDock.Search.Problems;
using static CrossDock.Search.Solutions.SolutionCodec;

namespace CrossDock.Search.Solutions;

/// <summary>
/// Reads the plans in checkpoints of version 1. There a trip runs from a dock through suppliers and customers to a dock,
/// stock is part of its dock's pool, doors serve in order of arrival, and a truck may be marked to take every shortcut through a dock.
/// </summary>
internal static class FirstForm
{
    public static void Unpack(ReadOnlySpan<byte> bytes, Solution solution)
    {
        List<(Trip Trip, Day Day, int Slot, bool Hurries)> trips = [];
        for (int days = Read(ref bytes); days > 0; days--)
        {
            (Day day, bool hurries) = (solution.Fleet.Days[Read(ref bytes)], Read(ref bytes) == 1);
            for (int slot = 0, count = Read(ref bytes); slot < count; slot++)
            {
                trips.Add((ReadTrip(ref bytes, solution.Trips.Open(day.Type), solution.Problem), day, slot, hurries));
            }
        }

        Dictionary<(int Dock, int Product), int> fromStock = StockUsed(trips.Select(entry => entry.Trip));
        Problem problem = solution.Problem;
        int[] open = [.. trips.SelectMany(entry => entry.Trip.Stops.ToArray().Select(visit => visit.Site).Append(entry.Day.Type.Home))];
        int[] passable = Array.FindAll(problem.Docks, dock => problem.Sites[dock].OpenCost == 0 || open.Contains(dock));
        foreach ((Trip trip, Day day, int slot, bool hurries) in trips.OrderBy(entry => entry.Slot))
        {
            TakeStock(trip, fromStock, problem);
            int from = slot > 0 ? day[slot - 1].Last.Site : day.Type.Home;
            for (int index = 1; index <= trip.Count; from = trip.Visits[index++].Site)
            {
                bool mustPass = solution.Rules.Roads.Between(day.Type, from, false, trip.Visits[index].Site).Count > 1;
                index += Pass(solution, trip, index, from, hurries || (mustPass && index > 1) ? problem.Docks : mustPass ? passable : []);
            }

            bool isLast = !trips.Exists(other => hurries && other.Day == day && other.Slot > slot);
            Pass(solution, trip, trip.Count + 1, from, hurries && isLast ? problem.Docks : []);
            solution.Assign(trip, day, slot);
        }
    }

    private static Trip ReadTrip(ref ReadOnlySpan<byte> bytes, Trip trip, Problem problem)
    {
        int origin = Read(ref bytes), terminus = Read(ref bytes);
        trip.InsertVisit(1, new(origin, true));
        for (int visits = Read(ref bytes); visits > 0; visits--)
        {
            int site = Read(ref bytes);
            trip.InsertVisit(trip.Count + 1, new(site, problem.Kinds[site] == SiteKind.Supplier));
        }

        trip.InsertVisit(trip.Count + 1, new(terminus, false));
        for (int parcels = Read(ref bytes); parcels > 0; parcels--)
        {
            int source = Read(ref bytes) - 1, order = Read(ref bytes) - 1;
            int product = order == Problem.None ? problem.Sources[source].Product : problem.Orders[order].Product;
            trip.Add(
                new(problem, product, source, order, Read(ref bytes)),
                source == Problem.None ? 1 : trip.Find(Visit.KeyOf(problem.Sources[source].Site, true)),
                order == Problem.None ? trip.Count : trip.Find(Visit.KeyOf(problem.Orders[order].Site, false)));
        }

        for (int held = Read(ref bytes); held > 0; held = Read(ref bytes))
        {
            trip.Visits[held].NotBefore = ReadTime(ref bytes);
        }

        trip.RemoveIdleVisits();
        foreach (ref Visit visit in trip.Stops)
        {
            visit.KeepsTurn = true;
        }

        return trip;
    }

    private static Dictionary<(int Dock, int Product), int> StockUsed(IEnumerable<Trip> trips) => trips
        .SelectMany(trip => trip.Parcels.ToArray().Where(parcel => parcel.Draws || parcel.Feeds).Select(parcel => parcel.Draws
            ? (Pool: (trip.First.Site, parcel.Product), Units: parcel.Quantity)
            : (Pool: (trip.Last.Site, parcel.Product), Units: -parcel.Quantity)))
        .AggregateBy(entry => entry.Pool, 0, (sum, entry) => sum + entry.Units).ToDictionary();

    /// <summary>The stock goes to the trips that come first in their days.</summary>
    private static void TakeStock(Trip trip, Dictionary<(int Dock, int Product), int> fromStock, Problem problem)
    {
        for (int index = trip.Parcels.Length - 1; index >= 0; index--)
        {
            (Parcel parcel, int dock) = (trip.Parcels[index], trip.First.Site);
            if (parcel.Draws && Math.Min(parcel.Quantity, fromStock[(dock, parcel.Product)]) is var units and > 0)
            {
                int stock = Array.Find(problem.Commodities[parcel.Product].Sources, source => problem.Sources[source].Site == dock);
                trip.Add(new(problem, parcel.Product, stock, parcel.Order, units), parcel.Pickup, parcel.Delivery);
                trip.Take(index, units);
                fromStock[(dock, parcel.Product)] -= units;
            }
        }
    }

    /// <summary>Passes through the quickest of these docks on the way to a visit, if that saves time. Returns the visits added.</summary>
    private static int Pass(Solution solution, Trip trip, int index, int from, int[] docks)
    {
        double Minutes(int origin, int target) => solution.Rules.Roads.Between(trip.Type, origin, false, target).Minutes;
        int to = trip.Visits[index].Site, best = docks.DefaultIfEmpty(from).MinBy(dock => Minutes(from, dock) + Minutes(dock, to));
        if (Minutes(from, best) + Minutes(best, to) >= Minutes(from, to) - Problem.Epsilon)
        {
            return 0;
        }

        trip.InsertVisit(index, new(best, false));
        return 1;
    }
}
