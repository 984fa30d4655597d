using static CrossDock.Model.Wording;

namespace CrossDock.Model;

/// <summary>Follows one truck through its day: the rules that concern it alone, and its entries in the ledger.</summary>
internal sealed class TourCheck
{
    private readonly InstanceIndex index;
    private readonly Quantities quantities;
    private readonly PlanLedger ledger;
    private readonly Tour tour;
    private readonly Truck truck;
    private readonly DriverCheck driver;
    private readonly StrandedGoods[] stranded;
    private readonly Cargo cargo = new();
    private readonly LoadStack stack = new();
    private int current;

    public TourCheck(InstanceIndex index, Quantities quantities, PlanLedger ledger, Tour tour)
    {
        this.index = index;
        this.quantities = quantities;
        this.ledger = ledger;
        this.tour = tour;
        truck = index.TrucksByName[tour.Truck];
        stranded = [.. ledger.Stranded.Where(row => row.Truck == tour.Truck)];
        driver = new(truck, cause => Break(11, cause));
    }

    public static string Place(Tour tour, int stop) => $"truck {Quote(tour.Truck)}, stop {stop + 1} at {Quote(tour.Stops[stop].Site)}";

    public void Run()
    {
        ledger.Add(Objective.Trucks, 1);
        ledger.Add(Objective.Cost, truck.FixedCost);
        if (tour.Stops.Count < (stranded.Length > 0 ? 1 : 2) && !ledger.IsUnderWay)
        {
            ledger.Break($"truck {Quote(tour.Truck)}", 1, "has fewer than two stops; an unused truck is left out");
        }

        for (current = 0; current < tour.Stops.Count; current++)
        {
            Stop stop = tour.Stops[current];
            Site site = index.Site(stop.Site);
            if (current == 0)
            {
                Begin(stop);
            }
            else
            {
                Travel(tour.Stops[current - 1], stop, site);
            }

            Visit(stop, site);
            if (current == tour.Stops.Count - 1 && !ledger.IsUnderWay)
            {
                End(stop);
            }
        }
    }

    private void Begin(Stop first)
    {
        if (first.Site != index.HomeOf(truck))
        {
            Break(1, $"the truck must start at its home dock {Quote(index.HomeOf(truck))}");
        }

        if (first.Arrive < truck.From - Tolerance.Minutes)
        {
            Break(1, $"the truck starts at {Number(first.Arrive)}, before its shift begins at {Number(truck.From)}");
        }

        if (first.Breaks.Count > 0)
        {
            Break(11, "has breaks, but no leg leads to a truck's first stop");
        }

        if (first.Diverted is not null)
        {
            Break(4, "is diverted, but no leg leads to a truck's first stop");
        }
    }

    private void End(Stop last)
    {
        if (last.Site != index.EndOf(truck) && !truck.OneWay && stranded.Length == 0)
        {
            Break(1, $"the truck must end at {(truck.End is null ? "its home" : "the")} "
                + $"dock {Quote(index.EndOf(truck))}");
        }

        if (truck.Until is { } until && !ledger.Allows(new(tour.Truck, OverrunLimit.Until, last.Depart - until)))
        {
            Break(1, $"the truck finishes at {Number(last.Depart)}, after its shift ends at {Number(until)}");
        }

        double duty = last.Depart - tour.Stops[0].Arrive;
        ledger.Add(Objective.Cost, duty / 60 * truck.CostPerHour);
        if (truck.MaxDuty is { } most && !ledger.Allows(new(tour.Truck, OverrunLimit.MaxDuty, duty - most)))
        {
            Break(1, $"the truck is on duty for {Number(duty)} minutes, above its maxDuty of {Number(most)}");
        }

        if (truck.MaxDrive is { } limit
            && !ledger.Allows(new(tour.Truck, OverrunLimit.MaxDrive, driver.DrivenInAll - limit), Tolerance.Driving))
        {
            Break(11,
                $"the truck drives {Number(driver.DrivenInAll)} minutes in all, above its maxDrive of {Number(limit)}");
        }

        driver.End(tour.Stops[0].Arrive, last.Depart);
        foreach (string product in cargo.Units.Keys.Union(stranded.Select(row => row.Product).OfType<string>()))
        {
            long units = cargo.Units.GetValueOrDefault(product);
            long listed = stranded.Where(row => row.Product == product).Sum(row => (long)row.Quantity);
            if (units != listed)
            {
                Break(1, stranded.Length == 0
                    ? $"the truck must end empty, but still carries {units} of {Quote(product)}"
                    : $"the truck is stranded with {units} of {Quote(product)}, but the plan lists {listed}");
            }
        }
    }

    private void Travel(Stop previous, Stop stop, Site site)
    {
        Site origin = index.Site(previous.Site);
        (double distance, double minutes) = index.Leg(truck, origin.Id, stop);
        bool isStraight = stop.Diverted is null;
        if (!double.IsFinite(distance + minutes))
        {
            Break(4, $"no road leads here from {Quote(origin.Id)}");
            return;
        }

        if (origin.Id != site.Id || !isStraight)
        {
            ledger.Add(Objective.Legs, 1);
            ledger.Add(Objective.WorkTime, minutes);
            ledger.Add(Objective.Cost, distance * truck.CostPerDistance + truck.CostPerLeg);
        }
        else if (site.Kind != SiteKind.Dock && (previous.Unload.Count == 0 || stop.Load.Count == 0))
        {
            Break(2, "two stops in a row may share a site only at a dock, or as an unloading and then a loading");
        }

        if (isStraight && origin.Kind == SiteKind.Customer && site.Kind == SiteKind.Supplier
            && !index.Instance.Rules.Backhaul)
        {
            Break(3, $"no leg may run from a customer ({Quote(origin.Id)}) to a supplier");
        }

        if (isStraight && origin.Kind == SiteKind.Supplier && site.Kind == SiteKind.Customer
            && !index.Instance.Rules.Direct)
        {
            Break(3, $"rules.direct is false, so no leg may run from a supplier ({Quote(origin.Id)}) to a customer");
        }

        double end = previous.Depart + minutes + stop.Breaks.Count * truck.BreakTime.GetValueOrDefault() + stop.Delay;
        if (Math.Abs(stop.Arrive - end) > Tolerance.Minutes)
        {
            string rests = (stop.Breaks.Count > 0, stop.Delay != 0) switch
            {
                (true, true) => ", with its breaks and its delay,",
                (true, false) => ", with its breaks,",
                (false, true) => ", with its delay,",
                _ => "",
            };
            Break(4, $"arrive is {Number(stop.Arrive)}, but the drive of {Number(minutes)} minutes{rests} ends at {Number(end)}");
        }

        driver.Drive(previous.Depart, minutes, stop);
    }

    private void Visit(Stop stop, Site site)
    {
        double minutes = 0;
        if (stop.Load.Count + stop.Unload.Count > 0)
        {
            minutes = site.StopTime + site.Handling * (Move(stop, site, loading: false) + Move(stop, site, loading: true));
            TakeDoor(stop, site);
            Stow(stop, site);
        }
        else if (site.Kind != SiteKind.Dock)
        {
            Break(2, "handles nothing, which only a stop at a dock may do");
        }

        if (stop.Load.Count > 0 && stop.Unload.Count > 0)
        {
            Break(2, "both loads and unloads; make it two stops");
        }

        if (stop.Delay < 0)
        {
            Break(4, $"delay is {Number(stop.Delay)}; it cannot be negative");
        }

        if (stop.Start < stop.Arrive - Tolerance.Minutes)
        {
            Break(4, $"start is {Number(stop.Start)}, before the truck arrives at {Number(stop.Arrive)}");
        }

        if (Math.Abs(stop.Depart - stop.Start - minutes) > Tolerance.Minutes)
        {
            Break(4,
                $"depart is {Number(stop.Depart)}, but the handling of {Number(minutes)} minutes ends at {Number(stop.Start + minutes)}");
        }

        if (stop.Load.Count > 0 && cargo.Size > truck.Capacity + Tolerance.Capacity)
        {
            Break(6, $"the load is {Number(cargo.Size)}, above the truck's capacity of {Number(truck.Capacity)}");
        }

        if (stop.Load.Count > 0 && truck.MaxWeight is { } payload && cargo.Weight > payload + Tolerance.Capacity)
        {
            Break(6, $"the load weighs {Number(cargo.Weight)} kg, above the truck's maxWeight of {Number(payload)}");
        }

        driver.Handle(stop, minutes);
        NeedSkills(site.Needs, site.Id);
        if (site.Kind == SiteKind.Dock)
        {
            ledger.DocksUsed.Add(site.Id);
        }

        ledger.Add(Objective.WorkTime, minutes);
        ledger.Add(Objective.Waiting, stop.Start - stop.Arrive);
        ledger.Values[(int)Objective.Makespan] = Math.Max(ledger.Values[(int)Objective.Makespan], stop.Depart);
    }

    private void TakeDoor(Stop stop, Site site)
    {
        // Of the windows that have opened, the last one closes latest.
        IReadOnlyList<Window> windows = site.Windows();
        Window window = windows.LastOrDefault(each => each.Open - Tolerance.Minutes <= stop.Start, windows[0]);
        if (stop.Start < window.Open - Tolerance.Minutes)
        {
            Break(5, $"handling starts at {Number(stop.Start)}, before the site opens at {Number(window.Open)}");
        }

        if (stop.Depart > window.Close
            && !ledger.Allows(new(tour.Truck, OverrunLimit.Close, stop.Depart - window.Close) { Site = site.Id }))
        {
            Break(5, $"handling ends at {Number(stop.Depart)}, after the site closes at {Number(window.Close)}");
        }

        ledger.TakeDoor(site, stop.Start, stop.Depart);
    }

    private void Stow(Stop stop, Site site)
    {
        if (stop.Load.Count > 0 && cargo.Classes.Count > 1)
        {
            string classes =
                Choices(cargo.Classes.Keys.Order(StringComparer.Ordinal).Select(name => Quote(name)), "and");
            Break(12, $"goods of the classes {classes} are on board together");
        }

        if (truck.RearLoaded && stop.Load.Count > 0)
        {
            stack.Load(stop.Load);
        }
        else if (truck.RearLoaded && stack.Unload(stop.Unload) is { } inFront && site.Kind != SiteKind.Dock)
        {
            Break(12, $"the truck is rearLoaded, but unloads from behind {Quote(inFront)}, which was loaded later");
        }
    }

    /// <summary>Puts the stop's goods on or off the truck, and gives the minutes that this takes.</summary>
    private double Move(Stop stop, Site site, bool loading)
    {
        IReadOnlyList<Goods> lines = loading ? stop.Load : stop.Unload;
        if (lines.Count > 1 && lines.CountBy(goods => goods.Product).FirstOrDefault(count => count.Value > 1).Key is { } repeated)
        {
            Break(2, $"lists {Quote(repeated)} twice; give each product one line");
        }

        double minutes = 0;
        foreach ((string id, int units) in lines)
        {
            if (units <= 0)
            {
                Break(2, $"moves {units} of {Quote(id)}; a quantity must be at least 1");
                continue;
            }

            Product product = index.Product(id);
            minutes += units * (loading ? product.LoadTime : product.UnloadTime);
            long carried = cargo.Stow(product, loading ? units : -units);
            if (loading)
            {
                Load(stop, site, product, units);
                continue;
            }

            if (carried < units)
            {
                Break(6, $"unloads {units} of {Quote(id)}, but the truck carries {carried}");
            }

            Unload(stop, site, product, units);
        }

        return minutes;
    }

    private void Load(Stop stop, Site site, Product product, int units)
    {
        NeedSkills(product.Needs, product.Id);
        if (site.Kind == SiteKind.Dock && !quantities.Demand.ContainsKey((site.Id, product.Id)))
        {
            ledger.Drawn.Rise((site.Id, product.Id), stop.Start, units);
            ledger.Stored.Fall(site.Id, stop.Depart, units * product.Size);
        }
        else if (!quantities.Supply.TryGetValue((site.Id, product.Id), out Supply? supply))
        {
            Break(2, $"loads {Quote(product.Id)}, which the site {(site.Kind == SiteKind.Dock ? "demands" : "does not supply")}");
            return;
        }
        else if (stop.Start < supply.Ready - Tolerance.Minutes)
        {
            Break(7, $"loads {Quote(product.Id)} at {Number(stop.Start)}, before it is ready at {Number(supply.Ready)}");
        }

        ledger.Receive(site.Id, product.Id, -units);
    }

    private void Unload(Stop stop, Site site, Product product, int units)
    {
        if (quantities.Demand.TryGetValue((site.Id, product.Id), out Demand? order))
        {
            if (stop.Start < order.NotBefore - Tolerance.Minutes)
            {
                Break(7, $"unloads {Quote(product.Id)} at {Number(stop.Start)}; its notBefore "
                    + $"is {Number(order.NotBefore)}");
            }

            ledger.Deliver(order, units);
            ledger.Add(Objective.Tardiness, units * Math.Max(0, stop.Depart - (order.Due ?? stop.Depart)));
        }
        else if (site.Kind == SiteKind.Dock)
        {
            ledger.Receive(site.Id, product.Id, units);
            ledger.Drawn.Fall((site.Id, product.Id), stop.Depart + product.TransferTime, units);
            ledger.Stored.Rise(site.Id, stop.Start, units * product.Size);
            ledger.Add(Objective.Cost, units * product.TransferCost);
            ledger.Add(Objective.WorkTime, product.TransferTime);
        }
        else
        {
            ledger.Break(Place(tour, current), 2, $"unloads {Quote(product.Id)}, for which the site has no demand", FaultKind.Delivery);
        }
    }

    private void NeedSkills(IReadOnlyList<string> needs, string of)
    {
        if (needs.Count > 0 && needs.Except(truck.Skills).FirstOrDefault() is { } lacking)
        {
            Break(10, $"{Quote(of)} needs the skill {Quote(lacking)}, which the truck lacks");
        }
    }

    private void Break(int rule, string cause) => ledger.Break(Place(tour, current), rule, cause);
}
