using CrossDock.Search.Annealing;
using CrossDock.Search.Moves;

namespace CrossDock.Search.Evolution;

/// <summary>
/// A rival to a chain's plan that uses other docks. Freshly rebuilt it is always worse, so it is annealed alongside for as long as it
/// gains fast enough to catch up, and takes over if it does (after Schneider and Löffler 2019).
/// </summary>
internal sealed class DockTrial(OffspringBuilder builder, ChainParameters parameters)
{
    private readonly SearchContext context = builder.Context;
    private byte[] rival = [];

    /// <summary>Gives the rival some work under the context's goal, and returns the plan that the chain should go on from.</summary>
    public byte[] Challenge(byte[] current, double heat, long work, OperatorWeights weights)
    {
        context.Load(current);
        double target = context.Score();
        for (long until = context.Solution.Work + work; context.Solution.Work < until && !builder.Stop.IsCancellationRequested;)
        {
            context.Moves.Tactics.Reset();
            context.Load(rival.Length > 0 ? rival : current);
            if (rival.Length == 0)
            {
                builder.Perturbation.ChangeDocks();
            }

            double before = context.Score();
            builder.Anneal(heat, work / parameters.TrialSteps, weights, out rival, out _);
            context.Load(rival);
            double after = context.Score();
            if (after < target)
            {
                (current, target, rival) = (rival, after, []);
            }

            rival = after - target < parameters.TrialPatience * (before - after) ? rival : [];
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
