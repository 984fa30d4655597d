using System.Runtime.InteropServices;
using CrossDock.Model;
using CrossDock.Search;

namespace CrossDock.Study.Baselines;

/// <summary>
/// The paper's vector-evaluated MOPSO: one swarm for each objective. A particle remembers its best position for its own
/// swarm's objective, and follows the best position known for the next swarm's.
/// </summary>
internal sealed class PaperMopsoIsland(
    BaselineProblem problem,
    ChromosomeLayout layout,
    SearchSettings settings,
    int number
) : BaselineIsland(problem, layout, settings, number)
{
    private readonly BinaryFlight flight = new(settings);
    private readonly List<short[]> velocities = [];
    private List<Candidate> positions = [];
    private List<Candidate> personalBests = [];
    private List<Candidate> leaders = [];

    protected override int Size => positions.Count;

    private int Swarms => Settings.Objectives.Count;

    /// <summary>Equation 31.</summary>
    public static double MutationChance(double progress, double mu) =>
        mu > 0 ? Math.Pow(1 - Math.Clamp(progress, 0, 1), 1 / mu) : 0;

    protected override void Found(List<Candidate> founders)
    {
        positions.AddRange(founders);
        personalBests.AddRange(founders);
        velocities.AddRange(founders.Select(_ => new short[8 * Layout.Bytes]));
        Elect(founders);
    }

    protected override int Welcome(IReadOnlyList<Candidate> immigrants)
    {
        Elect(immigrants);
        return immigrants.Count(Remember);
    }

    protected override void Iterate(double progress, CancellationToken stop)
    {
        double chance = MutationChance(progress, Settings.MutationRate);
        for (int particle = 0; particle < Size && !stop.IsCancellationRequested; particle++)
        {
            int swarm = particle % Swarms;
            byte[] next = Layout.Blank();
            byte[] leader = leaders[(swarm + 1) % Swarms].Packed;
            flight.Fly(
                velocities[particle],
                positions[particle].Packed,
                personalBests[particle].Packed,
                leader,
                next,
                Rng
            );
            if (Rng.Chance(chance))
            {
                foreach (int gene in Layout.GenesToMutate(Rng))
                {
                    BinaryFlight.Mutate(
                        velocities[particle].AsSpan(8 * Layout.Start(gene)),
                        Layout.Gene(next, gene),
                        chance,
                        Rng
                    );
                }
            }

            positions[particle] = Evaluate(next);
            personalBests[particle] = Better(personalBests[particle], positions[particle], swarm);
        }

        Elect(positions);
    }

    protected override void Write(BinaryWriter writer)
    {
        writer.WriteCandidates(positions);
        writer.WriteCandidates(personalBests);
        writer.WriteCandidates(leaders);
        velocities.ForEach(velocity => writer.Write(MemoryMarshal.AsBytes(velocity.AsSpan())));
    }

    protected override void Read(BinaryReader reader)
    {
        positions = [.. reader.ReadCandidates()];
        personalBests = [.. reader.ReadCandidates()];
        leaders = [.. reader.ReadCandidates()];
        velocities.AddRange(positions.Select(_ => new short[8 * Layout.Bytes]));
        velocities.ForEach(velocity => reader.ReadExactly(MemoryMarshal.AsBytes(velocity.AsSpan())));
    }

    private static Candidate Better(Candidate holder, Candidate challenger, int axis) =>
        (challenger.Violation, challenger.Values[axis]).CompareTo((holder.Violation, holder.Values[axis])) < 0
            ? challenger
            : holder;

    private void Elect(IReadOnlyList<Candidate> challengers) =>
        leaders = [
            .. Enumerable
                .Range(0, Swarms)
                .Select(swarm =>
                    challengers.Aggregate(leaders.Count > 0 ? leaders[swarm] : challengers[0], (holder, next) =>
                        Better(holder, next, swarm)
                    )
                ),
        ];
}
