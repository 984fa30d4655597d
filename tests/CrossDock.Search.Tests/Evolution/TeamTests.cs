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

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_members_share_out_all_routes_and_their_merged_plan_serves_every_order(bool isTimed)
    {
        Engine engine = Team(Large(isTimed), Objective.Cost);
        (byte[] plan, EpochResult[] results) = Rounds(engine, 6).Last(round => round.Results.All(IsPart));

        int[] removed = [.. results.SelectMany(result => result.Patch.Removed).Order()];
        Assert.Equal(Enumerable.Range(0, PackedPlan.Split(plan).Count), removed);
        byte[] merged = Teamwork.Merge(plan, results.Select(result => result.Patch));
        Assert.Equal(
            results.Sum(result => PackedPlan.Split(result.Patch.Routes).Count), PackedPlan.Split(merged).Count);
        SearchContext context = Contexts.Empty(engine.Problem.Instance, Objective.Cost);

        // Two parts may have used the same slack in a pool, which the members mend as they take the plan up.
        context.Load(context.Drafts(merged), servesRest: true);
        Assert.Equal(0, context.Outcome.Missing);
        Assert.Empty(context.Solution.Reservations.UnsettledPools().ToArray());
    }

    [Theory]
    [InlineData(false, Objective.Cost)]
    [InlineData(true, Objective.Cost)]
    [InlineData(true, Objective.Makespan)]
    public void Whatever_a_team_finds_in_parts_of_a_plan_is_valid(bool isTimed, Objective toward) =>
        Assert.Contains(ValidResults(Large(isTimed), toward), IsPart);

    [Fact]
    public void Whatever_a_team_finds_on_random_days_is_valid()
    {
        int rivals = Contexts.Days(40)
            .SelectMany(day => ValidResults(day.Instance, day.Seed % 2 == 0 ? Objective.Cost : Objective.Makespan))
            .Count(result => result.Patch is not null);

        Assert.True(rivals > 100, $"Only {rivals} epochs worked on the team's plan.");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_restored_member_makes_the_same_patch(bool hasPart)
    {
        Instance day = hasPart ? Large(isTimed: true) : InstanceFile.Read(Repository.Example("day-120")).Instance;
        Engine engine = Team(day, Objective.Cost);
        List<(byte[] Plan, EpochResult[] Results)> rounds = [.. Rounds(engine, 12)];

        // Only an island with a complete plan takes its seat.
        Candidate complete = rounds.SelectMany(round => round.Results).SelectMany(result => result.Discoveries).Last();
        EpochInput input = new(2, 0.8, 0.9, [complete]) { Round = new(7, 1, Seats, rounds[^1].Plan) };
        IIsland original = engine.CreateIsland(1);
        original.RunEpoch(input, default);
        IIsland restored = engine.RestoreIsland(1, original.Save());
        (Patch expected, Patch actual) = (original.RunEpoch(input, default).Patch, restored.RunEpoch(input, default).Patch);
        Assert.Equal(expected.Gain, actual.Gain);
        Assert.Equal(expected.Routes, actual.Routes);
    }

    [Fact]
    public void Of_rivals_for_a_route_only_the_one_that_gains_most_counts()
    {
        SearchContext context = Contexts.Built(new RetailFamily { Orders = 120 }.Generate(seed: 1), Objective.Cost);
        byte[] plan = context.Pack();
        byte[][] routes = [.. PackedPlan.Split(plan).Select(route => route.ToArray())];
        Patch Giving(double gain, int route) => new(gain, [0], [.. plan[..PackedPlan.HeaderLength], .. routes[route]]);

        byte[] merged = Teamwork.Merge(plan, [Giving(-3, 1), Giving(-1, 2), Giving(-2, 3)]);

        Assert.Equal([routes[2], .. routes[1..]], PackedPlan.Split(merged).Select(route => route.ToArray()));
    }

    [Fact]
    public void Each_end_of_the_front_has_a_team_and_the_middle_has_single_islands()
    {
        Engine engine = new(new(RandomInstances.Plain(1)), new(), start: null);

        Assert.Equal([1, 1, 2, 2, 2], Enumerable.Range(0, 8).CountBy(engine.TeamOf).Select(team => team.Value).Order());
        Assert.Equal(32, Enumerable.Range(0, 1024).CountBy(engine.TeamOf).Max(team => team.Value));
    }

    /// <summary>Only a large plan is cut, and with a clock only where doors and room never run out.</summary>
    private static Instance Large(bool isTimed)
    {
        Instance day = new RetailFamily { Orders = 900, WorkingDay = isTimed }.Generate(seed: 1);
        return day with { Sites = [.. day.Sites.Select(site => site with { Doors = 1000, Storage = null })] };
    }

    private static EpochResult[] ValidResults(Instance instance, Objective toward)
    {
        Engine engine = Team(instance, toward);
        EpochResult[] results = [.. Rounds(engine, 5).SelectMany(round => round.Results)];
        PlanValidator validator = new(new(instance));
        Assert.All(
            results.SelectMany(result => result.Discoveries),
            plan => Assert.Empty(validator.Assess(engine.Expand(plan)).Faults));
        return results;
    }

    private static bool IsPart(EpochResult result) => result.Focus.Contains("part", StringComparison.Ordinal);

    private static Engine Team(Instance instance, Objective toward) =>
        new(new(instance), new() { Objectives = [toward], Islands = Seats, Population = 4 }, start: null, Small);

    private static IEnumerable<(byte[] Plan, EpochResult[] Results)> Rounds(Engine engine, int count)
    {
        IIsland[] islands = [.. Enumerable.Range(0, Seats).Select(engine.CreateIsland)];
        byte[] plan = [];
        for (int round = 0; round < count; round++)
        {
            EpochInput input = new(2, (double)round / count, (round + 1.0) / count, []);
            EpochResult[] results =
                [.. islands.Select((island, seat) => island.RunEpoch(input with { Round = new(round, seat, Seats, plan) }, default))];
            yield return (plan, results);
            plan = Teamwork.Merge(plan, results.Select(result => result.Patch).OfType<Patch>());
        }
    }
}
