using CrossDock.Model;
using static CrossDock.Model.Wording;

namespace CrossDock.Search.Advice;

/// <summary>Proves that no part of an order can be delivered, even with the whole fleet free. For one thread at a time.</summary>
internal sealed class Obstacles(InstanceIndex index, Workload workload, Reach reach)
{
    private const double Margin = Reach.Margin;

    private readonly Instance instance = index.Instance;

    /// <summary>Null if some truck might deliver it.</summary>
    public string? Of(Demand order)
    {
        (Product product, int site) = (index.Product(order.Product), index.SiteNumbers[order.Site]);
        if (!Carriers(order).Any())
        {
            return Unfit(order, product);
        }

        Lot[] sources = [.. workload.Sources(product.Id)];
        Lot[] open = Array.FindAll(sources, source => Skilled(product, instance.Sites[source.Site]).Any());
        if (open.Length == 0)
        {
            return sources.Length == 0 ? "nobody supplies it" : Unskilled(product, instance.Sites[sources[0].Site]);
        }

        double goodsArrive = open.Min(source => reach.FirstArrival(product, source, site));
        if (double.IsInfinity(goodsArrive))
        {
            Lot source = open[0];
            string from = Quote(instance.Sites[source.Site].Id), others = open.Length > 1 ? ", and no other source can serve it" : "";
            double first = Math.Max(reach.FirstStart(source.Site), source.Ready), last = reach.LastDeparture(source.Site);
            return double.IsFinite(first + last + reach.Distances.Carry(source.Site, site))
                ? $"loading at {from} can start at {Time(first)} at the earliest and must end by {Time(last)}{others}"
                : $"no road takes it there from {from}{others}";
        }

        // The truck that comes nearest names the limit to ease.
        (double Miss, string? Cause) nearest = (double.PositiveInfinity, "no road leads there and back for a truck that can carry it");
        foreach (Truck truck in Carriers(order).TakeWhile(_ => nearest.Cause is not null))
        {
            nearest = Attempt(truck, order, goodsArrive) is var attempt && attempt.Miss < nearest.Miss ? attempt : nearest;
        }

        return nearest.Cause;
    }

    /// <summary>The trucks that have the skills and the room to make the delivery.</summary>
    public IEnumerable<Truck> Carriers(Demand order)
    {
        Product product = index.Product(order.Product);
        return Skilled(product, index.Site(order.Site)).Where(truck => Least(order) * product.Size <= truck.Capacity + Tolerance.Capacity
            && !(Least(order) * product.Weight > truck.MaxWeight + Tolerance.Capacity));
    }

    /// <summary>The shortest stop that delivers any of the order.</summary>
    public double Minutes(Demand order) =>
        index.Site(order.Site).StopTime + index.Site(order.Site).Handling * Least(order) * index.Product(order.Product).UnloadTime;

    public string Time(double minutes) => PlanWords.Time(minutes, instance);

    private static int Least(Demand order) => order.Split ? 1 : order.Quantity;

    private static string Unskilled(Product product, Site site) => product.Needs.Union(site.Needs).ToArray() is [_, ..] needs
        ? $"no truck that may work has all of: {Plain(string.Join(", ", needs))}"
        : "no truck has the skills that its home dock needs";

    private static double WithRests(Truck truck, double driving) => truck is { BreakAfter: { } longest, BreakTime: { } rest }
        ? driving + rest * Math.Max(0, Math.Ceiling(driving / (longest + Margin)) - 1) : driving;

    private IEnumerable<Truck> Skilled(Product product, Site site) => instance.Trucks.Where(truck =>
        product.Needs.Concat(site.Needs).Concat(index.Site(index.HomeOf(truck)).Needs).All(truck.Skills.Contains));

    private string Unfit(Demand order, Product product)
    {
        Site site = index.Site(order.Site);
        string load = $"{(order.Split ? "one unit" : "the whole order")}, of size {Number(Least(order) * product.Size)}"
            + (product.Weight > 0 ? $" and {Number(Least(order) * product.Weight)} kg" : "");
        string skilled = product.Needs.Count + site.Needs.Count > 0 ? " that has the skills" : "";
        return Skilled(product, site).Any() ? $"{load}, fits no truck{skilled}" : Unskilled(product, site);
    }

    /// <summary>By how many minutes the truck misses a limit on the shortest day that delivers the order, and which limit.</summary>
    private (double Miss, string? Cause) Attempt(Truck truck, Demand order, double goodsArrive)
    {
        int site = index.SiteNumbers[order.Site];
        (double there, double back) = reach.Drive(truck, index.SiteNumbers[index.HomeOf(truck)], site);
        if (double.IsInfinity(there + back))
        {
            return (double.PositiveInfinity, null);
        }

        double minutes = Minutes(order), arrive = Math.Max(truck.From + WithRests(truck, there), goodsArrive), close = reach.Close(site);
        double depart = reach.Start(site, arrive, minutes) + minutes, duty = WithRests(truck, there + back) + minutes;
        double end = Math.Max(depart + WithRests(truck, back), truck.From + duty);
        (double most, double until) = (truck.MaxDuty ?? double.PositiveInfinity, truck.Until ?? double.PositiveInfinity);
        string unloading = arrive > close ? "" : $", and unloading takes {Number(Math.Round(minutes, 1))} minutes";
        return depart > close + Margin ? (depart - close, $"closes at {Time(close)}; the earliest arrival is {Time(arrive)}{unloading}")
            : duty > most + Margin
                ? (duty - most, $"it takes a duty of {Clock(duty)} at least; the maxDuty of {Quote(truck.Id)} is {Clock(most)}")
            : end > until + Margin ? (end - until, $"the shift of {Quote(truck.Id)} ends at {Time(until)}; it would be done at {Time(end)}")
            : (0, null);
    }
}
