using CrossDock.Model;
using CrossDock.Planning.Replanning;

namespace CrossDock.Planning.Advice;

/// <summary>
/// Finds what would let a plan serve one more order. It tries the order on idle trucks, on one more truck, and before,
/// after and within the days of the others, and sees which limits each way passes. No other order loses its place.
/// </summary>
internal sealed class Remedies
{
    /// <summary>What <see cref="Places"/> gives at most, for each step of breadth.</summary>
    private const int Ways = 6;

    private readonly InstanceIndex index;
    private readonly Leeway leeway;
    private readonly IReadOnlyList<Requirement> requirements;
    private readonly Carrier[] spare,
        busy;
    private readonly int used,
        breadth;

    /// <param name="day">If it is under way.</param>
    /// <param name="orders">How many will be asked about.</param>
    public Remedies(
        InstanceIndex index,
        Leeway leeway,
        IReadOnlyList<Tour> tours,
        Situation? day,
        IReadOnlyList<Requirement> requirements,
        int orders
    )
    {
        this.index = index;
        this.leeway = leeway;
        this.requirements = requirements;
        used = tours.Count;
        Dictionary<string, TruckState> states = day?.Trucks.ToDictionary(truck => truck.Name) ?? [];
        HashSet<string> taken =
        [
            .. tours.Select(tour => tour.Truck),
            .. states.Values.Where(each => each.IsOut).Select(each => each.Name),
        ];
        double From(Truck truck, string name) =>
            states.GetValueOrDefault(name)?.EarliestStart ?? Math.Max(truck.From, day?.Now ?? 0);
        spare =
        [
            .. from truck in index.Instance.Trucks
            let idle = truck.Names().FirstOrDefault(name => !taken.Contains(name))
            let name = idle ?? $"{truck.Id}#{truck.Count + 1}"
            orderby idle is null
            select new Carrier(truck, name, [], From(truck, name), 0) { IsExtra = idle is null },
        ];
        busy =
        [
            .. from tour in tours
            where states.GetValueOrDefault(tour.Truck)?.IsOut != true
            let truck = index.TrucksByName[tour.Truck]
            orderby tour.Stops[^1].Depart
            select new Carrier(truck, tour.Truck, tour.Stops, From(truck, tour.Truck), Kept(tour, day)),
        ];
        double stops = Tuning.Advice.AddedStops + tours.Select(tour => tour.Stops.Count).DefaultIfEmpty().Average();
        breadth = (int)Math.Min(Tuning.Advice.MostTrucks, Tuning.Advice.RemedyWork / (Ways * stops * orders));
    }

    /// <summary>The ways that were found, the easiest first.</summary>
    public IReadOnlyList<Remedy> For(Demand order, int units)
    {
        Supply[] left = [.. leeway.Left(order.Product).OrderBy(row => index.Distance(row.Site, order.Site))];
        List<Remedy> found = [];
        int leads = breadth == Tuning.Advice.MostTrucks ? Tuning.Advice.MostSources : 1;
        for (int lead = 0; lead < Math.Min(left.Length, leads); lead++)
        {
            Supply[] sources = [left[lead], .. left[..lead], .. left[(lead + 1)..]];
            Errand errand = new(index, leeway, order, units, sources);
            string[] needs =
            [
                .. index.Product(order.Product).Needs,
                .. index.Site(order.Site).Needs,
                .. index.Site(left[lead].Site).Needs,
            ];
            found.AddRange(
                from place in Places(errand, carrier => needs.All(carrier.Truck.Skills.Contains))
                let remedy = errand.Try(place.Carrier, place.Load, place.Drop)
                where remedy is not null
                select remedy with
                {
                    Easings = [.. OfFleet(place.Carrier, remedy.Tour), .. remedy.Easings],
                }
            );
        }

        return [.. found.OrderBy(remedy => remedy.Effort)];
    }

    /// <summary>
    /// A truck under way keeps its past, the stop that it is driving to, and the leg on which it lost time.
    /// </summary>
    private static int Kept(Tour tour, Situation? day) =>
        day is null || tour.Stops[0].Start > day.Now
            ? 0
            : Math.Max(
                tour.Stops.Count(stop => stop.Depart < day.Now),
                tour.Stops.Index().LastOrDefault(stop => stop.Item.Delay > 0 || stop.Item.Diverted is not null).Index
            ) + 1;

    private IEnumerable<(Carrier Carrier, int Load, int Drop)> Places(Errand errand, Func<Carrier, bool> isSkilled)
    {
        foreach (
            Carrier carrier in spare
                .Where(isSkilled)
                .Concat(spare.Where(each => !isSkilled(each)))
                .Take(Math.Max(2, 2 * breadth))
        )
        {
            yield return (carrier, 0, 0);
        }

        Carrier[] able = breadth == 0 ? [] : [.. busy.Where(isSkilled)];
        foreach (Carrier carrier in able.Take(breadth))
        {
            int after = Math.Max(carrier.Kept, carrier.Stops.Count - (carrier.Stops[^1].Changes().Any() ? 0 : 1));
            if (after <= carrier.Stops.Count)
            {
                yield return (carrier, after, after);
            }
        }

        foreach (
            Carrier carrier in able.Where(each => each.Kept == 0)
                .OrderBy(each => each.From - each.Stops[0].Arrive)
                .Take(breadth)
        )
        {
            yield return (carrier, 0, 0);
        }

        var alongTheWay =
            from carrier in able.Take(Tuning.Advice.TrucksScanned * breadth)
            let places = errand.Nearest(carrier)
            where places is not null
            orderby places.Value.Detour
            select (carrier, places.Value.Load, places.Value.Drop);
        foreach ((Carrier carrier, int load, int drop) in alongTheWay.Take(breadth))
        {
            yield return (carrier, load, drop);

            // Goods that are fetched where the truck loads anyway can go on in the same stop.
            if (load > Math.Max(0, carrier.Kept) && carrier.Stops[load - 1].Load.Count > 0)
            {
                yield return (carrier, load - 1, drop);
            }
        }
    }

    private IEnumerable<Easing> OfFleet(Carrier carrier, Tour tour)
    {
        if (carrier.IsExtra)
        {
            yield return new(Limit.Count, carrier.Truck.Id, carrier.Truck.Count + 1, carrier.Truck.Count);
        }

        foreach ((Objective objective, double most) in requirements)
        {
            double needed =
                objective == Objective.Makespan ? tour.Stops[^1].Depart
                : objective == Objective.Trucks && carrier.Stops.Count == 0 ? used + 1
                : 0;
            if (needed > most + Tolerance.Minutes)
            {
                yield return new(Limit.Required, objective.Name(), Math.Ceiling(needed), most);
            }
        }
    }
}
