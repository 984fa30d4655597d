using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Search.Evolution;
using CrossDock.Testing;

namespace CrossDock.Search.Tests;

public class IslandTests
{
    /// <summary>
    /// A cluster recovers by replay, so nothing outside the saved state, such as a reused buffer, may steer the search.
    /// </summary>
    [Theory]
    [InlineData("paper-04", Algorithm.Nsga2)]
    [InlineData("retail-120", Algorithm.Mopso)]
    [InlineData("network-240", Algorithm.Nsga2)]
    [InlineData("day-120", Algorithm.Mopso)]
    public void A_restored_island_goes_on_exactly_as_the_original(string example, Algorithm algorithm)
    {
        Solver solver = new(Example(example), new() { Algorithm = algorithm, Islands = 2 });
        IIsland original = solver.CreateIsland(1);
        IReadOnlyList<Candidate> immigrants = solver.CreateIsland(0).RunEpoch(Epoch(0), default).Emigrants;
        for (int epoch = 0; epoch < 4; epoch++)
        {
            IIsland restored = solver.RestoreIsland(1, original.Save());
            EpochInput input = Epoch(epoch) with { Immigrants = epoch == 2 ? immigrants : [] };
            EpochResult expected = original.RunEpoch(input, default);
            EpochResult actual = restored.RunEpoch(input, default);
            Assert.Equal(
                expected.Discoveries.Select(plan => plan.Packed),
                actual.Discoveries.Select(plan => plan.Packed)
            );
            Assert.Equal(expected.Emigrants.Select(plan => plan.Packed), actual.Emigrants.Select(plan => plan.Packed));
            Assert.Equal(expected.ImmigrantsKept, actual.ImmigrantsKept);
            Assert.Equal(original.Save(), restored.Save());
        }
    }

    /// <summary>In one process it is the very object that the island holds; after a restore it is not.</summary>
    [Fact]
    public void An_immigrant_that_comes_again_counts_the_same_after_a_restore()
    {
        Solver solver = new(Example("retail-120"), new() { Objectives = [Objective.Cost] });
        EpochInput input = new(0, 0, 0, solver.CreateIsland(0).RunEpoch(new(2, 0, 1, []), default).Emigrants);
        IIsland original = solver.CreateIsland(1);
        Assert.Equal(1, original.RunEpoch(input, default).ImmigrantsKept);
        IIsland restored = solver.RestoreIsland(1, original.Save());
        Assert.Equal(
            restored.RunEpoch(input, default).ImmigrantsKept,
            original.RunEpoch(input, default).ImmigrantsKept
        );
    }

    [Theory]
    [InlineData(0, "nsga2-1.bin")]
    [InlineData(1, "mopso-1.bin")]
    public void An_island_saved_in_version_1_goes_on(int number, string file)
    {
        Solver solver = new(
            Example("paper-04"),
            new()
            {
                Islands = 2,
                Population = 4,
                ArchiveSize = 8,
            }
        );
        byte[] state = File.ReadAllBytes(Repository.PathOf("tests", "CrossDock.Search.Tests", "Stored", file));
        EpochResult result = solver.RestoreIsland(number, state).RunEpoch(Epoch(1), default);
        Assert.Equal(2, result.Generation);
        Assert.NotEmpty(solver.Plans(result.Emigrants));
    }

    [Theory]
    [InlineData(0, "nsga2-2.bin")]
    [InlineData(1, "mopso-2.bin")]
    public void An_island_saved_in_version_2_goes_on(int number, string file)
    {
        string day = Repository.PathOf("tests", "CrossDock.EndToEnd.Tests", "Release", "0.2.0", "day.json");
        SearchSettings settings = new()
        {
            Objectives = [Objective.Makespan, Objective.Cost],
            Islands = 6,
            Population = 4,
        };
        Solver solver = new(InstanceFile.Read(day).Instance, settings);
        byte[] state = File.ReadAllBytes(Repository.PathOf("tests", "CrossDock.Search.Tests", "Stored", file));
        Assert.NotEmpty(solver.Plans(solver.RestoreIsland(number, state).RunEpoch(Epoch(3), default).Emigrants));
    }

    /// <summary>They were timed with doors that serve in order of arrival.</summary>
    [Theory]
    [InlineData("nsga2-1.bin")]
    [InlineData("mopso-1.bin")]
    public void Plans_saved_in_version_1_end_no_later_once_imported(string file)
    {
        const int Header = sizeof(byte) + sizeof(ulong) + sizeof(bool) + sizeof(int);
        string path = Repository.PathOf("tests", "CrossDock.Search.Tests", "Stored", file);
        using BinaryReader reader = new(File.OpenRead(path));
        reader.ReadBytes(Header);
        List<Candidate> saved = [.. reader.ReadCandidates()];
        Engine engine = new(new(Example("paper-04")), new(), start: null);
        InitialPopulation initial = new(engine, new(engine, island: 0, new(1)), island: 0);

        Assert.NotEmpty(saved);
        Assert.All(saved, plan =>
        {
            Candidate imported = initial.Import(engine.Expand(plan), trailers: []);
            Assert.True(imported.IsValid);
            Assert.InRange(imported.Values[0], 0, plan.Values[0] + 1e-4);
        });
    }

    [Fact]
    public void An_island_that_is_stopped_at_once_still_gives_a_plan()
    {
        Solver solver = new(Example("retail-120"), new());
        EpochResult result = solver.CreateIsland(1).RunEpoch(Epoch(0), new(canceled: true));
        Assert.Equal(0, result.Generation);
        Assert.NotEmpty(solver.Plans(result.Discoveries));
    }

    [Theory]
    [InlineData(Algorithm.Nsga2)]
    [InlineData(Algorithm.Mopso)]
    public void A_better_immigrant_from_the_other_kind_is_kept_and_passed_on(Algorithm algorithm)
    {
        SearchSettings settings = new() { Objectives = [Objective.Cost], Algorithm = algorithm };
        Algorithm otherKind = algorithm == Algorithm.Nsga2 ? Algorithm.Mopso : Algorithm.Nsga2;
        Solver other = new(Example("retail-120"), settings with { Algorithm = otherKind });
        Candidate refined = other.CreateIsland(0).RunEpoch(new(20, 0, 1, []), default).Emigrants[0];

        EpochResult result = new Solver(other.Instance, settings)
            .CreateIsland(1)
            .RunEpoch(new(1, 0, 0.01, [refined]), default);
        Assert.Equal(1, result.ImmigrantsKept);
        Assert.True(result.Emigrants[0].Values[0] <= refined.Values[0]);
    }

    /// <summary>
    /// Greedy insertion alone sends every order direct, since the first one would pay for a whole consolidated route.
    /// </summary>
    [Fact]
    public void The_cheapest_retail_plan_uses_both_the_dock_and_direct_trips()
    {
        Solver solver = new(Example("retail-120"), new() { Objectives = [Objective.Cost], Islands = 1 });
        Plan plan = Assert.Single(
            solver.Plans(solver.CreateIsland(0).RunEpoch(new(20, 0, 1, []), default).Discoveries)
        );
        IEnumerable<Stop> atDock = plan.Trucks.SelectMany(tour => tour.Stops).Where(stop => stop.Site == "Dock");
        int crossing = atDock.Sum(stop => stop.Unload.Sum(goods => goods.Quantity));
        Assert.InRange((double)crossing / solver.Instance.Demand.Sum(row => row.Quantity), 0.1, 0.9);
    }

    private static Instance Example(string name) => InstanceFile.Read(Repository.Example(name)).Instance;

    private static EpochInput Epoch(int number) => new(1, number / 4.0, (number + 1) / 4.0, []);
}
