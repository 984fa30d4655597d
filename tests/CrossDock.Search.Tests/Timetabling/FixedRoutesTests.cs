using CrossDock.Model;
using CrossDock.Search.Timetabling;
using CrossDock.Testing;

namespace CrossDock.Search.Tests;

public class FixedRoutesTests
{
    /// <summary>
    /// Truck n reaches the one door at minute 9 + n, loads for 5 minutes, and has the farther to go the later it comes.
    /// </summary>
    [Theory]
    [InlineData(0, false, "1 3 2")]
    [InlineData(30, false, "3 2 1")]
    [InlineData(0, true, "1 2 3")]
    public void Of_the_trucks_that_wait_for_a_door_the_one_with_most_work_left_goes_first_unless_held(
        double opens, bool holdsThird, string expected)
    {
        int[] numbers = [1, 2, 3];
        Instance instance = Line.OneOrder.WithSite("S", site => site with { StopTime = 5, Open = opens });
        instance = instance with
        {
            Sites = [.. instance.Sites, .. numbers.Select(n => Line.Customer($"C{n}", 100 * n))],
            Supply = [new("S", "A", 30)],
            Demand = [.. numbers.Select(n => new Demand($"C{n}", "A", 10))],
            Trucks = [.. numbers.Select(n => new Truck($"{n}", 10) { From = n - 1 })],
        };
        FixedRoutes routes = new(new(instance));
        routes.Load([.. numbers.Select(n => new Tour(
            $"{n}",
            [new("S", 0, 0, 0) { Load = [new("A", 10)] }, new($"C{n}", 0, 0, 0) { Unload = [new("A", 10)] }]))]);
        routes["3", 1] = new(NotBefore: holdsThird ? 1 : 0);
        routes.Assess();
        Assert.Equal(expected, string.Join(' ', numbers.OrderBy(n => routes.StopsOf($"{n}")[1].Start)));
    }
}
