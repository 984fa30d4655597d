using CrossDock.Model;
using CrossDock.Search.Evolution;
using CrossDock.Search.Goals;
using CrossDock.Search.Moves;

namespace CrossDock.Search.Tests;

/// <summary>Days large enough for trucks to hold each other up.</summary>
public class FastestEndTests
{
    private static readonly SearchSettings Fastest = new() { Objectives = [Objective.Makespan], Islands = 1 };

    [Fact]
    public void Overtime_does_not_put_off_the_first_valid_plan()
    {
        IIsland island = new Solver(new DispatchFamily { Orders = 300 }.Generate(seed: 1), Fastest).CreateIsland(0);

        Assert.NotEmpty(island.RunEpoch(new(24, 0, 0.1, []), default).Discoveries);
    }

    /// <summary>Against the clock, starting up can take a tenth of a short run.</summary>
    [Fact]
    public void A_late_start_costs_little()
    {
        Solver solver = new(new RetailFamily { Orders = 500 }.Generate(seed: 1), Fastest);
        double Makespan(double start) =>
            solver.CreateIsland(0).RunEpoch(new(40, start, 1, []), default).Discoveries.Min(plan => plan.Values[0]);

        Assert.InRange(Makespan(start: 0.12), 0, 1.05 * Makespan(start: 0));
    }

    [Fact]
    public void A_cold_annealing_of_a_large_plan_never_ends_on_a_much_longer_day()
    {
        Engine engine = new(new(new RetailFamily { Orders = 500 }.Generate(seed: 1)), Fastest, start: null);
        Improver improver = new(engine, island: 0, new(1));
        Candidate start = engine.CreateIsland(0).RunEpoch(new(20, 0, 1, []), default).Discoveries.Single();
        improver.Offer(start);
        byte[] plan = start.Packed;
        OperatorWeights weights = new();

        for (int generation = 0; generation < 10; generation++)
        {
            Goal goal = improver.Scalarizer.For(
                Direction.Toward(Objective.Makespan, Fastest.Objectives, improver.Parameters.Front)
            );
            improver.Context.Load(plan, goal);
            improver.Anneal(temperature: 0.1, engine.GenerationWork, weights);
            plan = improver.Context.Pack();
            Assert.InRange(improver.Finish(plan, goal).Values[0], 0, 1.02 * start.Values[0]);
        }
    }
}
