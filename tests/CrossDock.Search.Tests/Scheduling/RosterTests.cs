using CrossDock.Model;
using CrossDock.Search.Annealing;
using CrossDock.Search.Moves;
using CrossDock.Search.Scheduling;
using CrossDock.Search.Solutions;
using CrossDock.Testing;

namespace CrossDock.Search.Tests;

public class RosterTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_timetable_of_a_day_with_queues_ends_when_its_roster_does(int seed)
    {
        (SearchContext context, Roster roster) = Rostered(new RetailFamily { Orders = 500 }.Generate(seed), seed);
        new RosterAnnealer(context.Solution, roster, new(), context.Rng).Run(work: 1_000_000, default);

        // Goods that stay on board make it a little shorter.
        Assert.InRange(Timed(context, roster)[Objective.Makespan], 0.97 * roster.Makespan, roster.Makespan + 0.01);
    }

    [Fact]
    public void No_timetable_ends_later_than_its_roster_even_if_the_search_is_stopped() => Assert.All(Enumerable.Range(1, 60), seed =>
    {
        (SearchContext context, Roster roster) = Rostered(RandomInstances.Plain(seed), seed);
        new RosterAnnealer(context.Solution, roster, new(), context.Rng).Run(work: 50_000, new(canceled: seed % 4 == 0));

        Outcome outcome = Timed(context, roster);

        Assert.Equal(0, outcome.Warp);
        Assert.InRange(outcome[Objective.Makespan], 0, roster.Makespan + 0.01);
    });

    [Fact]
    public void Reversing_never_lengthens_the_day() => Assert.All(Enumerable.Range(1, 60), seed =>
    {
        (_, Roster roster) = Rostered(RandomInstances.Plain(seed), seed);
        for (int pass = 0; pass < 4; pass++)
        {
            double before = roster.Makespan;
            roster.Reverse();
            Assert.InRange(roster.Makespan, 0, before);
        }
    });

    /// <summary>The trips are given in the reverse of the order that their goods call for.</summary>
    private static (SearchContext, Roster) Rostered(Instance instance, int seed)
    {
        SearchContext context = Contexts.Built(instance, Objective.Cost, seed);
        Solution solution = context.Solution;
        List<Trip> trips = [.. solution.Trips.Index.All.ToArray().Select(id => solution.Trips[id]).OrderByDescending(Phases.Of)];
        trips.ForEach(trip => solution.Unassign(trip));
        trips.ForEach(trip => trip.FitTo(trip.Type));
        return (context, new(solution, BookingBuilder.Build(solution, trips), [.. solution.Problem.Types.Select(type => type.Count)]));
    }

    private static Outcome Timed(SearchContext context, Roster roster)
    {
        roster.Apply();
        context.Solution.Commit();
        return context.Replay(context.Pack());
    }
}
