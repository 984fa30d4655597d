using CrossDock.Model;

namespace CrossDock.Cluster.Tests;

public sealed class StintTests
{
    [Theory]
    [InlineData(null, 10.0, new[] { 0, 0, 1, 3, 7, 12, 17 })]
    [InlineData(10, 10.0, new[] { 0, 0, 1, 3, 7, 10, 10 })]
    [InlineData(22, null, new[] { 0, 5, 10, 15, 20, 22, 22 })]
    public void Only_against_the_clock_do_the_first_epochs_start_short(
        int? generations,
        double? timeLimit,
        int[] expected
    )
    {
        Stint stint = new(1, generations, timeLimit);
        Assert.Equal(expected, Enumerable.Range(0, 7).Select(epochs => stint.GenerationsAfter(epochs, interval: 5)));
    }

    [Theory]
    [InlineData(500, 3, 120.0, 120.0)]
    [InlineData(5000, 1, 120.0, 120.0)]
    [InlineData(5000, 3, 200.0, 188.0)]
    [InlineData(5000, 3, 20.0, 18.0)]
    [InlineData(5000, 3, null, null)]
    public void Only_a_large_front_takes_time_from_the_search_and_at_most_a_tenth(
        int orders,
        int objectives,
        double? limit,
        double? left
    )
    {
        Instance instance = Runs.Paper with { Demand = [.. Enumerable.Repeat(Runs.Paper.Demand[0], orders)] };
        SearchSettings settings = new() { Objectives = [.. Objectives.Default.Take(objectives)], TimeLimit = limit };
        Assert.Equal(left, Stint.First(settings).LessFinishing(instance, settings).TimeLimit);
    }
}
