using CrossDock.Model;
using static CrossDock.Model.Wording;

namespace CrossDock.Search.Advice;

/// <summary>Lists what a plan does not deliver, and why. Any number of threads may use it.</summary>
internal sealed class UnservedReasons(InstanceIndex index)
{
    private readonly Instance instance = index.Instance;
    private readonly Dictionary<int, string?> provenCauses = [];
    private readonly Lazy<Misfits> misfits = new(() => new(index));
    private readonly Lazy<Obstacles> obstacles = new(() => new(index, new(index), new(index)));

    /// <summary>Rows of demand by number, each with the units that the tours leave undelivered.</summary>
    public IEnumerable<(int Row, int Units)> Shortfalls(IReadOnlyList<Tour> tours)
    {
        Dictionary<(string, string), long> unloaded = tours.SelectMany(tour => tour.Stops)
            .SelectMany(stop => stop.Unload, (stop, goods) => (stop.Site, Goods: goods))
            .AggregateBy(drop => (drop.Site, drop.Goods.Product), 0L, (sum, drop) => sum + drop.Goods.Quantity).ToDictionary();
        return instance.Demand
            .Select((order, row) => (Row: row, Units: (int)(order.Quantity - unloaded.GetValueOrDefault((order.Site, order.Product)))))
            .Where(shortfall => shortfall.Units > 0);
    }

    /// <param name="tours">They keep every rule, but for what they leave out.</param>
    public IReadOnlyList<UnservedOrder> Of(IReadOnlyList<Tour> tours)
    {
        (int Row, int Units)[] shortfalls = [.. Shortfalls(tours)];
        Dictionary<string, long> supplied = Totals(instance.Supply.Select(row => (row.Product, row.Quantity)));
        Dictionary<string, long> demanded = Totals(instance.Demand.Select(row => (row.Product, row.Quantity)));
        Dictionary<string, long> missing = Totals(shortfalls.Select(each => (instance.Demand[each.Row].Product, each.Units)));
        Usage usage = new(index, tours);
        UnservedOrder Explain(int row, int units)
        {
            Demand order = instance.Demand[row];
            long supply = supplied.GetValueOrDefault(order.Product), demand = demanded[order.Product];
            return new(order.Site, order.Product, units, (units == order.Quantity ? Proven(row) : null)
                ?? (supply - (demand - missing[order.Product]) < units
                    ? $"too little supply: {Count(supply)} for a demand of {Count(demand)}"
                : order.DropCost is { } price ? $"not worth its dropCost of {Number(price)} a unit"
                : Crowded(order, usage)));
        }

        return [.. shortfalls.Select(shortfall => Explain(shortfall.Row, shortfall.Units))];
    }

    private static Dictionary<string, long> Totals(IEnumerable<(string Product, int Units)> rows) =>
        rows.AggregateBy(row => row.Product, 0L, (sum, row) => sum + row.Units).ToDictionary();

    private string? Proven(int row)
    {
        lock (provenCauses)
        {
            return provenCauses.TryGetValue(row, out string? cause) ? cause
                : provenCauses[row] = misfits.Value.Of(row)?.Reason ?? obstacles.Value.Of(instance.Demand[row]);
        }
    }

    /// <summary>Nothing forbids the order by itself, so this names what the plan has used up.</summary>
    private string Crowded(Demand order, Usage usage)
    {
        (Site site, Product product) = (index.Site(order.Site), index.Product(order.Product));
        IReadOnlyList<Window> hours = site.Windows();
        if (usage.DoorMinutes(site) + obstacles.Value.Minutes(order) > site.DoorLimit * hours.Sum(window => window.Close - window.Open))
        {
            return $"its doors are taken for all its hours; doors is {site.DoorLimit}";
        }

        string needs = Plain(string.Join(", ", product.Needs.Union(site.Needs)));
        string trucks = obstacles.Value.Carriers(order).All(usage.IsAllUsed)
            ? $"no room left on any truck{(needs.Length > 0 ? $" that has: {needs}," : "")}"
            : "no way was found to fetch and deliver it";
        string time = double.IsFinite(hours[^1].Close) ? $"before it closes at {obstacles.Value.Time(hours[^1].Close)}"
            : "within the hours, shifts and other limits";
        return $"{trucks} {time}"
            + (usage.FullDock(product) is { } dock ? $"; {Quote(dock.Id)} fills its storage of {Number(dock.Storage!.Value)}" : "");
    }

    /// <summary>How much of the trucks, doors and storage a plan takes.</summary>
    private sealed class Usage
    {
        private readonly HashSet<string> kindsAllUsed;
        private readonly ILookup<string, Stop> stops;
        private readonly (Site Dock, double Free)[] storage;

        public Usage(InstanceIndex index, IReadOnlyList<Tour> tours)
        {
            kindsAllUsed =
            [
                .. tours.GroupBy(tour => index.TrucksByName[tour.Truck].Id)
                    .Where(kind => kind.Count() == index.TrucksByName[kind.First().Truck].Count).Select(kind => kind.Key),
            ];
            stops = tours.SelectMany(tour => tour.Stops).ToLookup(stop => stop.Site);
            storage = [.. index.Instance.Sites.Where(site => site.Storage is not null)
                .Select(dock => (dock, dock.Storage!.Value - Peak(index, dock)))];
        }

        public bool IsAllUsed(Truck truck) => kindsAllUsed.Contains(truck.Id);

        public double DoorMinutes(Site site) => stops[site.Id].Sum(stop => stop.Depart - stop.Start);

        public Site? FullDock(Product product) => Array.Find(storage, each => each.Free < product.Size).Dock;

        private double Peak(InstanceIndex index, Site dock)
        {
            HashSet<string> delivered = [.. index.Instance.Demand.Where(row => row.Site == dock.Id).Select(row => row.Product)];
            double Size(IReadOnlyList<Goods> lines) =>
                lines.Where(line => !delivered.Contains(line.Product)).Sum(line => line.Quantity * index.Product(line.Product).Size);
            double level = 0;
            return index.Instance.Supply.Where(row => row.Site == dock.Id)
                .Select(row => (row.Ready, Size([new(row.Product, row.Quantity)])))
                .Concat(stops[dock.Id].Select(stop =>
                    stop.Unload.Count > 0 ? (stop.Start, Size(stop.Unload)) : (stop.Depart, -Size(stop.Load))))
                .Order().Select(change => level += change.Item2).DefaultIfEmpty().Max();
        }
    }
}
