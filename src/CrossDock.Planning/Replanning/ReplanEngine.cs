using CrossDock.Model;
using CrossDock.Search;
using CrossDock.Search.Evolution;

namespace CrossDock.Planning.Replanning;

/// <summary>
/// The usual search, on the rest of a day that is under way. Its plans get their past back. Its islands form no teams,
/// since what is under way is accounted for only in a whole plan.
/// </summary>
internal sealed class ReplanEngine : IEngine
{
    private readonly Engine engine;
    private readonly RemainingDay remaining;

    /// <param name="found">Plans that this run has found before.</param>
    public ReplanEngine(Situation day, SearchSettings settings, IReadOnlyList<Plan> found)
    {
        remaining = new(day, new(settings.Partial ? 0 : Tuning.Replan.Leeway));
        SearchSettings trial = settings with
        {
            Objectives = [Objective.Changes],
            Requirements = [],
            Islands = 1,
            DueTimesFirst = false,
        };
        List<Plan> starts = [];
        for (int round = 0; round < Tuning.Replan.MostTrials; round++)
        {
            int generations = round == 0 ? Tuning.Replan.FirstTrial : Tuning.Replan.LaterTrials;
            if (Try(remaining, trial, generations, starts) is not { } eased)
            {
                break;
            }

            remaining = eased;
        }

        engine = EngineFor(remaining, settings, [remaining.Planned, .. starts, .. found.Select(remaining.Remainder)]);
        Tried = starts.ConvertAll(plan =>
            plan with
            {
                Trucks = remaining.Join(plan.Trucks),
                Trailers = remaining.Join(plan.Trailers),
            }
        );
    }

    /// <summary>
    /// Whole days that were found before the search: the driven plan carried on through the news, whatever limits it
    /// then passes, or else the trial's.
    /// </summary>
    public IReadOnlyList<Plan> Tried { get; }

    /// <summary>What trucks carry for no order, and where they are to leave it.</summary>
    public IEnumerable<(Position From, ReturnedGoods Goods)> Returns => remaining.Returns;

    public IIsland CreateIsland(int number) => engine.CreateIsland(number);

    public IIsland RestoreIsland(int number, byte[] state) => engine.RestoreIsland(number, state);

    public IReadOnlyList<Tour> Expand(Candidate candidate) => remaining.Join(engine.Expand(candidate));

    public IReadOnlyList<TrailerSlot> Trailers(Candidate candidate) => remaining.Join(engine.Trailers(candidate));

    private static Engine EngineFor(RemainingDay remaining, SearchSettings settings, Plan[] starts) =>
        new(new(remaining.Instance), settings, new("", settings.Objectives, starts), remaining: remaining);

    /// <summary>
    /// Looks for a plan that takes all goods under way somewhere. Its work is counted, so every node comes to the same
    /// answer.
    /// </summary>
    /// <param name="valid">Takes the plan, if there is one.</param>
    /// <returns>If there is none, the day in which the goods that the best attempt leaves go back.</returns>
    private static RemainingDay? Try(RemainingDay remaining, SearchSettings settings, int generations, List<Plan> valid)
    {
        Engine engine = EngineFor(remaining, settings, [remaining.Planned]);
        Candidate attempt = engine.Mend(remaining.Planned);
        IIsland island = engine.CreateIsland(0);
        for (double step = 0; step < generations && !attempt.IsValid; step++)
        {
            EpochResult result = island.RunEpoch(
                new(1, step / generations, (step + 1) / generations, []),
                CancellationToken.None
            );
            attempt = result.BestAttempt ?? result.Discoveries[0];
        }

        valid.AddRange(attempt.IsValid ? [engine.Unvalued(attempt)] : []);
        return attempt.IsValid ? null : remaining.Conceding(engine.Expand(attempt));
    }
}
