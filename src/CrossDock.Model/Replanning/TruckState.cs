namespace CrossDock.Model;

/// <summary>One truck at the moment of a re-plan: the stops behind it, those that it was to make, and what it carries.</summary>
internal sealed class TruckState
{
    private readonly InstanceIndex index;
    private readonly Quantities quantities;
    private readonly double now, delay, heldUntil;

    /// <param name="tour">Its day in the driven plan, without stops if that leaves it unused.</param>
    /// <param name="delay">As reported now.</param>
    /// <param name="hold">From all reports so far.</param>
    public TruckState(Situation day, Tour tour, double delay, TruckHold hold)
    {
        (index, quantities, now) = (day.Index, day.Quantities, day.Now);
        (this.delay, heldUntil, IsOut) = (delay, Math.Max(now, hold.Until), hold.Out);
        (Name, Truck, Past) = (tour.Truck, index.TrucksByName[tour.Truck], tour.Until(now).Stops);
        Ahead = [.. tour.Stops.Skip(Past.Count)];
        Cargo = Past.SelectMany(stop => stop.Changes()).AggregateBy(line => line.Product, 0, (sum, line) => sum + line.Units)
            .Where(line => line.Value > 0).ToDictionary();
    }

    public string Name { get; }

    public Truck Truck { get; }

    public IReadOnlyList<Stop> Past { get; }

    public IReadOnlyList<Stop> Ahead { get; }

    public IReadOnlyDictionary<string, int> Cargo { get; }

    public bool IsOut { get; }

    /// <summary>The minutes of delay reported now.</summary>
    public double Delay => delay;

    public bool HasStarted => Past.Count > 0;

    public bool IsOnRoad => HasStarted && Ahead.Count > 0 && Past[^1].Depart < now && Ahead[0].Site != Past[^1].Site;

    public bool IsOnPlan => Ahead.Count == 0
        || ((HasStarted ? delay == 0 : Ahead[0].Arrive >= heldUntil) && !(IsOut && Ahead.Any(stop => stop.Load.Count > 0)));

    /// <summary>When its day can begin, if it has not.</summary>
    public double EarliestStart => Math.Max(Truck.From, heldUntil);

    /// <summary>When its shift or its duty is over, once it has started.</summary>
    public double LatestEnd => Math.Min(Truck.Until ?? double.PositiveInfinity, Past[0].Arrive + Truck.MaxDuty ?? double.PositiveInfinity);

    /// <summary>Going on to the stop that it is driving to; null if it is not on the road, or that leg is no longer allowed.</summary>
    public Position? Onward()
    {
        if (!IsOnRoad || !index.SiteNumbers.ContainsKey(Ahead[0].Site))
        {
            return null;
        }

        Stop next = Ahead[0], arrival = new(next.Site, next.Arrive + delay, 0, 0) { Breaks = next.Breaks, Delay = next.Delay + delay };
        double ready = Math.Max(arrival.Arrive, heldUntil);
        arrival = arrival with { Start = ready, Depart = ready };
        return TourCheck.AllowsLastLeg(index, quantities, new(Name, [.. Past, arrival]))
            ? new(this, next.Site, ready, DriverHours.After(Truck, [.. Past, arrival])) { Arrival = arrival }
            : null;
    }

    /// <summary>
    /// Going on from its last stop. A leg runs from stop to stop, so this is also where a truck that turns off on the road counts from,
    /// as if it left only now.
    /// </summary>
    public Position FromLastStop()
    {
        Stop last = Past[^1];
        double lost = Ahead.Count > 0 ? Ahead[0].Delay : 0, left = last.Depart + lost;
        double ready = Math.Max(Math.Max(left, now) + delay, heldUntil);

        // At a dock the time until then is a stop of its own, so that no sheet has the truck leave before it knew where to.
        bool waits = ready > left + delay && index.Site(last.Site).Kind == SiteKind.Dock;
        Stop? arrival = waits ? new(last.Site, left + delay, ready, ready) { Delay = lost + delay } : null;
        DriverHours hours = DriverHours.After(Truck, arrival is null ? Past : [.. Past, arrival]);
        if (IsOnRoad)
        {
            // That wait is only on paper: the driver has been at the wheel.
            DriverHours atTheWheel = DriverHours.After(Truck, Past).Driving(Math.Min(now, Ahead[0].Arrive) - left);
            hours = hours with { Driven = atTheWheel.Driven, Worked = atTheWheel.Worked };
        }

        return new(this, last.Site, ready, hours) { Arrival = arrival, Delay = lost + delay };
    }

    /// <summary>What it carries, by the stop that loaded it. Of a product, the units nearest the rear have come off.</summary>
    public IReadOnlyList<IReadOnlyList<Goods>> Lots()
    {
        List<Dictionary<string, int>> lots = [];
        foreach (Stop stop in Past)
        {
            lots.Add(stop.Load.ToDictionary(line => line.Product, line => line.Quantity));
            foreach ((string product, int quantity) in stop.Unload)
            {
                int units = quantity;
                foreach (Dictionary<string, int> lot in Enumerable.Reverse(lots).Where(lot => lot.ContainsKey(product)))
                {
                    int taken = Math.Min(units, lot[product]);
                    lot[product] -= taken;
                    units -= taken;
                }
            }
        }

        return [.. lots.Select(lot => lot.Where(line => line.Value > 0).Select(line => new Goods(line.Key, line.Value)).ToArray())];
    }
}
