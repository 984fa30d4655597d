using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Search;
using CrossDock.Study.Baselines;
using CrossDock.Testing;

namespace CrossDock.Study.Tests;

public class BaselineIslandTests
{
    private static readonly InstanceIndex Paper = new(InstanceFile.Read(Repository.Example("paper-04")).Instance);

    public static TheoryData<Algorithm> Baselines => [Algorithm.PaperNsga2, Algorithm.PaperMopso];

    [Theory]
    [MemberData(nameof(Baselines))]
    public void A_restored_island_replays_to_the_same_state(Algorithm algorithm)
    {
        BaselineEngine engine = new(Paper, SearchSettings.For(algorithm) with { Islands = 2, Population = 11 });
        IIsland island = engine.CreateIsland(0);
        island.RunEpoch(new(3, 0, 0.1, []), default);
        IIsland restored = engine.RestoreIsland(0, island.Save());
        EpochInput next = new(3, 0.1, 0.2, engine.CreateIsland(1).RunEpoch(new(3, 0, 0.1, []), default).Emigrants);

        EpochResult original = island.RunEpoch(next, default);
        EpochResult replayed = restored.RunEpoch(next, default);

        Assert.Equal((6, 33L), (original.Generation, original.Evaluations));
        Assert.Equal(
            original.Discoveries.Select(plan => plan.Packed),
            replayed.Discoveries.Select(plan => plan.Packed)
        );
        Assert.Equal(island.Save(), restored.Save());
    }

    [Theory]
    [MemberData(nameof(Baselines))]
    public void A_weak_island_takes_up_a_strong_ones_migrants_but_does_not_claim_them(Algorithm algorithm)
    {
        SearchSettings settings = SearchSettings.For(algorithm) with { Islands = 2, Objectives = [Objective.Cost] };
        IReadOnlyList<Candidate> migrants = new BaselineEngine(Paper, settings)
            .CreateIsland(0)
            .RunEpoch(new(10, 0, 1, []), default)
            .Emigrants;

        EpochResult result = new BaselineEngine(Paper, settings with { Population = 2 })
            .CreateIsland(1)
            .RunEpoch(new(0, 0, 0, migrants), default);

        Assert.Equal(1, result.ImmigrantsKept);
        Assert.Equal(migrants, result.Emigrants);
        Assert.Empty(result.Discoveries);
    }

    [Theory]
    [MemberData(nameof(Baselines))]
    public void It_beats_as_many_random_chromosomes(Algorithm algorithm)
    {
        SearchSettings settings = SearchSettings.For(algorithm) with { Objectives = [Objective.Cost], Population = 50 };
        double Best(SearchSettings each, int generations) =>
            Enumerable
                .Range(0, 3)
                .Average(island =>
                    new BaselineEngine(Paper, each)
                        .CreateIsland(island)
                        .RunEpoch(new(generations, 0, 1, []), default)
                        .Discoveries[0]
                        .Values[0]
                );

        Assert.True(Best(settings, 39) < Best(settings with { Population = 2000 }, 0));
    }

    [Theory]
    [MemberData(nameof(Baselines))]
    public void A_stopped_island_returns_what_it_has_and_stays_usable(Algorithm algorithm)
    {
        IIsland island = new BaselineEngine(Paper, SearchSettings.For(algorithm)).CreateIsland(0);

        EpochResult stopped = island.RunEpoch(new(1_000_000, 0, 1, []), new CancellationToken(canceled: true));
        EpochResult next = island.RunEpoch(new(1, 0, 1, []), default);

        Assert.Equal((0, 1), (stopped.Generation, stopped.Discoveries.Count));
        Assert.Equal((1, 199L), (next.Generation, next.Evaluations));
    }

    [Theory]
    [MemberData(nameof(Baselines))]
    public void An_island_saved_in_version_1_opens(Algorithm algorithm)
    {
        byte[] state = File.ReadAllBytes(
            Repository.PathOf("tests", "CrossDock.Study.Tests", "Baselines", $"{algorithm.Name()}-1.bin")
        );
        InstanceIndex index = new(
            Paper.Instance with
            {
                Demand = [Paper.Instance.Demand[0]],
                Trucks = [Paper.Instance.Trucks[3]],
            }
        );
        BaselineEngine engine = new(index, SearchSettings.For(algorithm) with { Population = 2, Islands = 2 });

        EpochResult result = engine.RestoreIsland(0, state).RunEpoch(new(0, 0, 0, []), default);

        Assert.Equal((2, 0L), (result.Generation, result.Evaluations));
        PlanAssessment plan = new PlanValidator(index).Assess(engine.Expand(result.Emigrants[0]));
        Assert.Equal(result.Emigrants[0].Values[1], plan.Values[Objective.Cost], 1e-4);
    }

    [Fact]
    public void A_chromosome_or_a_population_past_its_limit_is_refused()
    {
        SearchSettings settings = SearchSettings.For(Algorithm.PaperMopso);
        InstanceIndex wide = new(
            Paper.Instance with
            {
                Sites =
                [
                    .. Paper.Instance.Sites,
                    .. Enumerable.Range(0, 50_000).Select(number => new Site($"X{number}", SiteKind.Customer)),
                ],
            }
        );

        Assert.Contains(
            "limit is 500,000",
            Assert.Throws<BadInputException>(() => new BaselineEngine(wide, settings)).Message
        );
        Assert.Contains(
            "population",
            Assert
                .Throws<BadInputException>(() => new BaselineEngine(Paper, settings with { Population = 10_000 }))
                .Message
        );
    }

    [Fact]
    public void Mutation_fades_as_equation_31_says()
    {
        Assert.Equal(
            [1, 1 / 1024.0, 0],
            new[] { 0, 0.5, 1 }.Select(progress => PaperMopsoIsland.MutationChance(progress, mu: 0.1))
        );
    }

    [Fact]
    public void A_flight_follows_equations_5_to_8()
    {
        const int Bytes = 4000;
        byte[] zeros = new byte[Bytes];
        byte[] ones = [.. Enumerable.Repeat(byte.MaxValue, Bytes)];
        byte[] next = new byte[Bytes];
        BinaryFlight flight = new(SearchSettings.For(Algorithm.PaperMopso));
        (double Speed, double Ones) Fly(short start, byte[] personalBest, byte[] leader)
        {
            short[] velocity = [.. Enumerable.Repeat(start, 8 * Bytes)];
            flight.Fly(velocity, zeros, personalBest, leader, next, new(7));
            Assert.InRange(velocity.Max(), 0, BinaryFlight.TopSpeed);
            return (
                velocity.Average(speed => (double)speed) / BinaryFlight.Unit,
                next.Average(eight => byte.PopCount(eight) / 8.0)
            );
        }

        (double coasting, double share) = Fly(2 * BinaryFlight.Unit, zeros, zeros);

        Assert.Equal(2 * 0.729, coasting, 0.001);
        Assert.Equal(1 / (1 + Math.Exp(-coasting)), share, 0.01);
        Assert.Equal(1.494 / 2, Fly(0, ones, zeros).Speed, 0.01);
        Assert.Equal(1.494, Fly(0, ones, ones).Speed, 0.01);
        Assert.InRange(Fly(BinaryFlight.TopSpeed, ones, ones).Speed, 3.8, 4);
    }
}
