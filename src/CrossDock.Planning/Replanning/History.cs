using CrossDock.Model;
using static CrossDock.Model.Wording;

namespace CrossDock.Planning.Replanning;

/// <summary>
/// What has happened by now. It is the driven plan, but for what is reported: that puts off each stop which waits for
/// the same truck, goods, door or room, and a stop that cannot have started by now is not past.
/// </summary>
internal sealed class History
{
    private readonly InstanceIndex index;
    private readonly Replanned replanned;
    private readonly double now;
    private readonly Dictionary<string, Tour> pasts;
    private readonly List<TrailerSlot> started = [];

    /// <exception cref="BadInputException">
    /// A report does not fit the plan, or the instance lacks what the past names.
    /// </exception>
    public History(InstanceIndex index, Quantities quantities, Replanned replanned)
    {
        this.index = index;
        this.replanned = replanned;
        now = replanned.Now;
        Yard = new(index, quantities);
        pasts = replanned.Driven.Trucks.ToDictionary(tour => tour.Truck, tour => tour.Until(now));
        PastCheck.RequireNames(index, pasts.Values);
        (Trailer Trailer, double Start)[] slots =
        [
            .. index.Instance.Trailers.Join(
                replanned.Driven.Trailers,
                trailer => trailer.Id,
                slot => slot.Id,
                (trailer, slot) => (trailer, slot.Start)
            ),
        ];
        HasLateTrailers = slots.Any(slot => ArrivalOf(slot.Trailer) > slot.Start + Tolerance.Minutes);
        bool hasLateGoods = pasts
            .Values.SelectMany(tour => tour.Stops)
            .Any(stop =>
                stop.Load.Any(line =>
                    quantities.Supply.GetValueOrDefault((stop.Site, line.Product))?.Ready
                    > stop.Start + Tolerance.Minutes
                )
            );
        if (
            HasLateTrailers
            || hasLateGoods
            || replanned.Reports.Any(each => each.Row.Site is not null || each.Row.Broken == true)
        )
        {
            Replay([.. slots.Where(slot => slot.Start <= now)]);
        }
        else
        {
            started.AddRange(
                slots.Where(slot => slot.Start <= now).Select(slot => new TrailerSlot(slot.Trailer.Id, slot.Start))
            );
        }
    }

    /// <summary>With all the past in it, if any truck has broken down.</summary>
    public Yard Yard { get; }

    /// <summary>The inbound trailers whose unloading has started.</summary>
    public IReadOnlyList<TrailerSlot> Trailers => started;

    /// <summary>Whether any comes after the start that the driven plan gives it.</summary>
    public bool HasLateTrailers { get; }

    /// <summary>The pasts that are not as the driven plan has them.</summary>
    public IEnumerable<Tour> Deviations =>
        replanned
            .Driven.Trucks.Where(tour => !pasts[tour.Truck].Stops.SequenceEqual(tour.Until(now).Stops))
            .Select(tour => pasts[tour.Truck]);

    /// <summary>The trucks that are said to be still at their last stop.</summary>
    public HashSet<string> Standing { get; } = [];

    /// <summary>
    /// No plan may unload a trailer before the instance has it come, so one that is early counts as on time.
    /// </summary>
    public double ArrivalOf(Trailer trailer) =>
        Math.Max(
            trailer.Arrive,
            replanned.Reports.LastOrDefault(each => each.Row.Trailer == trailer.Id)?.Row.Arrive ?? 0
        );

    /// <summary>Makes the stops one by one, the one that can start soonest first.</summary>
    private void Replay(List<(Trailer Trailer, double Start)> trailers)
    {
        Progress[] trucks =
        [
            .. replanned.Driven.Trucks.Where(tour => index.TrucksByName.ContainsKey(tour.Truck)).Select(Begin),
        ];
        while (true)
        {
            (double Start, Action? Make) next = (double.PositiveInfinity, null);
            foreach ((Trailer trailer, double planned) in trailers)
            {
                double start = Yard.Start(trailer, Math.Max(planned, ArrivalOf(trailer)));
                next = start <= now && start < next.Start ? (start, () => Unload(trailer, start)) : next;
            }

            foreach (Progress truck in trucks.Where(truck => truck.Done.Count < truck.Most))
            {
                bool isCertain = truck.Done.Count < truck.Least;
                if (
                    truck.Next.Start < next.Start
                    && (isCertain || truck.Next.Start <= now)
                    && Timed(truck, isCertain) is var stop
                    && stop.Start < next.Start
                    && (isCertain || stop.Start <= now)
                )
                {
                    next = (stop.Start, () => Make(truck, stop));
                }
            }

            if (next.Make is null)
            {
                break;
            }

            next.Make();
        }

        Array.ForEach(trucks, End);

        void Unload(Trailer trailer, double start)
        {
            Yard.Unload(trailer, start);
            started.Add(new(trailer.Id, start));
            trailers.RemoveAll(each => each.Trailer == trailer);
        }
    }

    private Progress Begin(Tour tour)
    {
        ProgressReport? report = replanned.Reports.LastOrDefault(each =>
            each.Row.Truck == tour.Truck && each.Row.Site is not null
        );
        Progress truck = new(tour, index.TrucksByName[tour.Truck]) { Most = tour.Stops.Count };
        if (report is { Row: var row } && report.At == now)
        {
            truck.Row = row;
            truck.Most = StopOf(tour, row, now) + 1;
            truck.Least = row.Left is null ? 0 : truck.Most;
        }
        else if (report is { Row: { Left: { } left } earlier })
        {
            truck.Least =
                1
                + tour.Stops.ToList()
                    .FindIndex(stop => stop.Site == earlier.Site && stop.Depart >= left - Tolerance.Minutes);
        }

        PastCheck.RequireNames(index, [tour with { Stops = [.. tour.Stops.Take(truck.Least)] }]);
        if (truck.Row?.Left is { } departure)
        {
            // What is known to have happened has the door before what is only thought to.
            Stop stop = tour.Stops[truck.Most - 1];
            double minutes = stop.Depart - stop.Start;
            object caller = (tour.Truck, truck.Most - 1);
            truck.Reported = Yard.FreeDoor(caller, index.Site(stop.Site), departure - minutes, minutes);
            Yard.Book(caller, stop.Site, truck.Reported.Value, truck.Reported.Value + minutes);
        }

        truck.Advance();
        return truck;
    }

    /// <summary>
    /// Of the truck's stops at that site, the one whose planned time fits best. Trucks are more often late than early.
    /// </summary>
    private static int StopOf(Tour tour, TruckProgress row, double now)
    {
        double Misfit(Stop stop) =>
            row.Left is not { } left
                ? (stop.Arrive <= now ? now - stop.Arrive : Limits.Number + stop.Arrive)
                : Math.Max(left - stop.Depart, Tuning.Replan.EarlyWeight * (stop.Depart - left));
        (int Index, Stop Stop)[] there = [.. tour.Stops.Index().Where(each => each.Item.Site == row.Site).Reverse()];
        return there.Length > 0
            ? there.MinBy(each => Misfit(each.Stop)).Index
            : throw new BadInputException(
                row.Place,
                $"has no stop at {Quote(row.Site!)} in the plan that is being driven"
            );
    }

    private Stop Timed(Progress truck, bool isCertain)
    {
        Stop stop = truck.Next;
        Stop planned = truck.Tour.Stops[truck.Done.Count];
        double minutes = planned.Depart - planned.Start;
        double slot = stop
            .Unload.Select(line =>
                index
                    .Instance.Demand.FirstOrDefault(order => order.Site == stop.Site && order.Product == line.Product)
                    ?.NotBefore
                ?? 0
            )
            .Append(truck.Truck.From)
            .Max();
        double start = stop.Start < planned.Start ? Math.Max(stop.Start, Math.Min(slot, planned.Start)) : stop.Start;
        while (true)
        {
            bool isOnTime = start == planned.Start && !truck.IsOff;
            double from = isOnTime ? start : new Wheel(truck.Truck, truck.Done).Rested(stop, start, minutes);
            start = Yard.Start(
                truck.Caller,
                stop with
                {
                    Start = from,
                    Depart = from + minutes,
                },
                isCertain || from == planned.Start
            );
            if (start == from || !double.IsFinite(start))
            {
                return start == planned.Start && !truck.IsOff && stop.Arrive == planned.Arrive
                    ? planned
                    : stop with
                    {
                        Arrive = Math.Min(stop.Arrive, start),
                        Start = start,
                        Depart = start + minutes,
                    };
            }
        }
    }

    private void Make(Progress truck, Stop stop)
    {
        Yard.Make(truck.Caller, stop);
        truck.IsOff |= !ReferenceEquals(stop, truck.Tour.Stops[truck.Done.Count]);
        truck.Done.Add(stop);
        truck.Advance();
    }

    private void End(Progress truck)
    {
        pasts[truck.Tour.Truck] = truck.Tour with { Stops = truck.Done };
        if (truck.Row is { Left: null } && truck.Done.Count == truck.Most)
        {
            Standing.Add(truck.Tour.Truck);
        }
        else if (truck.Row is { } row && truck.Done.Count < truck.Least)
        {
            throw new BadInputException(
                row.Place,
                $"cannot have left {Quote(row.Site!)}: by the other rows, "
                    + $"{Quote(truck.Next.Site)} has not had the goods or the room "
                    + "for its stop there"
            );
        }
    }

    /// <summary>One truck on its way through the replay.</summary>
    private sealed class Progress(Tour tour, Truck truck)
    {
        public Tour Tour => tour;

        public Truck Truck => truck;

        public List<Stop> Done { get; } = [];

        /// <summary>What this re-plan was told of its last stop.</summary>
        public TruckProgress? Row { get; set; }

        /// <summary>The start of that stop, by the row.</summary>
        public double? Reported { get; set; }

        /// <summary>How many of its stops it is known to have made, and may have made.</summary>
        public int Least { get; set; }

        public int Most { get; set; }

        /// <summary>Whether any of its stops was at another time than planned.</summary>
        public bool IsOff { get; set; }

        /// <summary>With its arrival, and the start that it would have if nothing were in its way.</summary>
        public Stop Next { get; private set; } = null!;

        public object Caller => (tour.Truck, Done.Count);

        public void Advance()
        {
            if (Done.Count == Most)
            {
                return;
            }

            Wheel wheel = new(truck, Done);
            Stop planned = tour.Stops[Done.Count];
            Stop stop = IsOff ? wheel.Redrive(planned, tour.Stops[Done.Count - 1].Depart) : planned;
            double start = IsOff ? Math.Max(stop.Arrive, planned.Start) : planned.Start;
            if (Done.Count == Most - 1 && Reported is { } reported && Math.Abs(reported - start) > Tolerance.Minutes)
            {
                // An early truck is taken to have waited less, but never to have driven faster or rested less.
                stop =
                    Done.Count == 0
                        ? stop with
                        {
                            Arrive = Math.Min(stop.Arrive, Math.Max(truck.From, reported)),
                        }
                        : wheel.Delayed(stop, reported - start);
                start = Math.Max(stop.Arrive, reported);
            }

            Next = stop with { Start = start };
        }
    }
}
