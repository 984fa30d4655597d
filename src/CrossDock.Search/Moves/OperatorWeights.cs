using CrossDock.Search.Insertion;
using CrossDock.Search.Problems;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Moves;

/// <summary>
/// What a search has learnt about which moves and tactics pay on its instance and for its goal. Split deliveries,
/// narrow windows and ten sites with full trucks each want a different mix.
/// </summary>
internal sealed class OperatorWeights
{
    private readonly AdaptiveRoulette moves = new(RuinAndRecreate.MoveCount);
    private readonly AdaptiveRoulette reopening = new(3);
    private readonly AdaptiveRoulette routing = new(4);
    private readonly AdaptiveRoulette splitting = new(2);
    private readonly AdaptiveRoulette grouping = new(2);
    private readonly AdaptiveRoulette foresight = new(2);
    private readonly AdaptiveRoulette insisting = new(2);
    private readonly AdaptiveRoulette lateness = new(2);
    private readonly AdaptiveRoulette[] all;

    public OperatorWeights() => all = [moves, reopening, routing, splitting, grouping, foresight, insisting, lateness];

    /// <summary>Sets the odds for a run, ruling out what cannot help with this problem and goal.</summary>
    public void Prepare(Solution solution, ReadOnlySpan<double> moveOdds)
    {
        Priors priors = solution.Parameters.Priors;
        AdaptationParameters adaptation = solution.Parameters.Adaptation;
        ReadOnlySpan<double> reopenOdds = solution.Parameters.Ruin.ReopenOdds.AsSpan();
        Problem problem = solution.Problem;
        bool isNetwork = problem.Docks.Length > 1;
        bool hasChoice = problem.HasChoice || problem.HasPickups || isNetwork;
        moves.Tune(moveOdds, adaptation);
        reopening.Tune(hasChoice || !solution.Accounts.ServesAll ? reopenOdds : [1, 0, 0], adaptation);
        routing.Tune(
            [1, hasChoice ? priors.CompareWays : 0, hasChoice ? priors.Consolidate : 0, isNetwork ? priors.Relay : 0],
            adaptation
        );
        splitting.Tune([1, priors.SplitByUnitPrice], adaptation);
        grouping.Tune([1, priors.OneByOne], adaptation);
        foresight.Tune([1, priors.Foresight], adaptation);
        insisting.Tune([1, problem.HasOptionalOrders ? priors.Insist : 0], adaptation);
        lateness.Tune(
            [1, solution.Prices.PerLateMinute > 0 && !solution.Prices.Goal.DueTimesFirst ? 1 : 0],
            adaptation
        );
    }

    /// <summary>Draws the next move, and sets the tactics for it.</summary>
    public (int Move, double ReopenShare) Draw(Tactics tactics, SearchParameters parameters, Rng rng)
    {
        tactics.Routing = (Routing)routing.Draw(rng);
        tactics.SmallOrder =
            tactics.Routing == Routing.Consolidate
                ? rng.Between(parameters.Insertion.LeastSmallOrder, parameters.Insertion.MostSmallOrder)
                : 0;
        tactics.SplitsByUnitPrice = splitting.Draw(rng) == 1;
        tactics.Bundles = grouping.Draw(rng) == 0;
        tactics.Foresight = foresight.Draw(rng) == 0 ? 0 : Math.Min(1, 2 * rng.NextDouble());
        tactics.Insists = insisting.Draw(rng) == 1;
        tactics.MayBeLate = lateness.Draw(rng) == 1;
        return (moves.Draw(rng), parameters.Ruin.ReopenShares[reopening.Draw(rng)]);
    }

    /// <summary>Tells every choice behind the last move how it went.</summary>
    public void Credit(double gain, double effort)
    {
        foreach (AdaptiveRoulette roulette in all)
        {
            roulette.Credit(gain, effort);
        }
    }

    public void Write(BinaryWriter writer) => Array.ForEach(all, roulette => roulette.Write(writer));

    public void Read(BinaryReader reader) => Array.ForEach(all, roulette => roulette.Read(reader));
}
