using System.Runtime.InteropServices;
using CrossDock.Search.Goals;
using CrossDock.Search.Problems;
using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Timing;

/// <summary>
/// Works out all of a route that needs no clock: its loads, its handling, its drives and its movements.
/// </summary>
internal sealed class Summation(Solution solution)
{
    private readonly Problem problem = solution.Problem;
    private readonly Prices prices = solution.Prices;
    private readonly Roads roads = solution.Rules.Roads;
    private readonly OpeningHours hours = solution.Rules.Hours;
    private readonly Capacity capacity = solution.Rules.Capacity;
    private readonly Reservations reservations = solution.Reservations;

    /// <param name="route">A draft.</param>
    /// <param name="keepsDueTimes">Whether due times become deadlines.</param>
    public void Sum(Route route, bool keepsDueTimes)
    {
        route.Totals = default;
        route.Movements.Clear();
        foreach (ref Visit visit in route.Visits)
        {
            visit.OnBoard = default;
            visit.Minutes = 0;
            visit.Pause = 0;
            visit.Release = 0;
            visit.Deadline = double.PositiveInfinity;
        }

        SumGoods(route, keepsDueTimes);
        Release(route);
        SumVisits(route);
        if (route.Movements.Count > 0)
        {
            SumMovements(route);
        }

        solution.Work += 4 + route.Visits.Length + route.Shipments.Length + 2 * route.Movements.Count;
    }

    /// <summary>
    /// No visit starts before the goods that it loads are ready, or before the slot of those that it brings.
    /// </summary>
    public void Release(Route route)
    {
        Span<Visit> visits = route.Visits;
        ReadOnlySpan<double> ready = solution.Trailers.Ready;
        foreach (ref Shipment shipment in prices.IsTimed && problem.HasReadyTimes ? route.Shipments : [])
        {
            ref double release = ref visits[shipment.Pickup].Release;
            release = shipment.Draws ? release : double.MaxNative(release, ready[shipment.Source]);
        }

        foreach (ref Shipment shipment in prices.IsTimed && problem.HasSlots ? route.Shipments : [])
        {
            ref double release = ref visits[shipment.Delivery].Release;
            release = shipment.Feeds ? release : double.MaxNative(release, problem.Orders[shipment.Order].NotBefore);
        }
    }

    /// <summary>Leaves in each visit the change of the load, and the handling at the products' own rates.</summary>
    private void SumGoods(Route route, bool keepsDueTimes)
    {
        Span<Visit> visits = route.Visits;
        bool hasRooms = reservations.Rooms.Length > 0;
        foreach (ref Shipment shipment in route.Shipments)
        {
            Commodity commodity = problem.Commodities[shipment.Product];
            Load load = capacity.Unit(shipment.Product) * shipment.Units;
            ref Visit pickup = ref visits[shipment.Pickup];
            ref Visit delivery = ref visits[shipment.Delivery];
            pickup.OnBoard += load;
            pickup.Minutes += shipment.Units * commodity.LoadTime;
            delivery.OnBoard -= load;
            delivery.Minutes += shipment.Units * commodity.UnloadTime;
            if (shipment.Draws)
            {
                route.Totals.Draws++;
                int pool = problem.Pool(pickup.Site, shipment.Product);
                route.Movements.Add(new(pool, shipment.Pickup, -shipment.Units, 0));
            }

            if (shipment.Feeds)
            {
                route.Totals.Feeds++;
                route.Totals.TransferCost += shipment.Units * commodity.TransferCost;
                int pool = problem.Pool(delivery.Site, shipment.Product);
                route.Movements.Add(new(pool, shipment.Delivery, shipment.Units, commodity.TransferTime));
            }
            else if (keepsDueTimes)
            {
                delivery.Deadline = double.MinNative(delivery.Deadline, problem.Orders[shipment.Order].Due);
            }

            if (hasRooms)
            {
                AddRoom(route, shipment, shipment.Units * commodity.Product.Size);
            }
        }
    }

    /// <summary>
    /// Loading gives a dock room. Unloading takes it: into a pool, or of goods that a re-plan sends back.
    /// </summary>
    private void AddRoom(Route route, in Shipment shipment, double volume)
    {
        int from = route.Visits[shipment.Pickup].Site;
        int to = route.Visits[shipment.Delivery].Site;
        if (reservations.RoomAt(from) is not null)
        {
            route.Movements.Add(new(reservations.RoomNumber(from), shipment.Pickup, volume, 0));
        }

        bool stays = shipment.Feeds || problem.Commodities[shipment.Product].Kind != shipment.Product;
        if (stays && reservations.RoomAt(to) is not null)
        {
            route.Movements.Add(new(reservations.RoomNumber(to), shipment.Delivery, -volume, 0));
        }
    }

    private void SumVisits(Route route)
    {
        Span<Visit> visits = route.Visits;
        Load onBoard = default;
        Load peak = default;
        Drive driven = default;
        double handling = 0;
        Span<Hop> hops = route.Hops;
        hops[0] = new(roads.Column(visits[0].Site), 0);
        for (int number = 1; number < visits.Length; number++)
        {
            ref Visit visit = ref visits[number];
            ref Visit before = ref visits[number - 1];
            onBoard += visit.OnBoard;
            visit.OnBoard = onBoard;
            peak = Load.Max(peak, onBoard);
            if (visit.Shipments > 0)
            {
                visit.Minutes = hours.StopTime(visit.Site) + hours.Handling(visit.Site) * visit.Minutes;
                handling += visit.Minutes;
            }

            if (visit.From != before.Site || visit.Site == before.Site)
            {
                visit.From = before.Site;
                visit.Drive = roads.Onward(route.Type, before.Site, before.Loads || !visit.Loads, visit.Site);
            }

            driven += visit.Drive;
            hops[number] = new(roads.Column(visit.Site), (float)visit.Drive.Distance);
        }

        route.Totals.Peak = peak;
        route.Totals.Drive = driven;
        route.Totals.Handling = handling;
        route.Totals.Breaches = roads.MissingIn(driven);
    }

    /// <summary>Makes one movement of all that a visit moves in a ledger.</summary>
    private static void SumMovements(Route route)
    {
        Span<Movement> movements = CollectionsMarshal.AsSpan(route.Movements);
        movements.Sort();
        int last = -1;
        foreach (ref Movement movement in movements)
        {
            if (last >= 0 && movement.CompareTo(movements[last]) == 0)
            {
                movements[last].Amount += movement.Amount;
            }
            else
            {
                movements[++last] = movement;
                route.Totals.TransferMinutes += movement.Lag;
            }
        }

        CollectionsMarshal.SetCount(route.Movements, last + 1);
    }
}
