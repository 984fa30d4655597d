using CrossDock.Model;
using CrossDock.Testing;
using static CrossDock.Files.Tests.Samples;

namespace CrossDock.Files.Tests;

public class RoutingTests
{
    internal const string Dimacs = "2 10\n8 7\n0 0\n3 4\n-0 9";

    internal const string Vrplib = """
        NAME : small
        TYPE : CVRP
        DIMENSION : 3
        CAPACITY : 10
        EDGE_WEIGHT_TYPE : EUC_2D
        NODE_COORD_SECTION
        1 3 4
        2 0 0
        3 0 9
        DEMAND_SECTION
        1 8
        2 0
        3 7
        DEPOT_SECTION
        2
        -1
        EOF
        """;

    internal const string Rich =
        "TYPE: VRPTW\nDIMENSION: 3\nVEHICLES: 3\nVEHICLES_MAX_DURATION: 80\n"
        + "NODE_COORD_SECTION\n1 0 0\n2 3 4\n3 0 9\nDEMAND_SECTION\n1 0\n2 8\n3 0\nBACKHAUL_SECTION\n1 0\n2 0\n3 6\n"
        + "TIME_WINDOW_SECTION\n1 0 100\n2 20 40\n3 0 90\n"
        + "SERVICE_TIME_SECTION\n1 0\n2 5\n3 5\nRELEASE_TIME_SECTION\n1 0\n2 15\n3 0\n"
        + "PRIZE_SECTION\n1 0\n2 50\n3 0\nCAPACITY_SECTION\n1 10\n2 10\n3 20\n"
        + "VEHICLES_FIXED_COST_SECTION\n1 3\n2 3\n3 9\n"
        + "VEHICLES_ALLOWED_CLIENTS_SECTION\n1 2 3\n2 3 2\n3 2\nEOF";

    internal const string Solomon =
        "R9\n\nVEHICLE\nNUMBER CAPACITY\n25 200\n\nCUSTOMER\nCUST NO. XCOORD.\n"
        + "0 35 35 0 0 230 0\n1 41 49 10 161 171 10\n";

    internal const string LiLim =
        "50 200 1\n0 70 70 0 0 634 0 0 0\n1 107 77 -17 0 587 10 2 0\n2 109 139 17 0 545 10 0 1\n";

    private static readonly Instance Small = new(
        "small",
        [new("P")],
        [Line.Dock("Dock", 0), Line.Customer("C1", 3) with { Y = 4 }, Line.Customer("C2", 0) with { Y = 9 }],
        [new("Dock", "P", 15)],
        [new("C1", "P", 8), new("C2", "P", 7)],
        [new("T", 10) { Count = 2 }]
    )
    {
        Rules = new() { RoundDistances = true },
    };

    [Theory]
    [InlineData(Dimacs)]
    [InlineData(Vrplib)]
    public void Either_format_is_known_by_its_content(string text) =>
        Assert.Equal(Small.Text(), Read("small.txt", text).Instance.Text());

    [Theory]
    [InlineData("FULL_MATRIX", "0 1 2\n1 0 3\n2 3 0")]
    [InlineData("LOWER_ROW", "1 2 3")]
    [InlineData("UPPER_DIAG_ROW", "0 1 2 0 3 0")]
    public void Explicit_distances_follow_the_depot_to_the_front(string format, string weights) =>
        Assert.Equal(
            [
                [0, 1, 3],
                [1, 0, 2],
                [3, 2, 0],
            ],
            Read(
                "a.vrp",
                Vrplib.Replace("EUC_2D", $"EXPLICIT\nEDGE_WEIGHT_FORMAT: {format}\nEDGE_WEIGHT_SECTION\n{weights}")
            ).Instance.Distances
        );

    [Theory]
    [InlineData(
        Vrplib,
        "EOF",
        "VEHICLES_MAX_DISTANCE: 9",
        "a.txt, line 17: \"VEHICLES_MAX_DISTANCE\" is not supported"
    )]
    [InlineData(Vrplib, "CVRP", "OVRP", "a.txt, line 2: TYPE is \"OVRP\"")]
    [InlineData(
        Rich,
        "EOF",
        "VEHICLES_RELOAD_DEPOT_SECTION\n1 1\n2\n3 1",
        "a.txt, line 45: VEHICLES_RELOAD_DEPOT_SECTION is supported only"
    )]
    [InlineData(Rich, "VEHICLES: 3\n", "", "a.txt: has no VEHICLES")]
    [InlineData(Solomon, " 171 10", " 171", "a.txt, line 10: needs 7 numbers")]
    [InlineData(Vrplib, "EUC_2D", "GEO", "a.txt, line 5: EDGE_WEIGHT_TYPE is \"GEO\"; must be EUC_2D or EXPLICIT")]
    [InlineData(Vrplib, "3 7\n", "", "a.txt, line 10: DEMAND_SECTION has no line for node 3")]
    [InlineData(
        Vrplib,
        "DIMENSION : 3",
        "DIMENSION : 2000000000",
        "a.txt, line 3: DIMENSION is \"2000000000\"; must be a whole number from 2 to 12,000"
    )]
    [InlineData(Dimacs, "8 7", "8", "a.txt, line 5: the file ends after 9 numbers; 2 customers take 10")]
    [InlineData(Dimacs, "8 7", "8 -7", "a.txt, line 2: a demand is \"-7\"")]
    public void What_cannot_be_honoured_is_refused_by_line(string text, string good, string bad, string fault) =>
        AssertFaults(() => Read("a.txt", text.Replace(good, bad)), fault);

    [Fact]
    public void A_depot_may_stand_on_its_keywords_line()
    {
        Instance read = InstanceFile.Read(Case("vrplib", "depot-on-the-line.vrp")).Instance;
        Assert.Equal([10, 0, 30], read.Sites.Select(site => site.X));
    }

    [Theory]
    [InlineData(null, 0, 1)]
    [InlineData(Rounding.Tenths, 0.4, 0)]
    [InlineData(Rounding.Exact, 0.42485, 0)]
    public void Rounding_that_ruins_a_small_map_is_warned_of_and_can_be_chosen(
        Rounding? rounding,
        double distance,
        int warnings
    )
    {
        InstanceReading read = InstanceFile.Read(
            Case("vrplib", "unit-square.vrp"),
            new ReadOptions { Rounding = rounding }
        );
        Assert.Equal(distance, new InstanceIndex(read.Instance).Distance(0, 1), 1e-5);
        Assert.Equal(
            warnings,
            read.Warnings.Count(warning =>
                warning.Cause.EndsWith("0 to 1; --rounding exact keeps them as they are", default)
            )
        );
    }

    [Fact]
    public void Rounding_is_refused_for_other_files() =>
        AssertFaults(
            () => InstanceFile.Read(Fixture("instance-1.json"), new ReadOptions { Rounding = Rounding.Exact }),
            "rounding: is for benchmark files"
        );

    [Fact]
    public void Each_section_becomes_its_rule()
    {
        Instance read = Read("a.vrp", Rich).Instance;

        Assert.Equal((5, 20, 45), (read.Sites[1].StopTime, read.Sites[1].Open, read.Sites[1].Close));
        Assert.Equal([new("Dock", "O1", 1) { Ready = 15 }, new("S2", "O2", 1)], read.Supply);
        Assert.Equal([new("C1", "O1", 1) { DropCost = 50 }, new("Dock", "O2", 1)], read.Demand);
        Assert.Equal([8, 6], read.Products.Select(order => order.Size));
        Assert.Equal(
            [(2, 10, 3, 100, 80, true), (1, 20, 9, 100, 80, false)],
            read.Trucks.Select(truck =>
                (
                    truck.Count,
                    truck.Capacity,
                    truck.FixedCost,
                    truck.Until.Value,
                    truck.MaxDuty.Value,
                    read.Sites[2].Needs.All(truck.Skills.Contains)
                )
            )
        );
    }

    [Fact]
    public void Solomons_layout_has_windows_for_the_start_of_service()
    {
        Instance read = Read("a.txt", Solomon).Instance;
        Assert.Equal(
            ("R9", 161, 181, 15.2),
            (read.Name, read.Sites[1].Open, read.Sites[1].Close, read.Distances[0][1])
        );
        Assert.Equal(new("T", 200) { Count = 25, Until = 230 }, read.Trucks[0]);
    }

    [Fact]
    public void Li_and_Lims_layout_pairs_its_nodes()
    {
        Instance read = Read("a.txt", LiLim.Replace('\n', '\r')).Instance;
        Assert.Equal(
            ("S2", "C1", 17, true),
            (read.Supply[0].Site, Assert.Single(read.Demand).Site, read.Products[0].Size, read.Rules.Backhaul)
        );
    }
}
