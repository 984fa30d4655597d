using static CrossDock.Model.Wording;

namespace CrossDock.Model;

/// <summary>
/// Follows one truck through its day: the rules that concern it alone, and its entries in the ledger.
/// </summary>
internal sealed class TourCheck
{
    private readonly InstanceIndex index;
    private readonly PlanLedger ledger;
    private readonly Tour tour;
    private readonly Truck truck;
    private readonly DriverCheck driver;
    private readonly StrandedGoods[] stranded;
    private readonly Cargo cargo = new();
    private readonly StopCheck stops;
    private int current;

    public TourCheck(InstanceIndex index, Quantities quantities, PlanLedger ledger, Tour tour)
    {
        this.index = index;
        this.ledger = ledger;
        this.tour = tour;
        truck = index.TrucksByName[tour.Truck];
        stranded = [.. ledger.Stranded.Where(row => row.Truck == tour.Truck)];
        driver = new(truck, cause => Break(11, cause));
        stops = new(index, quantities, ledger, tour, driver, cargo);
    }

    public static string Place(Tour tour, int stop) =>
        $"truck {Quote(tour.Truck)}, stop {stop + 1} at {Quote(tour.Stops[stop].Site)}";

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

            stops.Run(current, site);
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
            Break(
                1,
                $"the truck must end at {(truck.End is null ? "its home" : "the")} "
                    + $"dock {Quote(index.EndOf(truck))}"
            );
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

        if (
            truck.MaxDrive is { } limit
            && !ledger.Allows(new(tour.Truck, OverrunLimit.MaxDrive, driver.DrivenInAll - limit), Tolerance.Driving)
        )
        {
            Break(
                11,
                $"the truck drives {Number(driver.DrivenInAll)} minutes in all, above its maxDrive of {Number(limit)}"
            );
        }

        driver.End(tour.Stops[0].Arrive, last.Depart);
        foreach (string product in cargo.Units.Keys.Union(stranded.Select(row => row.Product).OfType<string>()))
        {
            long units = cargo.Units.GetValueOrDefault(product);
            long listed = stranded.Where(row => row.Product == product).Sum(row => (long)row.Quantity);
            if (units != listed)
            {
                Break(
                    1,
                    stranded.Length == 0
                        ? $"the truck must end empty, but still carries {units} of {Quote(product)}"
                        : $"the truck is stranded with {units} of {Quote(product)}, but the plan lists {listed}"
                );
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

        if (
            isStraight
            && origin.Kind == SiteKind.Customer
            && site.Kind == SiteKind.Supplier
            && !index.Instance.Rules.Backhaul
        )
        {
            Break(3, $"no leg may run from a customer ({Quote(origin.Id)}) to a supplier");
        }

        if (
            isStraight
            && origin.Kind == SiteKind.Supplier
            && site.Kind == SiteKind.Customer
            && !index.Instance.Rules.Direct
        )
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
            Break(
                4,
                $"arrive is {Number(stop.Arrive)}, "
                    + $"but the drive of {Number(minutes)} minutes{rests} ends at {Number(end)}"
            );
        }

        driver.Drive(previous.Depart, minutes, stop);
    }

    private void Break(int rule, string cause) => ledger.Break(Place(tour, current), rule, cause);
}
