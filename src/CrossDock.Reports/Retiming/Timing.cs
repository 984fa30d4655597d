using CrossDock.Model;
using CrossDock.Search.Timetabling;

namespace CrossDock.Reports;

/// <summary>
/// Times fixed routes with the timetable, and improves on its times by a descent over what is left to choose:
/// when a truck sets out, which window it takes, who gives way at a door, and where its driver rests.
/// </summary>
/// <param name="horizon">No saving is worth a day that ends later than this.</param>
internal sealed class Timing(InstanceIndex index, FixedRoutes timetable, EarlierTimes earlier, double horizon)
{
    /// <summary>Stops timed in one descent: a few seconds.</summary>
    private const long MostWork = 20_000_000;

    private const double Noise = 1e-4;

    private long work;

    /// <summary>While a printed timetable is sought: its starts, each less half a minute.</summary>
    private Dictionary<string, Hold[]>? printed;

    private SheetRoute[] untouched = [];

    /// <summary>
    /// Broken limits, tardiness, the makespan past the horizon, untouched trucks that get other times, cost, makespan and waiting:
    /// each counts before the next.
    /// </summary>
    public double[] Score { get; private set; } = [];

    private bool IsBroken => Score[0] > 0;

    public static bool IsBetter(double[] score, double[] other) =>
        score.Zip(other, (own, theirs) => own - theirs).FirstOrDefault(difference => Math.Abs(difference) > Noise) < 0;

    /// <summary>Times the routes as they come.</summary>
    public void Load(IReadOnlyList<SheetRoute> routes)
    {
        timetable.Load([.. routes.Select(Roughly)]);
        Set(HoldsOf(routes));
        untouched = [.. routes.Where(route => route.Holds is not null)];
        Score = Assess();
    }

    /// <summary>Edited trucks are timed anew, and the others only while a limit is broken.</summary>
    public void Improve(IReadOnlyList<SheetRoute> routes)
    {
        work = 0;
        string[] all = [.. routes.Select(route => route.Truck)];
        string[] edited = [.. routes.Where(route => route.Holds is null).Select(route => route.Truck)];
        Descend(edited, goesOn: () => true);
        if (IsBroken)
        {
            Try([.. all.SelectMany(Freed)]);
            Assess();
            IEnumerable<string> broken = all.Where(truck => timetable.StopsOf(truck).Any(stop => stop.BreaksLimit));
            Descend([.. edited.Union(broken)], () => IsBroken);
        }

        Score = Assess();
    }

    /// <summary>
    /// Printed times are rounded, so holding each stop to them would move the cost a little. This seeks the few choices that gave just
    /// these times. If it fails, the holds stay as they were loaded.
    /// </summary>
    public void Recover()
    {
        Change[] loaded = HoldsOf(untouched);
        Set(Array.ConvertAll(loaded, change =>
        {
            TimedStop stop = timetable.StopsOf(change.Truck)[change.Stop];
            double opens = stop.Window > 0 ? index.Instance.Sites[stop.Site].Windows()[stop.Window].Open : 0;
            return change with { Hold = new(opens, change.Hold.RestsBefore) };
        }));
        (printed, work) = (untouched.ToDictionary(route => route.Truck, route => route.Holds!), 0);
        Score = Assess();
        Descend([.. printed.Keys], goesOn: () => Score[0] > 0);
        Set(Score[0] > 0 ? loaded : []);
        printed = null;
        Score = Assess();
    }

    private static Change[] HoldsOf(IReadOnlyList<SheetRoute> routes) =>
        [.. routes.SelectMany(route => (route.Holds ?? []).Select((hold, stop) => new Change(route.Truck, stop, hold)))];

    private Tour Roughly(SheetRoute route)
    {
        Truck truck = index.TrucksByName[route.Truck];
        (string site, double clock) = (index.HomeOf(truck), earlier.Departure(route.Truck) ?? truck.From);
        List<Stop> stops = [];
        foreach (SheetStop stop in route.Stops)
        {
            clock += timetable.Way(route.Truck, index.SiteNumbers[site], index.SiteNumbers[stop.Site]).Minutes;
            double start = route.Holds?[stops.Count + 1].NotBefore ?? clock;
            (site, clock) = (stop.Site, start + stop.Minutes(index));
            Stop timed = new(site, start, start, clock);
            stops.Add(stop.Action == Files.TripAction.Load ? timed with { Load = stop.Goods } : timed with { Unload = stop.Goods });
        }

        return new(route.Truck, stops);
    }

    private double[] Assess()
    {
        Assessment outcome = timetable.Assess();
        work += timetable.Stops.Length;
        if (printed is not null)
        {
            return [outcome.Warp + printed.Sum(truck => Misfit(truck.Key, truck.Value))];
        }

        double makespan = outcome.Makespan;
        return
        [
            outcome.Warp, outcome.Tardiness, Math.Max(0, makespan - horizon), untouched.Count(HasMoved),
            outcome.Cost, makespan, outcome.Waiting,
        ];
    }

    private bool HasMoved(SheetRoute route)
    {
        TimedStop[] stops = timetable.StopsOf(route.Truck);
        for (int place = 1; place < route.Holds!.Length; place++)
        {
            if (Math.Abs(stops[place].Settled - route.Holds[place].NotBefore) > 2 * EarlierTimes.Rounding)
            {
                return true;
            }
        }

        return false;
    }

    private double Misfit(string truck, Hold[] holds)
    {
        TimedStop[] stops = timetable.StopsOf(truck);
        double misfit = 0;
        for (int place = 0; place < holds.Length; place++)
        {
            double off = Math.Abs(stops[place].Settled - holds[place].NotBefore - EarlierTimes.Rounding) - EarlierTimes.Rounding;
            misfit += off > Noise ? 1 + off : 0;
        }

        return misfit;
    }

    private void Set(Change[] changes) => Array.ForEach(changes, change => timetable[change.Truck, change.Stop] = change.Hold);

    private void Descend(string[] trucks, Func<bool> goesOn)
    {
        for (bool improved = true; improved;)
        {
            improved = false;
            foreach (string truck in trucks.TakeWhile(_ => work < MostWork && goesOn()))
            {
                foreach (Change[] move in Moves(truck).TakeWhile(_ => work < MostWork))
                {
                    improved |= Try(move);
                }

                Assess();
            }
        }
    }

    private bool Try(Change[] move)
    {
        Change[] undo = Array.ConvertAll(move, change => change with { Hold = timetable[change.Truck, change.Stop] });
        if (move.SequenceEqual(undo))
        {
            return false;
        }

        Set(move);
        double[] score = Assess();
        if (IsBetter(score, Score))
        {
            Score = score;
            return true;
        }

        Set(undo);
        return false;
    }

    private IEnumerable<Change> Freed(string truck) =>
        Enumerable.Range(0, timetable.StopsOf(truck).Length - 1).Select(stop => new Change(truck, stop, default));

    /// <summary>All are drawn up from the timetable as it stands.</summary>
    private List<Change[]> Moves(string truck)
    {
        Change[] Held(string name, int stop, double until) => [new(name, stop, timetable[name, stop] with { NotBefore = until })];
        TimedStop[] stops = timetable.StopsOf(truck), all = timetable.Stops;
        List<Change[]> moves = [[.. Freed(truck)], Held(truck, 0, printed?[truck][0].NotBefore ?? earlier.Departure(truck) ?? 0)];
        moves.AddRange(printed is null && earlier.Departure(truck) is { } left ? [[new(truck, 0, new(left, NotAfter: left))]] : []);
        bool needsRest = stops.Sum(stop => stop.Drive.Minutes) > index.TrucksByName[truck].BreakAfter;
        double waited = 0;
        for (int place = 1; place < stops.Length - 1; place++)
        {
            TimedStop stop = stops[place], before = stops[place - 1];
            Hold hold = timetable[truck, place];
            double wait = stop.Settled - before.Settled - before.Length - stop.Travel;
            moves.AddRange(wait > Noise ? [Held(truck, 0, stops[0].Settled + (waited += wait))] : []);
            moves.AddRange(hold.NotBefore > 0 ? [Held(truck, place, 0)] : []);
            moves.AddRange(printed is null ? [] : [Held(truck, place, printed[truck][place].NotBefore)]);
            moves.AddRange(needsRest ? [[new(truck, place, hold with { RestsBefore = !hold.RestsBefore })]] : []);
            foreach (Window later in index.Instance.Sites[stop.Site].Windows().Skip(stop.Window + 1).Take(stop.Handles ? 2 : 0))
            {
                moves.Add(Held(truck, place, later.Open));
            }
        }

        foreach (TimedStop queued in all)
        {
            if (queued.DoorPrevious is { } ahead && ahead.Route != queued.Route
                && (ahead.Route == stops[0].Route || queued.Route == stops[0].Route)
                && (queued.Start > queued.Ready || ahead.Settled + ahead.Length > queued.Settled - Noise))
            {
                moves.Add(Held(timetable.TruckOf(ahead), ahead.Place, queued.Ready + Noise / 100));
            }
        }

        return moves;
    }

    private readonly record struct Change(string Truck, int Stop, Hold Hold);
}
