using System.Text;
using CrossDock.Model;

namespace CrossDock.Files.Tests;

/// <summary>What only a re-plan has, as written, read and checked.</summary>
public class ReplannedFrontTests
{
    private static readonly Instance Day = InstanceFile
        .Read(
            new MemoryStream(
                Encoding.UTF8.GetBytes(
                    """
                    {"format": "crossdock-instance/1", "name": "line", "products": [{"id": "A"}],
                     "sites": [{"id": "D", "kind": "dock", "x": 0, "y": 0},
                               {"id": "Far", "kind": "customer", "x": 100, "y": 0},
                               {"id": "C", "kind": "customer", "x": -10, "y": 0, "close": 85}],
                     "supply": [{"site": "D", "product": "A", "quantity": 9}],
                     "demand": [{"site": "C", "product": "A", "quantity": 5}],
                     "trucks": [{"id": "T", "capacity": 9, "maxDuty": 90, "maxDrive": 80, "until": 70},
                         {"id": "B", "capacity": 9}]}
                    """
                )
            ),
            "line.json"
        )
        .Instance;

    // T turns after 40 km, so it drives 90 km to C and 10 home.
    private static readonly Plan Turned = new(
        1,
        new Dictionary<Objective, double> { [Objective.Cost] = 100 },
        [
            new(
                "T",
                [
                    new("D", 0, 0, 0) { Load = [new("A", 5)] },
                    new("C", 90, 90, 90) { Unload = [new("A", 5)], Diverted = new("Far", 0.4) },
                    new("D", 100, 100, 100),
                ]
            ),
            new("B", [new("D", 0, 0, 0) { Load = [new("A", 4)] }]),
        ]
    )
    {
        Stranded = [new("B", "A", 4)],
        Overruns =
        [
            new("T", OverrunLimit.Close, 5) { Site = "C" },
            new("T", OverrunLimit.Until, 30),
            new("T", OverrunLimit.MaxDuty, 10),
            new("T", OverrunLimit.MaxDrive, 20),
        ],
    };

    private static readonly Replanned Facts = new(40, Turned, [])
    {
        Reports =
        [
            new(20, new() { Trailer = "X", Arrive = 30 }),
            new(
                40,
                new("B")
                {
                    Broken = true,
                    Site = "D",
                    Left = 3,
                    Delay = 2,
                    Out = false,
                }
            ),
        ],
        Actual = [Turned.Trucks[1]],
    };

    [Fact]
    public void A_diverted_leg_a_stranded_truck_and_overruns_are_read_back_and_valid()
    {
        using MemoryStream file = new();
        FrontJson.Write(FrontOf(Turned), file);
        Front read = FrontJson.Read(new MemoryStream(file.ToArray()), "front.json");

        Assert.Empty(Check(read));
        Assert.Equal(Turned.Overruns, read.Plans[0].Overruns);
        Assert.Equal(Turned.Stranded, read.Plans[0].Stranded);
        Assert.Equal(Facts.Reports, read.Replanned.Reports);
        Assert.Equal("B", Assert.Single(read.Replanned.Actual).Truck);
    }

    [Fact]
    public void A_plan_passes_a_limit_by_no_more_than_it_says()
    {
        Overrun[] less = [.. Turned.Overruns.Select(row => row with { Minutes = row.Minutes - 1 })];

        Assert.Equal(4, Check(FrontOf(Turned with { Overruns = less })).Count);
        Assert.Contains(
            "is stranded with 4 of \"A\", but the plan lists 3",
            Assert.Single(Check(FrontOf(Turned with { Stranded = [new("B", "A", 3)] }))).Cause
        );
    }

    [Fact]
    public void Only_a_re_plan_has_them() =>
        Assert.Equal(
            ["has a diverted stop", "has a stranded truck", "has overruns"],
            Check(FrontOf(Turned) with { Replanned = null }).Select(fault => fault.Cause.Split(',')[0])
        );

    private static Front FrontOf(Plan plan) => new("line", [Objective.Cost], [plan]) { Replanned = Facts };

    private static IReadOnlyList<Fault> Check(Front front) => new PlanValidator(new(Day)).Check(front);
}
