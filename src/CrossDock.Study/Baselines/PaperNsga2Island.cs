using CrossDock.Model;
using CrossDock.Search;

namespace CrossDock.Study.Baselines;

/// <summary>
/// The paper's NSGA-II (its Figure 10): one-point crossover, and a mutation that hands out random duties.
/// </summary>
internal sealed class PaperNsga2Island(
    BaselineProblem problem,
    ChromosomeLayout layout,
    SearchSettings settings,
    int number
) : BaselineIsland(problem, layout, settings, number)
{
    private List<Candidate> bestFirst = [];

    protected override int Size => bestFirst.Count;

    protected override void Found(List<Candidate> founders) => Survive(founders);

    protected override int Welcome(IReadOnlyList<Candidate> immigrants)
    {
        Candidate[] strangers =
        [
            .. immigrants.Where(one => !bestFirst.Exists(member => member.Values.SequenceEqual(one.Values))),
        ];
        Array.ForEach(strangers, stranger => Remember(stranger));
        Survive(strangers);
        return strangers.Count(bestFirst.Contains);
    }

    protected override void Iterate(double progress, CancellationToken stop)
    {
        List<Candidate> children = [];
        while (children.Count < Settings.Population && !stop.IsCancellationRequested)
        {
            byte[] mother = Ranking.Tournament(bestFirst, Rng).Packed;
            byte[] father = Ranking.Tournament(bestFirst, Rng).Packed;
            int cut =
                Rng.Chance(Settings.CrossoverRate) && Layout.Genes > 1
                    ? Layout.Start(1 + Rng.Next(Layout.Genes - 1))
                    : 0;
            children.Add(Child(father, mother, cut));
            if (children.Count < Settings.Population)
            {
                children.Add(Child(mother, father, cut));
            }
        }

        Survive(children);
    }

    protected override void Write(BinaryWriter writer) => writer.WriteCandidates(bestFirst);

    protected override void Read(BinaryReader reader) => bestFirst = [.. reader.ReadCandidates()];

    private Candidate Child(byte[] head, byte[] tail, int cut)
    {
        byte[] chromosome = [.. head.AsSpan(0, cut), .. tail.AsSpan(cut)];
        if (Rng.Chance(Settings.MutationRate))
        {
            foreach (int gene in Layout.GenesToMutate(Rng))
            {
                Layout.AssignRandomDuty(chromosome, gene, Rng);
            }
        }

        return Evaluate(chromosome);
    }

    private void Survive(IEnumerable<Candidate> newcomers) =>
        bestFirst = Ranking.Select([.. bestFirst, .. newcomers], Settings.Population);
}
