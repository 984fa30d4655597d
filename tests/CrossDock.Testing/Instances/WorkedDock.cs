using CrossDock.Model;
using static CrossDock.Testing.Line;

namespace CrossDock.Testing;

/// <summary>
/// A morning to work out on paper, on one road where a kilometre takes a minute and every stop ten. A trailer brings A
/// and a van fetches B. The lorry loads them in two goes, keeps a narrow slot with A, and ends at the other dock.
/// </summary>
public sealed record WorkedDock
{
    public DisplayUnits Units { get; init; } = new();

    public Instance Instance =>
        new(
            "morning",
            [
                new("A")
                {
                    Class = "food",
                    Weight = 100,
                    TransferTime = 5,
                },
                new("B")
                {
                    Weight = 50,
                    TransferTime = 5,
                    TransferCost = 2,
                },
            ],
            [
                Dock("Dock", 0) with
                {
                    Doors = 2,
                    StopTime = 10,
                    OpenCost = 10,
                },
                Dock("East", 100),
                Supplier("S", -20) with
                {
                    StopTime = 10,
                },
                Customer("C", 30) with
                {
                    StopTime = 10,
                    Name = "Corner shop",
                },
                Customer("D", 50) with
                {
                    StopTime = 10,
                },
            ],
            [new("Dock", "A", 5) { Trailer = "In" }, new("S", "B", 2)],
            [new("C", "A", 4) { NotBefore = 150, Due = 161 }, new("D", "B", 2), new("D", "A", 9) { DropCost = 1 }],
            [
                new("Van", 4) { FixedCost = 20 },
                new("Lorry", 10)
                {
                    End = "East",
                    MaxDuty = 780,
                    MaxDrive = 540,
                    MaxWork = 360,
                    BreakAfter = 270,
                    BreakTime = 45,
                    MaxWeight = 1000,
                },
            ]
        )
        {
            Trailers = [new("In", "Dock", 0, 25)],
            Rules = new() { Spread = 0.1 },
            Units = Units,
        };

    public Front Front
    {
        get
        {
            Tour van = new(
                "Van",
                [
                    new("Dock", 0, 0, 0),
                    new("S", 20, 20, 30) { Load = [new("B", 2)] },
                    new("Dock", 50, 50, 60) { Unload = [new("B", 2)] },
                ]
            );
            Tour lorry = new(
                "Lorry",
                [
                    new("Dock", 35, 35, 45) { Load = [new("A", 4)] },
                    new("Dock", 45, 65, 75) { Load = [new("B", 2)] },
                    new("C", 105, 150, 160) { Unload = [new("A", 4)] },
                    new("D", 180, 180, 190) { Unload = [new("B", 2)] },
                    new("East", 240, 240, 240),
                ]
            );
            Plan plan = new(1, new Dictionary<Objective, double>(), [van, lorry])
            {
                Trailers = [new("In", 5)],
                Unserved = [new("D", "A", 9, "there is too little")],
            };
            PlanAssessment assessment = new PlanValidator(new(Instance)).Assess(plan, partial: false);
            Plan[] plans = [plan with { Values = assessment.Values }];
            return assessment.Faults.Count > 0
                ? throw new BadInputException(assessment.Faults)
                : new("morning", [Objective.Cost], plans) { Reserve = new(1, 173) };
        }
    }
}
