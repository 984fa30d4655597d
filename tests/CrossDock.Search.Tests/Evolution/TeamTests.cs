using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Search.Evolution;
using CrossDock.Search.Solutions;
using CrossDock.Testing;

namespace CrossDock.Search.Tests;

public class TeamTests
{
    private const int Seats = 3;

    /// <summary>So that small days are cut too.</summary>
    private static readonly SearchParameters Small = new()
    {
        Team = new(LeastStops: 1, LeastUnits: 1, CrossingStops: 0.1, TimedCrossingStops: 0.1),
        Island = new(LeastGenerationWork: 50_000, WorkPerOrder: 1_000),
    };

    [Theory]
    [InlineData("retail-120")]
    [InlineData("day-120")]
    public void The_members_share_out_all_trips_and_their_merged_plan_needs_no_mending(string example)
    {
        Engine engine = Team(InstanceFile.Read(Repository.Example(example)).Instance, Objective.Cost);
        (byte[] plan, EpochResult[] results) = Rounds(engine, 12).Last(round => round.Results.All(IsPart));
        int[] removed = [.. results.SelectMany(result => result.Patch.Removed).Order()];
        Assert.Equal(Enumerable.Range(0, SolutionCodec.Split(plan).Count), removed);

        byte[] merged = Teamwork.Merge(plan, results.Select(result => result.Patch));
        Assert.Equal(results.Sum(result => SolutionCodec.Split(result.Patch.Trips).Count), SolutionCodec.Split(merged).Count);
        Assert.Equal(0, engine.NewContext(new(1)).Replay(merged).Missing);
    }

    [Fact]
    public void Whatever_a_team_finds_on_random_days_is_valid()
    {
        int parts = 0;
        foreach ((int seed, Instance instance) in Contexts.Days(40))
        {
            Engine engine = Team(instance, seed % 2 == 0 ? Objective.Cost : Objective.Makespan);
            EpochResult[] results = [.. Rounds(engine, 5).SelectMany(round => round.Results)];
            PlanValidator validator = new(new(instance));
            Assert.All(
                results.SelectMany(result => result.Discoveries), plan => Assert.Empty(validator.Assess(engine.Expand(plan)).Faults));
            parts += results.Count(IsPart);
        }

        Assert.True(parts > 100, $"Only {parts} epochs worked on a part.");
    }

    [Fact]
    public void A_restored_member_makes_the_same_patch()
    {
        Engine engine = Team(InstanceFile.Read(Repository.Example("day-120")).Instance, Objective.Cost);
        List<(byte[] Plan, EpochResult[] Results)> rounds = [.. Rounds(engine, 12)];

        // Only an island with a complete plan takes its seat.
        Candidate complete = rounds.SelectMany(round => round.Results).SelectMany(result => result.Discoveries).Last();
        EpochInput input = new(2, 0.8, 0.9, [complete]) { Round = new(7, 1, Seats, rounds[^1].Plan) };
        IIsland original = engine.CreateIsland(1);
        original.RunEpoch(input, default);
        IIsland restored = engine.RestoreIsland(1, original.Save());
        (Patch expected, Patch actual) = (original.RunEpoch(input, default).Patch, restored.RunEpoch(input, default).Patch);
        Assert.Equal(expected.Gain, actual.Gain);
        Assert.Equal(expected.Trips, actual.Trips);
    }

    [Fact]
    public void Of_rivals_for_a_trip_only_the_one_that_gains_most_counts()
    {
        byte[] plan = Contexts.Built(RandomInstances.Plain(1), Objective.Cost).Pack();
        List<PackedTrip> trips = SolutionCodec.Split(plan);
        Patch Moving(double gain, int vehicle) => new(gain, [0], SolutionCodec.Join([trips[0] with { Vehicle = vehicle }]));
        List<PackedTrip> merged = SolutionCodec.Split(Teamwork.Merge(plan, [Moving(-3, 1001), Moving(-1, 1002), Moving(-2, 1003)]));
        Assert.Equal(trips.Skip(1).Select(trip => trip.Vehicle).Append(1002), merged.Select(trip => trip.Vehicle));
    }

    [Fact]
    public void Each_end_of_the_front_has_a_team_and_the_middle_has_single_islands()
    {
        Engine engine = new(new(RandomInstances.Plain(1)), new(), start: null);
        Assert.Equal([0, 1, 2, 3, 0, 1, 2, 7], Enumerable.Range(0, 8).Select(engine.TeamOf));
        Assert.Equal(32, Enumerable.Range(0, 1024).CountBy(engine.TeamOf).Max(team => team.Value));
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
