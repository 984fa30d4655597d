using CrossDock.Model;

namespace CrossDock.Planning;

/// <summary>
/// What stays the same on every random day: each stop's planned minutes, its window, and whom it waits for.
/// </summary>
internal sealed class PlannedDay
{
    private readonly InstanceIndex index;
    private readonly Dictionary<(string Site, string Product), Demand> orders;

    public PlannedDay(InstanceIndex index, Plan plan)
    {
        this.index = index;
        orders = index.Instance.Demand.ToDictionary(row => (row.Site, row.Product));
        Tours = [.. plan.Trucks.Where(tour => tour.Stops.Count > 0)];
        DutyEnds = [.. Tours.Select(DutyEnd)];
        List<Step> steps = [];
        foreach ((int number, Tour tour) in Tours.Index())
        {
            for (int stop = 0; stop < tour.Stops.Count; stop++)
            {
                steps.Add(StepOf(steps.Count, number, stop));
            }
        }

        Steps = [.. steps];
        Dictionary<string, Trailer> known = index.Instance.Trailers.ToDictionary(trailer => trailer.Id);
        Trailers =
        [
            .. from slot in plan.Trailers
            let trailer = known[slot.Id]
            select (index.SiteNumbers[trailer.Site], slot.Start, trailer.Minutes),
        ];
        FindFeeders(plan.Trailers.ToDictionary(slot => slot.Id, slot => slot.Start + known[slot.Id].Minutes));

        // A site with a door for every caller has no queue.
        Dictionary<int, int> callers = Steps
            .Where(step => step.Handles)
            .Select(step => step.Site)
            .Concat(Trailers.Select(trailer => trailer.Site))
            .CountBy(site => site)
            .ToDictionary();
        Doors =
        [
            .. index.Instance.Sites.Select(
                (site, number) => site.DoorLimit is { } limit && limit < callers.GetValueOrDefault(number) ? limit : 0
            ),
        ];
    }

    public Tour[] Tours { get; }

    /// <summary>For each tour, when it must be over.</summary>
    public double[] DutyEnds { get; }

    /// <summary>All stops, tour after tour.</summary>
    public Step[] Steps { get; }

    public (int Site, double Start, double Minutes)[] Trailers { get; }

    /// <summary>For each site, the doors for which its callers queue; 0 if they never do.</summary>
    public int[] Doors { get; }

    private double DutyEnd(Tour tour)
    {
        Truck truck = index.TrucksByName[tour.Truck];
        return Math.Min(
            truck.Until ?? double.PositiveInfinity,
            tour.Stops[0].Arrive + (truck.MaxDuty ?? double.PositiveInfinity)
        );
    }

    private Step StepOf(int number, int tour, int place)
    {
        IReadOnlyList<Stop> stops = Tours[tour].Stops;
        Stop stop = stops[place];
        IReadOnlyList<Window> windows = index.Site(stop.Site).Windows();
        Window window = windows.LastOrDefault(each => each.Open - Tolerance.Minutes <= stop.Start, windows[0]);
        Step step = new(number, tour, place, stop, index.SiteNumbers[stop.Site])
        {
            IsLast = place == stops.Count - 1,
            Release = window.Open,
            Deadline = window.Close,
        };
        foreach (Goods goods in stop.Unload)
        {
            if (orders.TryGetValue((stop.Site, goods.Product), out Demand? order))
            {
                step.Release = Math.Max(step.Release, order.NotBefore);
                step.Deadline = Math.Min(step.Deadline, order.Due ?? step.Deadline);
            }
        }

        if (place > 0)
        {
            // A wait that the plan counts as a rest is kept, as its breaks are. A re-plan's delay varies with its leg.
            double rest = index.TrucksByName[Tours[tour].Truck].BreakTime ?? 0;
            double breaks = rest * stop.Breaks.Count;
            step.Driving = stop.Arrive - stops[place - 1].Depart - breaks;
            step.Resting = breaks + (stop.Start - stop.Arrive >= rest - Tolerance.Minutes ? rest : 0);
        }

        return step;
    }

    /// <summary>A site gives out first the goods that were ready first.</summary>
    private void FindFeeders(Dictionary<string, double> trailerEnds)
    {
        Step[] byStart = [.. Steps.OrderBy(step => step.Stop.Start)];
        double Transfer(string product) => index.Product(product).TransferTime;
        IEnumerable<Lot> supplied =
            from row in index.Instance.Supply
            let ready = row.Trailer is null ? row.Ready : trailerEnds[row.Trailer] + Transfer(row.Product)
            select new Lot(row.Site, row.Product, ready, null) { Left = row.Quantity };
        IEnumerable<Lot> brought =
            from step in byStart
            from goods in step.Stop.Unload
            let ready = step.Stop.Depart + Transfer(goods.Product)
            select new Lot(step.Stop.Site, goods.Product, ready, step) { Left = goods.Quantity };
        Dictionary<(string, string), Queue<Lot>> lots = supplied
            .Concat(brought)
            .OrderBy(lot => lot.Ready)
            .GroupBy(lot => (lot.Site, lot.Product))
            .ToDictionary(same => same.Key, same => new Queue<Lot>(same));
        foreach (Step step in byStart)
        {
            List<(int Step, double Lag)> feeders = [];
            foreach (
                Lot lot in step.Stop.Load.SelectMany(goods =>
                    Take(lots[(step.Stop.Site, goods.Product)], goods.Quantity)
                )
            )
            {
                if (lot.From is null)
                {
                    step.Release = Math.Max(step.Release, lot.Ready);
                }
                else
                {
                    feeders.Add((lot.From.Number, Transfer(lot.Product)));
                }
            }

            step.Feeders = [.. feeders.Distinct()];
        }
    }

    private static IEnumerable<Lot> Take(Queue<Lot> lots, int units)
    {
        while (units > 0 && lots.TryPeek(out Lot? lot))
        {
            int taken = Math.Min(units, lot.Left);
            units -= taken;
            lot.Left -= taken;
            if (lot.Left == 0)
            {
                lots.Dequeue();
            }

            if (taken > 0)
            {
                yield return lot;
            }
        }
    }

    /// <summary>A stop, with the leg that leads to it.</summary>
    /// <param name="Number">Its place among all steps.</param>
    /// <param name="Index">Its place in its tour.</param>
    internal sealed record Step(int Number, int Tour, int Index, Stop Stop, int Site)
    {
        public bool Handles { get; } = Stop.Load.Count + Stop.Unload.Count > 0;

        public double Handling { get; } = Stop.Depart - Stop.Start;

        public bool IsLast { get; init; }

        public double Driving { get; set; }

        public double Resting { get; set; }

        public double Release { get; set; }

        public double Deadline { get; set; }

        /// <summary>The unloadings whose goods it loads, each with the minutes until they are ready.</summary>
        public (int Step, double Lag)[] Feeders { get; set; } = [];
    }

    private sealed record Lot(string Site, string Product, double Ready, Step? From)
    {
        public int Left { get; set; }
    }
}
