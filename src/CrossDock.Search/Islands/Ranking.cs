using CrossDock.Model;

namespace CrossDock.Search;

/// <summary>
/// NSGA-II's selection. A population is kept best first, so its order is all that a tournament or a saved island needs.
/// </summary>
internal static class Ranking
{
    /// <summary>
    /// The pool's indexes, best first: valid plans by front and then by falling crowding distance; then those that
    /// repeat an earlier plan's values, so that clones cannot take a population over; then the rest, by rising
    /// violation and shortfall.
    /// </summary>
    public static int[] Order(IReadOnlyList<Candidate> pool, bool byRatio = false)
    {
        SortedSet<double[]> seen = new(Pareto.Lexicographic);
        Shortfall least = pool.Where(plan => plan.IsValid).Select(plan => plan.Shortfall).DefaultIfEmpty().Min();
        List<int> distinct = [];
        List<int> repeated = [];
        List<int> invalid = [];
        for (int index = 0; index < pool.Count; index++)
        {
            bool isEligible = pool[index].IsValid && pool[index].Shortfall == least;
            (
                !isEligible ? invalid
                : seen.Add(pool[index].Values) ? distinct
                : repeated
            ).Add(index);
        }

        int[] ranks = Pareto.Ranks(distinct.ConvertAll(index => pool[index].Values));
        double[] Position(int index) =>
            byRatio ? Array.ConvertAll(pool[index].Values, Archive.ByRatio) : pool[index].Values;
        IEnumerable<int> ranked = distinct
            .Index()
            .GroupBy(entry => ranks[entry.Index], entry => entry.Item)
            .OrderBy(front => front.Key)
            .SelectMany(front =>
                front
                    .Zip(Pareto.Crowding([.. front.Select(Position)]))
                    .OrderByDescending(entry => entry.Second)
                    .Select(entry => entry.First)
            );
        return [.. ranked, .. repeated, .. invalid.OrderBy(index => (pool[index].Violation, pool[index].Shortfall))];
    }

    /// <summary>The best <paramref name="count"/> of the pool, best first.</summary>
    public static List<Candidate> Select(IReadOnlyList<Candidate> pool, int count, bool byRatio = false) =>
        [.. Order(pool, byRatio).Take(count).Select(index => pool[index])];

    /// <summary>The winner of a binary tournament in a population that is ordered best first.</summary>
    public static T Tournament<T>(IReadOnlyList<T> bestFirst, Rng rng) =>
        bestFirst[Math.Min(rng.Next(bestFirst.Count), rng.Next(bestFirst.Count))];
}
