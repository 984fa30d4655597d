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
        Assert.Equal(InstanceFile.Read(Repository.Example("dispatch-84")).Instance.Text(), reading.Instance.Text());
        Assert.Equal("the column \"Created by\" is not used", Assert.Single(reading.Warnings).Cause);
        Assert.Equal(["dock", "supplier", "customer"], reading.Interpretation.Kinds.Select(kind => kind.Kind));
    }

    [Fact]
    public void Leading_zeros_show_that_1200_is_noon()
    {
        Instance day = Day("military-time", "are read as clock times");
        Assert.Equal((720, 360, 840, 1200), (day.Demand[0].Due, day.Sites[1].Open, day.Sites[1].Close, day.Trucks[0].Until));
    }

    [Fact]
    public void Small_numbers_stay_minutes_with_a_warning() =>
        Assert.Equal(12, Day("hours-as-numbers", "look like hours; if they are, put (h)").Demand[0].Due);

    [Fact]
    public void A_night_shift_ends_on_the_next_day() => Assert.Equal(1800, Day("night-shift", "on the next day").Trucks[0].Until);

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
    public void The_earliest_date_starts_the_plan()
    {
        Instance day = Day("dates");
        Assert.Equal((new DateTime(2027, 3, 15), 720, 1980), (day.Start, day.Demand[0].Due, day.Demand[1].Due));
    }

    [Fact]
    public void A_swapped_position_is_named() =>
        Assert.Equal(5.91, Day("swapped-position", "\"East\" lies 6,700 km", "are its lat and lon swapped?").Sites[3].Lat);

    [Fact]
    public void A_row_for_each_pair_gives_both_matrices()
    {
        Instance day = Day("matrix-as-rows");
        Assert.Equal([14, 0, 16, 17], day.Distances[1]);
        Assert.Equal([32, 33, 34, 0], day.Times[3]);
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
