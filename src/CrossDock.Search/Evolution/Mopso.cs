using CrossDock.Model;
using CrossDock.Search.Goals;

namespace CrossDock.Search.Evolution;

/// <summary>
/// MOPSO (Coello Coello et al. 2004) with a binary velocity (Kennedy and Eberhart 1997). A plan's parts are its sites,
/// each with the routes that serve it. A part gains velocity while it differs from the particle's own best or from its
/// leader in the archive, and the velocity's sigmoid is the chance that the part is given up for theirs.
/// </summary>
internal sealed class Mopso(Improver improver, SearchSettings settings) : IPopulation
{
    private readonly Rng rng = improver.Context.Rng;
    private readonly PopulationParameters parameters = improver.Parameters.Population;
    private readonly int[] parts = improver.Context.Solution.Problem.Served;
    private readonly List<Particle> swarm = [];
    private int next;

    /// <summary>The paper's equation 31, which by itself would give 1 at the start even for a rate of 0.</summary>
    public static double MutationChance(double rate, double progress) =>
        rate == 0 ? 0 : Math.Pow(1 - progress, 1 / rate);

    public IReadOnlyCollection<Candidate> Welcome(IReadOnlyList<Candidate> newcomers)
    {
        HashSet<Candidate> kept = [];
        while (swarm.Count < settings.Population)
        {
            Candidate plan = newcomers[swarm.Count % newcomers.Count];
            swarm.Add(new(plan, plan, new float[parts.Length]));
        }

        for (int number = 0; number < swarm.Count; number++)
        {
            Goal goal = GoalOf(number);
            Candidate? newcomer = newcomers.MinBy(plan => improver.Scalarizer.Rate(plan, goal));
            Candidate best = Better(swarm[number].Best, newcomer, goal);
            swarm[number] = swarm[number] with { Best = best };
            kept.Add(best);
        }

        return [.. newcomers.Where(kept.Contains)];
    }

    public void Breed(double progress, int children, long workEach)
    {
        double mutationChance = MutationChance(settings.MutationRate, progress);
        for (int moved = 0; moved < children && !improver.Stop.IsCancellationRequested; moved++)
        {
            Particle particle = swarm[next];
            Goal goal = GoalOf(next);
            double jitter = parameters.HorizonJitter * (rng.NextDouble() - rng.NextDouble());
            goal = goal with { Horizon = goal.Horizon * (1 + jitter) };
            (Candidate guide, Graft[] grafts) = Fly(particle, LeaderFor(goal) ?? particle.Best, goal);
            Candidate position = improver.MakeChild(guide, grafts, rng.Chance(mutationChance), goal, workEach);
            swarm[next] = particle with { Position = position, Best = Better(position, particle.Best, GoalOf(next)) };
            next = (next + 1) % swarm.Count;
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
    private Goal GoalOf(int particle) =>
        improver.Scalarizer.For(Direction.Between(improver.Objectives, particle + 1, improver.Parameters.Front));

    private Candidate Better(Candidate first, Candidate? second, in Goal goal) =>
        second is not null && improver.Scalarizer.Prefers(second, first, goal) ? second : first;

    private Candidate? LeaderFor(Goal goal) =>
        improver.Archive.Members.Count == 0
            ? improver.BestAttempt
            : Enumerable
                .Range(0, parameters.LeaderContestants)
                .Select(_ => rng.Pick(improver.Archive.Members))
                .MinBy(member => improver.Scalarizer.Rate(member, goal));

    /// <summary>
    /// Updates the velocity and draws each part's origin. Most parts follow the better guide, so the new position is
    /// built on that plan, with a few of the parts that stay, or that follow the other guide, grafted on.
    /// </summary>
    private (Candidate Guide, Graft[] Grafts) Fly(Particle particle, Candidate leader, in Goal goal)
    {
        ulong[] own = improver.Crossover.Signatures(particle.Position);
        ulong[] ofBest = improver.Crossover.Signatures(particle.Best);
        ulong[] ofLeader = improver.Crossover.Signatures(leader);
        bool leaderGuides = improver.Scalarizer.Prefers(leader, particle.Best, goal);
        ulong[] ofGuide = leaderGuides ? ofLeader : ofBest;
        List<(Candidate Donor, int Site)> departures = [];
        for (int part = 0; part < parts.Length; part++)
        {
            double toBest = own[parts[part]] == ofBest[parts[part]] ? 0 : settings.Cognitive * rng.NextDouble();
            double toLeader = own[parts[part]] == ofLeader[parts[part]] ? 0 : settings.Social * rng.NextDouble();
            double speed = settings.Inertia * particle.Velocity[part] + toBest + toLeader;
            particle.Velocity[part] = (float)Math.Min(parameters.MostVelocity, speed);
            bool moves = rng.Chance(1 / (1 + Math.Exp(-particle.Velocity[part])));
            (Candidate donor, ulong signature) =
                !moves ? (particle.Position, own[parts[part]])
                : toBest > toLeader ? (particle.Best, ofBest[parts[part]])
                : (leader, ofLeader[parts[part]]);
            if (signature != ofGuide[parts[part]])
            {
                departures.Add((donor, parts[part]));
            }
        }

        (Candidate Donor, int Site)[] drawn = [.. departures];
        rng.Shuffle(drawn.AsSpan());
        int count = 1 + rng.Next(parameters.MopsoGraftSites);
        IEnumerable<Graft> grafts = drawn.Take(count).Select(part => new Graft(part.Donor, [part.Site]));
        return (leaderGuides ? leader : particle.Best, [.. grafts]);
    }

    private sealed record Particle(Candidate Position, Candidate Best, float[] Velocity);
}
