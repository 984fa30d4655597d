using CrossDock.Search.Annealing;
using CrossDock.Search.Goals;
using CrossDock.Search.Moves;

namespace CrossDock.Search.Evolution;

/// <summary>
/// A rival to a chain's plan that uses other docks. Freshly rebuilt it is always worse, so it is annealed alongside for
/// as long as it gains fast enough to catch up, and takes over if it does (after Schneider and Löffler 2019).
/// </summary>
internal sealed class DockTrial(Improver improver)
{
    private readonly SearchContext context = improver.Context;
    private readonly FrontParameters parameters = improver.Parameters.Front;
    private byte[] rival = [];

    /// <summary>Gives the rival some work, and returns the plan that the chain should go on from.</summary>
    public byte[] Challenge(byte[] current, in Goal goal, double temperature, long work, OperatorWeights weights)
    {
        context.Load(current, goal);
        Fitness target = context.Fitness;
        long until = context.Solution.Work + work;
        while (context.Solution.Work < until && !improver.Stop.IsCancellationRequested)
        {
            context.Load(rival.Length > 0 ? rival : current, goal);
            if (rival.Length == 0)
            {
                improver.Mutation.ChangeDocks();
            }

            Fitness before = context.Fitness;
            improver.Anneal(temperature, work / parameters.DockTrialSteps, weights);
            Fitness after = context.Fitness;
            rival = context.Pack();
            if (after.Beats(target))
            {
                current = rival;
                target = after;
            }

            bool mayCatchUp = after.Behind(target) < parameters.MostStepsBehind * before.Behind(after);
            rival = rival != current && mayCatchUp ? rival : [];
        }

        return current;
    }

    public void Write(BinaryWriter writer) => writer.WriteBlock(rival);

    public void Read(BinaryReader reader) => rival = reader.ReadBlock();
}
