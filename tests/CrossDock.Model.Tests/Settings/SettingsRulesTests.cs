namespace CrossDock.Model.Tests;

public class SettingsRulesTests
{
    [Fact]
    public void Every_default_is_accepted_on_256_islands() =>
        Assert.All(Algorithms.All, algorithm =>
            Assert.Empty(SettingsRules.Faults(SearchSettings.For(algorithm) with { Islands = 256 }))
        );

    [Fact]
    public void All_faults_come_at_once_with_the_value_and_the_range()
    {
        SearchSettings settings = new()
        {
            Objectives = [Objective.Cost, Objective.Cost],
            TimeLimit = 0,
            Islands = 0,
            MutationRate = double.NaN,
        };
        IReadOnlyList<Fault> faults = SettingsRules.Faults(settings);

        Assert.Equal(["objectives", "timeLimit", "islands", "mutationRate"], faults.Select(fault => fault.Place));
        Assert.Equal("is 0; must be from 1 to 1,024", faults[2].Cause);
    }
}
