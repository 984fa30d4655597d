using CrossDock.Model;
using CrossDock.Search.Annealing;
using CrossDock.Search.Goals;

namespace CrossDock.Search.Evolution;

/// <summary>
/// Makes an island's first plans: those of an earlier release's checkpoint, the given ones, mended if the instance
/// has changed, or new ones built in several ways.
/// </summary>
internal sealed class Founding(Engine engine, Breeder breeder, int island)
{
    private const int BuildsPerChain = 2;

    /// <summary>
    /// Further ways are tried only within this much work. On a large instance they would hold up the first front.
    /// </summary>
    private const long MostWork = 4_000_000;

    /// <summary>A given plan's overtime counts as that of so many trucks, so that one in time wins.</summary>
    private const double LateTrucks = 100;

    private readonly SearchContext context = breeder.Context;

    /// <summary>Starts each chain from the founder that suits it best.</summary>
    public List<Candidate> Found(IReadOnlyList<Chain> chains)
    {
        List<Candidate> founders = breeder.Archive.Members.Count > 0 ? [.. breeder.Archive.Members]
            : engine.StartPlans.Count > 0 ? Mended(chains)
            : Built(chains);
        if (breeder.BestAttempt is { } attempt
            && (engine.Standards.BreaksLimits(attempt) || engine.Settings.MayLeaveOut()))
        {
            // So the island always holds a plan that can be driven, if not one that serves all.
            founders.Add(Build(breeder.Scalarizer.Strict(chains[0].Goal), variant: 2, chains[0]));
        }

        foreach (Chain chain in chains)
        {
            Goal goal = chain.Goal;
            chain.StartFrom(founders.MinBy(founder => StandingOf(founder, goal).Behind(default))!);
        }

        return founders;
    }

    /// <summary>A candidate of these tours, with what they lack placed anew.</summary>
    public Candidate Import(IReadOnlyList<Tour> tours, IReadOnlyList<TrailerSlot> trailers)
    {
        double makespan = Makespan(tours);
        Goal goal = breeder.Scalarizer.For(Direction.Between(breeder.Objectives, 1));
        goal = goal with { IsTimed = true, Horizon = double.IsFinite(goal.Horizon) ? makespan : goal.Horizon };
        context.Aim(goal);
        PlanImporter importer = new(context.Solution);
        context.Builder.Trailers.BookAll(importer.Starts(trailers));
        context.Load(importer.Drafts(tours), servesRest: true);
        return breeder.Finish(context.Pack(), goal);
    }

    private static double Makespan(IReadOnlyList<Tour> tours) =>
        tours.SelectMany(tour => tour.Stops).Select(stop => stop.Depart).DefaultIfEmpty().Max();

    private static double Rate(Plan plan, Goal goal) => plan.Values.Sum(value => goal[value.Key] * value.Value)
        + LateTrucks * goal.OvertimePrice * Math.Max(0, Makespan(plan.Trucks) - goal.Horizon);

    private Standing StandingOf(Candidate plan, in Goal goal)
    {
        context.Load(plan.Packed, goal);
        return context.Standing;
    }

    private List<Candidate> Built(IReadOnlyList<Chain> chains)
    {
        long until = context.Solution.Work + MostWork;
        int forChains = BuildsPerChain * chains.Count;
        List<Candidate> founders = [];
        for (int variant = 0; variant < Math.Max(forChains, engine.Settings.Population); variant++)
        {
            bool isSpent = variant >= forChains && context.Solution.Work > until;
            if (variant > 0 && (breeder.Stop.IsCancellationRequested || isSpent))
            {
                break;
            }

            // There is no front yet to place a horizon on, so a plan is built to end at once or with no thought of the
            // clock.
            double position = variant % 2 == 0 ? 0 : double.PositiveInfinity;
            Goal goal = variant < forChains ? chains[variant / BuildsPerChain].Goal
                : breeder.Scalarizer.For(Direction.Mixed(breeder.Objectives, context.Rng, position));
            int style = variant < forChains ? variant % BuildsPerChain : variant - forChains + BuildsPerChain;
            goal = double.IsFinite(goal.Horizon) ? goal with { Horizon = 0 } : goal;
            founders.Add(Build(goal, style, variant < forChains ? chains[variant / BuildsPerChain] : chains[0]));
        }

        return founders;
    }

    private Candidate Build(in Goal goal, int variant, Chain chain)
    {
        bool buildsTrips = !engine.Rules.NeedsClock
            && (engine.HasLongDays || ((variant == 0 || engine.TripsComeFirst) && double.IsFinite(goal.Horizon)));
        context.Aim(buildsTrips ? chain.Relax(goal) : goal);
        breeder.Mutation.Build(variant);
        return breeder.Finish(context.Pack(), goal);
    }

    /// <summary>The islands share the plans out, and each also takes those that looked best for its chains.</summary>
    private List<Candidate> Mended(IReadOnlyList<Chain> chains)
    {
        IEnumerable<Plan> leading = chains.Select(chain => chain.Goal)
            .Select(goal => engine.StartPlans.MinBy(plan => Rate(plan, goal))!);
        IEnumerable<Plan> share = engine.StartPlans.Where((_, place) => place % engine.Settings.Islands == island);
        return
        [
            .. leading.Concat(share).Distinct().ToList()
                .TakeWhile((_, place) => place == 0 || !breeder.Stop.IsCancellationRequested)
                .Select(plan => Import(plan.Trucks, plan.Trailers)),
        ];
    }
}
