using CrossDock.Model;
using CrossDock.Search.Annealing;
using CrossDock.Search.Moves;
using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;
using CrossDock.Testing;

namespace CrossDock.Search.Tests;

public class SolutionTests
{
    private const double Near = 1e-5;

    [Theory]
    [InlineData(Objective.Cost)]
    [InlineData(Objective.Makespan)]
    public void A_rollback_leaves_no_trace(Objective toward) => Assert.All(Contexts.Days(40), day =>
    {
        SearchContext context = Contexts.Built(day.Instance, toward, day.Seed);
        Solution solution = context.Solution;
        context.LearnFromTimetable();
        (byte[] packed, double estimate) = (context.Pack(), solution.Estimate());
        (int[] taken, int[] unserved) = ([.. solution.SupplyTaken.Values], [.. solution.Unserved]);
        foreach (Move _ in context.Walk(40))
        {
            solution.Rollback();
            Assert.Equal(packed, context.Pack());
            Assert.Equal(estimate, solution.Estimate(), Near);
            Assert.Equal(taken, solution.SupplyTaken.Values.ToArray());
            Assert.Equal(unserved, solution.Unserved.ToArray());
        }
    });

    [Fact]
    public void After_every_kind_of_move_the_summaries_equal_a_count_from_scratch()
    {
        HashSet<Move> made = [];
        foreach ((int seed, Instance instance) in Contexts.Days(100))
        {
            SearchContext context = Contexts.Built(instance, seed % 3 == 0 ? Objective.Cost : Objective.Makespan, seed);
            foreach ((int number, Move move) in context.Walk(40).Index())
            {
                made.Add(move);
                AssertSummaries(context.Solution);
                (number % 3 == 0 ? (Action)context.Solution.Rollback : context.Solution.Commit)();
                AssertSummaries(context.Solution);
                context.LearnFromTimetable();
            }
        }

        Assert.Equal(Enum.GetValues<Move>(), made.Order());
    }

    /// <summary>Without pools or a timetable's feedback, nothing in the estimate depends on how the plan came about.</summary>
    [Theory]
    [InlineData(Objective.Cost)]
    [InlineData(Objective.Makespan)]
    public void Deltas_add_up_to_what_a_fresh_load_finds(Objective toward)
    {
        int compared = 0;
        foreach ((int seed, Instance instance) in Contexts.Days(60))
        {
            SearchContext context = Contexts.Built(instance, toward, seed), fresh = Contexts.Empty(instance, toward);
            foreach (Move _ in context.Walk(40))
            {
                context.Solution.Commit();
                if (!context.Prices.IsTimed || !TripsOf(context.Solution).Any(trip => trip.Feeds))
                {
                    fresh.Replay(context.Pack());
                    Assert.Equal(fresh.Solution.Estimate(), context.Solution.Estimate(), Near * (1 + fresh.Solution.Estimate()));
                    compared++;
                }
            }
        }

        Assert.True(compared > 300, $"Only {compared} plans were compared.");
    }

    /// <summary>An untimed search never runs a timetable, so it would not notice trips that wait for each other.</summary>
    [Fact]
    public void Every_solution_of_an_untimed_search_can_be_timed() => Assert.All(Enumerable.Range(1, 40), seed =>
    {
        SearchContext context = Contexts.Built(RandomInstances.Plain(seed), Objective.Cost, seed);
        Assert.False(context.Prices.IsTimed);
        foreach (Move _ in context.Walk(40))
        {
            context.Solution.Commit();
            Assert.Equal(0, context.Evaluate().Warp);
        }
    });

    private static IEnumerable<Trip> TripsOf(Solution solution) =>
        solution.Fleet.Days.SelectMany(day => day.Trips).Select(id => solution.Trips[id]);

    private static void AssertSummaries(Solution solution)
    {
        solution.Estimate();
        Assert.All(TripsOf(solution), trip => AssertLoads(trip, solution.Rules));
        Assert.All(solution.Fleet.Days.Where(day => day.IsUsed && solution.Prices.IsTimed), day => AssertTimes(day, solution.Rules));
    }

    private static void AssertLoads(Trip trip, RuleBook rules)
    {
        (double peak, double distance) = (0, 0);
        for (int index = 1; index <= trip.Count; index++)
        {
            (Visit before, Visit visit) = (trip.Visits[index - 1], trip.Visits[index]);
            Load onBoard = trip.Parcels.ToArray().Where(parcel => parcel.Pickup <= index && index < parcel.Delivery)
                .Aggregate(default(Load), (sum, parcel) => sum + rules.Capacity.Unit(parcel.Product) * parcel.Quantity);
            Assert.Equal(onBoard.Size, visit.OnBoard.Size, Near);
            Assert.Equal(onBoard.Amounts[1], visit.OnBoard.Amounts[1], Near);
            Assert.True(onBoard.FitsIn(trip.Totals.Capacity + new Load(Near, Near)));
            Drive drive = rules.Roads.Between(trip.Type, before.Site, before.Loads || !visit.Loads, visit.Site);
            Assert.Equal(drive, visit.Drive);
            Assert.Equal(rules.Roads.Column(visit.Site), trip.Hops[index].Column);
            Assert.True(drive.Count > 1 || drive.Distance == trip.Hops[index].Distance);
            (peak, distance) = (Math.Max(peak, onBoard.Size), distance + (index > 1 ? drive.Distance : 0));
        }

        Assert.Equal(peak, trip.Totals.Peak.Size, Near);
        Assert.Equal(distance, trip.Totals.Drive.Distance, Near);
    }

    /// <summary>Drives the day stop by stop; wherever it is cut in two, the summaries of the parts must join to the same.</summary>
    private static void AssertTimes(Day day, RuleBook rules)
    {
        (int site, double clock, double warp, double driving) = (day.Type.Home, day.Type.Truck.From, 0, 0);
        List<TimeSegment> joined = [];
        for (int slot = 0; slot < day.Trips.Count; slot++)
        {
            Trip trip = day[slot];
            Assert.Equal(clock, day.Before(slot).End, Near);
            TimeSegment head = day.Before(slot).Then(trip.First.Drive);
            for (int index = 1; index <= trip.Count; index++)
            {
                Visit visit = trip.Visits[index];
                Drive drive = rules.Roads.Between(day.Type, site, trip.Visits[index - 1].Loads || !visit.Loads, visit.Site);
                (double start, double late) = visit.Segment(rules.Hours).Enter(clock + drive.Minutes);
                (site, clock) = (visit.Site, start + visit.Delay + visit.Minutes - late);
                (warp, driving) = (warp + late + drive.Warp, driving + drive.Minutes);
                Assert.Equal(clock, head.Then(trip.Times[index].Prefix).End, Near);
                TimeSegment upTo = index == 1 ? head : head.Then(trip.Times[index - 1].Prefix).Then(visit.Drive);
                joined.Add(upTo.Then(trip.Times[index].Suffix).Then(trip.Visits[^1].Drive).Then(day.From(slot + 1)));
            }
        }

        Drive home = rules.Roads.Between(day.Type, site, false, day.Type.End);
        Assert.Equal(driving + home.Minutes, day.Driving, Near);
        Assert.All(joined, whole => Assert.Equal(clock + home.Minutes, whole.End, Near));
        Assert.All(joined, whole => Assert.Equal(warp + home.Warp, whole.Warp, Near));
    }
}
