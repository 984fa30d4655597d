using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Tests;

public class SegmentTreeTests
{
    /// <summary>Whole minutes add up exactly in any order.</summary>
    [Fact]
    public void Every_prefix_and_suffix_follows_a_change()
    {
        (Random random, SegmentTree tree) = (new(1), new(TimeSegment.At(5)));
        TimeSegment Any() => random.Next(900) is var open ? new(random.Next(30), 0, open, open + random.Next(200)) : default;
        foreach (int count in (int[])[3, 1, 37, 16, 5])
        {
            TimeSegment[] leaves = [.. Enumerable.Range(0, count).Select(_ => Any())];
            tree.Reset(count);
            Array.ForEach([.. Enumerable.Range(0, count)], leaf => tree.Leaf(leaf) = leaves[leaf]);
            tree.Build();
            foreach (int changed in Enumerable.Range(0, count))
            {
                tree.Leaf(changed) = leaves[changed] = Any();
                tree.Update(changed, changed);
                Assert.All(Enumerable.Range(1, count), cut =>
                {
                    Assert.Equal(leaves[..cut].Aggregate(TimeSegment.At(5), (run, next) => run.Then(next)), tree.Before(cut));
                    Assert.Equal(tree.Whole(), tree.Before(cut).Then(tree.From(cut)));
                });
            }
        }
    }
}
