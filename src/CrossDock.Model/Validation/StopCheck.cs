using static CrossDock.Model.Wording;

namespace CrossDock.Model;

/// <summary>The rules for what one truck does at its stops: the handling, the hours and the goods on board.</summary>
internal sealed class StopCheck(
    InstanceIndex index,
    Quantities quantities,
    PlanLedger ledger,
    Tour tour,
    DriverCheck driver,
    Cargo cargo
)
{
    private readonly Truck truck = index.TrucksByName[tour.Truck];
    private readonly LoadStack stack = new();
    private int current;

    /// <param name="number">Of the stop in its tour, from 0.</param>
    public void Run(int number, Site site)
    {
        current = number;
        Stop stop = tour.Stops[number];
        double minutes = 0;
        if (stop.Load.Count + stop.Unload.Count > 0)
        {
            minutes =
                site.StopTime + site.Handling * (Move(stop, site, loading: false) + Move(stop, site, loading: true));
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
            Break(
                4,
                $"depart is {Number(stop.Depart)}, "
                    + $"but the handling of {Number(minutes)} minutes ends at {Number(stop.Start + minutes)}"
            );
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

        if (
            stop.Depart > window.Close
            && !ledger.Allows(new(tour.Truck, OverrunLimit.Close, stop.Depart - window.Close) { Site = site.Id })
        )
        {
            Break(5, $"handling ends at {Number(stop.Depart)}, after the site closes at {Number(window.Close)}");
        }

        ledger.TakeDoor(site, stop.Start, stop.Depart);
    }

    private void Stow(Stop stop, Site site)
    {
        if (stop.Load.Count > 0 && cargo.Classes.Count > 1)
        {
            string classes = Choices(
                cargo.Classes.Keys.Order(StringComparer.Ordinal).Select(name => Quote(name)),
                "and"
            );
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
        if (
            lines.Count > 1
            && lines.CountBy(goods => goods.Product).FirstOrDefault(count => count.Value > 1).Key is { } repeated
        )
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
            Break(
                2,
                $"loads {Quote(product.Id)}, "
                    + $"which the site {(site.Kind == SiteKind.Dock ? "demands" : "does not supply")}"
            );
            return;
        }
        else if (stop.Start < supply.Ready - Tolerance.Minutes)
        {
            Break(
                7,
                $"loads {Quote(product.Id)} at {Number(stop.Start)}, before it is ready at {Number(supply.Ready)}"
            );
        }

        ledger.Receive(site.Id, product.Id, -units);
    }

    private void Unload(Stop stop, Site site, Product product, int units)
    {
        if (quantities.Demand.TryGetValue((site.Id, product.Id), out Demand? order))
        {
            if (stop.Start < order.NotBefore - Tolerance.Minutes)
            {
                Break(
                    7,
                    $"unloads {Quote(product.Id)} at {Number(stop.Start)}; its notBefore "
                        + $"is {Number(order.NotBefore)}"
                );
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
            ledger.Break(
                TourCheck.Place(tour, current),
                2,
                $"unloads {Quote(product.Id)}, for which the site has no demand",
                FaultKind.Delivery
            );
        }
    }

    private void NeedSkills(IReadOnlyList<string> needs, string of)
    {
        if (needs.Count > 0 && needs.Except(truck.Skills).FirstOrDefault() is { } lacking)
        {
            Break(10, $"{Quote(of)} needs the skill {Quote(lacking)}, which the truck lacks");
        }
    }

    private void Break(int rule, string cause) => ledger.Break(TourCheck.Place(tour, current), rule, cause);
}
