namespace CrossDock.Model;

/// <summary>How a truck that is under way begins the rest of the day.</summary>
/// <param name="Site">The number of a site that is its own, and that supplies what it carries.</param>
/// <param name="Anchor">The number of the real site where that lies.</param>
/// <param name="Began">When its duty did.</param>
/// <param name="Driven">The minutes of driving since its last rest.</param>
/// <param name="EndsAt">When its day ended or ends if it gets no more work; null if it still has to drive.</param>
/// <param name="MustCall">Whether its first stop must be at the anchor, which it is driving to.</param>
/// <param name="MayLoadFirst">If not: whether its first stop may be a loading there.</param>
/// <param name="MayUnloadFirst">The same for an unloading.</param>
internal sealed record Origin(
    int Site, int Anchor, double Began, double Driven, double? EndsAt, bool MustCall, bool MayLoadFirst, bool MayUnloadFirst)
{
    /// <summary>The minutes of driving and handling since its last rest.</summary>
    public double Worked { get; init; }

    /// <summary>The rests of its next leg will be written as beginning so much sooner, since lost time comes last.</summary>
    public double Lead { get; init; }

    /// <summary>What it carries, by the stop that loaded it, first loaded first.</summary>
    public IReadOnlyList<IReadOnlyList<Goods>> Lots { get; init; } = [];
}

/// <summary>What has been given up because no way was found to do it.</summary>
/// <param name="Calls">Trucks that do not reach the stop that they are driving to.</param>
/// <param name="Goods">Goods under way that reach no order.</param>
internal sealed record Concessions(IReadOnlyList<string> Calls, IReadOnlyList<(Holder Holder, string Product, int Units)> Goods)
{
    /// <summary>For routes that are given, and say themselves where unwanted goods are left.</summary>
    public bool ReturnsNothing { get; init; }
}

/// <summary>
/// What is left of a day, as an instance of its own. Each truck under way starts at a site that only it may visit, and that supplies
/// what it carries. Goods that nobody wants any more are a product of their own, which a dock demands.
/// </summary>
internal sealed partial class RestOfDay
{
    /// <summary>Begins the ids that are made up here, as it does none that anybody types.</summary>
    private const char Own = '\0';

    private readonly Situation day;
    private readonly InstanceIndex index;
    private readonly Concessions concessions;
    private readonly GoodsUnderWay goods;
    private readonly Docks docks;
    private readonly Dictionary<string, Position> positions;
    private readonly (string Truck, string Dock, string Product, int Units)[] returns;

    public RestOfDay(Situation day, Concessions? concessions = null)
    {
        (this.day, index, this.concessions, docks) = (day, day.Index, concessions ?? new([], []), new(day));
        goods = new(day, this.concessions);
        positions = day.Trucks.Where(truck => truck.HasStarted).ToDictionary(truck => truck.Name, PositionOf);
        returns =
        [
            .. from lot in goods.AllSpare
               where lot.Holder.IsTruck
               select (lot.Holder.Name, ReturnDock(positions[lot.Holder.Name].State, lot.Product, lot.Units), lot.Product, lot.Units),
        ];
        Origins = positions.Values.Index().ToDictionary(each => each.Item.State.Name, each => OriginOf(each.Item, each.Index));
        Instance = ToInstance();
    }

    public Instance Instance { get; }

    /// <summary>By the truck's name.</summary>
    public IReadOnlyDictionary<string, Origin> Origins { get; }

    public IEnumerable<Position> Positions => positions.Values;

    /// <summary>What trucks carry for no order, and where they are to leave it.</summary>
    public IEnumerable<(Position From, ReturnedGoods Goods)> Returns =>
        returns.Select(lot => (positions[lot.Truck], new ReturnedGoods(lot.Dock, lot.Product, lot.Units)));

    /// <summary>The trucks that load nothing but what they carry.</summary>
    public IEnumerable<string> Out => day.Trucks.Where(truck => truck.IsOut).Select(truck => truck.Name);

    /// <summary>The least that must leave each of these sites, since it is under way.</summary>
    public IEnumerable<Supply> Obligations => goods.AllBound
        .Select(lot => new Supply(lot.Holder.IsTruck ? Own + lot.Holder.Name : lot.Holder.Name, lot.Product, lot.Units))
        .Concat(returns.Select(lot => new Supply(Own + lot.Truck, Own + lot.Product, lot.Units)));

    /// <summary>What the driven plan had yet to do.</summary>
    public Plan Planned => Remainder(day.Replanned.Driven);

    /// <summary>What is to be added to the values of the rest, of which each truck's fixed cost and whole duty are part.</summary>
    public Dictionary<Objective, double> ValuesSoFar()
    {
        Dictionary<Objective, double> values = new(day.PastValues);
        foreach (Position position in Positions.Where(position => position.Drives))
        {
            (Truck truck, string from) = (position.State.Truck, position.State.Past[^1].Site);
            values[Objective.Cost] += index.Distance(from, position.Site) * truck.CostPerDistance + truck.CostPerLeg;
            values[Objective.WorkTime] += index.TravelTime(truck, from, position.Site);
            values[Objective.Waiting] += position.Ready - position.Arrival!.Arrive;
            values[Objective.Legs]++;
        }

        values[Objective.Cost] += returns.Sum(lot => lot.Units * index.Product(lot.Product).TransferCost);
        values[Objective.Unserved] -= Instance.Demand.Where(row => row.Product == $"{Own}").Sum(row => row.Quantity);
        return values;
    }

    public double[] DoorsTaken(string site) => docks.DoorsTaken(site);

    public (double Volume, double Ready)[] Floor(string dock) =>
        docks.Floor(dock, returns.Where(lot => lot.Dock == dock).Sum(lot => lot.Units * index.Product(lot.Product).Size));

    /// <summary>The rest of a whole plan that has this past.</summary>
    public IReadOnlyList<Tour> Cut(Plan plan) =>
    [
        .. from tour in plan.Trucks
           let position = positions.GetValueOrDefault(tour.Truck)
           select position is null ? tour : new(tour.Truck, [Loading(position), .. tour.Stops.Skip(position.State.Past.Count)]),
    ];

    /// <summary>The same as a plan to start from, which has no values.</summary>
    public Plan Remainder(Plan plan) => new(0, new Dictionary<Objective, double>(), Cut(plan)) { Trailers = plan.Trailers };

    /// <summary>The id of the product that goods are, also if they go back.</summary>
    public static string Real(string product) => product.TrimStart(Own);

    /// <summary>Puts the trailers that have started with those of the rest.</summary>
    public IReadOnlyList<TrailerSlot> Join(IReadOnlyList<TrailerSlot> rest) => [.. day.PastTrailers, .. rest];

    /// <summary>Puts the past back in front of a plan for the rest, which lists every truck that is under way.</summary>
    public IReadOnlyList<Tour> Join(IReadOnlyList<Tour> rest)
    {
        static Goods[] Merged(IReadOnlyList<Goods> lines) =>
            [.. lines.GroupBy(line => Real(line.Product), (product, all) => new Goods(product, all.Sum(line => line.Quantity)))];
        Dictionary<string, Stop[]> stops = rest.ToDictionary(tour => tour.Truck, tour => tour.Stops.Where(stop => stop.Site[0] != Own)
            .Select(stop => stop with { Load = Merged(stop.Load), Unload = Merged(stop.Unload) }).ToArray());
        return
        [
            .. from truck in day.Trucks
               where stops.ContainsKey(truck.Name)
               select truck.HasStarted ? positions[truck.Name].Join(index, stops[truck.Name]) : new(truck.Name, stops[truck.Name]),
        ];
    }

    /// <summary>The same day without the calls and the goods that an attempt fails in; null if that cannot help.</summary>
    /// <param name="attempt">For the rest of the day.</param>
    /// <param name="partial">Whether any order may go unserved.</param>
    public RestOfDay? Conceding(IReadOnlyList<Tour> attempt, bool partial)
    {
        Dictionary<(string, string), int> taken = attempt.SelectMany(tour => tour.Stops)
            .SelectMany(stop => stop.Changes(), (stop, line) => (Lot: (stop.Site, line.Product), line.Units))
            .AggregateBy(each => each.Lot, 0, (sum, each) => sum + each.Units).ToDictionary();
        (Holder Holder, string Product, int Units)[] stranded =
        [
            .. from lot in goods.AllBound
               let left = lot.Units - taken.GetValueOrDefault((lot.Holder.IsTruck ? Own + lot.Holder.Name : lot.Holder.Name, lot.Product))
               where left > 0
               select (lot.Holder, lot.Product, left),
        ];

        // A return may take more time than it saves, and some goods have no dock to go to. Such a truck gives up a whole stop.
        bool MayGiveUp(Holder holder, string product) => !holder.IsTruck || ReturnDocks(positions[holder.Name].State, product).Any();
        IEnumerable<string> stuck = returns.Where(lot => taken.GetValueOrDefault((Own + lot.Truck, Own + lot.Product)) < lot.Units)
            .Select(lot => lot.Truck)
            .Union(
                from lot in stranded
                where lot.Holder.IsTruck && (returns.Any(other => other.Truck == lot.Holder.Name) || !MayGiveUp(lot.Holder, lot.Product))
                select lot.Holder.Name);
        stranded =
        [
            .. stuck.SelectMany(SmallestDelivery)
                .UnionBy(stranded.Where(lot => MayGiveUp(lot.Holder, lot.Product)), lot => (lot.Holder, lot.Product)),
        ];
        string[] missed =
        [
            .. from tour in attempt
               where Origins.GetValueOrDefault(tour.Truck) is { MustCall: true }
                   && tour.Stops.FirstOrDefault(stop => stop.Site[0] != Own)?.Site != positions[tour.Truck].Site
               select tour.Truck,
        ];
        bool IsDispensable(string product, int units) => partial
            || Instance.Supply.Where(row => row.Product == product).Sum(row => (long)row.Quantity) - units
                >= Instance.Demand.Where(row => row.Product == product && row.DropCost is null).Sum(row => (long)row.Quantity);
        return stranded.Length + missed.Length > 0 && stranded.All(lot => IsDispensable(lot.Product, lot.Units))
            ? new(day, new([.. concessions.Calls, .. missed], [.. concessions.Goods, .. stranded]))
            : null;
    }

    /// <summary>The stop at which a truck under way gets what it carries.</summary>
    public Stop Loading(Position position)
    {
        string truck = position.State.Name;
        IEnumerable<Goods> load = position.State.Cargo.Keys.Select(product => new Goods(product, goods.BoundOn(truck, product)))
            .Concat(returns.Where(lot => lot.Truck == truck).Select(lot => new Goods(Own + lot.Product, lot.Units)));
        return new(Own + truck, position.Ready, position.Ready, position.Ready) { Load = [.. load.Where(line => line.Quantity > 0)] };
    }

    /// <summary>Of the stops that a truck was to make with what it carries for orders, the one with the fewest units.</summary>
    private IEnumerable<(Holder Holder, string Product, int Units)> SmallestDelivery(string truck) => positions[truck].State.Ahead
        .Select(stop => stop.Unload.Where(line => index.ProductNumbers.ContainsKey(line.Product) && day.Owed(stop.Site, line.Product) > 0)
            .Select(line => (new Holder(truck, true), line.Product, Units: Math.Min(line.Quantity, goods.BoundOn(truck, line.Product))))
            .Where(lot => lot.Units > 0 && ReturnDocks(positions[truck].State, lot.Product).Any()).ToArray())
        .Where(lots => lots.Length > 0).MinBy(lots => lots.Sum(lot => lot.Units)) ?? [];

    private Position PositionOf(TruckState truck)
    {
        Position back = truck.FromLastStop();
        return !concessions.Calls.Contains(truck.Name) && truck.Onward() is { } onward && HasWorkAt(onward)
            && (Setbacks.EarliestEnd(index, onward) <= Math.Max(truck.LatestEnd, Setbacks.EarliestEnd(index, back)) + Tolerance.Minutes)
            ? onward
            : back;
    }

    /// <summary>Only at a dock may a truck stop and handle nothing.</summary>
    private bool HasWorkAt(Position position)
    {
        (TruckState truck, Site site) = (position.State, index.Site(position.Site));
        bool Fits(double ready, double handling) => site.Windows().Any(window =>
            Math.Max(Math.Max(position.Ready, ready), window.Open) + site.StopTime + site.Handling * handling
            <= window.Close + Tolerance.Minutes);
        bool MayUnload(Goods line) =>
            Math.Min(goods.BoundOn(truck.Name, line.Product), day.Owed(site.Id, line.Product)) is var units and > 0
            && (day.Quantities.Demand[(site.Id, line.Product)].Split || units == day.Owed(site.Id, line.Product))
            && Fits(day.Quantities.Demand[(site.Id, line.Product)].NotBefore, Math.Min(units, line.Quantity) * index.Product(line.Product).UnloadTime);
        bool MayLoad(Goods line) => Math.Min(goods.ToFetch(line.Product), day.Left(site.Id, line.Product)) is var units and > 0
            && Fits(day.Quantities.Supply[(site.Id, line.Product)].Ready,
                Math.Min(units, line.Quantity) * index.Product(line.Product).LoadTime);
        return site.Kind == SiteKind.Dock || truck.Ahead[0].Unload.Any(MayUnload) || (!truck.IsOut && truck.Ahead[0].Load.Any(MayLoad));
    }

    /// <summary>Those on the truck's way, its home, then all. A dock that demands the product would take it for a delivery.</summary>
    private IEnumerable<Site> ReturnDocks(TruckState truck, string product) =>
        truck.Ahead.Select(stop => stop.Site).Where(index.SiteNumbers.ContainsKey).Append(index.EndOf(truck.Truck)).Select(index.Site)
            .Concat(index.Instance.Sites)
            .Where(site => site.Kind == SiteKind.Dock && !day.Quantities.Demand.ContainsKey((site.Id, product))
                && !site.Needs.Except(truck.Truck.Skills).Any());

    /// <summary>The first that is open when the truck is ready and has room, or else the first.</summary>
    private string ReturnDock(TruckState truck, string product, int units) => ReturnDocks(truck, product)
        .MinBy(dock => dock.Windows()[^1].Close < positions[truck.Name].Ready || !docks.HasRoom(dock, product, units))?.Id
        ?? throw new BadInputException(
            $"truck {Wording.Quote(truck.Name)}", $"carries more {Wording.Quote(product)} than is demanded, and no dock can take it back");

    private Origin OriginOf(Position position, int number)
    {
        (Stop last, bool isDock) = (position.State.Past[^1], index.Site(position.Site).Kind == SiteKind.Dock);
        return new(
            index.Instance.Sites.Count + number,
            index.SiteNumbers[position.Site],
            position.State.Past[0].Arrive,
            Math.Min(position.Hours.Driven, position.State.Truck.BreakAfter ?? 0),
            position.MayEnd(index) ? last.Depart : null,
            MustCall: position.Drives && !isDock,
            MayLoadFirst: position.Drives || isDock || last.Unload.Count > 0,
            MayUnloadFirst: position.Drives || isDock)
        {
            Worked = Math.Min(position.Hours.Worked, position.State.Truck.MaxWork ?? 0),
            Lead = position.Arrival is null ? position.Ready - last.Depart : 0,
            Lots = position.State.Truck.RearLoaded ? position.State.Lots() : [],
        };
    }
}
