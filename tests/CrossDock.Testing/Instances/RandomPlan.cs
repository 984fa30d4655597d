using CrossDock.Model;

namespace CrossDock.Testing;

/// <summary>
/// Drives trucks about at random within the model's rules, and then states the supply and demand that they served.
/// </summary>
internal sealed class RandomPlan(Dice dice, Instance network)
{
    private readonly InstanceIndex index = new(network);
    private readonly Drivers drivers = new(dice, new(network));
    private readonly List<(string Dock, Goods Goods, double Ready)> waiting = [];
    private readonly List<Supply> supply = [];
    private readonly List<Demand> demand = [];

    public PlantedInstance Build(int trips)
    {
        string[] trucks = [.. network.Trucks.SelectMany(truck => truck.Names())];
        foreach (string dock in Sites(SiteKind.Dock).Where(_ => dice.Chance(0.3)))
        {
            Goods stock = new(dice.Pick(network.Products).Id, dice.Whole(1, 15));
            waiting.Add((dock, stock, 0));
            supply.Add(new(dock, stock.Product, stock.Quantity));
        }

        for (int trip = 0; trip < trips || waiting.Count > 0; trip++)
        {
            Trip(
                dice.Pick(trucks),
                collects: trip < trips && (waiting.Count == 0 || dice.Chance(0.7)),
                lastTrips: trip >= trips
            );
        }

        Tour[] tours = drivers.Finish();
        Instance instance = network with
        {
            Supply =
            [
                .. supply
                    .GroupBy(row => (row.Site, row.Product))
                    .Select(rows =>
                        rows.First() with
                        {
                            Quantity = rows.Sum(row => row.Quantity) + (dice.Chance(0.2) ? dice.Whole(1, 10) : 0),
                        }
                    ),
            ],
            Demand =
            [
                .. demand
                    .GroupBy(row => (row.Site, row.Product))
                    .Select(rows => rows.First() with { Quantity = rows.Sum(row => row.Quantity) }),
            ],
        };
        return new(instance, tours);
    }

    private void Trip(string truck, bool collects, bool lastTrips)
    {
        Truck kind = index.TrucksByName[truck];
        string home = index.HomeOf(kind);
        string end = dice.Chance(0.75) ? home : dice.Pick(Sites(SiteKind.Dock));
        string start = drivers.LastStop(truck)?.Site ?? home;
        if (!collects && !waiting.Exists(parcel => parcel.Dock == start))
        {
            start = waiting[0].Dock;
        }

        bool inboundOnly = collects && !network.Rules.Direct;
        List<Goods> outbound = inboundOnly
            ? []
            : LoadAtDock(truck, start, lastTrips ? kind.Capacity : kind.Capacity * dice.Number(0.4, 1));
        List<Goods> inbound = [];
        foreach (string supplier in dice.Some(Sites(SiteKind.Supplier), collects ? dice.Whole(1, 3) : 0))
        {
            List<Goods> picked = [];
            foreach (Product product in dice.Some(network.Products, dice.Whole(1, 2)))
            {
                int room = (int)((kind.Capacity - Volume([.. outbound, .. inbound, .. picked])) / product.Size);
                if (room > 0)
                {
                    picked.Add(new(product.Id, dice.Whole(1, Math.Min(room, 20))));
                    supply.Add(new(supplier, product.Id, picked[^1].Quantity));
                }
            }

            drivers.Handle(truck, supplier, picked, loads: true);
            picked.ForEach(goods => (inboundOnly || dice.Chance(0.5) ? inbound : outbound).Add(goods));
        }

        Deliver(truck, outbound);
        drivers.PassThrough(truck, end);
        if (inbound.Count > 0 && dice.Chance(0.25))
        {
            // The goods stay on board through the dock.
            Deliver(truck, inbound);
            drivers.PassThrough(truck, home);
        }
        else if (drivers.Handle(truck, end, inbound, loads: false) is { } unloading)
        {
            waiting.AddRange(
                inbound.Select(goods => (end, goods, unloading.Depart + index.Product(goods.Product).TransferTime))
            );
        }
    }

    private List<Goods> LoadAtDock(string truck, string dock, double room)
    {
        List<Goods> loaded = [];
        double ready = 0;
        foreach ((string Dock, Goods Goods, double Ready) parcel in waiting.FindAll(parcel => parcel.Dock == dock))
        {
            int units = Math.Min(
                parcel.Goods.Quantity,
                (int)((room - Volume(loaded)) / index.Product(parcel.Goods.Product).Size)
            );
            if (units > 0)
            {
                loaded.Add(parcel.Goods with { Quantity = units });
                ready = Math.Max(ready, parcel.Ready);
                waiting.Remove(parcel);
                waiting.AddRange(
                    units < parcel.Goods.Quantity
                        ? [parcel with { Goods = parcel.Goods with { Quantity = parcel.Goods.Quantity - units } }]
                        : []
                );
            }
        }

        drivers.Handle(truck, dock, loaded, loads: true, ready);
        return loaded;
    }

    private void Deliver(string truck, List<Goods> load)
    {
        string[] customers = dice.Some(Sites(SiteKind.Customer), dice.Whole(1, 3));
        List<Demand> drops = [];
        foreach (Goods goods in load)
        {
            int first = dice.Chance(0.6) ? goods.Quantity : dice.Whole(1, goods.Quantity);
            drops.AddRange(
                new[] { first, goods.Quantity - first }
                    .Where(units => units > 0)
                    .Select(units => new Demand(dice.Pick(customers), goods.Product, units))
            );
        }

        demand.AddRange(drops);
        foreach (IGrouping<string, Demand> customer in drops.GroupBy(drop => drop.Site))
        {
            drivers.Handle(
                truck,
                customer.Key,
                [.. customer.Select(drop => new Goods(drop.Product, drop.Quantity))],
                loads: false
            );
        }
    }

    private double Volume(List<Goods> load) => load.Sum(goods => goods.Quantity * index.Product(goods.Product).Size);

    private string[] Sites(SiteKind kind) =>
        [.. network.Sites.Where(site => site.Kind == kind).Select(site => site.Id)];
}
