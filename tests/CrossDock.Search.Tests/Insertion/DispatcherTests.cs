using CrossDock.Model;
using CrossDock.Search.Annealing;
using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;
using CrossDock.Testing;

namespace CrossDock.Search.Tests;

public class DispatcherTests
{
    /// <summary>
    /// Near the largest capacity that is accepted, the same parcels summed in another order differ by more than an epsilon.
    /// </summary>
    [Fact]
    public void A_full_trip_whose_load_has_drifted_still_finds_a_truck()
    {
        SearchContext context = Contexts.Built(Line.OneOrder, Objective.Cost, seed: 6);
        Trip trip = context.Solution.Trips[context.Solution.Trips.Index.All[0]];
        context.Solution.Unassign(trip);
        trip.First.Change += new Load(6e-7, 0);
        context.Moves.Recreate.Dispatcher.Dispatch(trip);
        Assert.True(trip.IsAssigned);
    }

    [Fact]
    public void An_urgent_trip_goes_before_a_first_trip_that_can_wait()
    {
        Instance instance = Line.OneOrder with
        {
            Sites = [.. Line.OneOrder.Sites, Line.Customer("Urgent", -20)],
            Supply = [new("Dock", "A", 20)],
            Demand = [new("C", "A", 10) { Due = 500 }, new("Urgent", "A", 10) { Due = 70 }],
        };
        SearchContext context = Contexts.Built(instance, Objective.Tardiness);
        Trip urgent = context.Solution.Trips[context.Solution.Trips.Index.Visiting(3)[0]];
        context.Solution.Unassign(urgent);
        context.Moves.Recreate.Dispatcher.Dispatch(urgent);
        Assert.Equal(0, context.Evaluate()[Objective.Tardiness]);
    }
}
