using CrossDock.Model;
using CrossDock.Search.Evolution;
using CrossDock.Search.Goals;
using CrossDock.Testing;

namespace CrossDock.Search.Tests;

public class RelaxationTests
{
    private static readonly Goal Hurried = new(default) { Horizon = 100 };

    private readonly Relaxation relaxation = new(
        new(new(new(Line.OneOrder with { Trucks = [new("Small", 10) { Count = 2 }, new("Large", 20) { Count = 2 }] }))),
        isFastest: false);

    [Fact]
    public void Only_a_type_with_more_work_than_fits_the_horizon_bears_a_surcharge()
    {
        relaxation.Adjust([300, 40], Hurried.Horizon);
        IReadOnlyList<double> first = relaxation.Relax(Hurried).Surcharges;
        relaxation.Adjust([300, 40], Hurried.Horizon);
        IReadOnlyList<double> second = relaxation.Relax(Hurried).Surcharges;

        Assert.True(second[0] > first[0] && first[0] > 1);
        Assert.Equal(1, second[1]);
    }
}
