using CrossDock.Model;
using CrossDock.Search;
using static CrossDock.Model.Wording;

namespace CrossDock.Planning.Replanning;

/// <summary>A day at one moment: what has been done, where each truck is, and where the goods are.</summary>
internal sealed class Situation
{
    private readonly Dictionary<(string Site, string Product), long> received = [];
    private readonly History history;
    private readonly PlanValidator validator;

    /// <exception cref="BadInputException">
    /// The front lacks the plan, a row is wrong, or the instance contradicts the past.
    /// </exception>
    public Situation(InstanceIndex index, Replan replan, Front? start)
        : this(index, News.Of(index, replan, start)) { }

    /// <exception cref="BadInputException">The instance contradicts the past.</exception>
    public Situation(InstanceIndex index, Replanned replanned)
    {
        Index = index;
        Now = replanned.Now;
        Quantities = new(index.Instance);
        validator = new(index);
        history = new(index, Quantities, replanned);
        Replanned = replanned with { Actual = [.. history.Deviations] };
        ILookup<string, Tour> tours = replanned.Driven.Trucks.ToLookup(tour => tour.Truck);
        ILookup<string, TruckHold> holds = replanned.Holds.ToLookup(hold => hold.Truck);
        Trucks =
        [
            .. index
                .Instance.Trucks.SelectMany(truck => truck.Names())
                .Select(name => new TruckState(
                    this,
                    tours[name].FirstOrDefault(new Tour(name, [])),
                    holds[name].FirstOrDefault(new TruckHold(name, Now, Out: false)),
                    history.Standing.Contains(name)
                )),
        ];
        Receive(Trucks.SelectMany(truck => truck.Past));
        foreach (TruckState truck in Trucks.Where(truck => truck.IsBroken))
        {
            Receive(truck.GiveUpGoods(history.Yard));
        }

        Tour[] past = [.. Trucks.Where(truck => truck.HasStarted).Select(truck => new Tour(truck.Name, truck.Past))];
        PastValues = new PastCheck(index, past, PastTrailers).Values();
    }

    public InstanceIndex Index { get; }

    public Quantities Quantities { get; }

    public double Now { get; }

    public Replanned Replanned { get; }

    /// <summary>The whole fleet.</summary>
    public IReadOnlyList<TruckState> Trucks { get; }

    /// <summary>The inbound trailers whose unloading has started.</summary>
    public IReadOnlyList<TrailerSlot> PastTrailers => history.Trailers;

    /// <summary>
    /// What the stops that have started add up to, without what a truck costs by the day or the hour.
    /// </summary>
    public IReadOnlyDictionary<Objective, double> PastValues { get; }

    /// <summary>Goods that trucks have brought to a dock, and that have yet to leave it.</summary>
    public IEnumerable<(string Dock, string Product, int Units)> Waiting =>
        from entry in received
        where entry.Value > 0 && !Quantities.Demand.ContainsKey(entry.Key)
        select (entry.Key.Site, entry.Key.Product, (int)entry.Value);

    /// <summary>Whether the driven plan is still what the trucks can do, for all that their progress says.</summary>
    public bool IsOnPlan =>
        Replanned.Actual.Count == 0 && !history.HasLateTrailers && Trucks.All(truck => truck.IsOnPlan);

    /// <summary>
    /// Whether the driven plan, as it is assessed now, is as punctual, as complete and as lawful as when it was made.
    /// </summary>
    public bool IsAsPlanned(Plan assessed) =>
        assessed.MinutesOver <= Replanned.Driven.MinutesOver
        && new[] { Objective.Tardiness, Objective.Unserved }.All(objective =>
            Tolerance.SameValue(Replanned.Driven.Values.GetValueOrDefault(objective), assessed.Values[objective])
        );

    /// <summary>A plan of the whole day, with all that a re-plan has to own up to.</summary>
    public Plan Declare(Plan plan) =>
        plan with
        {
            Returned = Returned(plan.Trucks),
            Stranded =
            [
                .. Trucks.Where(truck => truck.IsBroken).SelectMany(truck => truck.Stranded),
                .. from tour in plan.Trucks
                where !Replanned.IsBroken(tour.Truck)
                from line in TruckState.Carried(tour.Stops)
                select new StrandedGoods(tour.Truck, line.Key, line.Value) { IsBroken = false },
                .. from truck in Marooned(plan) select new StrandedGoods(truck) { IsBroken = false },
            ],
            Overruns = validator.Overruns(plan),
        };

    /// <summary>The trucks that still run, but end their day away from home for lack of a road.</summary>
    public IEnumerable<string> Marooned(Plan plan) =>
        from tour in plan.Trucks
        let truck = Index.TrucksByName.GetValueOrDefault(tour.Truck)
        where
            truck is { OneWay: false }
            && tour.Stops is [.., var last]
            && last.Site != Index.EndOf(truck)
            && !Replanned.IsBroken(tour.Truck)
            && Impossibility.LacksRoads(Index.Instance)
        select tour.Truck;

    /// <summary>When a trailer that has not started can be unloaded at the soonest.</summary>
    public double ArrivalOf(Trailer trailer) => Math.Max(Now, history.ArrivalOf(trailer));

    /// <summary>
    /// What a whole day leaves at the docks, if that is no more than is under way now: nobody fetches it for that.
    /// </summary>
    private ReturnedGoods[] Returned(IReadOnlyList<Tour> tours)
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
        return
        [
            .. left.Where(lot =>
                left.Where(other => other.Product == lot.Product).Sum(o => o.Quantity) <= UnderWay(lot.Product)
            ),
        ];
    }

    /// <summary>The units that have left their source, and have not reached an order.</summary>
    public long UnderWay(string product) =>
        Waiting.Where(lot => lot.Product == product).Sum(lot => (long)lot.Units)
        + Trucks.Sum(t => t.Cargo.GetValueOrDefault(product));

    /// <summary>Units unloaded there so far, less units loaded.</summary>
    public long Received(string site, string product) => received.GetValueOrDefault((site, product));

    /// <summary>What the site has yet to get of its demand.</summary>
    public int Owed(string site, string product) =>
        Quantities.Demand.TryGetValue((site, product), out Demand? order)
            ? (int)(order.Quantity - Received(site, product))
            : 0;

    /// <summary>What the site has yet to give.</summary>
    public int Left(string site, string product) =>
        Quantities.Demand.ContainsKey((site, product))
            ? 0
            : (int)((Quantities.Supply.GetValueOrDefault((site, product))?.Quantity ?? 0) + Received(site, product));

    /// <summary>Minutes of the plan as the time of day.</summary>
    public string Time(double minutes) => Clock(minutes, Index.Instance);

    private void Receive(IEnumerable<Stop> stops)
    {
        foreach (Stop stop in stops)
        {
            foreach ((string product, int units) in stop.Changes())
            {
                received[(stop.Site, product)] = Received(stop.Site, product) - units;
            }
        }
    }
}
