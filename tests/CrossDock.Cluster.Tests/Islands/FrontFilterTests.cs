using CrossDock.Search;

namespace CrossDock.Cluster.Tests;

public sealed class FrontFilterTests
{
    [Fact]
    public void It_passes_exactly_the_plans_that_the_coordinators_archive_takes()
    {
        Random random = new(1);
        Candidate[] Plans() =>
            [
                .. Enumerable
                    .Range(0, 40)
                    .Select(_ => random.NextDouble())
                    .Select(along => new Candidate(
                        [100 * along, 100 * (1 - along) + (10 * random.NextDouble())],
                        0,
                        0,
                        [1]
                    )),
            ];
        Archive archive = new(10);
        FrontFilter filter = new(10);
        for (int round = 0; round < 5; round++)
        {
            Array.ForEach(Plans(), plan => archive.Offer(plan));
            Candidate[] found = Plans();

            IReadOnlyList<Candidate> passed = filter.Pass(found, FrontFilter.Summary(archive.Members));

            Assert.Equal([.. found.Where(archive.Offer)], passed);
            Assert.InRange(passed.Count, 0, found.Length / 2);
        }
    }
}
