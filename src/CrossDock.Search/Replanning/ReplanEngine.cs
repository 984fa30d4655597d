using CrossDock.Model;
using CrossDock.Search.Evolution;

namespace CrossDock.Search.Replanning;

/// <summary>
/// The usual search, on the rest of a day that is under way. Its plans get their past back. Its islands form no teams, since what is
/// under way is accounted for only in a whole plan.
/// </summary>
internal sealed class ReplanEngine : IEngine
{
    /// <summary>Of the short search that must fail before anything is given up, and how often that may happen.</summary>
    private const int TrialGenerations = 30, MostConcessions = 6;

    private readonly Engine engine;
    private readonly RestOfDay rest;

    /// <param name="found">Plans that this run has found before.</param>
    public ReplanEngine(Situation day, SearchSettings settings, IReadOnlyList<Plan> found)
    {
        rest = new(day);
        SearchSettings trial = settings with { Objectives = [Objective.Changes], Requirements = [], Islands = 1, DueTimesFirst = false };
        List<Plan> starts = [];
        for (int round = 0; round < MostConcessions && Try(rest, trial, starts) is { } eased; round++)
        {
            rest = eased;
        }

        engine = EngineFor(rest, settings, [rest.Planned, .. starts, .. found.Select(rest.Remainder)]);
        Setbacks = new(day, rest);
        Tried = starts.ConvertAll(plan => plan with { Trucks = rest.Join(plan.Trucks), Trailers = rest.Join(plan.Trailers) });
    }

    public Setbacks Setbacks { get; }

    /// <summary>The whole day as the trial found it. Where limits are tight, an island may lose it in taking it up.</summary>
    public IReadOnlyList<Plan> Tried { get; }

    public IIsland CreateIsland(int number) => engine.CreateIsland(number);

    public IIsland RestoreIsland(int number, byte[] state) => engine.RestoreIsland(number, state);

    public IReadOnlyList<Tour> Expand(Candidate candidate) => rest.Join(engine.Expand(candidate));

    public IReadOnlyList<TrailerSlot> Trailers(Candidate candidate) => rest.Join(engine.Trailers(candidate));

    private static Engine EngineFor(RestOfDay rest, SearchSettings settings, Plan[] starts) =>
        new(new(rest.Instance), settings, new("", settings.Objectives, starts), rest: rest);

    /// <summary>
    /// Looks for a plan in which every truck reaches the stop that it is driving to, and all goods under way reach an order.
    /// Its work is counted, so every node comes to the same answer.
    /// </summary>
    /// <param name="valid">Takes the plan, if there is one.</param>
    /// <returns>If there is none, the day without what the best attempt failed in.</returns>
    private static RestOfDay? Try(RestOfDay rest, SearchSettings settings, List<Plan> valid)
    {
        Engine engine = EngineFor(rest, settings, [rest.Planned]);
        IIsland island = engine.CreateIsland(0);
        RestOfDay? eased = null;
        for (double step = 0; step < TrialGenerations && (step == 0 || eased is not null); step++)
        {
            EpochResult result =
                island.RunEpoch(new(1, step / TrialGenerations, (step + 1) / TrialGenerations, []), CancellationToken.None);
            valid.AddRange(result.Discoveries.Take(1).Select(engine.Unvalued));
            eased = result.BestAttempt is { } attempt ? rest.Conceding(engine.Expand(attempt), settings.Partial) : null;
        }

        return eased;
    }
}
