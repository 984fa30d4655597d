using CrossDock.Model;
using CrossDock.Testing;

namespace CrossDock.Reports.Tests;

public sealed class TracedPlanTests
{
    private static readonly WorkedDay Day = new();

    [Fact]
    public void The_parts_of_the_cost_add_up_to_the_validators_cost()
    {
        CostParts cost = Summary(Day.Instance, Day.Fast).Cost;

        Assert.Equal(new(Distance: 720, Legs: 27, Trucks: 20, Duty: 0, Transfer: 24, Docks: 50, Dropped: 0), cost);
        Assert.Equal(Day.Fast.Values[Objective.Cost], Total(cost));
    }

    [Fact]
    public void Goods_that_stay_on_board_past_the_dock_are_neither_direct_nor_cross_docked()
    {
        Assert.Equal(
            new(Direct: 10, OnBoard: 8, CrossDocked: 12, BetweenDocks: 0, Stock: 5, Trailers: 0, Returns: 0),
            Summary(Day.Instance, Day.Fast).Flows
        );
        Assert.Equal(
            new(Direct: 20, OnBoard: 10, CrossDocked: 0, BetweenDocks: 0, Stock: 5, Trailers: 0, Returns: 0),
            Summary(Day.Instance, Day.Cheap).Flows
        );
    }

    [Fact]
    public void Trunk_runs_returns_duty_and_dropped_orders_have_their_own_parts()
    {
        WorkedNetwork day = new();
        PlanSummary summary = Summary(day.Instance, day.Front.Plans[0]);

        // What East demands costs no transfer there.
        Assert.Equal(
            new(Distance: 480, Legs: 0, Trucks: 0, Duty: 365, Transfer: 8, Docks: 0, Dropped: 20),
            summary.Cost
        );
        Assert.Equal(day.Front.Plans[0].Values[Objective.Cost], Total(summary.Cost));
        Assert.Equal(
            new(Direct: 0, OnBoard: 0, CrossDocked: 0, BetweenDocks: 6, Stock: 3, Trailers: 0, Returns: 1),
            summary.Flows
        );
        Assert.Equal(500.0 / 2000, summary.WeightFill);
    }

    [Fact]
    public void Fill_counts_sizes_and_only_the_distance_driven_with_a_load()
    {
        PlanSummary summary = Summary(Day.Instance, Day.Fast);

        Assert.Equal((360, 180, 4), (summary.Distance, summary.EmptyDistance, summary.Trips));
        Assert.Equal((20.0 * 30 + 18 * 40 + 10 * 70 + 12 * 40) / (20 * 180), summary.Fill, 9);
    }

    [Fact]
    public void Unloading_at_the_dock_ends_a_trip_and_loading_there_begins_one() =>
        Assert.Equal(
            [
                [1, 1, 1, 2, 2, 2],
                [1, 1, 1, 2, 2, 2],
            ],
            Trace(Day.Fast).Tours.Select(tour => tour.Visits.Select(visit => visit.Trip))
        );

    [Fact]
    public void A_door_is_free_again_the_moment_its_truck_leaves_and_a_truck_that_reloads_keeps_its_door()
    {
        static Stop Unload(double start, double end) => new("Dock", start, start, end) { Unload = [new("A", 1)] };
        Tour[] tours =
        [
            new("T#1", [Unload(0, 10)]),
            new("T#2", [Unload(5, 20), new("Dock", 20, 20, 30) { Load = [new("A", 1)] }]),
            new("T#1", [Unload(10, 15)]),
        ];

        Assert.Equal([1, 2, 2, 1], Trace(Day.Fast with { Trucks = tours }).Visits.Select(visit => visit.Door));
    }

    [Fact]
    public void One_delivery_from_two_pickups_is_two_shipments_from_the_door_end()
    {
        Tour tour = new(
            "T#1",
            [
                new("Dock", 0, 0, 0) { Load = [new("A", 3)] },
                new("S", 0, 0, 0) { Load = [new("A", 4)] },
                new("C", 0, 0, 0) { Unload = [new("A", 5)] },
                new("Dock", 0, 0, 0) { Unload = [new("A", 2)] },
            ]
        );

        Assert.Equal(
            [("S", "C", 4), ("Dock", "C", 1), ("Dock", "Dock", 2)],
            Trace(Day.Fast with { Trucks = [tour] })
                .Tours[0]
                .Shipments.Select(goods => (goods.From.Site.Id, goods.To.Site.Id, goods.Quantity))
        );
    }

    [Fact]
    public void On_random_plans_with_tight_limits_the_totals_hold_and_no_door_is_booked_twice()
    {
        foreach (int seed in Enumerable.Range(0, 400))
        {
            (Instance instance, IReadOnlyList<Tour> tours) =
                seed % 2 == 0 ? RandomInstances.Tight(seed) : RandomInstances.TightAllRules(seed);
            InstanceIndex index = new(instance);
            Plan plan = new(1, new PlanValidator(index).Assess(tours).Values, tours);
            TracedPlan traced = TracedPlan.Of(new(instance), plan);
            (_, _, _, _, _, _, _, CostParts cost, Flows flows) = PlanSummary.Of(traced, new(index, traced));

            Assert.Equal(plan.Values[Objective.Cost], Total(cost), 0.001);
            Assert.Equal(
                instance.Demand.Sum(order => order.Quantity),
                flows.Direct + flows.OnBoard + flows.CrossDocked + flows.BetweenDocks + flows.Stock + flows.Returns
            );
            Assert.All(traced.Orders.SelectMany(order => order.Journeys), journey =>
            {
                Assert.Contains(instance.Supply, row =>
                    row.Site == journey.Pickup.Site.Id && row.Product == journey.Shipments[0].Product.Id
                );
                Assert.All(journey.Shipments.Zip(journey.Shipments.Skip(1)), pair =>
                    Assert.True(
                        pair.First.To.Site == pair.Second.From.Site
                            && pair.First.To.Stop.Depart <= pair.Second.From.Stop.Start + 0.001,
                        $"seed {seed}"
                    )
                );
            });
            Assert.InRange(
                flows.Stock,
                0,
                instance.Supply.Where(row => index.Site(row.Site).Kind == SiteKind.Dock).Sum(row => row.Quantity)
            );
            Assert.All(traced.Visits.Where(visit => visit.Door > 0).GroupBy(visit => (visit.Site, visit.Door)), door =>
            {
                Stop[] stops =
                [
                    .. door.Select(visit => visit.Stop)
                        .Where(stop => stop.Depart > stop.Start)
                        .OrderBy(stop => stop.Start),
                ];
                Assert.InRange(door.Key.Door, 1, door.Key.Site.DoorLimit ?? int.MaxValue);
                Assert.All(stops.Zip(stops.Skip(1)), pair =>
                    Assert.True(pair.First.Depart <= pair.Second.Start + 0.001, $"seed {seed}")
                );
            });
        }
    }

    private static double Total(CostParts cost) =>
        cost.Distance + cost.Legs + cost.Trucks + cost.Duty + cost.Transfer + cost.Docks + cost.Dropped;

    private static PlanSummary Summary(Instance instance, Plan plan)
    {
        TracedPlan traced = TracedPlan.Of(new(instance), plan);
        return PlanSummary.Of(traced, new(new(instance), traced));
    }

    private static TracedPlan Trace(Plan plan) => TracedPlan.Of(new(Day.Instance), plan);
}
