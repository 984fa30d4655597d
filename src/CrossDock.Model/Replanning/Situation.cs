using static CrossDock.Model.Wording;

namespace CrossDock.Model;

/// <summary>A day at one moment: what has been done, where each truck is, and where the goods are.</summary>
internal sealed class Situation
{
    private readonly Dictionary<(string Site, string Product), long> received = [];

    /// <exception cref="BadInputException">The front lacks the plan, a truck is unknown, or the instance contradicts the past.</exception>
    public Situation(InstanceIndex index, Replan replan, Front? start)
    {
        (Index, Now, Quantities) = (index, replan.Now, new(index.Instance));
        Plan driven = DrivenIn(start, replan);
        Dictionary<string, TruckHold> holds = Holds(replan, start?.Replanned);
        Replanned = new(Now, driven, [.. holds.Values.Where(hold => hold.Out || hold.Until > Now)])
        {
            Reports = [.. start!.Replanned?.Reports ?? [], .. replan.Progress.Select(row => new ProgressReport(Now, row))],
        };
        Replanned = Replanned.Remembering(index.Instance, start.Replanned);
        Tour[] past = [.. driven.Trucks.Select(tour => tour.Until(Now)).Where(tour => tour.Stops.Count > 0)];
        HashSet<string> trailers = [.. index.Instance.Trailers.Select(trailer => trailer.Id)];
        PastTrailers = [.. driven.Trailers.Where(slot => slot.Start <= Now && trailers.Contains(slot.Id))];
        PastValues = new PastCheck(index, past, PastTrailers).Values();
        foreach (Stop stop in past.SelectMany(tour => tour.Stops))
        {
            foreach ((string product, int units) in stop.Changes())
            {
                received[(stop.Site, product)] = Received(stop.Site, product) - units;
            }
        }

        Dictionary<string, double> delays = replan.Progress.AggregateBy(row => row.Truck, 0.0, (sum, row) => sum + row.Delay).ToDictionary();
        Dictionary<string, Tour> tours = driven.Trucks.ToDictionary(tour => tour.Truck);
        Trucks =
        [
            .. index.Instance.Trucks.SelectMany(truck => truck.Names()).Select(name => new TruckState(
                this,
                tours.GetValueOrDefault(name) ?? new(name, []),
                delays.GetValueOrDefault(name),
                holds.GetValueOrDefault(name) ?? new(name, Now, Out: false))),
        ];
    }

    public InstanceIndex Index { get; }

    public Quantities Quantities { get; }

    public double Now { get; }

    public Replanned Replanned { get; }

    /// <summary>The whole fleet.</summary>
    public IReadOnlyList<TruckState> Trucks { get; }

    /// <summary>The inbound trailers whose unloading has started.</summary>
    public IReadOnlyList<TrailerSlot> PastTrailers { get; }

    /// <summary>What the stops that have started add up to, without what a truck costs by the day or the hour.</summary>
    public IReadOnlyDictionary<Objective, double> PastValues { get; }

    /// <summary>Goods that trucks have brought to a dock, and that have yet to leave it.</summary>
    public IEnumerable<(string Dock, string Product, int Units)> Waiting =>
        from entry in received
        where entry.Value > 0 && !Quantities.Demand.ContainsKey(entry.Key)
        select (entry.Key.Site, entry.Key.Product, (int)entry.Value);

    /// <summary>Whether the driven plan is still what the trucks can do, for all that their progress says.</summary>
    public bool IsOnPlan => Trucks.All(truck => truck.IsOnPlan);

    /// <summary>Whether the driven plan, as it is assessed now, is as punctual and as complete as when it was made.</summary>
    public bool IsAsPlanned(Plan assessed) => new[] { Objective.Tardiness, Objective.Unserved }.All(objective =>
        Tolerance.SameValue(Replanned.Driven.Values.GetValueOrDefault(objective), assessed.Values[objective]));

    /// <summary>What a whole day leaves at the docks, if that is no more than is under way now: nobody fetches it for that.</summary>
    public IReadOnlyList<ReturnedGoods> Returned(IReadOnlyList<Tour> tours)
    {
        ReturnedGoods[] left =
        [
            .. from stop in tours.SelectMany(tour => tour.Stops)
               where Index.SiteNumbers.ContainsKey(stop.Site) && Index.Site(stop.Site).Kind == SiteKind.Dock
               from line in stop.Changes()
               where !Quantities.Demand.ContainsKey((stop.Site, line.Product))
               group -line.Units by (stop.Site, line.Product) into lots
               where lots.Sum() > 0
               select new ReturnedGoods(lots.Key.Site, lots.Key.Product, lots.Sum()),
        ];
        return [.. left.Where(lot => left.Where(other => other.Product == lot.Product).Sum(o => o.Quantity) <= UnderWay(lot.Product))];
    }

    /// <summary>The units that have left their source, and have not reached an order.</summary>
    public long UnderWay(string product) =>
        Waiting.Where(lot => lot.Product == product).Sum(lot => (long)lot.Units) + Trucks.Sum(t => t.Cargo.GetValueOrDefault(product));

    /// <summary>Units unloaded there so far, less units loaded.</summary>
    public long Received(string site, string product) => received.GetValueOrDefault((site, product));

    /// <summary>What the site has yet to get of its demand.</summary>
    public int Owed(string site, string product) =>
        Quantities.Demand.TryGetValue((site, product), out Demand? order) ? (int)(order.Quantity - Received(site, product)) : 0;

    /// <summary>What the site has yet to give.</summary>
    public int Left(string site, string product) => Quantities.Demand.ContainsKey((site, product)) ? 0
        : (int)((Quantities.Supply.GetValueOrDefault((site, product))?.Quantity ?? 0) + Received(site, product));

    /// <summary>Minutes of the plan as the time of day.</summary>
    public string Time(double minutes) => Clock(minutes, Index.Instance);

    private Plan DrivenIn(Front? start, Replan replan)
    {
        if (start is not { Plans: [_, ..] })
        {
            throw new BadInputException("now", "needs a front to start from, with the plan that is being driven");
        }

        if (start.Replanned is { } earlier && earlier.Now > Now)
        {
            throw new BadInputException("now", $"is {Time(Now)}, but the front was re-planned later, at {Time(earlier.Now)}");
        }

        Plan plan = start.Plans.FirstOrDefault(plan => plan.Id == (replan.Plan ?? start.Recommended))
            ?? (replan.Plan is null ? Compromise.Of(start.Objectives, start.Plans) : throw new BadInputException(
                "plan",
                $"the front has no plan {replan.Plan}; its ids run from {start.Plans.Min(p => p.Id)} to {start.Plans.Max(p => p.Id)}"));
        return plan.Trucks.CountBy(tour => tour.Truck).FirstOrDefault(tours => tours.Value > 1).Key is { } twice
            ? throw new BadInputException($"plan {plan.Id}", $"lists truck {Quote(twice)} twice")
            : plan;
    }

    private Dictionary<string, TruckHold> Holds(Replan replan, Replanned? earlier)
    {
        NearMiss near = new(Index.TrucksByName.Keys);
        Fault[] unknown =
        [
            .. from row in replan.Progress
               where !Index.TrucksByName.ContainsKey(row.Truck)
               select new Fault("progress", $"unknown truck {Quote(row.Truck)}{near.Hint(row.Truck)}; must be a name from the trip sheets"),
        ];
        Dictionary<string, TruckHold> holds = unknown.Length > 0 ? throw new BadInputException(unknown)
            : (earlier?.Holds ?? []).DistinctBy(hold => hold.Truck).ToDictionary(hold => hold.Truck);
        foreach (TruckProgress row in replan.Progress)
        {
            TruckHold before = holds.GetValueOrDefault(row.Truck) ?? new(row.Truck, Now, Out: false);
            holds[row.Truck] = new(row.Truck, Math.Max(before.Until, Now + row.Delay), row.Out ?? before.Out);
        }

        return holds;
    }
}
