using CrossDock.Model;
using CrossDock.Search.Annealing;
using CrossDock.Search.Evolution;
using CrossDock.Testing;

namespace CrossDock.Search.Tests;

public class PlanImporterTests
{
    private static readonly Instance TwoOrders = Line.OneOrder with
    {
        Products = [new("A"), new("B")],
        Sites = [.. Line.OneOrder.Sites, Line.Customer("Far", -50)],
        Supply = [new("S", "A", 10), new("S", "B", 10)],
        Demand = [new("C", "A", 10), new("Far", "B", 10)],
        Trucks = [new("T", 10) { Count = 2 }],
    };

    private static readonly Plan Yesterday = new(
        1,
        new Dictionary<Objective, double>(),
        [Direct("T#1", "Far", "B"), Direct("T#2", "C", "A")]
    );

    [Fact]
    public void Trips_that_still_hold_stay_on_their_trucks() =>
        Assert.Equal(["T#1: Dock S Far Dock", "T#2: Dock S C Dock"], Repaired(TwoOrders));

    [Fact]
    public void A_cancelled_order_takes_its_trip_with_it() =>
        Assert.Equal(["T#2: Dock S C Dock"], Repaired(TwoOrders with { Demand = [new("C", "A", 10)] }));

    [Fact]
    public void The_trips_of_a_truck_that_is_gone_move_to_another()
    {
        string tour = Assert.Single(Repaired(TwoOrders with { Trucks = [new("T#2", 10)] }));
        Assert.Contains("Dock S Far Dock", tour);
        Assert.Contains("Dock S C Dock", tour);
    }

    [Fact]
    public void What_no_longer_fits_a_smaller_truck_is_carried_some_other_way() =>
        Assert.True(
            Repaired(TwoOrders.WithTrucks(truck => truck with { Capacity = 6 }))
                .Sum(tour => tour.Split(" S ").Length - 1) >= 4
        );

    private static Tour Direct(string truck, string customer, string product) =>
        new(
            truck,
            [
                new("Dock", 0, 0, 0),
                new("S", 0, 0, 0) { Load = [new(product, 10)] },
                new(customer, 0, 0, 0) { Unload = [new(product, 10)] },
                new("Dock", 0, 0, 0),
            ]
        );

    private static string[] Repaired(Instance today)
    {
        SearchContext context = Contexts.Empty(today, Objective.Makespan);
        context.Loader.Load(new PlanImporter(context.Solution).Drafts(Yesterday.Trucks), servesMissing: true);
        List<Tour> tours = context.Tours();
        Assert.Empty(new PlanValidator(new(today)).Assess(tours).Faults);
        return [.. tours.Select(tour => $"{tour.Truck}: {string.Join(' ', tour.Stops.Select(stop => stop.Site))}")];
    }
}
