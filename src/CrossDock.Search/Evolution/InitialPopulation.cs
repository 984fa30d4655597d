using CrossDock.Model;
using CrossDock.Search.Annealing;
using CrossDock.Search.Goals;

namespace CrossDock.Search.Evolution;

/// <summary>
/// Makes an island's first plans: those of an earlier release's checkpoint, the given ones, mended if the instance
/// has changed, or new ones built in several ways.
/// </summary>
internal sealed class InitialPopulation(Engine engine, Improver improver, int island)
{
    private readonly SearchContext context = improver.Context;
    private readonly ConstructionParameters parameters = engine.Parameters.Construction;

    /// <summary>Starts each chain from the plan that suits it best.</summary>
    public List<Candidate> Create(IReadOnlyList<Chain> chains)
    {
        List<Candidate> plans =
            improver.Archive.Members.Count > 0 ? [.. improver.Archive.Members]
            : engine.StartPlans.Count > 0 ? Mended(chains)
            : Built(chains);
        if (
            improver.BestAttempt is { } attempt
            && (engine.Criteria.BreaksLimits(attempt) || engine.Settings.MayLeaveOut())
        )
        {
            // So the island always holds a plan that can be driven, if not one that serves all.
            plans.Add(Build(improver.Scalarizer.Strict(chains[0].Goal), variant: 2, chains[0]));
        }

        foreach (Chain chain in chains)
        {
            Goal goal = chain.Goal;
            chain.StartFrom(plans.MinBy(plan => FitnessOf(plan, goal).Behind(default))!);
        }

        return plans;
    }

    /// <summary>A candidate of these tours, with what they lack placed anew.</summary>
    public Candidate Import(IReadOnlyList<Tour> tours, IReadOnlyList<TrailerSlot> trailers)
    {
        double makespan = Makespan(tours);
        Goal goal = improver.Scalarizer.For(Direction.Between(improver.Objectives, 1, improver.Parameters.Front));
        goal = goal with { IsTimed = true, Horizon = double.IsFinite(goal.Horizon) ? makespan : goal.Horizon };
        context.Aim(goal);
        PlanImporter importer = new(context.Solution);
        context.Builder.Trailers.BookAll(importer.Starts(trailers));
        context.Loader.Load(importer.Drafts(tours), servesMissing: true);
        return improver.Finish(context.Pack(), goal);
    }

    private static double Makespan(IReadOnlyList<Tour> tours) =>
        tours.SelectMany(tour => tour.Stops).Select(stop => stop.Depart).DefaultIfEmpty().Max();

    private double Rate(Plan plan, Goal goal) =>
        plan.Values.Sum(value => goal[value.Key] * value.Value)
        + parameters.LateTrucks * goal.OvertimePrice * Math.Max(0, Makespan(plan.Trucks) - goal.Horizon);

    private Fitness FitnessOf(Candidate plan, in Goal goal)
    {
        context.Load(plan.Packed, goal);
        return context.Fitness;
    }

    private List<Candidate> Built(IReadOnlyList<Chain> chains)
    {
        long until = context.Solution.Work + parameters.MostWork;
        int forChains = parameters.BuildsPerChain * chains.Count;
        List<Candidate> plans = [];
        for (int variant = 0; variant < Math.Max(forChains, engine.Settings.Population); variant++)
        {
            bool isSpent = variant >= forChains && context.Solution.Work > until;
            if (variant > 0 && (improver.Stop.IsCancellationRequested || isSpent))
            {
                break;
            }

            bool isForChain = variant < forChains;
            Chain chain = chains[isForChain ? variant / parameters.BuildsPerChain : 0];
            Goal goal = isForChain ? chain.Goal : AnyGoal(isHurried: variant % 2 == 0);
            int style = isForChain
                ? variant % parameters.BuildsPerChain
                : variant - forChains + parameters.BuildsPerChain;

            // There is no front yet to place a horizon on, so a plan is built to end at once or with no thought of the
            // clock.
            plans.Add(Build(double.IsFinite(goal.Horizon) ? goal with { Horizon = 0 } : goal, style, chain));
        }

        return plans;
    }

    private Goal AnyGoal(bool isHurried)
    {
        double position = isHurried ? 0 : double.PositiveInfinity;
        return improver.Scalarizer.For(
            Direction.Mixed(improver.Objectives, context.Rng, position, improver.Parameters.Front)
        );
    }

    private Candidate Build(in Goal goal, int variant, Chain chain)
    {
        bool buildsTrips =
            !engine.Rules.NeedsClock
            && (engine.HasLongDays || ((variant == 0 || engine.TripsComeFirst) && double.IsFinite(goal.Horizon)));
        context.Aim(buildsTrips ? chain.Relax(goal) : goal);
        improver.Mutation.Build(variant);
        return improver.Finish(context.Pack(), goal);
    }

    /// <summary>The islands share the plans out, and each also takes those that looked best for its chains.</summary>
    private List<Candidate> Mended(IReadOnlyList<Chain> chains)
    {
        IEnumerable<Plan> leading = chains
            .Select(chain => chain.Goal)
            .Select(goal => engine.StartPlans.MinBy(plan => Rate(plan, goal))!);
        IEnumerable<Plan> share = engine.StartPlans.Where((_, place) => place % engine.Settings.Islands == island);
        return
        [
            .. leading
                .Concat(share)
                .Distinct()
                .ToList()
                .TakeWhile((_, place) => place == 0 || !improver.Stop.IsCancellationRequested)
                .Select(plan => Import(plan.Trucks, plan.Trailers)),
        ];
    }
}
