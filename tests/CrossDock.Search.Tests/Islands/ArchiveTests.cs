using CrossDock.Model;

namespace CrossDock.Search.Tests;

public class ArchiveTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void It_stays_bounded_and_non_dominated_and_never_drops_the_best_for_an_objective(int axes)
    {
        Rng rng = new((ulong)axes);
        Archive archive = new(capacity: 8);
        double[] best = [.. Enumerable.Repeat(double.MaxValue, axes)];
        for (int offer = 0; offer < 2000; offer++)
        {
            double[] weights = [.. best.Select(_ => rng.NextDouble())];
            double[] values = [.. weights.Select(weight => Math.Round(100 * weight / weights.Sum() + rng.Next(10)))];
            archive.Offer(At(values));
            best = [.. best.Zip(values, Math.Min)];

            Assert.InRange(archive.Members.Count, 1, 8);
            Assert.Equal(archive.Members, Pareto.NonDominated(archive.Members, member => member.Values));
            Assert.Equal(
                best,
                Enumerable.Range(0, axes).Select(axis => archive.Members.Min(member => member.Values[axis]))
            );
        }
    }

    [Fact]
    public void When_full_it_drops_the_plan_that_another_nearly_matches()
    {
        Archive archive = new(capacity: 4);
        Array.ForEach([At(0, 100), At(100, 0), At(50, 50), At(49, 80), At(20, 90)], plan => archive.Offer(plan));
        Assert.Equal([0, 100, 50, 20], archive.Members.Select(member => member.Values[0]));
    }

    [Fact]
    public void It_refuses_invalid_and_equal_plans()
    {
        Archive archive = new(capacity: 4);
        Assert.True(archive.Offer(At(5, 5)));
        Assert.False(archive.Offer(At(5, 5)));
        Assert.False(archive.Offer(At(1, 1) with { Violation = 0.5 }));
    }

    private static Candidate At(params double[] values) => new(values, 0, 0, []);
}
