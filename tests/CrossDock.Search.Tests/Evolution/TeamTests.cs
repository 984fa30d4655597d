using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Search.Annealing;
using CrossDock.Search.Evolution;
using CrossDock.Search.Solutions;
using CrossDock.Testing;

namespace CrossDock.Search.Tests;

public class TeamTests
{
    private const int Seats = 3;

    private static readonly SearchParameters Small = new() { LeastGenerationWork = 50_000, WorkPerOrder = 1_000 };

    /// <summary>So that even the random days are cut.</summary>
    private static readonly SearchParameters TinyParts = Small with
    {
        Teams = new()
        {
            StopsPerPart = 1,
            RoutesPerPart = 1,
            CrossingStops = 1,
            OrdersPerTerritory = 1,
            RebuildUntil = 1,
        },
    };

    public enum Day
    {
        WithoutClock,
        WithStorage,
        Dispatch,
    }

    [Theory]
    [InlineData(Day.WithoutClock)]
    [InlineData(Day.WithStorage)]
    [InlineData(Day.Dispatch)]
    public void The_members_share_out_all_routes_and_their_merged_plan_is_valid(Day day)
    {
        Engine engine = Team(Large(day), Objective.Cost, Small);
        (byte[] last, EpochResult[] results) = Rounds(engine, 8).Last(round => round.Results.All(IsPart));

        Patch[] patches = [.. results.Select(result => Patch.Unpack(result.Patch))];
        int[] removed = [.. patches.SelectMany(patch => patch.Removed).Order()];
        Assert.Equal(Enumerable.Range(0, PackedPlan.Routes(patches[0].Lead.Plan).Count()), removed);
        byte[] merged = Teamwork.Merge(last, results.Select(result => result.Patch));
        Assert.Equal(
            patches.Sum(patch => PackedPlan.Routes(patch.Routes).Count()),
            PackedPlan.Routes(TeamPlan.Unpack(merged).Plan).Count()
        );
        EpochInput closing = new(0, 1, 1, []) { Round = new(9, 0, 1, merged) };
        Candidate plan = engine.CreateIsland(0).RunEpoch(closing, default).Discoveries.MinBy(each => each.Values[0]);
        Assert.Empty(new PlanValidator(engine.Problem.Index).Assess(engine.Unvalued(plan), partial: false).Faults);
    }

    [Fact]
    public void Parts_share_the_slack_of_their_handovers_and_so_keep_all_their_gains()
    {
        Engine engine = Team(Large(Day.WithoutClock), Objective.Cost, Small);
        foreach ((byte[] last, EpochResult[] results) in Rounds(engine, 5).Where(round => round.Results.All(IsPart)))
        {
            TeamPlan team = TeamPlan.Unpack(last);
            SearchContext context = engine.NewContext(new(1));
            double Score(byte[] plan)
            {
                context.Load(plan, new(team.Brief.Weights));
                return context.Fitness.Score;
            }

            double before = Score(team.Plan);
            double gains = results.Sum(result => before + Patch.Unpack(result.Patch).Merit);
            byte[] merged = TeamPlan.Unpack(Teamwork.Merge(last, results.Select(result => result.Patch))).Plan;
            Assert.NotEqual(0, gains);
            Assert.Equal(before - gains, Score(merged), tolerance: 0.001 * before);
        }
    }

    [Theory]
    [InlineData(Objective.Cost)]
    [InlineData(Objective.Makespan)]
    public void Whatever_a_team_finds_on_random_days_is_valid(Objective toward)
    {
        List<EpochResult> results = [];
        foreach (Instance day in Contexts.Days(30).Select(day => day.Instance))
        {
            Engine engine = Team(day, toward, TinyParts);
            EpochResult[] own = [.. Rounds(engine, 6).SelectMany(round => round.Results)];
            PlanValidator validator = new(new(day));
            Assert.All(own.SelectMany(result => result.Discoveries), plan =>
                Assert.Empty(validator.Assess(engine.Unvalued(plan), partial: false).Faults)
            );
            results.AddRange(own);
        }

        Assert.True(results.Count(IsPart) > 25, $"Only {results.Count(IsPart)} epochs worked on a part.");
    }

    [Fact]
    public void The_fastest_plan_is_not_kept_to_territories()
    {
        Engine engine = Team(Large(Day.Dispatch), Objective.Makespan, Small);

        EpochResult[] results = [.. Rounds(engine, 8).SelectMany(round => round.Results)];

        Assert.DoesNotContain(results, IsPart);
        Assert.EndsWith("rivals", results[^1].Focus);
    }

    [Fact]
    public void On_a_small_day_the_members_go_their_own_ways_and_then_become_rivals()
    {
        Engine engine = Team(InstanceFile.Read(Repository.Example("dispatch-84")).Instance, Objective.Cost, Small);

        EpochResult[][] rounds = [.. Rounds(engine, 10).Select(round => round.Results)];

        Assert.All(rounds[5], result => Assert.EndsWith("on its own", result.Focus));
        Assert.Equal(Seats, rounds[5].Select(result => Patch.Unpack(result.Patch).Merit).Distinct().Count());
        Assert.All(rounds[8], result => Assert.EndsWith("rivals", result.Focus));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_restored_member_makes_the_same_patch(bool hasPart)
    {
        Instance day = hasPart ? Large(Day.Dispatch) : InstanceFile.Read(Repository.Example("day-120")).Instance;
        Engine engine = Team(day, Objective.Cost, Small);
        List<(byte[] Plan, EpochResult[] Results)> rounds = [.. Rounds(engine, 12)];

        // Only an island with a complete plan takes its seat.
        Candidate complete = rounds.SelectMany(round => round.Results).SelectMany(result => result.Discoveries).Last();
        EpochInput input = new(2, 0.8, 0.9, [complete]) { Round = new(7, 1, Seats, rounds[hasPart ? 6 : 11].Plan) };
        IIsland original = engine.CreateIsland(1);
        Assert.Equal(hasPart, IsPart(original.RunEpoch(input, default)));
        IIsland restored = engine.RestoreIsland(1, original.Save());
        byte[] expected = original.RunEpoch(input, default).Patch;
        Assert.NotNull(expected);
        Assert.Equal(expected, restored.RunEpoch(input, default).Patch);
    }

    [Fact]
    public void Of_rivals_the_best_counts_and_a_part_that_nobody_sent_stays()
    {
        SearchContext context = Contexts.Built(new RetailFamily { Orders = 120 }.Generate(seed: 1), Objective.Cost);
        byte[] plan = context.Pack();
        ReadOnlyMemory<byte>[] routes = [.. PackedPlan.Routes(plan)];
        Patch Giving(ulong basis, double merit, int route) =>
            new(basis, 0, merit, [0], PackedPlan.WithRoutes(plan, [routes[route]]));
        Patch[] patches = [Giving(1, -3, 1) with { Lead = new(plan, default) }, Giving(1, -1, 2), Giving(2, 0, 3)];

        byte[] merged = Teamwork.Merge([], patches.Select(patch => patch.Pack()));

        Assert.Equal(PackedPlan.WithRoutes(plan, [.. routes[1..], routes[2]]), TeamPlan.Unpack(merged).Plan);
        Assert.Equal(merged, Teamwork.Merge(merged, patches[1..].Select(patch => patch.Pack())));
    }

    [Theory]
    [InlineData("paper-01", new[] { 1, 1, 1, 1, 4, 8, 8, 8 })]
    [InlineData("dispatch-84", new[] { 1, 1, 1, 1, 1, 1, 2, 2, 6, 16 })]
    public void Many_islands_form_teams_in_proportion_and_have_about_equal_work(string example, int[] teams)
    {
        Engine engine = new(new(InstanceFile.Read(Repository.Example(example)).Instance), new(), start: null);

        Assert.Equal(teams, Enumerable.Range(0, 32).CountBy(engine.TeamOf).Select(team => team.Value).Order());
        Assert.All(Enumerable.Range(0, 32), island => Assert.InRange(engine.Roles.EffortOf(island, 32), 0.99, 1.11));
        Assert.Equal(32, Enumerable.Range(0, 1024).CountBy(engine.TeamOf).Max(team => team.Value));
    }

    private static Instance Large(Day day) =>
        day == Day.Dispatch
            ? new DispatchFamily { Orders = 750 }.Generate(seed: 1)
            : new RetailFamily { Orders = 900, WorkingDay = day == Day.WithStorage }.Generate(seed: 1);

    private static bool IsPart(EpochResult result) => result.Focus.Contains("part", StringComparison.Ordinal);

    private static Engine Team(Instance instance, Objective toward, SearchParameters parameters) =>
        new(
            new(instance),
            new()
            {
                Objectives = [toward],
                Islands = Seats,
                Population = 4,
            },
            start: null,
            parameters
        );

    private static IEnumerable<(byte[] Plan, EpochResult[] Results)> Rounds(Engine engine, int count)
    {
        IIsland[] islands = [.. Enumerable.Range(0, Seats).Select(engine.CreateIsland)];
        byte[] plan = [];
        for (int round = 0; round < count; round++)
        {
            EpochInput input = new(2, (double)round / count, (round + 1.0) / count, []);
            EpochResult[] results =
            [
                .. islands.Select(
                    (island, seat) => island.RunEpoch(input with { Round = new(round, seat, Seats, plan) }, default)
                ),
            ];
            yield return (plan, results);
            plan = Teamwork.Merge(plan, results.Select(result => result.Patch).OfType<byte[]>());
        }
    }
}
