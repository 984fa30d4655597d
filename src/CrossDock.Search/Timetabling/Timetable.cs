using CrossDock.Search.Problems;
using CrossDock.Search.Rules;

namespace CrossDock.Search.Timetabling;

/// <summary>
/// Times given routes event by event: every stop starts as soon as its truck, its site, its goods, a door and room
/// allow. It always finishes; what cannot be kept to is counted as broken. Stored plans of earlier releases hold no
/// times and get theirs from here, so who goes first must not change, even in a tie.
/// </summary>
internal sealed class Timetable
{
    private readonly RuleBook rules;
    private readonly List<Doors> doors = [];
    private readonly Dictionary<int, Floor> floors;
    private readonly Dictionary<(int Dock, int Product), Pool> pools = [];

    /// <summary>Stops that ask to be served, and doors that have a line.</summary>
    private readonly PriorityQueue<object, double> agenda = new();

    /// <summary>Each stop after all that it depends on.</summary>
    private readonly List<TimedStop> order = [];

    public Timetable(RuleBook rules, IEnumerable<Route> given)
    {
        this.rules = rules;
        Problem problem = rules.Problem;
        Penalties = new(rules);

        // A truck under way drives home even if it has no work.
        IEnumerable<Route> idle = problem.Types.Where(type => type.Origin is not null)
            .Select(type => new Route(rules, type.First, []));
        Routes = [.. given.OrderBy(route => route.Vehicle).UnionBy(idle, route => route.Vehicle)];
        ILookup<int, Source> loads = problem.Sources.ToLookup(source => source.Trailer);
        Trailers = [.. problem.Instance.Trailers.Select((trailer, number) => Unloading(trailer, loads[number]))];
        Stops = [.. Routes.SelectMany(route => route.Stops), .. Trailers];
        floors = problem.Docks.Where(dock => problem.Sites[dock].Storage is not null)
            .ToDictionary(dock => dock, dock => new Floor(problem, dock));
        foreach (IGrouping<int, TimedStop> site in Stops.Where(stop => stop.Handles).GroupBy(stop => stop.Site))
        {
            Doors? own = Doors.At(problem, site.Key, site.Count(stop => stop.Minutes > 0));
            doors.AddRange(own is null ? [] : [own]);
            foreach (TimedStop stop in site)
            {
                stop.Doors = stop.Minutes > 0 ? own : null;
                stop.Floor = floors.GetValueOrDefault(site.Key);
                stop.Crossing =
                    [.. from line in stop.Lines where line.Crosses select (PoolOf(site.Key, line.Product), line.Units)];
            }
        }
    }

    public Route[] Routes { get; }

    /// <summary>In the instance's order.</summary>
    public TimedStop[] Trailers { get; }

    public TimedStop[] Stops { get; }

    public Penalties Penalties { get; }

    /// <summary>What it counts as, in minutes, that stock found no room when it came in.</summary>
    public double StockOverflow { get; private set; }

    public void Run()
    {
        order.Clear();
        doors.ForEach(site => site.Reset());
        floors.Values.ToList().ForEach(floor => floor.Reset());
        pools.Values.ToList().ForEach(pool => pool.Reset());
        Array.ForEach(Trailers, Arrive);
        Array.ForEach(Routes, route => Leave(route.SetOut()));
        while (order.Count < Stops.Length)
        {
            if (!agenda.TryDequeue(out object? next, out double now))
            {
                BreakDeadlock();
            }
            else if (next is not TimedStop stop)
            {
                CallNext((Doors)next, now);
            }
            else if (IsReady(stop) && !JoinsLine(stop))
            {
                Serve(stop, mayWait: true);
            }
        }

        StockOverflow = floors.Values.Sum(floor => Penalties.Overflow(floor.Close()));
        Justifier.Settle(rules, order);
    }

    private static void Park(TimedStop stop, Stack<TimedStop> parked)
    {
        stop.IsParked = true;
        parked.Push(stop);
    }

    /// <summary>A trailer's goods cross the dock like those that a truck brings.</summary>
    private TimedStop Unloading(Model.Trailer trailer, IEnumerable<Source> goods)
    {
        Problem problem = rules.Problem;
        GoodsLine[] lines =
            [.. goods.Select(source => GoodsLine.To(problem, Problem.None, source.Product, source.Quantity))];
        int dock = problem.Index.SiteNumbers[trailer.Site];
        return new(dock, loads: false, lines, trailer.Minutes) { Trailer = trailer, KeepsTurn = true };
    }

    private void Arrive(TimedStop unloading)
    {
        unloading.Reset();
        unloading.Ready = unloading.Begin(rules, unloading.Trailer!.Arrive);
        AskAgain(unloading, unloading.Ready);
    }

    private Pool PoolOf(int dock, int product)
    {
        pools.TryAdd((dock, product), new(rules.Problem.Commodities[product].TransferTime));
        return pools[(dock, product)];
    }

    /// <summary>Drives on, through all that no other truck can affect, to the next stop that takes its turn.</summary>
    private void Leave(TimedStop stop)
    {
        for (order.Add(stop); !stop.IsLast; order.Add(stop))
        {
            stop = stop.Route.Stops[stop.Place + 1];
            double arrive = stop.Route.DriveTo(stop);
            stop.Start = stop.Handles ? stop.Begin(rules, arrive) : arrive;
            stop.Ready = stop.Start;
            stop.Attempt = stop.Start;
            if (stop.Crossing.Length > 0 || stop.Floor is not null || stop.Doors is not null)
            {
                // Trucks that wait for the same opening time go in the same order as in a line.
                double lead = stop.KeepsTurn || stop.Hold.NotBefore > 0 ? stop.Attempt - arrive : stop.Route.WorkLeft;
                agenda.Enqueue(stop, stop.Attempt - lead * 1e-10);
                return;
            }
        }
    }

    /// <summary>Whether the stop has its goods and its room. If not, it is parked or asks again later.</summary>
    private bool IsReady(TimedStop stop)
    {
        double chance = stop.Attempt;
        if (stop is { Draws: true, Feeders: [] })
        {
            if (Pool.Lacking(stop) is { } pool)
            {
                Park(stop, pool.Parked);
                return false;
            }

            Pool.Claim(stop);
            stop.Ready = stop.Begin(rules, stop.Ready);
            chance = stop.Ready;
        }
        else if (stop is { Feeds: true, Floor: { } floor })
        {
            chance = floor.NextChance(stop);
            if (double.IsPositiveInfinity(chance))
            {
                Park(stop, floor.Parked);
                return false;
            }
        }

        if (chance > stop.Attempt)
        {
            AskAgain(stop, chance);
            return false;
        }

        return true;
    }

    private void AskAgain(TimedStop stop, double time)
    {
        stop.Attempt = time;
        agenda.Enqueue(stop, time);
    }

    /// <summary>The truck with the most work left is first in line, and a stop that is held back is last.</summary>
    private bool JoinsLine(TimedStop stop)
    {
        if (stop.KeepsTurn || stop.Doors is not { } site
            || (site.Line.Count == 0 && site.Soonest.FreeAt <= stop.Attempt))
        {
            return false;
        }

        if (site.Line.Count == 0)
        {
            agenda.Enqueue(site, site.Soonest.FreeAt);
        }

        site.Line.Enqueue(stop, stop.Hold.NotBefore > 0 ? stop.Attempt : -stop.Route.WorkLeft);
        return true;
    }

    private void CallNext(Doors site, double now)
    {
        if (site.Soonest.FreeAt <= now)
        {
            TimedStop stop = site.Line.Dequeue();
            stop.Attempt = Math.Max(stop.Attempt, now);
            if (IsReady(stop))
            {
                Serve(stop, mayWait: true);
            }
        }

        if (site.Line.Count > 0)
        {
            agenda.Enqueue(site, Math.Max(now, site.Soonest.FreeAt));
        }
    }

    private void Serve(TimedStop stop, bool mayWait)
    {
        double free = Math.Max(stop.Attempt, stop.Doors?.Soonest.FreeAt ?? stop.Attempt);
        stop.Begin(rules, free);
        if (stop.Doors is { } site)
        {
            if (stop.Start > free && mayWait)
            {
                // The queue has pushed it into a later window, and the door is not kept for it meanwhile.
                stop.Ready = stop.Start;
                AskAgain(stop, stop.Start);
                return;
            }

            stop.DoorPrevious = site.Soonest.Stop;
            site.Soonest = (Math.Max(stop.Start, stop.Depart), stop);
        }

        if (stop.Feeds)
        {
            stop.Broken += Penalties.Overflow(stop.Floor?.Store(stop) ?? 0);
            foreach ((Pool pool, int units) in stop.Crossing)
            {
                pool.Deposit(stop, units);
                Wake(pool.Parked, stop.Attempt);
            }
        }
        else if (stop is { Loads: true, Floor: { } floor })
        {
            floor.Release(stop);
            Wake(floor.Parked, stop.Attempt);
        }

        Leave(stop);
    }

    private void Wake(Stack<TimedStop> parked, double now)
    {
        while (parked.TryPop(out TimedStop? stop))
        {
            if (stop.IsParked)
            {
                stop.IsParked = false;
                AskAgain(stop, Math.Max(stop.Attempt, now));
            }
        }
    }

    /// <summary>All trucks are parked. One that lacks room unloads anyway; or else one leaves without goods.</summary>
    private void BreakDeadlock()
    {
        TimedStop stop = Stops.Where(each => each.IsParked).MinBy(each => (each.Draws, each.Attempt))!;
        stop.IsParked = false;
        if (stop.Draws)
        {
            Pool.Claim(stop);
            stop.Attempt = Math.Max(stop.Attempt, stop.Ready);
            stop.Broken += Penalties.Deadlock;
        }

        Serve(stop, mayWait: false);
    }
}
