using CrossDock.Model;
using CrossDock.Search.Goals;
using CrossDock.Search.Problems;

namespace CrossDock.Search.Evolution;

/// <summary>
/// NSGA-II (Deb et al. 2002): binary tournaments, then survival by rank and crowding. Crossover takes whole trips from the second parent,
/// and each child is improved in a direction of its own, drawn around where its first parent lies on the front.
/// </summary>
internal sealed class Nsga2(OffspringBuilder builder, SearchSettings settings) : IPopulation
{
    private const int MostGraftSites = 6;

    private readonly Rng rng = builder.Context.Rng;
    private readonly Problem problem = builder.Context.Solution.Problem;
    private List<Candidate> bestFirst = [];

    public IReadOnlyCollection<Candidate> Welcome(IReadOnlyList<Candidate> newcomers)
    {
        bestFirst = Ranking.Select([.. bestFirst, .. newcomers], settings.Population, byRatio: true);
        return [.. newcomers.Where(bestFirst.Contains)];
    }

    public void Breed(double progress, int children, long workEach)
    {
        List<Candidate> offspring = [];
        while (offspring.Count < children && !builder.Stop.IsCancellationRequested)
        {
            Candidate parent = Ranking.Tournament(bestFirst, rng);
            Graft[] grafts = rng.Chance(settings.CrossoverRate) ? [new(Ranking.Tournament(bestFirst, rng), Region())] : [];
            offspring.Add(builder.Raise(parent, grafts, rng.Chance(settings.MutationRate), GoalNear(parent), progress, workEach));
        }

        Welcome(offspring);
    }

    public void Write(BinaryWriter writer) => Candidate.WriteAll(writer, bestFirst);

    public void Read(BinaryReader reader) => bestFirst = Candidate.ReadAll(reader);

    private Goal GoalNear(Candidate parent)
    {
        double patience = Math.Max(0, builder.Scalarizer.PatienceOf(parent) + 0.1 * (rng.NextDouble() - rng.NextDouble()));
        Direction direction = Direction.Mixed(builder.Objectives, rng, patience);
        return builder.Scalarizer.For(direction) with { IsThorough = problem.HasPickups && rng.Chance(0.5) };
    }

    private int[] Region()
    {
        int[] neighbours = builder.Context.Solution.Rules.Geography.Neighbours[rng.Pick(problem.Served)];
        return neighbours[..Math.Min(neighbours.Length, 1 + rng.Next(MostGraftSites))];
    }
}
