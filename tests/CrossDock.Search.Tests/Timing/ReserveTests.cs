using CrossDock.Model;
using CrossDock.Search.Evolution;
using CrossDock.Testing;

namespace CrossDock.Search.Tests;

public class ReserveTests
{
    /// <summary>One truck can serve both shops within its duty, but only to the minute.</summary>
    private static readonly Instance TwoShops = Line.OneOrder with
    {
        Sites = [Line.Dock("Dock", 0), Line.Customer("East", 100), Line.Customer("West", -100)],
        Supply = [new("Dock", "A", 2)],
        Demand = [new("East", "A", 1), new("West", "A", 1)],
        Trucks =
        [
            new("T", 10)
            {
                Count = 2,
                FixedCost = 50,
                MaxDuty = 400,
            },
        ],
    };

    [Fact]
    public void A_duty_is_used_to_the_minute_only_where_times_are_certain()
    {
        Assert.Single(Cheapest(TwoShops).Trucks);
        Assert.Equal(2, Cheapest(Uncertain(TwoShops)).Trucks.Count);
    }

    [Fact]
    public void No_reserve_is_kept_where_nothing_can_be_missed()
    {
        Instance day = TwoShops.WithTrucks(truck => truck with { MaxDuty = null, CostPerHour = 60 });

        Assert.Equal(Cheapest(day).Values, Cheapest(Uncertain(day)).Values);
    }

    [Fact]
    public void A_paid_driver_comes_early_for_a_short_slot()
    {
        Instance day = Uncertain(Line.OneOrder).WithTrucks(truck => truck with { CostPerHour = 30 });
        day = day with { Demand = [new("C", "A", 10) { NotBefore = 300, Due = 301 }] };

        Stop delivery = Cheapest(day).Trucks[0].Stops.Single(stop => stop.Site == "C");

        Assert.Equal(300, delivery.Start, 1e-6);
        Assert.InRange(delivery.Arrive, 290, 297);
    }

    [Fact]
    public void An_order_is_served_although_its_window_leaves_no_reserve()
    {
        Instance day = Uncertain(Line.OneOrder).WithSite("C", site => site with { Close = 30 });

        Assert.Equal(0, Cheapest(day).Values[Objective.Unserved]);
    }

    [Fact]
    public void The_trial_without_a_reserve_finds_what_it_costs()
    {
        Instance day = Uncertain(TwoShops);
        SearchSettings settings = new() { Objectives = [Objective.Cost] };
        Front front = new(day.Name, settings.Objectives, [Cheapest(day)]) { Recommended = 1, Generations = 12 };

        Assert.Equal(500, front.Plans[0].Values[Objective.Cost]);
        Assert.Equal(new(1, 450), ReserveTrial.Run(new(day), settings, front));
    }

    private static Instance Uncertain(Instance day) => day with { Rules = new() { Spread = 0.1 } };

    private static Plan Cheapest(Instance day)
    {
        Solver solver = new(
            day,
            new()
            {
                Objectives = [Objective.Cost],
                Islands = 1,
                DueTimesFirst = true,
            }
        );
        return Assert.Single(solver.Plans(solver.CreateIsland(0).RunEpoch(new(2, 0, 1, []), default).Discoveries));
    }
}
