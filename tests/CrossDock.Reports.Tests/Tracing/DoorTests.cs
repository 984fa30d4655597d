using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Testing;

namespace CrossDock.Reports.Tests;

/// <summary>Each plan is a list such as <c>A0-30</c>: truck A loads at the dock from minute 0 to 30.</summary>
public sealed class DoorTests
{
    [Theory]
    [InlineData(2, "A10-30 B20-40", 0, "B20-40", "B2")]
    [InlineData(3, "A10-30 B20-40", 0, "A15-35 B20-40 C5-25", "A1 B2 C3")]
    [InlineData(3, "A10-30 B30-50", 0, "A10-40 B30-50", "A2 B1")]
    [InlineData(2, "A10-30 B30-50", 15, "A10-40 B30-50", "A1 B2")]
    // The lowest free door for C would leave none for D.
    [InlineData(2, "A60-70", 0, "A60-70 C10-30 D20-65 E5-15", "A1 C1 D2 E2")]
    public void A_re_plan_keeps_the_doors_of_what_is_done_and_then_of_untouched_trucks(
        int doors,
        string before,
        double now,
        string after,
        string expected
    ) => Assert.Equal(expected, DoorsOf(Day(doors), PlanOf(after), new(now, PlanOf(before), [])));

    [Fact]
    public void Doors_last_through_several_re_plans_and_their_files()
    {
        Instance day = Day(3);
        Plan driven = PlanOf("A10-30 B15-35 C20-40");
        Replanned replanned = null;
        foreach (string trucks in new[] { "B15-35 C20-40", "C20-40", "C20-40 D10-50" })
        {
            replanned = new Replanned(1, driven, []).Remembering(day, replanned);
            using MemoryStream file = new();
            FrontJson.Write(new("dock", [Objective.Cost], [PlanOf(trucks)]) { Replanned = replanned }, file);
            Front stored = FrontJson.Read(new MemoryStream(file.ToArray()), "front.json");
            driven = stored.Plans[0];
            replanned = stored.Replanned;

            Assert.Contains("C3", DoorsOf(day, driven, replanned));
        }
    }

    [Fact]
    public void A_truck_that_has_broken_down_is_unloaded_where_it_stands()
    {
        Plan driven = PlanOf("A10-30 B30-50");
        Tour stuck = new("A", [driven.Trucks[0].Stops[0], new("D", 30, 30, 40) { Unload = [new("P", 1)] }]);
        Plan plan = driven with { Trucks = [stuck, driven.Trucks[1]], Stranded = [new("A")] };

        Assert.Equal([1, 1, 2, 1], DoorPlan.Of(Day(3), plan, new(20, driven, [])).Select(booking => booking.Door));
    }

    [Fact]
    public void An_edit_keeps_the_other_trucks_doors()
    {
        Plan edited = DoorPlan.Edited(Day(2), PlanOf("B20-40"), PlanOf("A10-30 B20-40"), null);

        Assert.Equal("B2", DoorsOf(Day(2), edited, null));
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(1)]
    [InlineData(int.MaxValue)]
    public void Stored_doors_that_clash_or_do_not_exist_are_replaced(int door)
    {
        DoorBooking[] stored = [new("A", false, "D", 10, 30, door), new("B", false, "D", 20, 40, door)];

        Assert.Equal("A1 B2", DoorsOf(Day(2), PlanOf("A10-30 B20-40") with { Doors = stored }, null));
    }

    [Fact]
    public void A_truck_whose_door_must_change_is_told()
    {
        using TempFolder folder = new();
        Replanned replanned = new(15, PlanOf("A10-30 B30-50"), []);
        Front front = new("dock", [Objective.Cost], [PlanOf("A10-40 B30-50")]) { Replanned = replanned };
        ReportFolder.Write(Day(2), front, folder.Path);

        string sheet = folder.Printed().Split("Trip sheet B ")[1];
        Assert.DoesNotContain("no change", sheet);
        Assert.Contains("door 2 at D, no longer 1", sheet);
        Assert.Contains("changed D Door 2 , no longer 1", sheet);
        Assert.Contains("B was door 1", sheet);
        Assert.Contains("1,B,door,", File.ReadAllText(folder["changes.csv"]));
    }

    private static Instance Day(int doors) =>
        new(
            "dock",
            [new("P")],
            [
                new("D", SiteKind.Dock)
                {
                    X = 0,
                    Y = 0,
                    Doors = doors,
                },
                new("S", SiteKind.Customer) { X = 9, Y = 0 },
            ],
            [new("D", "P", 5)],
            [new("S", "P", 5)],
            [.. "ABCDE".Select(name => new Truck($"{name}", 1))]
        );

    private static Plan PlanOf(string trucks) =>
        new(
            1,
            new Dictionary<Objective, double> { [Objective.Cost] = 1 },
            [
                .. from truck in trucks.Split(' ')
                let times = Array.ConvertAll(truck[1..].Split('-'), int.Parse)
                let drop = 100 + truck[0]
                select new Tour(
                    truck[..1],
                    [
                        new("D", times[0], times[0], times[1]) { Load = [new("P", 1)] },
                        new("S", drop, drop, drop) { Unload = [new("P", 1)] },
                    ]
                ),
            ]
        );

    private static string DoorsOf(Instance day, Plan plan, Replanned replanned) =>
        string.Join(
            ' ',
            TracedPlan.Of(new(day), plan, replanned).Tours.Select(tour => $"{tour.Name}{tour.Visits[0].Door}")
        );
}
