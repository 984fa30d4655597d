using CrossDock.Cluster;
using CrossDock.Files;
using CrossDock.Model;

namespace CrossDock.EndToEnd.Tests;

/// <summary>Short runs in this process, with every front checked on the way out.</summary>
internal static class Solving
{
    public static Algorithm[] OwnAlgorithms { get; } = [Algorithm.Hybrid, Algorithm.Nsga2, Algorithm.Mopso];

    public static SearchSettings Brief(Algorithm algorithm = Algorithm.Hybrid, int generations = 4) =>
        SearchSettings.For(algorithm) with
        {
            Generations = generations,
            Islands = 2,
            Population = 8,
            Migration = new() { Interval = 2 },
        };

    /// <summary>
    /// The front, or null if none was found. Fails on a plan that breaks a rule or beats a lower bound.
    /// </summary>
    public static async Task<Front> TryAsync(
        Instance instance,
        SearchSettings settings,
        LocalSolveOptions options = null
    )
    {
        SolveOutcome outcome = await LocalSolver
            .SolveAsync(instance, settings, options)
            .WaitAsync(Testing.Wait.Deadline);
        Assert.True(outcome.Bugs.Count == 0, string.Join('\n', outcome.Bugs));
        if (outcome.Front is { } front)
        {
            Assert.Empty(new PlanValidator(new(instance)).Check(front));
            Assert.All(front.Bounds, bound => Assert.InRange(bound.Value, 0, front.Best(bound.Key) + 1e-3));
        }

        return outcome.Front;
    }

    public static async Task<Front> FrontAsync(
        Instance instance,
        SearchSettings settings,
        LocalSolveOptions options = null
    )
    {
        Front front = await TryAsync(instance, settings, options);
        Assert.True(front is not null, $"{settings.Algorithm.Name()} found no plan for {instance.Name}.");
        return front;
    }

    public static int[] Seeds(int count)
    {
        int times = int.TryParse(Environment.GetEnvironmentVariable("CROSSDOCK_TEST_SEEDS"), out int given) ? given : 1;
        return [.. Enumerable.Range(1, count * times)];
    }

    public static double Best(this Front front, Objective objective) => front.Plans.Min(plan => plan.Values[objective]);

    /// <summary>The plans alone, stop by stop, without the run's timings.</summary>
    public static string PlansAsText(this Front front)
    {
        using MemoryStream text = new();
        FrontJson.Write(new(front.Instance, front.Objectives, front.Plans), text);
        return System.Text.Encoding.UTF8.GetString(text.ToArray());
    }
}
