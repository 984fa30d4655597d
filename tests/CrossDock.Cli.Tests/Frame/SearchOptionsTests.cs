using System.CommandLine;
using CrossDock.Model;

namespace CrossDock.Cli.Tests;

public class SearchOptionsTests
{
    [Fact]
    public void Every_setting_has_an_option()
    {
        SearchSettings read = Read(
            "--algorithm Hybrid --objectives cost,worktime --seed -5 --time-limit 2.5 --generations 7 --islands 3 "
                + "--population 9 --archive-size 11 --topology full --migration-interval 2 --migration-size 1 "
                + "--crossover-rate 0.3 --mutation-rate 0.4 --inertia 0.5 --cognitive 0.6 --social 0.7"
        );
        Assert.Equal([Objective.Cost, Objective.WorkTime], read.Objectives);
        SearchSettings expected = new()
        {
            Objectives = read.Objectives,
            Seed = -5,
            TimeLimit = 2.5,
            Generations = 7,
            Islands = 3,
            Population = 9,
            ArchiveSize = 11,
            Migration = new()
            {
                Topology = Topology.Full,
                Interval = 2,
                Size = 1,
            },
            CrossoverRate = 0.3,
            MutationRate = 0.4,
            Inertia = 0.5,
            Cognitive = 0.6,
            Social = 0.7,
        };
        Assert.Equal(expected, read);
    }

    [Fact]
    public void An_algorithm_brings_its_own_defaults() =>
        Assert.Equal(SearchSettings.For(Algorithm.PaperNsga2), Read("--algorithm paper-nsga2"));

    [Theory]
    [InlineData("--algorithm mopso --crossover-rate 0.5", "--crossover-rate")]
    [InlineData("--algorithm paper-nsga2 --inertia 0.5", "--inertia")]
    [InlineData("--islands 1 --topology full", "--topology")]
    [InlineData("--topology none --migration-size 2", "--migration-size")]
    [InlineData("--migration-interval 0", "--migration-interval")]
    [InlineData("--time-limit -1", "--time-limit")]
    [InlineData("--objectives cost,cost", "--objectives")]
    public void An_option_that_cannot_be_honoured_is_refused_by_name(string options, string place) =>
        Assert.Equal(place, Assert.Single(Assert.Throws<BadInputException>(() => Read(options)).Faults).Place);

    private static SearchSettings Read(string line)
    {
        Command command = new("solve");
        SearchOptions options = new();
        options.AddTo(command);
        ParseResult parsed = command.Parse(line);
        Assert.Empty(parsed.Errors);
        return options.Read(parsed);
    }
}
