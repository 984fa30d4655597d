using CrossDock.Model;

namespace CrossDock.Testing;

/// <summary>
/// Drives trucks about with no shape to their trips: any kind of site may give or take a product, and goods may change
/// trucks at several docks. It then states the supply and demand that they served.
/// </summary>
internal sealed class FreePlan(Dice dice, Instance network)
{
    private readonly InstanceIndex index = new(network);
    private readonly Drivers drivers = new(dice, new(network));
    private readonly string[] docks =
    [
        .. network.Sites.Where(site => site.Kind == SiteKind.Dock).Select(site => site.Id),
    ];
    private readonly Dictionary<string, (string[] Givers, string[] Takers)> ends = [];
    private readonly List<(string Dock, Goods Goods, double Ready)> waiting = [];
    private readonly Dictionary<(string Site, string Product), int> given = [];
    private readonly Dictionary<(string Site, string Product), int> taken = [];
    private readonly List<Goods> cargo = [];
    private string truck;

    private string Here => drivers.LastStop(truck)?.Site ?? index.HomeOf(index.TrucksByName[truck]);

    public PlantedInstance Build(int trips)
    {
        foreach (Product product in network.Products)
        {
            (Site[] givers, Site[] takers) = RandomRules.Ends(dice, network);
            ends[product.Id] = ([.. givers.Select(site => site.Id)], [.. takers.Select(site => site.Id)]);
        }

        for (int trip = 0; trip < trips || waiting.Count > 0; trip++)
        {
            truck = dice.Pick([.. index.TrucksByName.Keys]);
            Trip(isLast: trip >= trips);
        }

        Instance instance = network with
        {
            Supply =
            [
                .. given.Select(row => new Supply(
                    row.Key.Site,
                    row.Key.Product,
                    row.Value + (dice.Chance(0.2) ? dice.Whole(1, 9) : 0)
                )),
            ],
            Demand = [.. taken.Select(row => new Demand(row.Key.Site, row.Key.Product, row.Value))],
        };
        return new(instance, drivers.Finish());
    }

    private void Trip(bool isLast)
    {
        if (waiting.Count > 0 && (isLast || dice.Chance(0.5)))
        {
            TakeOver(waiting.Exists(parcel => parcel.Dock == Here) ? Here : waiting[0].Dock);
        }

        for (int pickups = isLast ? 0 : dice.Whole(cargo.Count == 0 ? 1 : 0, 3); pickups > 0; pickups--)
        {
            Collect(dice.Pick(network.Products));
        }

        string[] hubs =
        [
            .. docks.Where(dock => dock != Here && !cargo.Exists(goods => ends[goods.Product].Takers.Contains(dock))),
        ];
        if (!isLast && cargo.Count > 0 && hubs.Length > 0 && dice.Chance(0.45))
        {
            Stop stop = drivers.Handle(truck, dice.Pick(hubs), cargo, loads: false);
            waiting.AddRange(
                cargo.Select(goods => (stop.Site, goods, stop.Depart + index.Product(goods.Product).TransferTime))
            );
            cargo.Clear();
        }

        for (int pickups = 2; cargo.Count > 0; )
        {
            Deliver(dice.Pick(ends[cargo[0].Product].Takers));
            Product[] returns = [.. network.Products.Where(product => ends[product.Id].Givers.Contains(Here))];
            if (returns.Length > 0 && pickups-- > 0)
            {
                Collect(dice.Pick(returns), Here);
            }
        }
    }

    private void TakeOver(string dock)
    {
        double ready = 0;
        foreach ((string Dock, Goods Goods, double Ready) parcel in waiting.FindAll(parcel => parcel.Dock == dock))
        {
            int units = Math.Min(parcel.Goods.Quantity, Room(index.Product(parcel.Goods.Product)));
            if (units > 0)
            {
                cargo.Add(parcel.Goods with { Quantity = units });
                ready = Math.Max(ready, parcel.Ready);
                waiting[waiting.IndexOf(parcel)] = parcel with
                {
                    Goods = parcel.Goods with { Quantity = parcel.Goods.Quantity - units },
                };
            }
        }

        waiting.RemoveAll(parcel => parcel.Goods.Quantity == 0);
        drivers.Handle(truck, dock, cargo, loads: true, ready);
    }

    private void Collect(Product product, string site = null)
    {
        site ??= dice.Pick(ends[product.Id].Givers);
        if (Room(product) > 0)
        {
            cargo.Add(new(product.Id, dice.Whole(1, Math.Min(Room(product), 20))));
            Call(site, [cargo[^1]], given);
        }
    }

    private void Deliver(string site)
    {
        List<Goods> drops = [];
        foreach (Goods goods in cargo.FindAll(goods => ends[goods.Product].Takers.Contains(site)))
        {
            drops.Add(dice.Chance(0.7) ? goods : goods with { Quantity = dice.Whole(1, goods.Quantity) });
            cargo[cargo.IndexOf(goods)] = goods with { Quantity = goods.Quantity - drops[^1].Quantity };
        }

        cargo.RemoveAll(goods => goods.Quantity == 0);
        Call(site, drops, taken);
    }

    /// <summary>Stops at the site, by way of a dock if the rules forbid the leg.</summary>
    private void Call(string site, List<Goods> lines, Dictionary<(string Site, string Product), int> totals)
    {
        bool loads = totals == given;
        bool isAllowed = (index.Site(Here).Kind, index.Site(site).Kind) switch
        {
            (SiteKind.Dock, _) => true,
            _ when Here == site => loads && drivers.LastStop(truck).Unload.Count > 0,
            (SiteKind.Customer, SiteKind.Supplier) => network.Rules.Backhaul,
            (SiteKind.Supplier, SiteKind.Customer) => network.Rules.Direct,
            _ => true,
        };
        if (!isAllowed)
        {
            drivers.PassThrough(truck, dice.Pick(docks));
        }

        drivers.Handle(truck, site, lines, loads);
        lines.ForEach(line =>
            totals[(site, line.Product)] = totals.GetValueOrDefault((site, line.Product)) + line.Quantity
        );
    }

    private int Room(Product product) =>
        (int)(
            (
                index.TrucksByName[truck].Capacity
                - cargo.Sum(goods => goods.Quantity * index.Product(goods.Product).Size)
            ) / product.Size
        );
}
