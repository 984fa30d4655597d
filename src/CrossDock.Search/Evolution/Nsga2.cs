using CrossDock.Model;

namespace CrossDock.Search;

/// <summary>
/// NSGA-II (Deb et al. 2002): binary tournaments, then survival by rank and crowding. Crossover takes whole trips from the second parent,
/// and each child is improved in a direction of its own, drawn around where its first parent lies on the front.
/// </summary>
internal sealed class Nsga2(Nursery nursery, SearchSettings settings) : IPopulation
{
    private const int MostGraftSites = 6;

    private readonly Rng rng = nursery.Bench.Rng;
    private readonly Problem problem = nursery.Bench.Draft.Problem;
    private List<Candidate> bestFirst = [];

    public IReadOnlyCollection<Candidate> Welcome(IReadOnlyList<Candidate> newcomers)
    {
        bestFirst = Ranking.Select([.. bestFirst, .. newcomers], settings.Population, byRatio: true);
        return [.. newcomers.Where(bestFirst.Contains)];
    }

    public void Breed(double progress, int children, long workEach)
    {
        List<Candidate> offspring = [];
        while (offspring.Count < children && !nursery.Stop.IsCancellationRequested)
        {
            Candidate parent = Ranking.Tournament(bestFirst, rng);
            Graft[] grafts = rng.Chance(settings.CrossoverRate) ? [new(Ranking.Tournament(bestFirst, rng), Region())] : [];
            offspring.Add(nursery.Raise(parent, grafts, rng.Chance(settings.MutationRate), GoalNear(parent), workEach));
        }

        Welcome(offspring);
    }

    public void Write(BinaryWriter writer) => Candidate.WriteAll(writer, bestFirst);

    public void Read(BinaryReader reader) => bestFirst = Candidate.ReadAll(reader);

    private Goal GoalNear(Candidate parent)
    {
        double patience = Math.Max(0, nursery.Compass.PatienceOf(parent) + 0.1 * (rng.NextDouble() - rng.NextDouble()));
        Direction direction = Direction.Mixed(nursery.Objectives, rng, patience);
        return nursery.Compass.For(direction) with { IsThorough = problem.HasSuppliers && rng.Chance(0.5) };
    }

    private int[] Region()
    {
        int seed = rng.Pick(problem.HasSuppliers && rng.Chance(0.3) ? problem.Suppliers : problem.Customers);
        int[] neighbours = problem.Map.Neighbours[seed];
        return neighbours[..Math.Min(neighbours.Length, 1 + rng.Next(MostGraftSites))];
    }
}
