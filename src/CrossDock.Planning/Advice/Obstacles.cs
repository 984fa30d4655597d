using CrossDock.Model;
using static CrossDock.Model.Wording;

namespace CrossDock.Planning.Advice;

/// <summary>
/// Proves that no part of an order can be delivered, even with the whole fleet free. For one thread at a time.
/// </summary>
internal sealed class Obstacles(InstanceIndex index, Workload workload, Reach reach)
{
    private const double Margin = Reach.Margin;

    private readonly Instance instance = index.Instance;

    /// <summary>Null if some truck might deliver it.</summary>
    public string? Of(Demand order)
    {
        Product product = index.Product(order.Product);
        int site = index.SiteNumbers[order.Site];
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
            string from = Quote(instance.Sites[source.Site].Id);
            string others = open.Length > 1 ? ", and no other source can serve it" : "";
            double first = Math.Max(reach.FirstStart(source.Site), source.Ready);
            double last = reach.LastDeparture(source.Site);
            return double.IsFinite(first + last + reach.Distances.Carry(source.Site, site))
                ? $"loading at {from} can start at {Time(first)} at the earliest and must end by {Time(last)}{others}"
                    + workload.OnTrailer(product.Id)
                : $"no road takes it there from {from}{others}";
        }

        // The truck that comes nearest names the limit to ease.
        (double Miss, string? Cause) nearest = (
            double.PositiveInfinity,
            "no road leads there and back for a truck that can carry it"
        );
        foreach (Truck truck in Carriers(order).TakeWhile(_ => nearest.Cause is not null))
        {
            nearest =
                Attempt(truck, order, goodsArrive) is var attempt && attempt.Miss < nearest.Miss ? attempt : nearest;
        }

        return nearest.Cause;
    }

    /// <summary>The trucks that have the skills and the room to make the delivery.</summary>
    private IEnumerable<Truck> Carriers(Demand order)
    {
        Product product = index.Product(order.Product);
        return Skilled(product, index.Site(order.Site))
            .Where(truck =>
                Least(order) * product.Size <= truck.Capacity + Tolerance.Capacity
                && !(Least(order) * product.Weight > truck.MaxWeight + Tolerance.Capacity)
            );
    }

    /// <summary>The shortest stop that delivers any of the order.</summary>
    private double Minutes(Demand order) =>
        index.Site(order.Site).StopTime
        + index.Site(order.Site).Handling * Least(order) * index.Product(order.Product).UnloadTime;

    private string Time(double minutes) => PlanWords.Time(minutes, instance);

    private static int Least(Demand order) => order.Split ? 1 : order.Quantity;

    private static string Unskilled(Product product, Site site) =>
        product.Needs.Union(site.Needs).ToArray() is [_, ..] needs
            ? $"no truck that may work has all of: {Plain(string.Join(", ", needs))}"
            : "no truck has the skills that its own docks need";

    /// <summary>How often so many minutes must be interrupted.</summary>
    private static double Pauses(double minutes, double? longest) =>
        Math.Max(0, Math.Ceiling(minutes / (longest + Margin) ?? 0) - 1);

    /// <summary>
    /// The least time for driving and for one stop. Handling that counts as a rest takes as long as one.
    /// </summary>
    private static double WithRests(Truck truck, double driving, double handling = 0)
    {
        double rest = truck.BreakTime ?? 0;
        double fromDriving =
            rest * Pauses(driving, truck.BreakAfter) - (truck.HandlingRests ? Math.Min(rest, handling) : 0);
        return driving + handling + Math.Max(fromDriving, rest * Pauses(driving + handling, truck.MaxWork));
    }

    private IEnumerable<Truck> Skilled(Product product, Site site) =>
        instance.Trucks.Where(truck =>
            product
                .Needs.Concat(site.Needs)
                .Concat(index.Site(index.HomeOf(truck)).Needs)
                .Concat(truck.OneWay ? [] : index.Site(index.EndOf(truck)).Needs)
                .All(truck.Skills.Contains)
        );

    private string Unfit(Demand order, Product product)
    {
        Site site = index.Site(order.Site);
        string load =
            $"{(order.Split ? "one unit" : "the whole order")}, of size {Number(Least(order) * product.Size)}"
            + (product.Weight > 0 ? $" and {Number(Least(order) * product.Weight)} kg" : "");
        string skilled = product.Needs.Count + site.Needs.Count > 0 ? " that has the skills" : "";
        return Skilled(product, site).Any() ? $"{load}, fits no truck{skilled}" : Unskilled(product, site);
    }

    /// <summary>
    /// By how many minutes the truck misses a limit on the shortest day that delivers the order, and which limit.
    /// </summary>
    private (double Miss, string? Cause) Attempt(Truck truck, Demand order, double goodsArrive)
    {
        int site = index.SiteNumbers[order.Site];
        (double there, double back) = reach.Drive(
            truck,
            index.SiteNumbers[index.HomeOf(truck)],
            site,
            index.SiteNumbers[index.EndOf(truck)]
        );
        if (double.IsInfinity(there + back))
        {
            return (double.PositiveInfinity, null);
        }

        double minutes = Minutes(order);
        double arrive = Math.Max(truck.From + WithRests(truck, there), goodsArrive);
        double close = reach.Close(site);
        double depart = reach.Start(site, Math.Max(arrive, order.NotBefore), minutes) + minutes;
        double driving = there + back;
        double duty = WithRests(truck, driving, minutes);
        double end = Math.Max(depart + WithRests(truck, back), truck.From + duty);
        double most = truck.MaxDuty ?? double.PositiveInfinity;
        double until = truck.Until ?? double.PositiveInfinity;
        double latestBegin = Math.Min(close - minutes - there, until - duty);
        if (truck.BreakWindow is { } window && latestBegin < window.Open - Margin && end > window.Close + Margin)
        {
            duty = Math.Max(duty, driving + minutes + truck.BreakTime.GetValueOrDefault());
            end = Math.Max(end, truck.From + duty);
        }

        string id = Quote(truck.Id);
        string takes = $"unloading takes {Number(Math.Round(minutes, 1))} minutes";
        string Soonest() =>
            order.NotBefore > arrive
                ? $"its notBefore is {Time(order.NotBefore)}"
                : $"the earliest arrival is {Time(arrive)}";
        string unloading = Math.Max(arrive, order.NotBefore) > close ? "" : $", and {takes}";
        return depart > close + Margin
                ? (
                    depart - close,
                    $"closes at {Time(close)}; {Soonest()}{unloading}{workload.OnTrailer(order.Product)}"
                )
            : minutes - truck.MaxWork is > Margin and var overwork
                ? (overwork, $"{takes}; the maxWork of {id} is {Clock(minutes - overwork)}")
            : driving - truck.MaxDrive is > 2 * Margin and var excess
                ? (
                    excess,
                    $"it takes {Clock(driving)} of driving at least; the maxDrive of {id} is {Clock(driving - excess)}"
                )
            : duty > most + Margin
                ? (duty - most, $"it takes a duty of {Clock(duty)} at least; the maxDuty of {id} is {Clock(most)}")
            : end > until + Margin
                ? (end - until, $"the shift of {id} ends at {Time(until)}; it would be done at {Time(end)}")
            : (0, null);
    }
}
