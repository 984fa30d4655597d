namespace CrossDock.Model.Tests;

public sealed class CloseBoundsTests
{
    [Theory]
    [InlineData(502, 3317, false)]
    [InlineData(79, 100, false)]
    [InlineData(80, 100, true)]
    [InlineData(0, 0, true)]
    public void A_bound_is_shown_only_if_it_is_near_the_best_plan(double bound, double best, bool shown)
    {
        static Dictionary<Objective, double> Cost(double value) => new() { [Objective.Cost] = value };
        Plan[] plans = [new(1, Cost(2 * best + 1), []), new(2, Cost(best), [])];
        Front front = new("day", [Objective.Cost], plans) { Bounds = Cost(bound) };

        Assert.Equal(shown, CloseBounds.Of(front).ContainsKey(Objective.Cost));
    }
}
