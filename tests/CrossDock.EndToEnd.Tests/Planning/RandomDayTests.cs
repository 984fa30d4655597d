using System.Numerics;
using CrossDock.Model;
using CrossDock.Search;
using CrossDock.Testing;
using Xunit.Abstractions;
using static CrossDock.EndToEnd.Tests.Solving;

namespace CrossDock.EndToEnd.Tests;

/// <summary>Seeded property tests of whole runs. CROSSDOCK_TEST_SEEDS=10 runs ten times as many seeds.</summary>
public class RandomDayTests(ITestOutputHelper output)
{
    private static readonly Objective[][] ObjectiveSets =
    [
        .. Enumerable
            .Range(1, (1 << Objectives.All.Count) - 1)
            .Where(set => BitOperations.PopCount((uint)set) <= Objectives.MostAtOnce)
            .Select(set => Objectives.All.Where(objective => (set >> (int)objective & 1) == 1).ToArray()),
    ];

    public static TheoryData<Algorithm> EveryAlgorithm => [.. Algorithms.All];

    [Theory]
    [MemberData(nameof(EveryAlgorithm))]
    public Task A_day_without_limits_always_gets_valid_plans(Algorithm algorithm) =>
        Assert.AllAsync(Seeds(24), seed =>
            FrontAsync(RandomInstances.Plain(seed + 24 * (int)algorithm), Brief(algorithm, generations: 3))
        );

    [Fact]
    public async Task Every_set_of_objectives_works_on_days_that_mix_every_field()
    {
        int[] open =
        [
            .. Seeds(ObjectiveSets.Length).Where(seed => Impossibility.Proofs(RandomInstances.Mixed(seed)).Count == 0),
        ];
        await ExpectShareAsync(0.9, open, seed =>
            TryAsync(
                RandomInstances.Mixed(seed),
                Brief(OwnAlgorithms[seed % 3]) with
                {
                    Objectives = ObjectiveSets[seed % ObjectiveSets.Length],
                }
            )
        );
    }

    [Theory]
    [InlineData(Algorithm.PaperNsga2)]
    [InlineData(Algorithm.PaperMopso)]
    public Task The_baselines_give_only_valid_plans_on_days_that_mix_every_field(Algorithm algorithm) =>
        ExpectShareAsync(0.5, Seeds(24), seed =>
            TryAsync(RandomInstances.Mixed(seed), Brief(algorithm, generations: 10))
        );

    [Fact]
    public Task Nearly_every_day_built_tightly_around_a_plan_is_solved() =>
        ExpectShareAsync(0.98, Seeds(50), async seed =>
        {
            Instance instance = RandomInstances.Tight(seed).Instance;
            return await TryAsync(instance, Brief()) ?? await TryAsync(instance, new() { Generations = 50 });
        });

    [Fact]
    public Task Most_tight_days_with_all_rules_are_solved_in_a_brief_run() =>
        ExpectShareAsync(0.8, Seeds(40), seed => TryAsync(RandomInstances.TightAllRules(seed).Instance, Brief()));

    /// <summary>The seconds that a user's run would have are some 200 generations.</summary>
    [Fact]
    [Trait("Category", "External")]
    public Task Tight_days_with_all_rules_are_solved_in_a_full_run() => ExpectShareAsync(0.94, Seeds(50), async seed =>
        {
            Instance instance = RandomInstances.TightAllRules(seed).Instance;
            return await TryAsync(instance, Brief())
                ?? await TryAsync(instance, new() { Generations = 20 })
                ?? await TryAsync(instance, new() { Generations = 200 });
        });

    [Fact]
    public Task A_day_that_mixes_all_rules_always_gets_a_valid_partial_plan() =>
        Assert.AllAsync(Seeds(40), seed =>
            FrontAsync(RandomInstances.AllRules(seed), AnySettings(seed) with { Partial = true })
        );

    /// <summary>Trailers must all be unloaded, so a few of these days have no plan at all.</summary>
    [Fact]
    public Task Days_with_drivers_hours_stowage_and_trailers_get_valid_plans() =>
        ExpectShareAsync(
            0.95,
            [
                .. Seeds(40)
                    .Where(seed =>
                        Impossibility.Proofs(WithLaws(seed), new SearchSettings { Partial = true }, null).Count == 0
                    ),
            ],
            seed => TryAsync(WithLaws(seed), AnySettings(seed) with { Partial = true })
        );

    /// <summary>CROSSDOCK_TEST_SEEDS=50 makes it 10,000 days.</summary>
    [Fact]
    [Trait("Category", "External")]
    [Trait("Needs", "TestData")]
    public async Task Days_that_mix_all_rules_pass_both_checkers()
    {
        using OutsideChecker outside = new();
        SearchSettings partial = new() { Partial = true };
        int[] seeds =
        [
            .. Seeds(200)
                .Select(seed => seed + 1000)
                .Where(seed => Impossibility.Proofs(WithLaws(seed), partial, null).Count == 0),
        ];
        List<string> failures = [];
        foreach (int seed in seeds)
        {
            Instance day = WithLaws(seed);
            SearchSettings settings = AnySettings(seed) with { Generations = 1, Islands = 1, ArchiveSize = 8 };
            Exception failure = await Record.ExceptionAsync(async () =>
            {
                Front whole =
                    seed % 2 == 0 && Impossibility.Proofs(day).Count == 0 ? await TryAsync(day, settings) : null;
                if ((whole ?? await TryAsync(day, settings with { Partial = true })) is { } front)
                {
                    outside.Add($"{seed}", day, front);
                }
            });
            failures.AddRange(failure is null ? [] : [$"seed {seed}: {failure.Message}"]);
        }

        Dictionary<string, string[]> verdicts = await outside.VerdictsAsync();
        failures.AddRange(
            verdicts
                .Where(verdict => verdict.Value.Length > 0)
                .Select(verdict => $"seed {verdict.Key}: {verdict.Value[0]}")
        );
        output.WriteLine($"{seeds.Length} days, {verdicts.Count} fronts, {failures.Count} failures");
        Assert.True(failures.Count == 0 && verdicts.Count >= 0.99 * seeds.Length, string.Join('\n', failures));
    }

    /// <summary>A good plan leaves far less room for a false proof than a random one does.</summary>
    [Fact]
    public Task No_proof_fires_when_the_limits_close_in_around_a_good_plan() => Assert.AllAsync(Seeds(30), async seed =>
        {
            Instance instance = RandomInstances.Plain(seed + 500);
            Assert.All((await FrontAsync(instance, Brief(generations: 2))).Plans, plan =>
                Assert.Empty(Impossibility.Proofs(RandomInstances.Tighten(new(instance, plan.Trucks), seed).Instance))
            );
        });

    [Theory]
    [MemberData(nameof(EveryAlgorithm))]
    public Task One_and_two_workers_give_the_same_plans(Algorithm algorithm) => Assert.AllAsync(Seeds(2), async seed =>
        {
            Instance instance = RandomInstances.Plain(8 * seed + 3);
            SearchSettings settings = Brief(algorithm, generations: 6) with { Islands = 3, Seed = seed };
            Front one = await FrontAsync(instance, settings, new() { Workers = 1 });
            Front two = await FrontAsync(instance, settings, new() { Workers = 2 });
            Assert.Equal(one.PlansAsText(), two.PlansAsText());
        });

    [Fact]
    public Task A_run_from_a_front_is_never_worse_than_that_front() => Assert.AllAsync(Seeds(9), async seed =>
        {
            Instance instance = RandomInstances.Plain(seed);
            Front start = await FrontAsync(instance, Brief(generations: 6));
            Front next = await FrontAsync(
                instance,
                Brief(OwnAlgorithms[seed % 3], generations: 1) with
                {
                    Seed = 99,
                },
                new() { StartFrom = start }
            );
            AssertCovers(next, start);
        });

    [Fact]
    public Task A_run_from_a_plan_made_elsewhere_keeps_it_or_beats_it() => Assert.AllAsync(Seeds(48), async seed =>
        {
            (Instance instance, IReadOnlyList<Tour> tours) =
                seed % 2 == 0 ? RandomInstances.Tight(seed) : RandomInstances.TightAllRules(seed);
            Front start = new(
                instance.Name,
                Objectives.Default,
                [new(1, new PlanValidator(new(instance)).Assess(tours).Values, tours)]
            );
            AssertCovers(await FrontAsync(instance, Brief(generations: 1), new() { StartFrom = start }), start);
        });

    [Fact]
    public Task Old_plans_are_repaired_when_orders_and_trucks_change() => Assert.AllAsync(Seeds(16), async seed =>
        {
            Instance whole = RandomInstances.Plain(seed);
            Instance before = whole with
            {
                Demand = [.. whole.Demand.Skip(whole.Demand.Count / 3)],
                Trucks = [new("Gone", 40), .. whole.Trucks],
            };
            Instance after = whole with { Demand = [.. whole.Demand.SkipLast(whole.Demand.Count / 3)] };
            await FrontAsync(
                after,
                Brief(generations: 1),
                new() { StartFrom = await FrontAsync(before, Brief(generations: 2)) }
            );
        });

    private static Instance WithLaws(int seed) => RandomLaws.Add(RandomInstances.AllRules(seed), seed);

    private static SearchSettings AnySettings(int seed) =>
        Brief(OwnAlgorithms[seed % 3], generations: 2) with
        {
            Objectives = ObjectiveSets[seed * 7 % ObjectiveSets.Length],
            DueTimesFirst = seed % 5 == 0,
        };

    private static void AssertCovers(Front next, Front start) =>
        Assert.All(start.Plans, old =>
            Assert.Contains(next.Plans, plan =>
                start.Objectives.All(objective => plan.Values[objective] <= old.Values[objective] + 1e-3)
            )
        );

    private async Task ExpectShareAsync(double share, int[] seeds, Func<int, Task<Front>> solve)
    {
        List<int> unsolved = [];
        await Assert.AllAsync(seeds, async seed => unsolved.AddRange(await solve(seed) is null ? [seed] : []));
        string result =
            $"Solved {seeds.Length - unsolved.Count} of {seeds.Length}; not the seeds {string.Join(' ', unsolved)}";
        output.WriteLine(result);
        Assert.True(seeds.Length - unsolved.Count >= share * seeds.Length, result);
    }
}
