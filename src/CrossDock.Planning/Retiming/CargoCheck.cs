using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Planning.Replanning;
using static CrossDock.Model.Wording;

namespace CrossDock.Planning.Retiming;

/// <summary>
/// The rules that need no clock, in terms of a sheet's rows. The validator still has the last word on every plan.
/// </summary>
internal sealed class CargoCheck
{
    private readonly InstanceIndex index;
    private readonly Quantities quantities;
    private readonly DayUnderWay? day;
    private readonly ILookup<string, TripRow> byProduct;
    private readonly List<Breach> breaches = [];

    /// <param name="day">
    /// If it is under way: goods that have left their source may then stay at a dock, and on a truck as far as its plan
    /// leaves them there.
    /// </param>
    public CargoCheck(InstanceIndex index, Quantities quantities, IReadOnlyList<SheetRoute> routes, DayUnderWay? day)
    {
        this.index = index;
        this.quantities = quantities;
        this.day = day;
        byProduct = routes.SelectMany(route => route.Rows).ToLookup(row => row.Product);
        foreach (SheetRoute route in routes)
        {
            Follow(route);
        }

        ILookup<(string Site, string Product), (SheetStop Stop, TripRow Row)> handled = routes
            .SelectMany(route => route.Stops)
            .SelectMany(stop => stop.Rows.Where(row => row.Action != TripAction.Pass), (stop, row) => (stop, row))
            .ToLookup(line => (line.row.To, line.row.Product));
        foreach (IGrouping<(string Site, string Product), (SheetStop Stop, TripRow Row)> lines in handled)
        {
            AddUp(lines.Key.Site, lines.Key.Product, [.. lines]);
        }

        Shortfalls =
        [
            .. from order in index.Instance.Demand
            let rows = handled[(order.Site, order.Product)]
                .Select(line => line.Row)
                .Where(row => row.Action == TripAction.Unload)
            let missing = order.Quantity - rows.Sum(row => (long)row.Quantity)
            where missing > 0
            select (order, (int)missing, rows.LastOrDefault()),
        ];
    }

    public IReadOnlyList<Breach> Breaches => breaches;

    /// <summary>
    /// Whether all goods have somewhere to come from and to go to. Too heavy a load can still be timed.
    /// </summary>
    public bool CanBeTimed { get; private set; } = true;

    /// <summary>The orders that are not delivered in full, each with its last row if it has any.</summary>
    public IReadOnlyList<(Demand Order, int Units, TripRow? Row)> Shortfalls { get; }

    private static long Units(IEnumerable<TripRow> rows) => rows.Sum(row => (long)row.Quantity);

    private void Follow(SheetRoute route)
    {
        Truck truck = index.TrucksByName[route.Truck];
        string name = Plain(route.Truck);
        Cargo cargo = new();
        Dictionary<string, TripRow> lastLoaded = [];
        HashSet<string> said = [];
        void Say(string topic, TripRow row, string cause) =>
            breaches.AddRange(said.Add(topic) ? [new(row, cause)] : []);
        void Need(IReadOnlyList<string> needs, string of, TripRow row)
        {
            if (needs.Except(truck.Skills).FirstOrDefault() is { } skill)
            {
                Say($"skill {of}", row, $"{Quote(of)} needs a truck with {Quote(skill)}, which {name} lacks");
            }
        }

        Need(index.Site(index.HomeOf(truck)).Needs, index.HomeOf(truck), route.Stops[0].First);
        string end = index.EndOf(truck);
        Need(truck.OneWay ? [] : index.Site(end).Needs, end, route.Stops[^1].First);
        breaches.AddRange(StowageCheck.Breaches(index, route.Truck, route.Stops));
        foreach (TripRow row in route.Rows)
        {
            Site site = index.Site(row.To);
            Need(site.Needs, site.Id, row);
            if (row.Action == TripAction.Pass)
            {
                Break(
                    site.Kind != SiteKind.Dock,
                    row,
                    $"{name} handles nothing at {Quote(site.Id)}, which it may do only at a dock"
                );
                continue;
            }

            Product product = index.Product(row.Product);
            long carried = cargo.Stow(product, row.Action == TripAction.Load ? row.Quantity : -row.Quantity);
            if (row.Action == TripAction.Unload)
            {
                Break(carried < row.Quantity, row, () =>
                    $"{name} unloads {row.Quantity} of {Quote(row.Product)}, "
                    + $"but carries {(carried == 0 ? "none" : carried)}{Loader(row)}"
                );
                said.ExceptWith(cargo.Units.Count == 0 ? ["size", "weight"] : []);
                continue;
            }

            lastLoaded[row.Product] = row;
            Need(product.Needs, product.Id, row);
            if (cargo.Size > truck.Capacity + Tolerance.Capacity)
            {
                Say(
                    "size",
                    row,
                    $"{name} has {Number(cargo.Size)} on board after this, "
                        + $"above its capacity of {Number(truck.Capacity)}"
                );
            }

            if (truck.MaxWeight is { } payload && cargo.Weight > payload + Tolerance.Capacity)
            {
                Say(
                    "weight",
                    row,
                    $"{name} has {Number(cargo.Weight)} kg on board after this, "
                        + $"above its maxWeight of {Number(payload)}"
                );
            }
        }

        foreach ((string product, long units) in cargo.Units)
        {
            int stranded = day?.Plan.Stranded.Where(row => (row.Truck, row.Product) == (route.Truck, product))
                .Sum(row => row.Quantity)
                ?? 0;
            Break(
                units > stranded,
                lastLoaded[product],
                $"{name} loads {Quote(product)}, and still has {units} of it on board at the end of its day"
            );
        }
    }

    /// <summary>Most often one row of a pair was moved.</summary>
    private string Loader(TripRow unloading)
    {
        ILookup<string, TripRow> byTruck = byProduct[unloading.Product].ToLookup(row => row.Truck);
        TripRow? loading = byTruck
            .Where(own => own.Sum(row => row.Action == TripAction.Load ? row.Quantity : -(long)row.Quantity) > 0)
            .Select(own => own.Last(row => row.Action == TripAction.Load))
            .FirstOrDefault()
            ?? byTruck[unloading.Truck]
                .FirstOrDefault(row => row.Action == TripAction.Load && row.Number > unloading.Number);
        return loading is null ? ""
            : loading.Truck == unloading.Truck ? $"; it loads that only later, in row {loading.Number}"
            : $"; row {loading.Number} loads that on {Plain(loading.Truck)}";
    }

    private void AddUp(string site, string product, (SheetStop Stop, TripRow Row)[] lines)
    {
        TripRow[] loads = [.. lines.Select(line => line.Row).Where(row => row.Action == TripAction.Load)];
        TripRow[] unloads = [.. lines.Select(line => line.Row).Where(row => row.Action == TripAction.Unload)];
        long taken = Units(loads);
        long brought = Units(unloads);
        int supply = quantities.Supply.GetValueOrDefault((site, product))?.Quantity ?? 0;
        string Of(long units) => $"{(units == 0 ? "none" : units)} of {Quote(product)}";
        if (quantities.Demand.TryGetValue((site, product), out Demand? order))
        {
            Break(taken > 0, loads.FirstOrDefault(), () =>
                $"{Quote(site)} has ordered {Quote(product)}, so it cannot be loaded there"
            );
            Break(brought > order.Quantity, unloads.LastOrDefault(), () =>
                $"{Quote(site)} gets {Of(brought)}, but ordered {order.Quantity}"
            );
            if (
                !order.Split
                && brought > 0
                && (brought < order.Quantity || lines.DistinctBy(line => line.Stop).Count() > 1)
            )
            {
                breaches.Add(
                    new(
                        unloads[^1],
                        $"{Quote(product)} may not be split: {Quote(site)} gets all {order.Quantity} in one stop"
                    )
                );
            }
        }
        else if (index.Site(site).Kind == SiteKind.Dock)
        {
            long underWay = brought > taken ? day?.Situation.UnderWay(product) ?? 0 : 0;
            Break(brought - taken > underWay, unloads.LastOrDefault(), () =>
                $"{Quote(site)} is left with {Of(brought - taken)} that no truck takes on"
            );
            Break(taken > brought + supply, loads.LastOrDefault(), () =>
                $"trucks load {Of(taken)} at {Quote(site)}, which has or is brought {brought + supply}"
            );
        }
        else
        {
            Break(brought > 0, unloads.FirstOrDefault(), () => $"{Quote(site)} has not ordered {Quote(product)}");
            Break(taken > supply, loads.LastOrDefault(), () =>
                $"trucks load {Of(taken)} at {Quote(site)}, which supplies {supply}"
            );
        }
    }

    private void Break(bool isBroken, TripRow? row, string cause) => Break(isBroken, row, () => cause);

    private void Break(bool isBroken, TripRow? row, Func<string> cause)
    {
        if (isBroken)
        {
            breaches.Add(new(row, cause()));
            CanBeTimed = false;
        }
    }
}
