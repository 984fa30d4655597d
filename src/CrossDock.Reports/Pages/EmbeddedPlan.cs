using System.IO.Compression;
using CrossDock.Model;

namespace CrossDock.Reports;

/// <summary>
/// A plan's stops and orders in a few bytes each, which report/unpack.js reads back when the plan is clicked.
/// It is gzip over whole numbers of seven bits a byte; times are seconds since midnight, or since the truck's previous
/// time.
/// </summary>
internal sealed class EmbeddedPlan
{
    private readonly InstanceIndex index;
    private readonly BinaryWriter writer;
    private readonly double offset;

    private EmbeddedPlan(InstanceIndex index, BinaryWriter writer)
    {
        this.index = index;
        this.writer = writer;
        offset = Calendar.Offset(index.Instance.Start);
    }

    /// <summary>What most of a leg's load is, by where it was loaded and will be unloaded.</summary>
    private enum LegKind
    {
        Empty,
        Direct,
        KeptOnBoard,
        Inbound,
        Outbound,
        Trunk,
    }

    public static byte[] Pack(InstanceIndex index, TracedPlan plan, PlanCosts costs)
    {
        using MemoryStream numbers = new();
        using BinaryWriter writer = new(numbers);
        new EmbeddedPlan(index, writer).Write(plan, costs);
        using MemoryStream packed = new();
        using (GZipStream gzip = new(packed, new ZLibCompressionOptions { CompressionLevel = 2 }))
        {
            numbers.WriteTo(gzip);
        }

        return packed.ToArray();
    }

    private static IEnumerable<LegKind> LegKinds(TracedTour tour)
    {
        int kinds = Enum.GetValues<LegKind>().Length;
        long[,] changes = new long[tour.Visits.Count, kinds];
        foreach ((_, int quantity, TracedStop from, TracedStop to, _) in tour.Shipments.Concat(tour.Stranded))
        {
            int kind = (int)(
                (from.Site.Kind, to.Site.Kind) switch
                {
                    (SiteKind.Dock, SiteKind.Dock) when from.Site.Id != to.Site.Id => LegKind.Trunk,
                    (SiteKind.Dock, _) => LegKind.Outbound,
                    (_, SiteKind.Dock) => LegKind.Inbound,
                    _ => from.DocksLeft == to.DocksLeft ? LegKind.Direct : LegKind.KeptOnBoard,
                }
            );
            changes[from.Index, kind] += quantity;
            changes[to.Index, kind] -= quantity;
        }

        long[] onBoard = new long[kinds];
        foreach (TracedStop visit in tour.Visits)
        {
            yield return (LegKind)Array.IndexOf(onBoard, onBoard.Max());
            for (int kind = 0; kind < kinds; kind++)
            {
                onBoard[kind] += changes[visit.Index, kind];
            }
        }
    }

    private void Write(TracedPlan plan, PlanCosts costs)
    {
        Dictionary<string, int> fleet = index
            .Instance.Trucks.Index()
            .ToDictionary(truck => truck.Item.Id, truck => truck.Index);
        ILookup<TracedTour, TripCost> trips = costs.Trips.ToLookup(trip => trip.Tour);
        Put(plan.Tours.Count);
        foreach ((int number, TracedTour tour) in plan.Tours.Index())
        {
            writer.Write(tour.Name);
            Put(fleet[tour.Truck.Id]);
            Write(tour);
            Write(DutyHours.Of(tour));
            PutChance(plan.Risks?.Reliability.Duties[number] is { Deadline: not null } duty ? duty.Chance : null);
            Put(tour.Trips);
            foreach (TripCost trip in trips[tour])
            {
                Put((long)Math.Round(trip.Kilometres * 10));
                Array.ForEach(trip.Parts, pennies => Put((long)pennies));
            }
        }

        Put(plan.Trailers.Count);
        Dictionary<string, int> trailers = plan
            .Trailers.Index()
            .ToDictionary(each => each.Item.Name, each => each.Index);
        Dictionary<string, int> known = index
            .Instance.Trailers.Index()
            .ToDictionary(each => each.Item.Id, each => each.Index);
        foreach (TracedTrailer trailer in plan.Trailers)
        {
            Put(known[trailer.Name]);
            Put(Seconds(trailer.Start));
            Put(trailer.Door);
        }

        Dictionary<string, int> tours = plan.Tours.Index().ToDictionary(tour => tour.Item.Name, tour => tour.Index);
        foreach ((TracedOrder order, OrderCost cost) in plan.Orders.Zip(costs.Orders))
        {
            Put(order.Origins, index.SiteNumbers);
            Put(order.Docks, index.SiteNumbers);
            Put(order.Collectors, tours);
            Put(order.Deliverers, tours);
            Put(Seconds(order.FirstPickup ?? 0));
            Put(Seconds(order.LastDelivery ?? 0));
            Put((long)order.MinutesLate);
            Put(order.Unserved);
            writer.Write(order.Reason(plan.Calendar));
            Put(order.Trailers, trailers);
            PutChance(plan.Risks?.ChanceOf(order));
            Put((long)(cost.Transport + cost.Dropped));
            Put(order.Uncollected.Select(site => site.Id), index.SiteNumbers);
            (TracedStop Visit, int Quantity)[] drops = order.Journeys.Count > 1 ? [.. order.Drops] : [];
            Put(drops.Length);
            foreach ((TracedStop visit, int quantity) in drops)
            {
                Put(tours[visit.TruckName]);
                Put(visit.Index);
                Put(quantity);
            }
        }

        Put(plan.Risks?.AtRisk.Count ?? 0);
        foreach (Risk risk in plan.Risks?.AtRisk ?? [])
        {
            Put(tours[risk.Visit.TruckName]);
            Put(risk.Visit.Index);
            Put(risk.IsDuty ? 1 : 0);
            Put(Seconds(risk.Deadline));
            PutChance(risk.Chance);
            writer.Write(risk.Reason);
        }

        Put((long)costs.Total);
        Put((long)costs.Dropped);
        Put((long)costs.ForNoOrder);
    }

    private void Write(DutyHours hours)
    {
        Put((long)Math.Round(hours.Driving));
        Put((long)Math.Round(hours.LongestDrive));
        Put((long)Math.Round(hours.LongestWork));
        Put(hours.Rests);
    }

    private void Write(TracedTour tour)
    {
        long now = 0;
        Put(tour.Visits.Count);
        foreach ((TracedStop visit, LegKind kind) in tour.Visits.Zip(LegKinds(tour)))
        {
            Put(index.SiteNumbers[visit.Site.Id]);
            Put(visit.Stop.Breaks.Count);
            foreach (
                double minutes in visit.Stop.Breaks.Concat([visit.Stop.Arrive, visit.Stop.Start, visit.Stop.Depart])
            )
            {
                long step = Math.Max(0, Seconds(minutes) - now);
                Put(step);
                now += step;
            }

            Put((long)Math.Round(visit.Distance * 10));
            Put(visit.Trip - (visit.Previous?.Trip ?? 0));
            Put(visit.Door);
            Put((int)(visit.Mark ?? StopMark.Kept));
            Put((long)Math.Round(visit.Stop.Delay * 60));
            Put(
                visit.Detour is null ? 0
                : visit.Detour.TurnsBack ? 1
                : 2
            );
            if (visit.Detour is { } detour)
            {
                Put(index.SiteNumbers[detour.Toward.Id]);
                Put((long)Math.Round(detour.Share * 1000));
            }

            Put((int)kind);
            Put(visit.RestsWhileWaiting ? 1 : 0);
            Put(2 * visit.Goods.Count + (visit.Loads ? 1 : 0));
            foreach (Goods goods in visit.Goods)
            {
                Put(index.ProductNumbers[goods.Product]);
                Put(goods.Quantity);
            }
        }
    }

    // Rounded down, so that the page rounds to the same minute as the trip sheets.
    private long Seconds(double minutes) => (long)((minutes + offset) * 60 + 1e-6);

    /// <summary>In thousandths, counted from 1; 0 is none.</summary>
    private void PutChance(double? chance) => Put(chance is { } known ? 1 + (long)(1000 * known + 1e-6) : 0);

    private void Put(long number) => writer.Write7BitEncodedInt64(number);

    private void Put(IEnumerable<string> names, IReadOnlyDictionary<string, int> numbers)
    {
        string[] all = [.. names];
        Put(all.Length);
        Array.ForEach(all, name => Put(numbers[name]));
    }
}
