using CrossDock.Model;
using CrossDock.Search.Goals;

namespace CrossDock.Search.Evolution;

/// <summary>
/// MOPSO (Coello Coello et al. 2004) with a binary velocity (Kennedy and Eberhart 1997). A plan's parts are its sites, each with the trips
/// that serve it. A part gains velocity while it differs from the particle's own best or from its leader in the archive,
/// and the velocity's sigmoid is the chance that the part is given up for theirs.
/// </summary>
internal sealed class Mopso(OffspringBuilder builder, SearchSettings settings) : IPopulation
{
    private const double TopSpeed = 4;
    private const int MostGraftSites = 3;
    private const int LeaderContestants = 8;

    private readonly Rng rng = builder.Context.Rng;
    private readonly int[] parts = builder.Context.Solution.Problem.Served;
    private readonly List<Particle> swarm = [];
    private int next;

    /// <summary>The paper's equation 31, which by itself would give 1 at the start even for a rate of 0.</summary>
    public static double MutationChance(double rate, double progress) => rate == 0 ? 0 : Math.Pow(1 - progress, 1 / rate);

    public IReadOnlyCollection<Candidate> Welcome(IReadOnlyList<Candidate> newcomers)
    {
        HashSet<Candidate> kept = [];
        while (swarm.Count < settings.Population)
        {
            Candidate founder = newcomers[swarm.Count % newcomers.Count];
            swarm.Add(new(founder, founder, new float[parts.Length]));
        }

        for (int number = 0; number < swarm.Count; number++)
        {
            Goal goal = GoalOf(number);
            Candidate best = Better(swarm[number].Best, newcomers.MinBy(plan => builder.Scalarizer.Rate(plan, goal)), goal);
            swarm[number] = swarm[number] with { Best = best };
            kept.Add(best);
        }

        return [.. newcomers.Where(kept.Contains)];
    }

    public void Breed(double progress, int children, long workEach)
    {
        double mutationChance = MutationChance(settings.MutationRate, progress);
        for (int moved = 0; moved < children && !builder.Stop.IsCancellationRequested; moved++, next = (next + 1) % swarm.Count)
        {
            Particle particle = swarm[next];
            Goal goal = GoalOf(next);
            goal = goal with
            {
                Horizon = goal.Horizon * (1 + 0.1 * (rng.NextDouble() - rng.NextDouble())),
                IsThorough = builder.Context.Solution.Problem.HasPickups && rng.Chance(0.5),
            };
            (Candidate guide, Graft[] grafts) = Fly(particle, LeaderFor(goal) ?? particle.Best, goal);
            Candidate position = builder.Raise(guide, grafts, rng.Chance(mutationChance), goal, progress, workEach);
            swarm[next] = particle with { Position = position, Best = Better(position, particle.Best, GoalOf(next)) };
        }
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(next);
        writer.Write(swarm.Count);
        foreach (Particle particle in swarm)
        {
            particle.Position.Write(writer);
            particle.Best.Write(writer);
            Array.ForEach(particle.Velocity, writer.Write);
        }
    }

    public void Read(BinaryReader reader)
    {
        next = reader.ReadInt32();
        for (int count = reader.ReadInt32(); count > 0; count--)
        {
            swarm.Add(new(Candidate.Read(reader), Candidate.Read(reader), [.. parts.Select(_ => reader.ReadSingle())]));
        }
    }

    /// <summary>Each particle keeps to one part of the front.</summary>
    private Goal GoalOf(int particle) => builder.Scalarizer.For(Direction.Between(builder.Objectives, particle + 1));

    private Candidate Better(Candidate first, Candidate? second, in Goal goal) =>
        second is not null && builder.Scalarizer.Prefers(second, first, goal) ? second : first;

    private Candidate? LeaderFor(Goal goal) => builder.Archive.Members.Count == 0
        ? builder.BestAttempt
        : Enumerable.Range(0, LeaderContestants)
            .Select(_ => rng.Pick(builder.Archive.Members))
            .MinBy(member => builder.Scalarizer.Rate(member, goal));

    /// <summary>
    /// Updates the velocity and draws each part's origin. Most parts follow the better guide, so the new position is built on that plan,
    /// with a few of the parts that stay, or that follow the other guide, grafted on.
    /// </summary>
    private (Candidate Guide, Graft[] Grafts) Fly(Particle particle, Candidate leader, in Goal goal)
    {
        long[] own = builder.Crossover.Signatures(particle.Position, parts);
        long[] ofBest = builder.Crossover.Signatures(particle.Best, parts), ofLeader = builder.Crossover.Signatures(leader, parts);
        bool leaderGuides = builder.Scalarizer.Prefers(leader, particle.Best, goal);
        long[] ofGuide = leaderGuides ? ofLeader : ofBest;
        List<(Candidate Donor, int Site)> departures = [];
        for (int part = 0; part < parts.Length; part++)
        {
            double toBest = own[part] == ofBest[part] ? 0 : settings.Cognitive * rng.NextDouble();
            double toLeader = own[part] == ofLeader[part] ? 0 : settings.Social * rng.NextDouble();
            particle.Velocity[part] = (float)Math.Min(TopSpeed, settings.Inertia * particle.Velocity[part] + toBest + toLeader);
            bool moves = rng.Chance(1 / (1 + Math.Exp(-particle.Velocity[part])));
            (Candidate donor, long signature) = !moves ? (particle.Position, own[part])
                : toBest > toLeader ? (particle.Best, ofBest[part])
                : (leader, ofLeader[part]);
            if (signature != ofGuide[part])
            {
                departures.Add((donor, parts[part]));
            }
        }

        (Candidate Donor, int Site)[] drawn = [.. departures];
        rng.Shuffle(drawn.AsSpan());
        IEnumerable<Graft> grafts = drawn.Take(1 + rng.Next(MostGraftSites)).Select(part => new Graft(part.Donor, [part.Site]));
        return (leaderGuides ? leader : particle.Best, [.. grafts]);
    }

    private sealed record Particle(Candidate Position, Candidate Best, float[] Velocity);
}
