using CrossDock.Model;
using CrossDock.Search.Problems;
using CrossDock.Search.Rules;

namespace CrossDock.Search.Stored;

/// <summary>
/// Reads what release 0.1.0 packed. There a trip runs from a dock through suppliers and customers to a dock, stock
/// counts as crossing its dock, doors serve in order of arrival, and a truck may take every shortcut through a dock.
/// </summary>
internal static class FirstForm
{
    public static List<StoredTrip> Read(RuleBook rules, BinaryReader reader)
    {
        Problem problem = rules.Problem;
        List<(VehicleType Type, bool Hurries, StoredTrip[] Trips)> days = [];
        for (int count = reader.Read7BitEncodedInt(); count > 0; count--)
        {
            int vehicle = reader.Read7BitEncodedInt();
            bool hurries = reader.Read7BitEncodedInt() == 1;
            StoredTrip[] own =
            [
                .. Enumerable.Range(0, reader.Read7BitEncodedInt()).Select(_ => ReadTrip(problem, reader, vehicle)),
            ];
            days.Add((problem.TypeOf(vehicle), hurries, own));
        }

        // The stock goes to the trips that come first in their days.
        List<StoredTrip> trips =
        [
            .. days.SelectMany(day => day.Trips.Index()).OrderBy(trip => trip.Index).Select(trip => trip.Item),
        ];
        TakeStock(problem, trips);
        HashSet<int> open =
        [
            .. trips.SelectMany(trip => trip.Visits).Select(visit => visit.Site),
            .. days.Select(day => day.Type.Home),
        ];
        int[] passable = Array.FindAll(problem.Docks, dock => problem.Sites[dock].OpenCost == 0 || open.Contains(dock));
        days.ForEach(day => AddPasses(rules, day.Type, day.Trips, day.Hurries, passable));
        return trips;
    }

    private static StoredTrip ReadTrip(Problem problem, BinaryReader reader, int vehicle)
    {
        int Next() => reader.Read7BitEncodedInt();
        StoredVisit origin = new(Next(), loads: true) { KeepsTurn = true };
        StoredVisit terminus = new(Next(), loads: false) { KeepsTurn = true };
        List<StoredVisit> visits =
        [
            origin,
            .. Enumerable
                .Range(0, Next())
                .Select(_ => Next())
                .Select(site => new StoredVisit(site, problem.Kinds[site] == SiteKind.Supplier) { KeepsTurn = true }),
            terminus,
        ];
        StoredVisit At(int site, bool loads) => visits.First(visit => visit.Site == site && visit.Loads == loads);
        List<StoredParcel> parcels = [];
        for (int count = Next(); count > 0; count--)
        {
            int source = Next() - 1;
            int order = Next() - 1;
            int product = order == Problem.None ? problem.Sources[source].Product : problem.Orders[order].Product;
            StoredVisit pickup = source == Problem.None ? origin : At(problem.Sources[source].Site, loads: true);
            StoredVisit delivery = order == Problem.None ? terminus : At(problem.Orders[order].Site, loads: false);
            parcels.Add(new(product, source, order, Next(), pickup, delivery));
        }

        for (int held = Next(); held > 0; held = Next())
        {
            visits[held - 1].NotBefore = reader.ReadDouble();
        }

        visits.RemoveAll(visit => !parcels.Exists(parcel => parcel.Pickup == visit || parcel.Delivery == visit));
        return new(vehicle, visits, parcels);
    }

    /// <summary>What is taken from a dock beyond what is brought there is its stock.</summary>
    private static void TakeStock(Problem problem, List<StoredTrip> trips)
    {
        Dictionary<(int Dock, int Product), int> lacking = trips
            .SelectMany(trip => trip.Parcels)
            .Where(parcel => parcel.Draws || parcel.Feeds)
            .AggregateBy(
                parcel => ((parcel.Draws ? parcel.Pickup : parcel.Delivery).Site, parcel.Product),
                0,
                (units, parcel) => units + (parcel.Draws ? parcel.Quantity : -parcel.Quantity)
            )
            .ToDictionary();
        foreach (List<StoredParcel> parcels in trips.Select(trip => trip.Parcels))
        {
            for (int index = parcels.Count - 1; index >= 0; index--)
            {
                StoredParcel parcel = parcels[index];
                int dock = parcel.Pickup.Site;
                if (parcel.Draws && Math.Min(parcel.Quantity, lacking[(dock, parcel.Product)]) is > 0 and var units)
                {
                    int stock = problem
                        .Commodities[parcel.Product]
                        .Sources.FirstOrDefault(source => problem.Sources[source].Site == dock, Problem.None);
                    parcels[index] = parcel with { Source = stock, Quantity = units };
                    parcels.AddRange(
                        units < parcel.Quantity ? [parcel with { Quantity = parcel.Quantity - units }] : []
                    );
                    lacking[(dock, parcel.Product)] -= units;
                }
            }
        }
    }

    /// <param name="passable">The docks that cost nothing more to pass between two trips.</param>
    private static void AddPasses(RuleBook rules, VehicleType type, StoredTrip[] trips, bool hurries, int[] passable)
    {
        int[] all = rules.Problem.Docks;
        int from = type.Home;
        foreach (List<StoredVisit> visits in trips.Select(trip => trip.Visits))
        {
            for (int index = 0; index < visits.Count; index++)
            {
                int to = visits[index].Site;
                bool mustPass = rules.Roads.Between(type, from, false, to).Count > 1;
                int[] docks =
                    hurries || (mustPass && index > 0) ? all
                    : mustPass ? passable
                    : [];
                if (Shortcut(rules, type, from, to, docks) is { } pass)
                {
                    visits.Insert(index++, pass);
                }

                from = to;
            }
        }

        if (hurries && trips is [.., var last] && Shortcut(rules, type, from, type.Home, all) is { } homeward)
        {
            last.Visits.Add(homeward);
        }
    }

    /// <summary>A pass through the quickest of these docks, if that saves time.</summary>
    private static StoredVisit? Shortcut(RuleBook rules, VehicleType type, int from, int to, int[] docks)
    {
        double Minutes(int origin, int target) => rules.Roads.Between(type, origin, false, target).Minutes;
        double Through(int dock) => Minutes(from, dock) + Minutes(dock, to);
        int best = docks.DefaultIfEmpty(from).MinBy(Through);
        return Through(best) < Minutes(from, to) - Problem.Epsilon ? new(best, loads: false) : null;
    }
}
