using CrossDock.Model;
using CrossDock.Search.Evolution;
using CrossDock.Search.Goals;

namespace CrossDock.Search.Tests;

/// <summary>The cheapest plan of a retail day gives one truck hundreds of stops.</summary>
public class OverrunTests
{
    private static readonly Instance Day = new RetailFamily { Orders = 600 }.Generate(seed: 1);

    [Fact]
    public void No_generation_takes_much_more_than_its_work()
    {
        Assert.InRange(LongestGeneration(new SearchParameters()), 1, 1.6);
        Assert.InRange(LongestGeneration(new SearchParameters { MostOverrun = 1000 }), 2, double.MaxValue);
    }

    [Fact]
    public void A_child_whose_crossover_is_given_up_goes_on_from_its_parent()
    {
        (Candidate parent, Candidate child, long work) = Cross(new() { MostOverrun = 0 });

        Assert.True(child.IsValid);
        Assert.InRange(child.Values[0], 0.98 * parent.Values[0], parent.Values[0]);
        Assert.InRange(work, 1, Cross(new() { MostOverrun = 1000 }).Work - 1);
    }

    private static (Candidate Parent, Candidate Child, long Work) Cross(SearchParameters parameters)
    {
        Engine engine = new(new(Day), new() { Objectives = [Objective.Cost] }, start: null, parameters);
        Candidate FirstPlan(int island) =>
            engine.CreateIsland(island).RunEpoch(new(0, 0, 0, []), default).Discoveries[0];
        Candidate parent = FirstPlan(0);
        Improver improver = new(engine, 0, new(1));
        Goal goal = improver.Scalarizer.For(engine.Roles.DirectionsOf(0, 1)[0]);
        Graft everything = new(FirstPlan(1), engine.Problem.Served);
        Candidate child = improver.MakeChild(parent, [everything], mutates: false, goal, work: 0);
        return (parent, child, improver.Context.Solution.Work);
    }

    /// <summary>Against the work that it should take.</summary>
    private static double LongestGeneration(SearchParameters parameters)
    {
        const int Generations = 20;
        Engine engine = new(new(Day), new() { Migration = new() { Interval = 1 } }, start: null, parameters);
        Island island = new(engine, 0);
        island.RunEpoch(new(0, 0, 0, []), default);
        long longest = 0;
        for (double done = 0; done < Generations; done++)
        {
            long before = island.Work;
            island.RunEpoch(new(1, done / Generations, (done + 1) / Generations, []), default);
            longest = Math.Max(longest, island.Work - before);
        }

        return (double)longest / engine.GenerationWork;
    }
}
