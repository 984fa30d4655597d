using System.Text;
using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Reports;
using CrossDock.Testing;

namespace CrossDock.Planning.Tests;

/// <summary>
/// The truck loads at the dock, is at Near after 20 minutes and at Far after 50, and is back after 100.
/// </summary>
public class LawfulRetimingTests
{
    private const string Round = "T,Dock,load,A,4\nT,Dock,load,B,5\nT,Near,unload,A,4\nT,Far,unload,B,5";

    private static readonly Instance Day = new(
        "line",
        [new("A"), new("B")],
        [
            Line.Dock("Dock", 0),
            Line.Supplier("S", 10),
            Line.Customer("Near", 20),
            Line.Customer("Far", 50),
            Line.Dock("Yard", 60),
        ],
        [new("Dock", "A", 4), new("Dock", "B", 5)],
        [new("Near", "A", 4), new("Far", "B", 5)],
        [new("T", 10) { BreakAfter = 500, BreakTime = 15 }, new("U", 10)]
    );

    /// <summary>Unloading at Far takes from 50 to 90, and the truck is back at 140.</summary>
    private static readonly Instance Slow = Day.WithSite("Far", site => site with { StopTime = 40 });

    private static readonly Instance Inbound = Day.WithSite("Dock", dock => dock with { Doors = 1, StopTime = 5 }) with
    {
        Trailers = [new("First", "Dock", 0, 30), new("Second", "Dock", 10, 30)],
        Supply = [new("Dock", "A", 4) { Trailer = "First" }, new("Dock", "B", 5) { Trailer = "Second" }],
    };

    private static readonly Dictionary<string, (Instance Day, double End)> Timed = new()
    {
        ["one rest for 140 minutes of work"] = (Slow.WithTrucks(truck => Resting(truck) with { MaxWork = 100 }), 155),
        ["a rest before a stop that would be too much"] = (
            Slow.WithTrucks(truck => Resting(truck) with { MaxWork = 89 }),
            170
        ),
        ["handling that is a rest"] = (
            Slow.WithTrucks(truck => Resting(truck) with { BreakAfter = 50, HandlingRests = true }),
            140
        ),
        ["a window on the road"] = (Slow.WithTrucks(truck => Resting(truck) with { BreakWindow = new(100, 110) }), 155),
        ["a window that a stop would cover"] = (
            Slow.WithTrucks(truck => Resting(truck) with { BreakWindow = new(60, 70) }),
            165
        ),
        ["a window after the duty"] = (
            Slow.WithTrucks(truck => Resting(truck) with { BreakWindow = new(130, 150) }),
            140
        ),
        ["a slot"] = (Day with { Demand = [Day.Demand[0] with { NotBefore = 200 }, Day.Demand[1]] }, 280),
        ["another end"] = (Day.WithTrucks(truck => truck with { End = "Yard" }), 60),
        ["two trailers at one door"] = (Inbound, 165),
    };

    private static readonly Dictionary<string, (Instance Day, string Rows)> Refused = new()
    {
        ["row 3: T loads \"B\", of class \"paint\", while it has goods of class \"food\" on board"] = (
            Day with
            {
                Products = [new("A") { Class = "food" }, new("B") { Class = "paint" }],
            },
            Round
        ),
        ["row 4: T is rearLoaded, and \"A\" stands behind \"B\", which row 3 loads later"] = (
            Day.WithTrucks(truck => truck with { RearLoaded = true }) with
            {
                Supply = [Day.Supply[0], new("S", "B", 5)],
            },
            Round.Replace("Dock,load,B", "S,load,B")
        ),
        ["row 5: T passes its maxDrive of 40 on the way to \"Far\", and would drive 60 minutes too long in all"] = (
            Day.WithTrucks(truck => truck with { MaxDrive = 40 }),
            Round
        ),
        ["row 5: T needs 40 minutes at \"Far\" without a rest, more than its maxWork of 35"] = (
            Slow.WithTrucks(truck => Resting(truck) with { MaxWork = 35 }),
            Round
        ),
    };

    public static TheoryData<string> TimedCases => [.. Timed.Keys];

    public static TheoryData<string> RefusedCases => [.. Refused.Keys];

    [Theory]
    [MemberData(nameof(TimedCases))]
    public void Rows_get_lawful_times(string name) =>
        Assert.Equal(Timed[name].End, Valid(Timed[name].Day, Round).Plans[0].Values[Objective.Makespan], 1e-3);

    [Theory]
    [MemberData(nameof(RefusedCases))]
    public void A_rule_that_no_times_keep_is_refused_at_its_row(string expected) =>
        Assert.Equal(
            $"sheet.csv, {expected}",
            Assert.Single(new Retimer(Refused[expected].Day).Retime(Sheet(Refused[expected].Rows)).Faults).ToString()
        );

    [Fact]
    public void Trailers_keep_their_slots_until_an_edit_needs_another()
    {
        Front early = Valid(Inbound, Round);
        Instance late = Inbound with { Trailers = [Inbound.Trailers[0], Inbound.Trailers[1] with { Arrive = 200 }] };
        Front before = Valid(late, Round);
        string onU = Round.Replace("T,", "U,");

        Assert.Equal([new("First", 0), new("Second", 30)], early.Plans[0].Trailers);
        Assert.Equal([new("First", 0), new("Second", 200)], Valid(Inbound, onU, before).Plans[0].Trailers);
        Instance hurried = Inbound.WithTrucks(truck => truck with { Until = 170 });
        Assert.Equal(early.Plans[0].Trailers, Valid(hurried, onU, before).Plans[0].Trailers);
    }

    private static Truck Resting(Truck truck) => truck with { BreakAfter = 500, BreakTime = 15 };

    private static TripSheet Sheet(string rows) =>
        TripSheet.Read(
            new MemoryStream(Encoding.UTF8.GetBytes($"truck,to,action,product,quantity\n{rows}")),
            "sheet.csv"
        );

    private static Front Valid(Instance day, string rows, Front earlier = null)
    {
        Retimed retimed = new Retimer(day).Retime(Sheet(rows), new() { Front = earlier });
        Assert.Empty(retimed.Faults);
        Assert.Empty(new PlanValidator(new(day)).Check(retimed.Front));
        return retimed.Front;
    }
}
