using CrossDock.Model;
using CrossDock.Testing;
using static CrossDock.Files.Tests.Samples;

namespace CrossDock.Files.Tests;

/// <summary>The lists in tests/cases, each as a planner sent it.</summary>
public class CaseTests
{
    [Fact]
    public void The_export_is_the_example_day()
    {
        InstanceReading reading = InstanceFile.Read(Case("export"));
        Assert.Equal(AssumedDispatchDay().Text(), reading.Instance.Text());
        Assert.Equal("the column \"Created by\" is not used", Assert.Single(reading.Warnings).Cause);
        Assert.Equal(["dock", "supplier", "customer"], reading.Interpretation.Kinds.Select(kind => kind.Kind));
    }

    [Fact]
    public void Leading_zeros_show_that_1200_is_noon()
    {
        Instance day = Day("military-time");
        Assert.Equal(
            (720, 360, 840, 1200),
            (day.Demand[0].Due, day.Sites[1].Open, day.Sites[1].Close, day.Trucks[0].Until)
        );
    }

    [Fact]
    public void Small_numbers_are_hours()
    {
        Instance day = Day("hours-as-numbers");
        Assert.Equal(
            (720, 360, 840, 1200),
            (day.Demand[0].Due, day.Sites[1].Open, day.Sites[1].Close, day.Trucks[0].Until)
        );
    }

    [Fact]
    public void A_night_shift_ends_on_the_next_day() =>
        Assert.Equal(1800, Day("night-shift", "on the next day").Trucks[0].Until);

    [Fact]
    public void Midnight_closes_the_day() => Assert.Equal(1440, Day("close-at-midnight").Sites[2].Close);

    [Fact]
    public void Order_lines_add_up() => Assert.Equal([7, 6], Day("order-lines").Demand.Select(row => row.Quantity));

    [Fact]
    public void Half_a_pallet_takes_half_a_place()
    {
        Instance day = Day("half-pallet");
        Assert.Equal((3, 2.5), (day.Demand[0].Quantity, day.Demand[0].Quantity * day.Products[0].Size));
    }

    [Fact]
    public void A_count_of_0_is_no_truck() => Assert.Equal("Rigid", Assert.Single(Day("truck-off-the-road").Trucks).Id);

    [Fact]
    public void An_id_may_be_in_another_case()
    {
        Instance day = Day("case-of-id", "\"MILL\" is read as \"Mill\"");
        Assert.Equal(("Mill", "North"), (day.Supply[0].Site, day.Demand[0].Site));
    }

    [Fact]
    public void Goods_go_back_from_a_shop()
    {
        Instance day = Day("return-order");
        Assert.Equal(("East", "Hub"), (day.Supply[1].Site, day.Demand[1].Site));
    }

    [Fact]
    public void Words_for_nothing_are_empty_cells()
    {
        Instance day = Day("not-applicable");
        Assert.Equal((null, 0, null), (day.Demand[1].Due, day.Sites[0].Open, day.Sites[0].Close));
    }

    [Fact]
    public void A_row_of_units_is_no_truck() => Assert.Equal(300, Assert.Single(Day("units-row").Trucks).From);

    [Fact]
    public void A_due_time_on_the_next_day_may_be_met_today()
    {
        Instance day = Day("dates");
        Assert.Equal((new DateTime(2027, 3, 15), 720, 1980), (day.Start, day.Demand[0].Due, day.Demand[1].Due));
    }

    [Fact]
    public void A_swapped_position_is_named() =>
        Assert.Equal(
            5.91,
            Day("swapped-position", "\"East\" lies 6,700 km", "are its lat and lon swapped?").Sites[3].Lat
        );

    [Fact]
    public void A_row_for_each_pair_gives_both_matrices()
    {
        Instance day = Day("matrix-as-rows");
        Assert.Equal([14, 0, 16, 17], day.Distances[1]);
        Assert.Equal([32, 33, 34, 0], day.Times[3]);
    }

    [Fact]
    public void Straight_lines_get_a_detour_and_a_spread() =>
        Assert.Equal(new() { Detour = 1.3, Spread = 0.1 }, Day("straight-lines").Rules);

    [Fact]
    public void European_rests_bring_the_rest_of_the_law() =>
        Assert.True(Day("eu-hours").Trucks is [{ MaxWork: 360, MaxDrive: 540, MaxDuty: 780, HandlingRests: false }]);

    [Fact]
    public void A_shop_opens_again_in_the_afternoon() =>
        Assert.Equal([new(480, 720), new(780, 1020)], Day("afternoon-hours").Sites[2].Hours);

    [Fact]
    public void One_PM_holds_for_both_ends() => Assert.Equal([new(780, 1020)], Day("one-to-five-pm").Sites[2].Hours);

    [Fact]
    public void A_clock_time_may_have_a_point() => Assert.Equal(510, Day("dotted-clock").Sites[2].Open);

    [Fact]
    public void In_Europe_the_day_comes_first_in_spite_of_miles() =>
        Assert.Equal(new(2027, 1, 11), Day("day-or-month").Start);

    [Theory]
    [InlineData("overdue", 0)]
    [InlineData("in-since-yesterday", 720)]
    [InlineData("midnight-due", 1440)]
    public void The_plan_is_for_the_day_on_which_most_is_due(string name, double due)
    {
        Instance day = Day(name);
        Assert.Equal((new DateTime(2027, 3, 15), 0, due), (day.Start, day.Supply[0].Ready, day.Demand[0].Due));
    }

    [Fact]
    public void Tomorrows_order_is_left_out_and_named()
    {
        Instance day = Day("for-tomorrow");
        Assert.Equal(["A", "B"], day.Demand.Select(row => row.Product));
        Assert.Contains(day.Assumptions, made => made.Text == "1 order is for a later day, and left out: E");
    }

    [Fact]
    public void A_window_on_an_order_is_a_booked_slot() =>
        Assert.True(Day("booked-slot").Demand is [{ NotBefore: 840, Due: 900 }, { Due: null }]);

    [Fact]
    public void An_order_of_no_volume_is_delivered()
    {
        Instance day = Day("zero-volume");
        Assert.Equal((1, 6.4, 1e-6), (day.Demand[1].Quantity, day.Products[1].Weight, day.Products[1].Size));
    }

    [Fact]
    public void A_column_of_units_counts() =>
        Assert.Equal([453.59237, 500], Day("unit-column").Products.Select(order => 2 * order.Weight));

    [Fact]
    public void A_time_for_each_order_is_shared_by_its_units() =>
        Assert.Equal([4, 5], Day("time-per-order").Products.Select(order => order.UnloadTime));

    [Theory]
    [InlineData("ditto-marks", "row 3, column E: has a quote that only one in a later row closes")]
    [InlineData("mangled-ids", "row 3, column A (id): is \"4.50001E+11\", as in row 2: a spreadsheet has rounded")]
    public void What_would_lose_an_order_is_refused(string name, string fault) =>
        Assert.Contains(fault, Assert.Single(Faults(() => Day(name))));

    [Fact]
    public void Without_quantities_and_capacities_the_weights_count()
    {
        Instance day = Day("by-weight-only");
        Assert.Equal(
            [(1, 640, 640), (1, 1200, 1200)],
            day.Demand.Zip(day.Products, (row, order) => (row.Quantity, order.Size, order.Weight))
        );
        Assert.True(day.Trucks is [{ Capacity: 9000, MaxWeight: 9000 }]);
    }

    [Theory]
    [InlineData("sites-on-orders", "North 4, East 6, North 1")]
    [InlineData("orders-on-sites", "North 4, East 6")]
    public void Shops_and_orders_may_be_one_list(string name, string orders)
    {
        Instance day = Day(name);
        Assert.Equal(
            [("Hub", 52.1), ("North", 52.38), ("East", 51.98)],
            day.Sites.Select(site => (site.Id, site.Lat.Value))
        );
        Assert.Equal(orders, string.Join(", ", day.Demand.Select(row => $"{row.Site} {row.Quantity}")));
        Assert.All(day.Supply, row => Assert.Equal("Hub", row.Site));
    }

    [Fact]
    public void The_British_export_needs_no_help()
    {
        InstanceReading reading = InstanceFile.Read(Repository.PathOf("examples", "uk-monday"));
        Instance day = reading.Instance;

        Assert.Equal(
            (new DateTime(2027, 1, 11), 14, 6, 101),
            (day.Start, day.Trucks.Count, day.Trailers.Count, day.Demand.Count)
        );
        Assert.True(
            day.Trucks[0]
                is {
                    Id: "QQ71 ZZA",
                    Home: "LUT",
                    Until: 1140,
                    MaxDuty: 660,
                    BreakAfter: 270,
                    MaxWork: 360,
                    FixedCost: 120
                }
        );
        Assert.Equal(1.05, day.Trucks[0].CostPerDistance * 1.609344, 1e-9);
        Assert.True(day.Sites[6] is { Open: 360, Close: 720, StopTime: 15, Doors: 1, Needs: ["Tail Lift"] });
        Assert.Equal(new("TR-4401", "LUT", 210, 45), day.Trailers[0]);
        Assert.Equal(new("LUT", "501001", 1) { Trailer = "TR-4403" }, day.Supply[0]);
        Assert.Equal(
            (660, "Chilled", 340),
            (day.Demand[0].Due, day.Products[0].Needs.Single(), day.Products[0].Weight)
        );
        Assert.Equal(new() { Distance = DistanceUnit.Miles, Currency = "£" }, day.Units);
        Assert.Equal(["day", "law", "detour", "spread"], reading.Assumptions.Select(made => made.Name));
        Assert.Equal(
            ["Vehicle Type", "Ownership", "Carrier", "Temp", "Pallets"],
            reading.Warnings.Select(warning => warning.Cause.Split('"')[1])
        );
    }

    /// <summary>It has no warning, or one with these words.</summary>
    private static Instance Day(string name, params string[] warning)
    {
        InstanceReading reading = InstanceFile.Read(Case("sheets", name));
        Assert.Equal(Math.Min(1, warning.Length), reading.Warnings.Count);
        Assert.All(warning, words => Assert.Contains(words, reading.Warnings[0].Cause));
        return reading.Instance;
    }
}
