namespace CrossDock.Search.Tests;

public class RankingTests
{
    [Fact]
    public void Fronts_come_first_then_clones_then_invalid_plans()
    {
        Candidate[] pool =
        [
            Plan(0, 0, violation: 5),
            Plan(9, 9),
            Plan(1, 8),
            Plan(0, 10),
            Plan(0, 0, violation: 2),
            Plan(5, 5),
            Plan(10, 0),
            Plan(0, 10),
        ];

        // The two ends, then the lonelier of the two between them.
        Assert.Equal([3, 6, 5, 2, 1, 7, 4, 0], Ranking.Order(pool));
        Assert.Equal([pool[3], pool[6]], Ranking.Select(pool, 2));
    }

    [Fact]
    public void The_better_of_two_wins_three_tournaments_in_four()
    {
        Rng rng = new(1);

        Assert.InRange(
            Enumerable.Range(0, 4000).Count(_ => Ranking.Tournament(["better", "worse"], rng) == "better"),
            2900,
            3100
        );
    }

    private static Candidate Plan(double first, double second, double violation = 0) =>
        new([first, second], violation, 0, []);
}
