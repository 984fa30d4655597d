using CrossDock.Search.Annealing;
using CrossDock.Search.Goals;
using CrossDock.Search.Moves;

namespace CrossDock.Search.Evolution;

/// <summary>
/// A rival to a chain's plan that uses other docks. Freshly rebuilt it is always worse, so it is annealed alongside for
/// as long as it gains fast enough to catch up, and takes over if it does (after Schneider and Löffler 2019).
/// </summary>
internal sealed class DockTrial(Breeder breeder)
{
    /// <summary>How often in a generation the rival is judged.</summary>
    private const int Steps = 2;

    /// <summary>It is given up when it would need more steps than this to catch up.</summary>
    private const double MostStepsBehind = 3;

    private readonly SearchContext context = breeder.Context;
    private byte[] rival = [];

    /// <summary>Gives the rival some work, and returns the plan that the chain should go on from.</summary>
    public byte[] Challenge(byte[] current, in Goal goal, double heat, long work, OperatorWeights weights)
    {
        context.Load(current, goal);
        Standing target = context.Standing;
        long until = context.Solution.Work + work;
        while (context.Solution.Work < until && !breeder.Stop.IsCancellationRequested)
        {
            context.Load(rival.Length > 0 ? rival : current, goal);
            if (rival.Length == 0)
            {
                breeder.Mutation.ChangeDocks();
            }

            Standing before = context.Standing;
            breeder.Anneal(heat, work / Steps, weights);
            Standing after = context.Standing;
            rival = context.Pack();
            if (after.Beats(target))
            {
                current = rival;
                target = after;
            }

            rival = rival != current && after.Behind(target) < MostStepsBehind * before.Behind(after) ? rival : [];
        }

        return current;
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(rival.Length);
        writer.Write(rival);
    }

    public void Read(BinaryReader reader) => rival = reader.ReadBytes(reader.ReadInt32());
}
