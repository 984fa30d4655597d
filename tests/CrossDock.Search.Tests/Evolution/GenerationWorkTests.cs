using CrossDock.Model;
using CrossDock.Search.Evolution;

namespace CrossDock.Search.Tests;

public class GenerationWorkTests
{
    [Fact]
    public void Children_of_plans_with_very_long_days_do_not_hold_an_island_up()
    {
        Instance day = new RetailFamily { Orders = 3000 }.Generate(seed: 1);
        Engine engine = new(new(day), new(), start: null);
        Island island = new(engine, 0);

        for (int generation = 0; generation < 3; generation++)
        {
            island.RunEpoch(new(1, generation / 4.0, (generation + 1) / 4.0, []), default);
        }

        Assert.InRange(island.Work, 3 * engine.GenerationWork, 9 * engine.GenerationWork);
    }
}
