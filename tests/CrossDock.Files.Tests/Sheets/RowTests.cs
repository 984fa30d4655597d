using CrossDock.Model;
using static CrossDock.Files.Tests.Samples;

namespace CrossDock.Files.Tests;

public class RowTests
{
    private const string Pairs =
        "From,To,Miles,Time (h)\nDock,Mühle,10,1\nDock,007,20,2\nmühle,Dock,10,1\nMühle,007,none,\n007,Dock,20,2\n";

    [Fact]
    public void The_lines_of_an_order_add_up_and_the_strictest_counts()
    {
        InstanceReading reading = ReadCsv(
            ("trucks", "id,capacity,skills\nT,33,\"Chilled, tail lift\""),
            (
                "orders",
                "id,from,to,quantity,weight,dropCost,needs,due,split,note,size\n"
                    + "A,Mühle,007,1.5,300,50,chilled,12:00,yes,Ring,2\nB,Dock,007,1\n"
                    + "A,Mühle,007,2.5,500,30,tail lift,9:00,no,Knock,1\n"
            )
        );
        Product product = reading.Instance.Products[0];

        Assert.Equal(
            new("007", "A", 4)
            {
                Due = 540,
                Split = false,
                DropCost = 20,
                Note = "Ring; Knock",
            },
            reading.Instance.Demand[0]
        );
        Assert.Equal(
            (200, 5.5, "Chilled+tail lift"),
            (product.Weight, product.Size * 4, string.Join('+', product.Needs))
        );
        Assert.Contains(reading.Warnings, warning => warning is { Place: "orders.csv, row 4, column H (due)" });
    }

    [Theory]
    [InlineData("weight", "1200", 300)]
    [InlineData("Weight (t)", "1.2", 300)]
    [InlineData("Gross weight lbs", "4000", 453.59237)]
    [InlineData("weight", "1.2 t", 300)]
    [InlineData("weight (kg/pallet)", "300", 300)]
    public void A_weight_is_that_of_its_row_in_any_unit(string heading, string weight, double each) =>
        Assert.Equal(
            each,
            ReadCsv(("orders", $"id,from,to,quantity,{heading}\nA,Mühle,007,4 pallets,{weight}"))
                .Instance.Products[0]
                .Weight,
            1e-9
        );

    [Theory]
    [InlineData("0.5", 1, 0.5)]
    [InlineData("1½", 2, 0.75)]
    [InlineData("1 1/4", 2, 0.625)]
    public void Part_of_a_pallet_is_a_smaller_unit(string quantity, int units, double size)
    {
        Instance instance = ReadCsv(("orders", $"id,from,to,quantity\nA,Mühle,007,{quantity}")).Instance;
        Assert.Equal((units, size), (instance.Demand[0].Quantity, instance.Products[0].Size));
    }

    [Fact]
    public void A_decimal_that_only_makes_sense_as_thousands_is_refused() =>
        AssertFaults(
            () => ReadCsv(("orders", "id;from;to;quantity;weight\nA;Dock;007;1,5;350\nB;Dock;007;1;1,050")),
            "orders.csv, row 3, column E (weight): \"1,050\" is ambiguous: 1050 or 1.05"
        );

    [Fact]
    public void Units_come_from_headings_cells_or_a_row_of_their_own()
    {
        Truck truck = Assert.Single(
            ReadCsv(
                (
                    "trucks",
                    "Vehicle,Capacity (t),Pallets,speed,Cost per mile,maxDuty,breakAfter,breakTime\n"
                        + ",,pallets,mph,$,[h]\nT,24,33,50,1.609344,11,4 h 30 min,0:45"
                )
            ).Instance.Trucks
        );
        Assert.Equal(
            new("T", 33)
            {
                MaxWeight = 24_000,
                Speed = 80.4672,
                CostPerDistance = 1,
                MaxDuty = 660,
                BreakAfter = 270,
                BreakTime = 45,
            },
            truck with
            {
                CostPerDistance = Math.Round(truck.CostPerDistance, 9),
                MaxWork = null,
                MaxDrive = null,
            }
        );
    }

    [Theory]
    [InlineData("A,Mühle,007,2\nTotal Mühle,,,2\nB,Dock,007,3\nGrand total,,,5", 2)]
    [InlineData("A,Mühle,007,2\nB,Dock,007,3\n,,,5\nPrinted on 15-03-2027", 2)]
    [InlineData("A,Mühle,007,2\n---,---,---,---\nB,Dock,007,3", 0)]
    public void Totals_footers_and_rulers_are_no_orders(string rows, int warnings)
    {
        InstanceReading reading = ReadCsv(("orders", "id,from,to,quantity\n" + rows));
        Assert.Equal(["A", "B"], reading.Instance.Products.Select(order => order.Id));
        Assert.Equal(warnings, reading.Warnings.Count);
    }

    [Theory]
    [InlineData("52.3,-4.6", "wrong sign")]
    [InlineData("0,0", "position missing")]
    [InlineData("25.3,4.6", "position right")]
    [InlineData("48.1,11.6", null)]
    [InlineData("52°18'N,4.6 E", null)]
    public void A_position_far_from_the_rest_gets_a_warning(string position, string? warning) =>
        Assert.Equal(
            warning is null ? [] : [true],
            ReadCsv(
                (
                    "sites",
                    "id,kind,lat,lon\nDock,dock,52.1,5.1\nMühle,supplier,52,4.7\n"
                        + $"X,customer,52,5.9\n007,customer,{position}"
                )
            )
                .Warnings.Select(fault =>
                    fault.Cause.Contains(warning ?? "")
                    && fault.Place.StartsWith("sites.csv, row 5", StringComparison.Ordinal)
                )
        );

    [Fact]
    public void An_id_that_two_sites_could_mean_is_refused() =>
        AssertFaults(
            () => ReadCsv(("sites", Sites + "MÜHLE,supplier,1,1"), ("orders", "id,from,to,quantity\nA,mühle,007,1")),
            "orders.csv, row 2, column B (from): unknown site \"mühle\""
        );

    [Fact]
    public void A_list_of_pairs_has_units_and_closed_roads()
    {
        Instance instance = ReadCsv(("distances", Pairs + "007,Mühle,30,3\n007,007,0,0")).Instance;
        Assert.Equal([16.09344, 0, Lists.NoRoad], instance.Distances[1]);
        Assert.Equal([120, 180, 0], instance.Times[2]);
    }

    [Theory]
    [InlineData("", "distances.csv: has no row for \"007\" to \"Mühle\", only for the way back")]
    [InlineData("007,Mühle,,3", "distances.csv, row 7, column C (km): is empty; must be a number, or none")]
    [InlineData("007,Mühle,30,n/a", "distances.csv, row 7, column D (minutes): is empty")]
    [InlineData(
        "007,Mühle,30,3\n007,Mühle,31,3",
        "distances.csv, row 8: gives \"007\" to \"Mühle\" other values than row 7"
    )]
    [InlineData("007,Mühle,30,-3", "distances.csv, row 7, column D (minutes): is -180")]
    public void A_pair_that_is_missing_or_unclear_is_refused(string rows, string fault) =>
        Assert.StartsWith(
            fault,
            Assert.Single(Faults(() => ReadCsv(("distances", Pairs.Replace("mühle", "Mühle") + rows))))
        );

    [Theory]
    [InlineData(
        "trucks",
        "id,capacity,breakAfter\nT,33,270",
        "trucks.csv, row 2, column C (breakAfter): is 270, but breakTime is missing"
    )]
    [InlineData(
        "orders",
        "id,from,to,quantity\nA,007,007,1",
        "orders.csv, row 2, column C (to): is \"007\", the same as from"
    )]
    [InlineData("orders", "id,from,to,quantity,weight\nA,Dock,007,2,-8", "orders.csv, row 2, column E (weight): is -8")]
    [InlineData("distances", "from,km\nDock,1", "distances.csv, row 1: has no column to")]
    [InlineData("rules", "name,value\ndetour,0", "rules.csv, row 2, column B (value): is 0")]
    [InlineData(
        "rules",
        "name,value\nstart,Monday",
        "rules.csv, row 2, column B (value): is \"Monday\"; must be a date"
    )]
    public void A_broken_rule_is_named_by_its_cell(string list, string content, string fault) =>
        AssertFaults(() => ReadCsv((list, content)), fault);
}
