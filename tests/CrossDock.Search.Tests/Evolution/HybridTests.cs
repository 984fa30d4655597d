using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Search.Evolution;
using CrossDock.Testing;

namespace CrossDock.Search.Tests;

/// <summary>Both kinds of island must earn their place, and so must the population on each.</summary>
public class HybridTests
{
    private static readonly Instance Day = InstanceFile.Read(Repository.Example("retail-120")).Instance;

    [Fact]
    public void In_a_ring_both_kinds_keep_migrants_of_the_other_and_have_plans_on_the_final_front()
    {
        const int Epochs = 5;
        Solver solver = new(Day, new() { Algorithm = Algorithm.Hybrid, Islands = 4 });
        IIsland[] islands = [.. Enumerable.Range(0, 4).Select(solver.CreateIsland)];
        Archive front = new(solver.Settings.ArchiveSize);
        HashSet<Algorithm> keepers = [];
        Candidate[] sent = [];
        for (int epoch = 0; epoch < Epochs; epoch++)
        {
            foreach (IIsland island in islands)
            {
                Candidate[] foreign = [.. sent.Where(plan => islands[plan.Island].Algorithm != island.Algorithm)];
                EpochInput input = new(2, (double)epoch / Epochs, (epoch + 1.0) / Epochs, foreign);
                EpochResult result = island.RunEpoch(input, default);
                result.Discoveries.ToList().ForEach(plan => front.Offer(plan));
                keepers.UnionWith(result.ImmigrantsKept > 0 ? [island.Algorithm] : []);
                sent = [.. result.Emigrants];
            }
        }

        HashSet<Algorithm> both = [Algorithm.Nsga2, Algorithm.Mopso];
        Assert.Equal(both, keepers);
        Assert.Equal(both, front.Members.Select(plan => islands[plan.Island].Algorithm).ToHashSet());
    }

    [Theory]
    [InlineData(Algorithm.Nsga2)]
    [InlineData(Algorithm.Mopso)]
    public void A_population_alone_adds_to_a_front_that_chains_have_worked_on(Algorithm algorithm)
    {
        Engine engine = new(new(Day), new() { Algorithm = algorithm, Islands = 1 }, start: null);
        IReadOnlyList<Candidate> found = engine.CreateIsland(0).RunEpoch(new(10, 0, 1, []), default).Discoveries;
        Improver improver = new(engine, island: 0, new(1));
        found.ToList().ForEach(plan => improver.Offer(plan));
        IPopulation population =
            algorithm == Algorithm.Nsga2 ? new Nsga2(improver, engine.Settings) : new Mopso(improver, engine.Settings);
        population.Welcome(found);

        population.Breed(progress: 0.5, children: 10, engine.LeastChildWork);

        Assert.NotEmpty(improver.Archive.Members.Except(found));
    }
}
