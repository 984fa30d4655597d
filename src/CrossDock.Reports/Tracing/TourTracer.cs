using CrossDock.Model;

namespace CrossDock.Reports;

/// <summary>
/// Follows the goods through a truck's day. Units of a product are alike, so those nearest the door come off first.
/// </summary>
internal sealed class TourTracer(OrderBook book)
{
    private readonly InstanceIndex index = book.Index;
    private readonly List<Lot> lots = [];

    // For each product, the top of its stack of lots on board, as a place in the list counted from 1.
    private readonly int[] newest = new int[book.Instance.Products.Count];

    public TracedTour Trace(Tour tour)
    {
        List<TracedStop> visits = new(tour.Stops.Count);
        List<TracedShipment> shipments = new(tour.Stops.Sum(stop => stop.Unload.Count));
        Truck truck = index.TrucksByName[tour.Truck];
        TracedStop? previous = null;
        bool tripEnded = false;
        foreach (Stop stop in tour.Stops)
        {
            Site site = index.Site(stop.Site);
            bool moved = previous is not null && (previous.Site.Id != site.Id || stop.Diverted is not null);
            bool atDock = site.Kind == SiteKind.Dock;
            bool startsTrip = tripEnded && (moved || stop.Load.Count > 0);

            // A truck that comes to a dock only to load is already on the trip that takes the goods away.
            bool reloads = !tripEnded && moved && atDock && stop.Load.Count > 0 && previous!.Site.Kind != SiteKind.Dock;
            TracedStop visit = new(tour.Truck, truck, stop, site, previous)
            {
                Number = (previous?.Number ?? 0) + (moved ? 1 : 0),
                DocksLeft = (previous?.DocksLeft ?? 0) + (moved && previous!.Site.Kind == SiteKind.Dock ? 1 : 0),
                Trip = (previous?.Trip ?? 1) + (startsTrip || reloads ? 1 : 0),
                Distance = moved ? index.Leg(truck, previous!.Site.Id, stop).Distance : 0,
                Detour = moved ? Detour.Of(index, truck, previous!.Site, stop) : null,
            };
            tripEnded = atDock && stop.Load.Count == 0 && (moved || tripEnded);
            TracedLoad brought = previous?.OnBoard ?? default;
            visit.Handled = Handle(visit, shipments);
            visit.OnBoard = visit.Loads ? brought + visit.Handled : brought - visit.Handled;
            previous?.Next = visit;
            visits.Add(previous = visit);
        }

        TracedShipment[] stranded =
        [
            .. from lot in lots
            where lot.Left > 0
            select new TracedShipment(index.Instance.Products[lot.Product], lot.Left, lot.From, visits[^1], null),
        ];
        lots.ForEach(lot => newest[lot.Product] = 0);
        lots.Clear();
        return new(tour.Truck, truck, visits, shipments) { Stranded = stranded };
    }

    private TracedLoad Handle(TracedStop visit, List<TracedShipment> shipments)
    {
        TracedLoad handled = default;
        for (int line = 0; line < visit.Goods.Count; line++)
        {
            Goods goods = visit.Goods[line];
            int product = index.ProductNumbers[goods.Product];
            handled += TracedLoad.Of(index.Instance.Products[product], goods.Quantity);
            if (visit.Loads)
            {
                Take(product, goods.Quantity, visit);
            }
            else
            {
                Drop(product, goods.Quantity, visit, shipments);
            }
        }

        return handled;
    }

    private void Take(int product, int quantity, TracedStop visit)
    {
        lots.Add(new(product, visit, quantity, newest[product]));
        newest[product] = lots.Count;
    }

    private void Drop(int product, int quantity, TracedStop visit, List<TracedShipment> shipments)
    {
        Demand? order = book.DemandAt(visit.Site.Id, index.Instance.Products[product].Id);
        while (quantity > 0 && newest[product] != 0)
        {
            Lot lot = lots[newest[product] - 1];
            int taken = Math.Min(quantity, lot.Left);
            shipments.Add(new(index.Instance.Products[product], taken, lot.From, visit, order));
            lots[newest[product] - 1] = lot with { Left = lot.Left - taken };
            newest[product] = taken == lot.Left ? lot.Below : newest[product];
            quantity -= taken;
        }
    }

    private readonly record struct Lot(int Product, TracedStop From, int Left, int Below);
}
