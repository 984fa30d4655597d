using CrossDock.Model;

namespace CrossDock.Testing;

/// <summary>
/// A morning that starts at 06:00 and is re-planned at 06:30; a kilometre takes a minute, and a stop at the dock ten.
/// Order X is cancelled, so Turner turns back after 20 km, and then takes the new order A to a shop that closes too
/// soon. Wreck breaks down with B on board, Steady is untouched, and nobody collects the return R.
/// </summary>
public static class WorkedReplan
{
    public static Instance Instance { get; } =
        new(
            "troubled",
            [new("A"), new("B"), new("R"), new("U"), new("X")],
            [
                new("D", SiteKind.Dock)
                {
                    Name = "Depot",
                    X = 0,
                    Y = 0,
                    Doors = 3,
                    StopTime = 10,
                },
                new("F", SiteKind.Customer)
                {
                    Name = "Far shop",
                    X = 100,
                    Y = 0,
                },
                new("C", SiteKind.Customer)
                {
                    Name = "Corner shop",
                    Address = "1 Mill Lane",
                    X = -10,
                    Y = 0,
                    Close = 75,
                },
                new("N", SiteKind.Customer)
                {
                    Name = "North shop",
                    X = 0,
                    Y = 20,
                },
            ],
            [new("D", "A", 5), new("D", "B", 4), new("D", "U", 2), new("D", "X", 5), new("N", "R", 1)],
            [new("C", "A", 5), new("N", "B", 4), new("N", "U", 2), new("D", "R", 1)],
            [new("Turner", 9) { MaxDuty = 85, CostPerLeg = 2 }, new("Wreck", 9), new("Steady", 9)]
        )
        {
            Start = new(2027, 3, 15, 6, 0, 0),
        };

    public static Front Front
    {
        get
        {
            Stop outbound = Loading(0, "X", 5);
            Stop doomed = Loading(5, "B", 4);
            Tour steady = new("Steady", [Loading(60, "U", 2), Drop("N", 90, "U", 2), Home(110)]);
            UnservedOrder uncollected = new("D", "R", 1, "no time");
            Plan driven = new(
                7,
                Values(makespan: 210, cost: 284),
                [
                    new("Turner", [outbound, Drop("F", 110, "X", 5), Home(210)]),
                    new("Wreck", [doomed, Drop("N", 35, "B", 4), Home(55)]),
                    steady,
                ]
            )
            {
                Unserved = [uncollected],
            };
            Stop back = new("D", 50, 50, 60) { Unload = [new("X", 5)], Diverted = new("F", 0.2) };
            Plan plan = new(
                1,
                Values(makespan: 110, cost: 106),
                [
                    new("Turner", [outbound, back, Loading(60, "A", 5), Drop("C", 80, "A", 5), Home(90)]),
                    new("Wreck", [doomed]),
                    steady,
                ]
            )
            {
                Unserved = [new("N", "B", 4, "Wreck has broken down"), uncollected],
                Stranded = [new("Wreck", "B", 4)],
                Overruns =
                [
                    new("Turner", OverrunLimit.Close, 5) { Site = "C" },
                    new("Turner", OverrunLimit.MaxDuty, 5),
                ],
            };
            Front front = new(Instance.Name, [Objective.Makespan, Objective.Cost], [plan])
            {
                Partial = true,
                Recommended = 1,
                Replanned = new(30, driven, []) { Reports = [new(30, new("Wreck") { Broken = true })] },
            };
            IReadOnlyList<Fault> faults = new PlanValidator(new(Instance)).Check(front);
            return faults.Count == 0 ? front : throw new BadInputException(faults);
        }
    }

    private static Dictionary<Objective, double> Values(double makespan, double cost) =>
        new() { [Objective.Makespan] = makespan, [Objective.Cost] = cost };

    private static Stop Loading(double start, string product, int quantity) =>
        new("D", start, start, start + 10) { Load = [new(product, quantity)] };

    private static Stop Drop(string site, double time, string product, int quantity) =>
        new(site, time, time, time) { Unload = [new(product, quantity)] };

    private static Stop Home(double time) => new("D", time, time, time);
}
