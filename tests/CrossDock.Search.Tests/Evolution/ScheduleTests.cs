using CrossDock.Model;
using CrossDock.Search.Evolution;

namespace CrossDock.Search.Tests;

public class ScheduleTests
{
    private static readonly Objective[] Front = [Objective.Makespan, Objective.Cost, Objective.Legs];

    [Fact]
    public void A_lone_chain_for_the_fewest_legs_ends_its_run_on_the_way_to_the_fastest_end()
    {
        double[] patience = [.. Stages(Front, Direction.Toward(Objective.Legs, Front), isAlone: true).Select(stage => stage.Aim.Patience)];

        Assert.Equal(patience.OrderDescending(), patience);
        Assert.Equal(double.PositiveInfinity, patience[patience.Length / 2]);
        Assert.InRange(patience[^1], 0, 0.01);
    }

    [Theory]
    [InlineData(true, 23)]
    [InlineData(false, 23)]
    [InlineData(false, 99)]
    public void A_chain_for_the_fewest_legs_ends_its_other_coolings_on_the_way_to_the_cheapest_end(bool isAlone, int lastStep)
    {
        Stage[] stages = Stages(Front, Direction.Toward(Objective.Legs, Front), isAlone);

        Assert.True(stages[lastStep / 2].Aim.IsFewest);
        Assert.InRange(stages[lastStep].Aim.Shares[(int)Objective.Cost], 0.75, 0.9);
        Assert.Equal(double.PositiveInfinity, stages[lastStep].Aim.Patience);
    }

    [Theory]
    [InlineData(Objective.Legs, Objective.Makespan, false)]
    [InlineData(Objective.Cost, Objective.Legs, true)]
    [InlineData(Objective.Cost, Objective.Makespan, true)]
    public void Other_chains_keep_to_their_end(Objective end, Objective other, bool isAlone)
    {
        Direction direction = Direction.Toward(end, [end, other]);

        Assert.All(Stages([end, other], direction, isAlone), stage => Assert.Equal(
            (double.PositiveInfinity, 1), (stage.Aim.Patience, stage.Aim.Shares[(int)end])));
    }

    [Fact]
    public void Only_the_fastest_end_takes_up_the_clock_where_trips_can_be_spread()
    {
        Assert.All(Stages(Front, Direction.Between(Front, 1), isAlone: true), stage => Assert.True(stage.IsRelaxed));
        Assert.False(Stages(Front, Direction.Toward(Objective.Makespan, Front), isAlone: true)[^1].IsRelaxed);
    }

    private static Stage[] Stages(Objective[] objectives, Direction direction, bool isAlone)
    {
        Engine engine = new(new(new RetailFamily { Orders = 120 }.Generate(seed: 1)), new() { Objectives = objectives }, start: null);
        OffspringBuilder builder = new(engine, island: 0, new(1));
        builder.Build(builder.Scalarizer.For(Direction.Toward(Objective.Cost, [Objective.Cost])), variant: 0);
        Schedule schedule = new(engine, builder, direction);
        return [.. Enumerable.Range(0, 100).Select(step => schedule.At(step / 100.0, isAlone))];
    }
}
