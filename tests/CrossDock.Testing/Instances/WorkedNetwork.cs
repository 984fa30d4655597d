using CrossDock.Model;

namespace CrossDock.Testing;

/// <summary>
/// One plan with the rules of a dispatcher's day, small enough to work out on paper. All sites lie on one road, a
/// kilometre takes a minute and every stop ten. A van collects, a hired truck drives the trunk with a rest on the way,
/// and a third delivers and takes a return.
/// </summary>
public sealed record WorkedNetwork
{
    public DateTime? Start { get; init; } = new(2027, 3, 15, 6, 0, 0);

    /// <summary>The name, address and note of the shop C, and the note of its order.</summary>
    public string? Text { get; init; }

    public Instance Instance =>
        new(
            "network",
            [
                new("A") { Weight = 100, TransferCost = 1 },
                new("B") { Weight = 50, Size = 0.5 },
                new("K") { TransferCost = 5 },
                new("R") { Weight = 20 },
                new("X"),
            ],
            [
                Timed(Line.Dock("West", 0)),
                Timed(Line.Dock("East", 300)),
                Timed(Line.Supplier("S", -30)),
                Timed(Line.Customer("C", 340)) with
                {
                    Name = Text ?? "Corner shop",
                    Address = Text ?? "1 Mill Lane",
                    Note = Text ?? "Low bridge",
                    Hours = [new(60, 480), new(540, 720)],
                },
                Timed(Line.Customer("D", 360)),
                Timed(Line.Customer("Far", 900)),
            ],
            [
                new("S", "A", 4),
                new("S", "B", 2),
                new("West", "K", 3) { Ready = 40 },
                new("C", "R", 1),
                new("S", "X", 2),
            ],
            [
                new("C", "A", 4) { Due = 500, Note = Text ?? "Ring twice" },
                new("D", "B", 2) { Due = 600 },
                new("East", "K", 3),
                new("East", "R", 1),
                new("Far", "X", 2) { DropCost = 10 },
            ],
            [
                new("Van", 10),
                new("Trunk", 10)
                {
                    OneWay = true,
                    BreakAfter = 270,
                    BreakTime = 45,
                    CostPerHour = 60,
                    MaxWeight = 2000,
                },
                new("Local", 10)
                {
                    Home = "East",
                    BreakAfter = 270,
                    BreakTime = 45,
                },
            ]
        )
        {
            Start = Start,
        };

    public Front Front =>
        FrontOf(
            [new("Far", "X", 2, "leaving it costs less than driving it")],
            new(
                "Van",
                [
                    new("West", 0, 0, 0),
                    Load("S", 30, new("A", 4), new("B", 2)),
                    Unload("West", 70, new("A", 4), new("B", 2)),
                ]
            ),
            new(
                "Trunk",
                [
                    Load("West", 80, new("A", 4), new("B", 2), new("K", 3)),
                    Unload("East", 435, new("A", 4), new("B", 2), new("K", 3)) with
                    {
                        Breaks = [360],
                    },
                ]
            ),
            new(
                "Local",
                [
                    Load("East", 445, new("A", 4), new("B", 2)),
                    Unload("C", 540, new Goods("A", 4)) with
                    {
                        Arrive = 495,
                    },
                    Load("C", 550, new Goods("R", 1)),
                    Unload("D", 580, new Goods("B", 2)),
                    Unload("East", 650, new Goods("R", 1)),
                ]
            )
        );

    /// <summary>The same plan, but the hired truck comes early and rests before it loads.</summary>
    public Front RestAtTheDock =>
        Front.Plans[0] is { Trucks: [var van, var trunk, var local] } plan
            ? FrontOf(
                [.. plan.Unserved],
                van,
                trunk with
                {
                    Stops = [new("West", 35, 35, 35), trunk.Stops[0] with { Breaks = [35] }, trunk.Stops[1]],
                },
                local
            )
            : throw new InvalidOperationException();

    /// <summary>A partial plan that uses no truck.</summary>
    public Front Idle =>
        FrontOf([
            .. Instance.Demand.Select(row => new UnservedOrder(row.Site, row.Product, row.Quantity, "no driver")),
        ]);

    private static Site Timed(Site site) => site with { StopTime = 10 };

    private static Stop Load(string site, double at, params Goods[] goods) =>
        new(site, at, at, at + 10) { Load = goods };

    private static Stop Unload(string site, double at, params Goods[] goods) =>
        new(site, at, at, at + 10) { Unload = goods };

    private Front FrontOf(UnservedOrder[] unserved, params Tour[] tours)
    {
        PlanAssessment assessment = new PlanValidator(new(Instance)).Assess(tours, partial: true);
        Plan plan = new(1, assessment.Values, tours) { Unserved = unserved };
        return assessment.Faults.Count == 0
            ? new("network", [Objective.Cost, Objective.Unserved], [plan]) { Partial = true }
            : throw new BadInputException(assessment.Faults);
    }
}
