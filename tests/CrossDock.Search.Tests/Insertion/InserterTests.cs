using CrossDock.Model;
using CrossDock.Search.Annealing;
using CrossDock.Search.Insertion;
using CrossDock.Search.Solutions;
using CrossDock.Testing;

namespace CrossDock.Search.Tests;

public class InserterTests
{
    [Fact]
    public void A_van_becomes_a_larger_truck_in_the_insertion_that_needs_it()
    {
        Instance day = Line.OneOrder with
        {
            Sites = [.. Line.OneOrder.Sites, Line.Customer("Next", 31)],
            Supply = [new("Dock", "A", 10)],
            Demand = [new("C", "A", 5), new("Next", "A", 5)],
            Trucks = [new("Van", 5) { Count = 2, FixedCost = 10 }, new("Lorry", 10) { FixedCost = 15 }],
        };
        SearchContext context = Contexts.Empty(day, Objective.Cost);

        Assert.Equal("Van", Insert(context, order: 0).Type.Truck.Id);
        Assert.Equal("Lorry", Insert(context, order: 1).Type.Truck.Id);
        Assert.Equal(15 + 62, context.Evaluation[Objective.Cost]);
    }

    [Fact]
    public void An_urgent_load_goes_before_a_first_one_that_can_wait()
    {
        Instance day = Line.OneOrder with
        {
            Sites = [.. Line.OneOrder.Sites, Line.Customer("Urgent", -20)],
            Supply = [new("Dock", "A", 20)],
            Demand = [new("C", "A", 10) { Due = 500 }, new("Urgent", "A", 10) { Due = 70 }],
        };
        SearchContext context = Contexts.Empty(day, Objective.Tardiness);

        Insert(context, order: 0);
        Insert(context, order: 1);

        Assert.Equal(0, new PlanValidator(new(day)).Assess(context.Tours()).Values[Objective.Tardiness]);
    }

    /// <summary>Serves an order from the dock's stock, and returns the plan's one route.</summary>
    private static Route Insert(SearchContext context, int order)
    {
        Problems.Order row = context.Solution.Problem.Orders[order];
        Job job = new Job(context.Solution.Rules).Reset(0, row.Site).Add(new(0, 0, order, row.Quantity));
        Inserter inserter = context.Moves.Recreate.Inserter;
        Offer offer = new();
        Assert.True(inserter.TryQuote(job, double.PositiveInfinity, offer));
        inserter.Accept(job, offer);
        context.Solution.Commit();
        Assert.True(job.IsDone);
        return Assert.Single(context.Routes());
    }
}
