using CrossDock.Model;
using CrossDock.Search.Annealing;
using CrossDock.Search.Goals;

namespace CrossDock.Search.Evolution;

/// <summary>
/// Makes an island's first plans: those of an older checkpoint, the given ones, repaired if the instance has changed,
/// or new ones built in several ways.
/// </summary>
internal sealed class Founding(Engine engine, OffspringBuilder builder, int island)
{
    private const int BuildsPerChain = 3;

    /// <summary>In generations. On a large instance a full population would hold up the first front.</summary>
    private const int MostWork = 3;

    private readonly SearchContext context = builder.Context;

    /// <summary>Starts each chain from the founder that suits it best.</summary>
    public List<Candidate> Found(IReadOnlyList<Chain> chains)
    {
        List<Candidate> founders = builder.Archive.Members.Count > 0 ? [.. builder.Archive.Members]
            : engine.StartPlans.Count > 0 ? Repaired(chains)
            : Built(chains);
        if (builder.BestAttempt is { } attempt && context.Standards.BreaksLimits(attempt))
        {
            // So the island always holds a plan that can be driven, if not one that serves all.
            context.Replay(attempt.Packed);
            context.Shed();
            builder.Replay(context.Pack());
        }

        foreach (Chain chain in chains)
        {
            context.Aim(Strict(chain.FirstGoal));
            chain.StartFrom(founders.MinBy(founder => builder.Replay(founder.Packed, offers: false).Score) ?? founders[0]);
        }

        return founders;
    }

    private List<Candidate> Built(IReadOnlyList<Chain> chains)
    {
        long until = context.Solution.Work + MostWork * engine.GenerationWork;
        int forChains = BuildsPerChain * chains.Count;
        List<Candidate> founders = [];
        for (int variant = 0; variant < Math.Max(forChains, engine.Settings.Population); variant++)
        {
            if (variant > 0 && (builder.Stop.IsCancellationRequested || (variant >= forChains && context.Solution.Work > until)))
            {
                break;
            }

            // There is no front yet to place a horizon on, so a plan is built either to end at once or with no thought of the clock.
            Goal goal = engine.HasLongDays
                ? builder.Scalarizer.For(Direction.Toward(Objective.Cost, [Objective.Cost])) with { IsRelaxed = true }
                : variant < forChains ? chains[variant / BuildsPerChain].FirstGoal
                : builder.Scalarizer.For(
                    Direction.Mixed(builder.Objectives, context.Rng, patience: variant % 2 == 0 ? 0 : double.PositiveInfinity));
            founders.Add(builder.Build(Strict(double.IsFinite(goal.Horizon) ? goal with { Horizon = 0 } : goal), variant).Candidate);
        }

        return founders;
    }

    /// <summary>The islands share the plans out, and each also takes those that looked best for its chains.</summary>
    private List<Candidate> Repaired(IReadOnlyList<Chain> chains)
    {
        IEnumerable<Goal> goals = chains.Select(chain => chain.Goal);
        IEnumerable<Plan> leading = goals.Select(goal => engine.StartPlans.MinBy(plan => Rate(plan, goal))).OfType<Plan>();
        IEnumerable<Plan> share = engine.StartPlans.Where((_, place) => place % engine.Settings.Islands == island);
        PlanImporter importer = new(context);
        List<Candidate> founders = [];
        foreach (Plan plan in leading.Concat(share).Distinct().TakeWhile((_, place) => place == 0 || !builder.Stop.IsCancellationRequested))
        {
            Goal goal = builder.Scalarizer.For(Direction.Between(builder.Objectives, 1));
            context.Aim(goal with { IsThorough = true, Horizon = double.IsFinite(goal.Horizon) ? Makespan(plan) : goal.Horizon });
            importer.Import(plan);
            founders.Add(builder.Keep().Candidate);
        }

        return founders;
    }

    /// <summary>Time warp also makes a day end sooner, so far from the horizon it must cost much more than overtime.</summary>
    private static Goal Strict(Goal goal) => goal with { WarpPrice = Math.Max(goal.WarpPrice, 100 * goal.OvertimePrice) };

    private static double Makespan(Plan plan) =>
        plan.Trucks.SelectMany(tour => tour.Stops).Select(stop => stop.Depart).DefaultIfEmpty().Max();

    private static double Rate(Plan plan, Goal goal) =>
        plan.Values.Sum(value => goal[value.Key] * value.Value) + 100 * goal.OvertimePrice * Math.Max(0, Makespan(plan) - goal.Horizon);
}
