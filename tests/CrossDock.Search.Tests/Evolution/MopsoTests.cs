using CrossDock.Search.Evolution;

namespace CrossDock.Search.Tests;

public class MopsoTests
{
    [Theory]
    [InlineData(0, 0, 0)]
    [InlineData(0.5, 0, 1)]
    [InlineData(0.5, 0.5, 0.25)]
    [InlineData(1, 1, 0)]
    public void Mutation_fades_with_the_run_and_a_rate_of_0_turns_it_off(double rate, double progress, double chance) =>
        Assert.Equal(chance, Mopso.MutationChance(rate, progress));
}
