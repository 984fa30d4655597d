using CrossDock.Model;
using CrossDock.Search.Annealing;
using CrossDock.Search.Evolution;
using CrossDock.Search.Goals;
using CrossDock.Search.Moves;
using CrossDock.Search.Solutions;
using CrossDock.Search.Timing;
using CrossDock.Testing;

namespace CrossDock.Search.Tests;

/// <summary>Search contexts with a plan in them, and random walks from there.</summary>
internal static class Contexts
{
    /// <summary>Days of each kind in turn, leaving out those that provably have no plan.</summary>
    public static IEnumerable<(int Seed, Instance Instance)> Days(int count) =>
        Enumerable
            .Range(1, count)
            .Select(seed =>
                (
                    seed,
                    (seed % 7) switch
                    {
                        0 => RandomInstances.Plain(seed),
                        1 => RandomInstances.Mixed(seed),
                        2 => RandomInstances.Tight(seed).Instance,
                        3 => RandomInstances.AllRules(seed),
                        4 => RandomInstances.TightAllRules(seed).Instance,
                        5 => RandomLaws.Add(RandomInstances.Plain(seed), seed),
                        _ => RandomLaws.Add(RandomInstances.AllRules(seed), seed),
                    }
                )
            )
            .Where(day => Impossibility.Proofs(day.Item2).Count == 0);

    /// <param name="isTimed">If not, the goal has a clock only where the day or the objective needs one.</param>
    public static SearchContext Empty(Instance instance, Objective toward, int seed = 1, bool isTimed = true)
    {
        Engine engine = new(new(instance), new(), start: null);
        ByObjective weights = default;
        weights[(int)Objective.WorkTime] = toward == Objective.Cost ? 0 : 0.1 / engine.Objectives.Minutes;
        weights[(int)toward] = toward == Objective.Makespan ? 0 : 1 / engine.Objectives.Typical(toward);
        SearchContext context = engine.NewContext(new((ulong)seed));
        context.Aim(
            new(weights)
            {
                IsTimed = isTimed,
                Horizon = toward == Objective.Makespan ? 0 : double.PositiveInfinity,
                OvertimePrice = 1 / engine.Objectives.Minutes,
                RiskPrice = engine.Parameters.Reserve.MissedDuty,
            }
        );
        return context;
    }

    public static SearchContext Built(Instance instance, Objective toward, int seed = 1, bool isTimed = true)
    {
        SearchContext context = Empty(instance, toward, seed, isTimed);
        new Mutation(context).Build(variant: seed / 3);
        return context;
    }

    /// <summary>
    /// Yields after each step whether it may be kept, as most bad ones may. The caller must commit it or roll it back.
    /// </summary>
    public static IEnumerable<bool> Walk(this SearchContext context, int count)
    {
        OperatorWeights weights = new();
        context.Moves.Prepare(weights);
        for (int step = 0; step < count; step++)
        {
            yield return context.Moves.TryWithin(step % 4 == 0 ? 1 : 1e6, weights);
        }
    }

    public static Route[] Routes(this SearchContext context) =>
        [.. context.Solution.Index.All.ToArray().Select(id => context.Solution[id])];

    public static List<Tour> Tours(this SearchContext context) =>
        new TourWriter(context.Solution.Rules).Tours(context.Routes());

    public static Plan Plan(this SearchContext context) =>
        new(0, new Dictionary<Objective, double>(), context.Tours())
        {
            Trailers = TrailerScheduler.Write(context.Solution.Problem, context.Solution.Trailers.Starts.ToArray()),
        };

    /// <summary>Anneals the plan, and finishes the best on the way as an island would.</summary>
    public static SearchContext Annealed(this SearchContext context, long work = 200_000)
    {
        byte[] best = new Annealer(context).Run(relativeTemperature: 0.5, work, new(), countsAbsences: false, default);
        context.Load(best, context.Prices.Goal with { IsTimed = true });
        context.Compactor.Compact();
        return context;
    }
}
