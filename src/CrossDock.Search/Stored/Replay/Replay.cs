using CrossDock.Search.Problems;
using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Stored;

/// <summary>
/// Gives a stored plan of an earlier release the times that it had. Such a plan holds only routes, and means this:
/// every stop starts as soon as its truck, its site, its goods, a door and room allow. So this is part of those
/// formats. It knows only the rules of 0.2.0, and who goes first must not change, even in a tie.
/// </summary>
internal sealed class Replay
{
    private readonly RuleBook rules;
    private readonly ReplayedRoute[] routes;
    private readonly ReplayedStop[] stops;
    private readonly Dictionary<(int Dock, int Product), Pool> pools = [];

    /// <summary>Stops that ask to be served, and doors that have a line.</summary>
    private readonly PriorityQueue<object, double> agenda = new();

    /// <summary>Each stop after all that it depends on.</summary>
    private readonly List<ReplayedStop> order = [];

    public Replay(RuleBook rules, IEnumerable<ReplayedRoute> given)
    {
        this.rules = rules;
        Problem problem = rules.Problem;

        // A truck under way drives home even if it has no work.
        IEnumerable<ReplayedRoute> idle = problem
            .Types.Where(type => type.Origin is not null)
            .Select(type => new ReplayedRoute(rules, type.First, [], handling: 0));
        routes = [.. given.OrderBy(route => route.Vehicle).UnionBy(idle, route => route.Vehicle)];
        stops = [.. routes.SelectMany(route => route.Stops)];
        Dictionary<int, Floor> floors = problem
            .Docks.Where(dock => problem.Sites[dock].Storage is not null)
            .ToDictionary(dock => dock, dock => new Floor(problem, dock));
        foreach (IGrouping<int, ReplayedStop> site in stops.Where(stop => stop.Handles).GroupBy(stop => stop.Site))
        {
            Doors? own = Doors.At(problem, site.Key, site.Count(stop => stop.Minutes > 0));
            foreach (ReplayedStop stop in site)
            {
                stop.Doors = stop.Minutes > 0 ? own : null;
                stop.Floor = floors.GetValueOrDefault(site.Key);
                stop.Crossing =
                [
                    .. from line in stop.Lines where line.Crosses select (PoolOf(site.Key, line.Product), line.Units),
                ];
            }
        }
    }

    /// <summary>Once only.</summary>
    public List<Route> Run()
    {
        Array.ForEach(routes, route => Leave(route.Stops[0]));
        while (order.Count < stops.Length)
        {
            if (!agenda.TryDequeue(out object? next, out double now))
            {
                BreakDeadlock();
            }
            else if (next is not ReplayedStop stop)
            {
                CallNext((Doors)next, now);
            }
            else if (IsReady(stop) && !JoinsLine(stop))
            {
                Serve(stop, mayWait: true);
            }
        }

        Justifier.Settle(rules, order);
        return [.. routes.Select(route => route.ToRoute())];
    }

    private static void Park(ReplayedStop stop, Stack<ReplayedStop> parked)
    {
        stop.IsParked = true;
        parked.Push(stop);
    }

    private Pool PoolOf(int dock, int product)
    {
        pools.TryAdd((dock, product), new(rules.Problem.Commodities[product].TransferTime));
        return pools[(dock, product)];
    }

    /// <summary>Drives on, through all that no other truck can affect, to the next stop that takes its turn.</summary>
    private void Leave(ReplayedStop stop)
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
                double lead = stop.KeepsTurn || stop.NotBefore > 0 ? stop.Attempt - arrive : stop.Route.WorkLeft;
                agenda.Enqueue(stop, stop.Attempt - lead * 1e-10);
                return;
            }
        }
    }

    /// <summary>Whether the stop has its goods and its room. If not, it is parked or asks again later.</summary>
    private bool IsReady(ReplayedStop stop)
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

    private void AskAgain(ReplayedStop stop, double time)
    {
        stop.Attempt = time;
        agenda.Enqueue(stop, time);
    }

    /// <summary>The truck with the most work left is first in line, and a stop that is held back is last.</summary>
    private bool JoinsLine(ReplayedStop stop)
    {
        if (
            stop.KeepsTurn
            || stop.Doors is not { } site
            || (site.Line.Count == 0 && site.Soonest.FreeAt <= stop.Attempt)
        )
        {
            return false;
        }

        if (site.Line.Count == 0)
        {
            agenda.Enqueue(site, site.Soonest.FreeAt);
        }

        site.Line.Enqueue(stop, stop.NotBefore > 0 ? stop.Attempt : -stop.Route.WorkLeft);
        return true;
    }

    private void CallNext(Doors site, double now)
    {
        if (site.Soonest.FreeAt <= now)
        {
            ReplayedStop stop = site.Line.Dequeue();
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

    private void Serve(ReplayedStop stop, bool mayWait)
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
            stop.Floor?.Store(stop);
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

    private void Wake(Stack<ReplayedStop> parked, double now)
    {
        while (parked.TryPop(out ReplayedStop? stop))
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
        ReplayedStop stop = stops.Where(each => each.IsParked).MinBy(each => (each.Draws, each.Attempt))!;
        stop.IsParked = false;
        if (stop.Draws)
        {
            Pool.Claim(stop);
            stop.Attempt = Math.Max(stop.Attempt, stop.Ready);
        }

        Serve(stop, mayWait: false);
    }
}
