using CrossDock.Model;
using CrossDock.Search.Goals;
using CrossDock.Search.Problems;

namespace CrossDock.Search.Evolution;

/// <summary>
/// NSGA-II (Deb et al. 2002): binary tournaments, then survival by rank and crowding. Crossover takes whole routes from
/// the second parent, and each child is improved in a direction of its own, drawn around where its first parent lies on
/// the front.
/// </summary>
internal sealed class Nsga2(Improver improver, SearchSettings settings) : IPopulation
{
    private readonly Rng rng = improver.Context.Rng;
    private readonly PopulationParameters parameters = improver.Parameters.Population;
    private readonly Problem problem = improver.Context.Solution.Problem;
    private List<Candidate> bestFirst = [];

    public IReadOnlyCollection<Candidate> Welcome(IReadOnlyList<Candidate> newcomers)
    {
        bestFirst = Ranking.Select([.. bestFirst, .. newcomers], settings.Population, byRatio: true);
        return [.. newcomers.Where(bestFirst.Contains)];
    }

    public void Breed(double progress, int children, long workEach)
    {
        List<Candidate> offspring = [];
        while (offspring.Count < children && !improver.Stop.IsCancellationRequested)
        {
            Candidate parent = Ranking.Tournament(bestFirst, rng);
            Graft[] grafts = rng.Chance(settings.CrossoverRate)
                ? [new(Ranking.Tournament(bestFirst, rng), Region())]
                : [];
            offspring.Add(
                improver.MakeChild(parent, grafts, rng.Chance(settings.MutationRate), GoalNear(parent), workEach)
            );
        }

        Welcome(offspring);
    }

    public void Write(BinaryWriter writer) => writer.WriteCandidates(bestFirst);

    public void Read(BinaryReader reader) => bestFirst = [.. reader.ReadCandidates()];

    private Goal GoalNear(Candidate parent)
    {
        double ofParent = improver.Scalarizer.PositionOf(parent);
        double position = Math.Max(0, ofParent + parameters.PositionJitter * (rng.NextDouble() - rng.NextDouble()));
        Direction direction = Direction.Mixed(improver.Objectives, rng, position, improver.Parameters.Front);
        return improver.Scalarizer.For(direction);
    }

    private int[] Region()
    {
        int[] neighbours = improver.Context.Solution.Rules.Geography.Neighbours[rng.Pick(problem.Served)];
        return neighbours[..Math.Min(neighbours.Length, 1 + rng.Next(parameters.Nsga2GraftSites))];
    }
}
