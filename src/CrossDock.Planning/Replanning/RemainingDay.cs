using CrossDock.Model;
using CrossDock.Search.Problems;

namespace CrossDock.Planning.Replanning;

/// <summary>
/// What is left of a day, as an instance of its own. Each truck under way starts at a site that only it may visit, and
/// that supplies what it carries. Goods that nobody wants any more are a product of their own, which a dock demands.
/// </summary>
internal sealed partial class RemainingDay : IRemainingDay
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

    public RemainingDay(Situation day, Concessions concessions)
    {
        this.day = day;
        index = day.Index;
        this.concessions = concessions;
        docks = new(day);
        goods = new(day, this.concessions);
        positions = day
            .Trucks.Where(truck => truck.HasStarted && !truck.IsBroken)
            .ToDictionary(truck => truck.Name, truck => new Position(day, truck));
        returns =
        [
            .. from lot in goods.AllSpare
            where lot.Holder.IsTruck && !concessions.Keepers.Contains(lot.Holder.Name)
            select (
                lot.Holder.Name,
                ReturnDock(positions[lot.Holder.Name].State, lot.Product, lot.Units),
                lot.Product,
                lot.Units
            ),
        ];
        Pooled = concessions.Granted is null ? docks.PartsOfWholeOrders() : [];
        Origins = positions
            .Values.Index()
            .ToDictionary(each => each.Item.State.Name, each => OriginOf(each.Item, each.Index));
        Instance = ToInstance();
    }

    public Instance Instance { get; }

    public IReadOnlyDictionary<string, Origin> Origins { get; }

    public IReadOnlyList<Supply> Pooled { get; }

    public IEnumerable<Position> Positions => positions.Values;

    /// <summary>What trucks carry for no order, and where they are to leave it.</summary>
    public IEnumerable<(Position From, ReturnedGoods Goods)> Returns =>
        returns.Select(lot => (positions[lot.Truck], new ReturnedGoods(lot.Dock, lot.Product, lot.Units)));

    public IEnumerable<string> Out =>
        day
            .Trucks.Where(truck => truck.IsOut)
            .Select(truck => truck.Name)
            .Concat(concessions.Keepers)
            .Concat(concessions.Marooned);

    public IEnumerable<Supply> Obligations =>
        goods
            .AllBound.Where(lot =>
                lot.Holder.IsTruck || !Pooled.Any(row => (row.Site, row.Product) == (lot.Holder.Name, lot.Product))
            )
            .Select(lot => new Supply(
                lot.Holder.IsTruck ? Own + lot.Holder.Name : lot.Holder.Name,
                lot.Product,
                lot.Units
            ))
            .Concat(returns.Select(lot => new Supply(Own + lot.Truck, Own + lot.Product, lot.Units)));

    public Plan Planned => Remainder(day.Replanned.Driven);

    public Dictionary<Objective, double> ValuesSoFar()
    {
        Dictionary<Objective, double> values = new(day.PastValues);
        foreach (Position position in Positions.Where(position => position.Leg.HasLeft))
        {
            // On the road, the leg is counted with the rest of it.
            Truck truck = position.State.Truck;
            int legs = position.IsOnRoad ? 0 : 1;
            values[Objective.Cost] += position.Leg.Kilometres * truck.CostPerDistance + legs * truck.CostPerLeg;
            values[Objective.WorkTime] += position.Leg.Driven;
            values[Objective.Waiting] += position.Ready - position.Leg.Reached - position.Leg.Lost;
            values[Objective.Legs] += legs;
        }

        foreach (TruckState state in day.Trucks.Where(truck => truck is { IsBroken: true, HasStarted: true }))
        {
            double duty = state.Past[^1].Depart - state.Past[0].Arrive;
            values[Objective.Cost] += state.Truck.FixedCost + duty / 60 * state.Truck.CostPerHour;
            values[Objective.Trucks]++;
        }

        values[Objective.Cost] += returns.Sum(lot => lot.Units * index.Product(lot.Product).TransferCost);
        values[Objective.Unserved] -= Instance.Demand.Where(row => row.Product == $"{Own}").Sum(row => row.Quantity);
        return values;
    }

    public double[] DoorsTaken(string site) => docks.DoorsTaken(site);

    public (double Volume, double Ready)[] Floor(string dock) => docks.Floor(dock);

    public double LeewayOf(string truck)
    {
        double forced = 0;
        if (positions.GetValueOrDefault(truck) is { MayEnd: false } position && TruckOf(position.State) is var left)
        {
            double home = left.OneWay ? 0 : position.MinutesTo(index.EndOf(left));
            forced = Math.Max(position.Ready + home - left.Until ?? 0, home - left.MaxDrive ?? 0);
        }

        double leeway =
            concessions.Leeway
            + concessions.Overtime.GetValueOrDefault(truck)
            + (double.IsFinite(forced) ? Math.Max(0, forced) : 0);
        return Math.Max(leeway, Most(day.Replanned.Driven.Overruns, row => row.Truck == truck && row.Site is null));
    }

    public double LeewayAt(string site) =>
        site[0] == Own
            ? 0
            : Math.Max(
                Most(day.Replanned.Driven.Overruns, row => row.Site == site),
                concessions.Leeway
                    + returns
                        .Where(lot => lot.Dock == site)
                        .Select(lot => concessions.Overtime.GetValueOrDefault(lot.Truck))
                        .DefaultIfEmpty()
                        .Max()
            );

    /// <summary>The rest of a whole plan that has this past.</summary>
    public IReadOnlyList<Tour> Cut(Plan plan) =>
        [
            .. from tour in plan.Trucks
            where !day.Replanned.IsBroken(tour.Truck)
            let position = positions.GetValueOrDefault(tour.Truck)
            let ahead = tour.Stops.Skip(position?.State.Past.Count ?? 0)
            select position is null
                ? tour
                : new(tour.Truck, [Loading(position), .. ahead.Take(1).Select(position.Remaining), .. ahead.Skip(1)]),
        ];

    /// <summary>The same as a plan to start from, which has no values.</summary>
    public Plan Remainder(Plan plan) =>
        new(0, new Dictionary<Objective, double>(), Cut(plan)) { Trailers = plan.Trailers };

    public string ProductOf(string goods) => goods.TrimStart(Own);

    /// <summary>Puts the trailers that have started with those of the rest.</summary>
    public IReadOnlyList<TrailerSlot> Join(IReadOnlyList<TrailerSlot> rest) => [.. day.PastTrailers, .. rest];

    /// <summary>
    /// Puts the past back in front of a plan for the rest, which lists every truck that is under way.
    /// </summary>
    public IReadOnlyList<Tour> Join(IReadOnlyList<Tour> rest)
    {
        Goods[] Merged(IReadOnlyList<Goods> lines) =>
            [
                .. lines.GroupBy(
                    line => ProductOf(line.Product),
                    (product, all) => new Goods(product, all.Sum(line => line.Quantity))
                ),
            ];
        Dictionary<string, Stop[]> stops = rest.ToDictionary(
            tour => tour.Truck,
            tour =>
                tour.Stops.Where(stop => stop.Site[0] != Own)
                    .Select(stop => stop with { Load = Merged(stop.Load), Unload = Merged(stop.Unload) })
                    .ToArray()
        );
        bool StaysPut(string truck) => concessions.Marooned.Contains(truck) && stops[truck] is [];
        return
        [
            .. from truck in day.Trucks
            where truck.IsBroken ? truck.HasStarted : stops.ContainsKey(truck.Name)
            select truck.IsBroken || StaysPut(truck.Name) ? new(truck.Name, truck.Past)
            : truck.HasStarted ? positions[truck.Name].Join(stops[truck.Name])
            : new Tour(truck.Name, stops[truck.Name]),
        ];
    }

    /// <summary>The stop at which a truck under way gets what it carries.</summary>
    public Stop Loading(Position position)
    {
        string truck = position.State.Name;
        IEnumerable<Goods> load = position
            .State.Cargo.Keys.Select(product => new Goods(product, goods.BoundOn(truck, product)))
            .Concat(returns.Where(lot => lot.Truck == truck).Select(lot => new Goods(Own + lot.Product, lot.Units)));
        return new(Own + truck, position.Ready, position.Ready, position.Ready)
        {
            Load = [.. load.Where(line => line.Quantity > 0)],
        };
    }

    private static double Most(IEnumerable<Overrun>? overruns, Func<Overrun, bool> concerns) =>
        overruns?.Where(concerns).Max(row => (double?)row.Minutes + Tolerance.Minutes / 10) ?? 0;

    /// <summary>Whether a truck on the road still has goods to handle at the stop that it is driving to.</summary>
    private bool HasWorkAt(TruckState truck, Stop stop) =>
        index.Site(stop.Site).Kind != SiteKind.Dock
        && (
            stop.Unload.Any(line =>
                Math.Min(goods.BoundOn(truck.Name, line.Product), day.Owed(stop.Site, line.Product)) > 0
            )
            || (
                !truck.IsOut
                && stop.Load.Any(line => Math.Min(goods.ToFetch(line.Product), day.Left(stop.Site, line.Product)) > 0)
            )
        );

    /// <summary>
    /// Those on the truck's way, its home, then all. A dock that demands the product would take it for a delivery.
    /// </summary>
    private IEnumerable<Site> ReturnDocks(TruckState truck, string product) =>
        truck
            .Ahead.Select(stop => stop.Site)
            .Where(index.SiteNumbers.ContainsKey)
            .Append(index.EndOf(truck.Truck))
            .Select(index.Site)
            .Concat(index.Instance.Sites)
            .Where(site =>
                site.Kind == SiteKind.Dock
                && !day.Quantities.Demand.ContainsKey((site.Id, product))
                && !site.Needs.Except(truck.Truck.Skills).Any()
            );

    /// <summary>The first that is open when the truck is ready and has room, or else the first.</summary>
    private string ReturnDock(TruckState truck, string product, int units) =>
        ReturnDocks(truck, product)
            .MinBy(dock =>
                dock.Windows()[^1].Close < positions[truck.Name].Ready || !docks.HasRoom(dock, product, units)
            )
            ?.Id
        ?? throw new BadInputException(
            $"truck {Wording.Quote(truck.Name)}",
            $"carries more {Wording.Quote(product)} than is demanded, and no dock can take it back"
        );

    private Origin OriginOf(Position position, int number)
    {
        TruckState truck = position.State;
        bool isFree = position.IsOnRoad || position.IsAtDock;
        return new(
            index.Instance.Sites.Count + number,
            index.SiteNumbers[position.Site],
            position.Began,
            Math.Min(position.Hours.Driven, truck.Truck.BreakAfter ?? 0),
            position.MayEnd ? truck.Past[^1].Depart : null,
            MayLoadFirst: isFree || truck.Past[^1].Unload.Count > 0,
            MayUnloadFirst: isFree
        )
        {
            Worked = Math.Min(position.Hours.Worked, truck.Truck.MaxWork ?? 0),
            Lead = position.Lead,
            Road = position.IsOnRoad ? site => position.Leg.To(index.Instance.Sites[site].Id) : null,
            Call =
                position is { IsOnRoad: true, Leg.Next: { } next } && HasWorkAt(truck, next)
                    ? index.SiteNumbers[next.Site]
                    : null,
            Lots = truck.Truck.RearLoaded ? truck.Lots() : [],
        };
    }
}
