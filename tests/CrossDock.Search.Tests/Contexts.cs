using CrossDock.Model;
using CrossDock.Search.Annealing;
using CrossDock.Search.Evolution;
using CrossDock.Search.Moves;
using CrossDock.Testing;

namespace CrossDock.Search.Tests;

/// <summary>Search contexts with a plan in them, and random walks from there that accept bad moves as readily as good ones.</summary>
internal static class Contexts
{
    /// <summary>Days of each kind in turn, leaving out those that provably have no plan.</summary>
    public static IEnumerable<(int Seed, Instance Instance)> Days(int count) => Enumerable.Range(1, count)
        .Select(seed => (seed, (seed % 5) switch
        {
            0 => RandomInstances.Plain(seed),
            1 => RandomInstances.Mixed(seed),
            2 => RandomInstances.Tight(seed).Instance,
            3 => RandomInstances.AllRules(seed),
            _ => RandomInstances.TightAllRules(seed).Instance,
        }))
        .Where(day => Impossibility.Proofs(day.Item2).Count == 0);

    public static SearchContext Empty(Instance instance, Objective toward, int seed = 1)
    {
        Engine engine = new(new(instance), new() { Objectives = [Objective.Waiting] }, start: null);
        SearchContext context = engine.NewContext(new((ulong)seed));
        context.Aim(new Scalarizer(engine, new(1)).For(Direction.Toward(toward, [toward])));
        return context;
    }

    public static SearchContext Built(Instance instance, Objective toward, int seed = 1)
    {
        SearchContext context = Empty(instance, toward, seed);
        new Perturbation(context).Build(variant: seed / 3);
        return context;
    }

    /// <summary>Yields the kind of each move after making it. The caller must commit it or roll it back.</summary>
    public static IEnumerable<Move> Walk(this SearchContext context, int count)
    {
        OperatorWeights weights = new();
        weights.Prepare(context.Solution,
            new() { EmptyTruck = 0.2, GiveWay = 0.2, MoveRest = 0.2, Shortcut = 0.2, Relay = 0.5, Revisit = 0.3 });
        for (int move = 0; move < count; move++)
        {
            Assert.True(context.Moves.TryWithin(double.MaxValue, weights));
            yield return context.Moves.Last;
        }
    }

    public static List<Tour> Expanded(this SearchContext context, byte[] packed)
    {
        context.Replay(packed);
        return context.Tours();
    }

    public static void LearnFromTimetable(this SearchContext context)
    {
        context.Evaluate();
        if (context.Prices.IsTimed)
        {
            context.Adopt();
        }
    }
}
