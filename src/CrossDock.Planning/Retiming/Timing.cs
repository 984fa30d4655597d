using CrossDock.Model;
using CrossDock.Search.Timetabling;

namespace CrossDock.Planning.Retiming;

/// <summary>
/// Times fixed routes with the timetable, and improves on its times by a descent over what is left to choose:
/// when a truck sets out, which window it takes, who gives way at a door, and where its driver rests.
/// </summary>
/// <param name="horizon">No saving is worth a day that ends later than this.</param>
internal sealed class Timing(InstanceIndex index, FixedRoutes timetable, EarlierTimes earlier, double horizon)
{
    /// <summary>Stops timed in one descent: a few seconds.</summary>
    private const long MostWork = 20_000_000;

    private const int MostWaits = 12;

    private const double Noise = 1e-4;

    private long work;

    /// <summary>While a printed timetable is sought: its starts, each less half a minute.</summary>
    private Dictionary<string, Hold[]>? printed;

    private SheetRoute[] untouched = [];

    /// <summary>The starts that the trailers had in the earlier plan.</summary>
    private Change[] slots = [];

    /// <summary>
    /// Broken limits, tardiness, the makespan past the horizon, untouched trucks and trailers that get other times,
    /// cost,
    /// makespan and waiting: each counts before the next.
    /// </summary>
    public double[] Score { get; private set; } = [];

    private bool IsBroken => Score[0] > 0;

    private IEnumerable<string> Trailers => timetable.Trailers.Select(timetable.TruckOf);

    public static bool IsBetter(double[] score, double[] other) =>
        score.Zip(other, (own, theirs) => own - theirs).FirstOrDefault(difference => Math.Abs(difference) > Noise) < 0;

    /// <summary>Times the routes as they come.</summary>
    public void Load(IReadOnlyList<SheetRoute> routes)
    {
        timetable.Load([.. routes.Select(Roughly)]);
        slots =
        [
            .. from unloading in timetable.Trailers
               let start = earlier.Slot(unloading.Trailer!.Id)
               where start is not null
               select new Change(timetable.TruckOf(unloading), 0, new(start.Value)),
        ];
        Set([.. HoldsOf(routes), .. slots]);
        untouched = [.. routes.Where(route => route.Holds is not null)];
        Score = Assess();
    }

    /// <summary>Edited trucks are timed anew, and the others only while a limit is broken.</summary>
    public void Improve(IReadOnlyList<SheetRoute> routes)
    {
        work = 0;
        string[] all = [.. routes.Select(route => route.Truck), .. Trailers];
        string[] edited =
        [
            .. routes.Where(route => route.Holds is null).Select(route => route.Truck),
            .. Trailers.Except(slots.Select(slot => slot.Truck)),
        ];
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
        Descend([.. printed.Keys, .. Trailers], goesOn: () => Score[0] > 0);
        Set(Score[0] > 0 ? [.. loaded, .. Trailers.SelectMany(Freed)] : []);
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
            outcome.Warp, outcome.Tardiness, Math.Max(0, makespan - horizon),
            untouched.Count(HasMoved) + slots.Count(HasMoved),
            outcome.Cost, makespan, outcome.Waiting,
        ];
    }

    private bool HasMoved(Change slot) =>
        Math.Abs(timetable.StopsOf(slot.Truck)[0].Settled - slot.Hold.NotBefore) > Noise;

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
        Enumerable.Range(0, Math.Max(1, timetable.StopsOf(truck).Length - 1))
            .Select(stop => new Change(truck, stop, default));

    private Change[] Held(string truck, int stop, double until) =>
        [new(truck, stop, timetable[truck, stop] with { NotBefore = until })];

    /// <summary>All are drawn up from the timetable as it stands.</summary>
    private List<Change[]> Moves(string truck) =>
    [
        [.. Freed(truck)],
        .. timetable.StopsOf(truck) is [{ Trailer: not null } unloading] ? Waits(unloading) : OwnMoves(truck),
        .. GivingWay(truck),
    ];

    /// <summary>A trailer may let any of the next few stops at its dock go first.</summary>
    private IEnumerable<Change[]> Waits(TimedStop unloading) => timetable.Stops
        .Where(stop => stop != unloading && stop.Handles && stop.Site == unloading.Site
            && stop.Ready >= unloading.Trailer!.Arrive)
        .Select(stop => stop.Ready).Distinct().Order().Take(MostWaits)
        .Select(ready => Held(timetable.TruckOf(unloading), 0, ready + Noise / 100));

    private List<Change[]> OwnMoves(string truck)
    {
        TimedStop[] stops = timetable.StopsOf(truck);
        Truck limits = index.TrucksByName[truck];
        List<Change[]> moves = [Held(truck, 0, printed?[truck][0].NotBefore ?? earlier.Departure(truck) ?? 0)];
        moves.AddRange(printed is null && earlier.Departure(truck) is { } left ? [[new(truck, 0, new(left, NotAfter: left))]] : []);

        // A duty that begins within the break window owes no rest in it.
        moves.AddRange(limits.BreakWindow is { } window ? [Held(truck, 0, window.Open + 2 * Tolerance.Minutes)] : []);
        bool needsRest = stops.Sum(stop => stop.Drive.Minutes) > limits.BreakAfter
            || stops.Sum(stop => stop.Drive.Minutes + stop.Minutes) > limits.MaxWork || limits.BreakWindow is not null;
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

        return moves;
    }

    /// <summary>Where it holds another up at a door or is held up, the one ahead goes second.</summary>
    private List<Change[]> GivingWay(string truck)
    {
        List<Change[]> moves = [];
        foreach (TimedStop queued in timetable.Stops)
        {
            if (queued.DoorPrevious is { } ahead
                && (timetable.TruckOf(ahead) == truck) != (timetable.TruckOf(queued) == truck)
                && (queued.Start > queued.Ready || ahead.Settled + ahead.Length > queued.Settled - Noise))
            {
                moves.Add(Held(timetable.TruckOf(ahead), ahead.Place, queued.Ready + Noise / 100));
            }
        }

        return moves;
    }

    private readonly record struct Change(string Truck, int Stop, Hold Hold);
}
