using CrossDock.Model;

namespace CrossDock.Testing;

/// <summary>
/// Two plans small enough to work out on paper. The supplier lies 30 km west of the dock and the customer 40 km east,
/// and a kilometre or a unit handled takes a minute. In plan 1 the goods travel in each of the four possible ways.
/// </summary>
public sealed record WorkedDay
{
    public static WorkedDay Hostile { get; } =
        new()
        {
            Name = "</title></script><script>document.title='broken'</script>",
            Dock = "=1+1",
            Supplier = "<img src=x onerror=\"document.title='broken'\">",
            Customer = "@SUM(1,2);\"{a|b}\" Köln 東京",
            A = "</script><!--",
            B = "007",
            Truck = "-2+3",
        };

    public string Name { get; init; } = "worked";

    public string Dock { get; init; } = "Dock";

    public string Supplier { get; init; } = "S";

    public string Customer { get; init; } = "C";

    public string A { get; init; } = "A";

    public string B { get; init; } = "B";

    public string Truck { get; init; } = "T";

    /// <summary>The minute at which the trucks set out.</summary>
    public double Start { get; init; }

    public bool OnTheGlobe { get; init; }

    public Instance Instance =>
        new(
            Name,
            [
                new(A)
                {
                    LoadTime = 1,
                    UnloadTime = 1,
                    TransferTime = 10,
                    TransferCost = 2,
                },
                new(B)
                {
                    Size = 2,
                    LoadTime = 1,
                    UnloadTime = 1,
                },
            ],
            [
                Placed(
                    new(Dock, SiteKind.Dock)
                    {
                        Doors = 2,
                        Storage = 40,
                        OpenCost = 50,
                    },
                    0
                ),
                Placed(new(Supplier, SiteKind.Supplier), -30),
                Placed(new(Customer, SiteKind.Customer), 40),
            ],
            [new(Supplier, A, 30), new(Dock, B, 5)],
            [new(Customer, A, 30), new(Customer, B, 5)],
            [
                new(Truck, 20)
                {
                    Count = 2,
                    CostPerDistance = 2,
                    CostPerLeg = 3,
                    FixedCost = 10,
                },
            ]
        )
        {
            Distances = OnTheGlobe
                ?
                [
                    [0, 30, 40],
                    [30, 0, 70],
                    [40, 70, 0],
                ]
                : null,
        };

    public Front Front => new(Name, Objectives.Default, [Fast, Cheap]) { Recommended = 1 };

    public Plan Fast =>
        Valid(
            1,
            new(
                $"{Truck}#1",
                [
                    At(Dock, 0, 0, 0),
                    At(Supplier, 30, 30, 50) with
                    {
                        Load = [new(A, 20)],
                    },
                    At(Dock, 80, 80, 92) with
                    {
                        Unload = [new(A, 12)],
                    },
                    At(Dock, 92, 92, 97) with
                    {
                        Load = [new(B, 5)],
                    },
                    At(Customer, 137, 137, 150) with
                    {
                        Unload = [new(A, 8), new(B, 5)],
                    },
                    At(Dock, 190, 190, 190),
                ]
            ),
            new(
                $"{Truck}#2",
                [
                    At(Dock, 0, 0, 0),
                    At(Supplier, 30, 50, 60) with
                    {
                        Load = [new(A, 10)],
                    },
                    At(Customer, 130, 150, 160) with
                    {
                        Unload = [new(A, 10)],
                    },
                    At(Dock, 200, 200, 212) with
                    {
                        Load = [new(A, 12)],
                    },
                    At(Customer, 252, 252, 264) with
                    {
                        Unload = [new(A, 12)],
                    },
                    At(Dock, 304, 304, 304),
                ]
            )
        );

    public Plan Cheap =>
        Valid(
            2,
            new Tour(
                $"{Truck}#1",
                [
                    At(Dock, 0, 0, 0),
                    At(Supplier, 30, 30, 50) with
                    {
                        Load = [new(A, 20)],
                    },
                    At(Customer, 120, 120, 140) with
                    {
                        Unload = [new(A, 20)],
                    },
                    At(Dock, 180, 180, 180),
                    At(Supplier, 210, 210, 220) with
                    {
                        Load = [new(A, 10)],
                    },
                    At(Dock, 250, 250, 255) with
                    {
                        Load = [new(B, 5)],
                    },
                    At(Customer, 295, 295, 310) with
                    {
                        Unload = [new(A, 10), new(B, 5)],
                    },
                    At(Dock, 350, 350, 350),
                ]
            )
        );

    private Site Placed(Site site, double east) =>
        OnTheGlobe ? site with { Lat = 52, Lon = 5 + east / 100 } : site with { X = east, Y = 0 };

    private Stop At(string site, double arrive, double start, double depart) =>
        new(site, Start + arrive, Start + start, Start + depart);

    private Plan Valid(int id, params Tour[] tours)
    {
        PlanAssessment assessment = new PlanValidator(new(Instance)).Assess(tours);
        return assessment.Faults.Count == 0
            ? new(id, assessment.Values, tours)
            : throw new BadInputException(assessment.Faults);
    }
}
