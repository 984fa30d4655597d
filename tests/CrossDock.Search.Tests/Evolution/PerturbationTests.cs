using CrossDock.Model;
using CrossDock.Search.Annealing;

namespace CrossDock.Search.Tests;

public class PerturbationTests
{
    [Fact]
    public void Under_a_clock_a_first_plan_for_cost_sends_fewer_orders_through_the_dock_than_one_for_legs()
    {
        Instance day = new RetailFamily { Orders = 120, WorkingDay = true }.Generate(seed: 1);

        Assert.InRange(Crossing(day, Objective.Cost), 1, Crossing(day, Objective.Legs) - 5);
    }

    private static int Crossing(Instance day, Objective toward)
    {
        SearchContext context = Contexts.Built(day, toward);
        return context.Solution.Trips.Index.All.ToArray()
            .SelectMany(id => context.Solution.Trips[id].Parcels.ToArray()).Where(parcel => parcel.Draws)
            .DistinctBy(parcel => parcel.Order).Count();
    }
}
