namespace CrossDock.Cluster.Tests;

public sealed class StintTests
{
    [Theory]
    [InlineData(null, 10.0, new[] { 0, 0, 1, 3, 7, 12, 17 })]
    [InlineData(10, 10.0, new[] { 0, 0, 1, 3, 7, 10, 10 })]
    [InlineData(22, null, new[] { 0, 5, 10, 15, 20, 22, 22 })]
    public void Only_against_the_clock_do_the_first_epochs_start_short(int? generations, double? timeLimit, int[] expected)
    {
        Stint stint = new(1, generations, timeLimit);
        Assert.Equal(expected, Enumerable.Range(0, 7).Select(epochs => stint.GenerationsAfter(epochs, interval: 5)));
    }
}
