using CrossDock.Model;
using CrossDock.Planning.Advice;
using CrossDock.Testing;

namespace CrossDock.Planning.Tests;

public class ChangesTests
{
    private static readonly Instance Day = Line.OneOrder with
    {
        Sites = [.. Line.OneOrder.Sites, Line.Customer("C2", 40)],
        Supply = [new("S", "A", 20)],
    };

    private static readonly Front Old = new("line", [Objective.Cost], [Trip(1, "T", "C", 30)]);

    [Fact]
    public void The_same_instance_shows_no_change()
    {
        Changes changes = Changes.Since(Old, Day);
        Assert.Equal(1, changes.StillValid);
        Assert.Equal(
            0,
            changes.Orders.Count + changes.TrucksGone.Count + changes.SitesGone.Count + changes.BrokenRules.Count
        );
    }

    [Fact]
    public void Added_and_cancelled_orders_are_not_listed_again_as_broken_rules()
    {
        Changes changes = Changes.Since(Old, Day with { Demand = [new("C2", "A", 4)] });
        Assert.Equal([new("C2", "A", 0, 4), new("C", "A", 10, 0)], changes.Orders);
        Assert.Equal((0, 0), (changes.StillValid, changes.BrokenRules.Count));
    }

    [Fact]
    public void A_truck_and_a_customer_that_are_gone_are_named()
    {
        Changes changes = Changes.Since(
            Old,
            Day with
            {
                Trucks = [new("U", 10)],
                Sites = [.. Day.Sites.Where(site => site.Id != "C")],
                Demand = [new("C2", "A", 4)],
            }
        );
        Assert.Equal(["T"], changes.TrucksGone);
        Assert.Equal(["C"], changes.SitesGone);
        Assert.Contains(new("C", "A", 10, 0), changes.Orders);
    }

    [Fact]
    public void New_hours_show_as_a_broken_rule() =>
        Assert.StartsWith(
            "rule 5",
            Assert.Single(Changes.Since(Old, Day.WithSite("C", site => site with { Open = 60 })).BrokenRules).Cause
        );

    [Fact]
    public void Likeness_tells_a_kept_route_from_a_kept_truck()
    {
        Assert.Equal(new(2, 1, 1, 0), Likeness.Closest(Old.Plans, [Trip(2, "U", "C", 30), Trip(3, "T", "C2", 40)]));
        Assert.Equal(new(3, 1, 1.0 / 3, 0), Likeness.Closest(Old.Plans, [Trip(3, "T", "C2", 40)]));
        Assert.Equal(new(4, 1, 1, 1), Likeness.Closest(Old.Plans, [Trip(2, "U", "C", 30), Trip(4, "T", "C", 30)]));
    }

    private static Plan Trip(int id, string truck, string customer, double at) =>
        new(
            id,
            new Dictionary<Objective, double> { [Objective.Cost] = 2 * at },
            [
                new(
                    truck,
                    [
                        new("Dock", 0, 0, 0),
                        new("S", 10, 10, 10) { Load = [new("A", 10)] },
                        new(customer, at, at, at) { Unload = [new("A", 10)] },
                        new("Dock", 2 * at, 2 * at, 2 * at),
                    ]
                ),
            ]
        );
}
