using CrossDock.Model;
using CrossDock.Search.Evolution;
using CrossDock.Search.Goals;

namespace CrossDock.Search.Tests;

public class GraftLimitTests
{
    [Fact]
    public void A_child_whose_grafts_take_too_long_is_given_up_and_goes_on_from_its_parent()
    {
        (Candidate parent, Candidate child, long work) = Cross(mostGraftWork: 0);

        Assert.True(child.IsValid);
        Assert.InRange(child.Values[0], 0.98 * parent.Values[0], parent.Values[0]);
        Assert.InRange(work, 1, Cross(mostGraftWork: 1000).Work - 1);
    }

    private static (Candidate Parent, Candidate Child, long Work) Cross(double mostGraftWork)
    {
        Instance day = new RetailFamily { Orders = 300 }.Generate(seed: 1);
        SearchParameters parameters = new() { Population = new() { MostGraftWork = mostGraftWork } };
        Engine engine = new(new(day), new() { Objectives = [Objective.Cost] }, start: null, parameters);
        Candidate FirstPlan(int island) =>
            engine.CreateIsland(island).RunEpoch(new(0, 0, 0, []), default).Discoveries[0];
        Candidate parent = FirstPlan(0);
        Improver improver = new(engine, 0, new(1));
        Goal goal = improver.Scalarizer.For(engine.Roles.DirectionsOf(0, 1)[0]);

        Candidate child = improver.MakeChild(
            parent,
            [new(FirstPlan(1), engine.Problem.Served)],
            mutates: false,
            goal,
            work: 0
        );

        return (parent, child, improver.Context.Solution.Work);
    }
}
