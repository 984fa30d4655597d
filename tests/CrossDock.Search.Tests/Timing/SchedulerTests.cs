using CrossDock.Model;
using CrossDock.Search.Annealing;
using CrossDock.Search.Problems;
using CrossDock.Search.Solutions;
using CrossDock.Search.Timing;
using CrossDock.Testing;

namespace CrossDock.Search.Tests;

/// <summary>Each route's times are listed from its start, over its stops, to its end.</summary>
public class SchedulerTests
{
    private const int Dock = 0;
    private const int Supplier = 1;
    private const int Customer = 2;

    private static readonly Instance Crossing = Line.OneOrder with
    {
        Products = [new("A") { TransferTime = 60 }],
        Trucks = [new("T", 10) { Count = 3, Until = 600 }],
    };

    [Fact]
    public void A_paid_driver_leaves_late_rather_than_wait_for_a_site_to_open()
    {
        Instance day = Line
            .OneOrder.WithSite("C", site => site with { Open = 500 })
            .WithTrucks(truck => truck with { CostPerHour = 60 });
        SearchContext context = Contexts.Empty(day, Objective.Cost);

        Route route = Book(context, Draft(context, (Supplier, Customer)), when: 0);

        Assert.Equal([470, 480, 500, 530], Times(route));
        Assert.Equal((60, 0), (route.Totals.Duty, route.Totals.Waiting));
    }

    [Fact]
    public void So_does_an_unpaid_one_in_a_finished_plan()
    {
        Instance day = Line.OneOrder.WithSite("C", site => site with { Open = 500 });

        IReadOnlyList<Stop> stops = Assert.Single(Contexts.Built(day, Objective.Cost).Annealed().Tours()).Stops;

        Assert.Equal([470, 480, 500, 530], stops.Select(stop => stop.Arrive));
        Assert.All(stops, stop => Assert.Equal(stop.Arrive, stop.Start));
    }

    [Fact]
    public void A_wait_that_cannot_be_avoided_is_as_short_as_the_hours_allow()
    {
        SearchContext context = Contexts.Empty(LongWait(truck => truck with { CostPerHour = 60 }), Objective.Cost);

        Route route = Book(context, Draft(context, (Supplier, Customer)), when: 0);

        Assert.Equal([5, 15, 500, 530], Times(route));
        Assert.Equal((525, 465), (route.Totals.Duty, route.Totals.Waiting));
    }

    /// <summary>The truck waits at the customer until 500, and has 30 minutes to drive home from there.</summary>
    [Theory]
    [InlineData(25, 545, true)]
    [InlineData(25, 544, false)]
    [InlineData(55, 530, true)]
    [InlineData(55, 529, false)]
    public void A_rest_in_a_wait_lets_a_day_fit_its_shift(double breakAfter, double until, bool fits)
    {
        Instance day = LongWait(truck => truck with { BreakAfter = breakAfter, BreakTime = 15, Until = until });
        SearchContext context = Contexts.Empty(day, Objective.Cost);

        Assert.Equal(fits, context.Builder.TryPrice(Draft(context, (Supplier, Customer)), mayBeLate: false));
    }

    [Fact]
    public void A_feeder_is_booked_early_and_a_drawer_late()
    {
        SearchContext context = Contexts.Empty(Crossing, Objective.Cost);

        Route feeder = Book(context, Draft(context, (Supplier, Dock)));
        Route drawer = Book(context, Draft(context, (Dock, Customer)));

        Assert.Equal([0, 10, 20, 20], Times(feeder));
        Assert.Equal([540, 540, 570, 600], Times(drawer));
    }

    [Fact]
    public void Each_side_of_a_dock_leaves_the_other_the_transfer_time()
    {
        SearchContext context = Contexts.Empty(Crossing, Objective.Cost);
        Route feeder = Book(context, Draft(context, (Supplier, Dock)));

        Route drawer = Book(context, Draft(context, (Dock, Customer)), when: 0);
        feeder = Book(context, context.Solution.Draft(feeder), when: 1);

        Assert.Equal([80, 80, 110, 140], Times(drawer));
        Assert.Equal([0, 10, 20, 20], Times(feeder));
    }

    [Fact]
    public void A_truck_waits_for_goods_that_it_has_unloaded_itself()
    {
        SearchContext context = Contexts.Empty(Crossing, Objective.Cost);

        Route route = Book(context, Draft(context, (Supplier, Dock), (Dock, Customer)), when: 0);

        Assert.Equal([0, 10, 20, 80, 110, 140], Times(route));
        Assert.Empty(new PlanValidator(new(Crossing)).Assess(context.Tours()).Faults);
    }

    [Fact]
    public void Goods_that_one_truck_brings_and_takes_on_stay_on_board()
    {
        Instance day = Line.OneOrder with
        {
            Products = [new("A") { TransferTime = 60, TransferCost = 5 }],
            Rules = new() { Direct = false },
        };

        SearchContext context = Contexts.Built(day, Objective.Makespan).Annealed();

        Assert.Equal((80, 80), (context.Evaluation[Objective.Cost], context.Evaluation[Objective.Makespan]));
        IReadOnlyList<Stop> stops = Assert.Single(context.Tours()).Stops;
        Assert.Equal(["Dock", "S", "Dock", "C", "Dock"], stops.Select(stop => stop.Site));
        Assert.Empty(stops[2].Unload);
    }

    [Fact]
    public void A_full_dock_holds_the_next_feeder_back_and_then_hurries_the_drawer()
    {
        Instance day = Crossing.WithSite("Dock", site => site with { Storage = 10 }) with
        {
            Supply = [new("S", "A", 20)],
            Demand = [new("C", "A", 20)],
        };
        SearchContext context = Contexts.Empty(day, Objective.Cost);
        Book(context, Draft(context, (Supplier, Dock)));
        Route drawer = Book(context, Draft(context, (Dock, Customer)), when: 0);

        Route second = Book(context, Draft(context, (Supplier, Dock)), when: 0);
        drawer = Book(context, context.Solution.Draft(drawer), when: 1);

        Assert.Equal(80, Times(second)[2]);
        Assert.Equal(80, Times(drawer)[1]);
        Assert.Equal(0, context.Solution.Overflow);
    }

    private static Instance LongWait(Func<Truck, Truck> change) =>
        Line
            .OneOrder.WithSite("S", site => site with { Close = 15 })
            .WithSite("C", site => site with { Open = 500 })
            .WithTrucks(change);

    private static double[] Times(Route route) =>
        [.. route.Visits.ToArray().Select(visit => Math.Round(visit.Start, 4))];

    /// <summary>A day that carries ten units over each of these echelons in turn.</summary>
    private static Route Draft(SearchContext context, params (int From, int To)[] echelons)
    {
        Route draft = context.Solution.Draft(context.Solution.Problem.Types[0]);
        foreach ((int from, int to) in echelons)
        {
            Shipment goods = new(0, from == Dock ? Problem.None : 0, to == Dock ? Problem.None : 0, 10);
            draft.Add(goods, draft.Append(new(from, true)), draft.Append(new(to, false)));
        }

        return draft;
    }

    private static Route Book(SearchContext context, Route draft, double? when = null)
    {
        RouteBuilder builder = context.Builder;
        Assert.True(builder.TryPrice(draft, mayBeLate: false));
        if (when is { } given)
        {
            builder.Book(draft, given);
        }
        else
        {
            builder.Book(draft);
        }

        context.Solution.Commit();
        return draft;
    }
}
