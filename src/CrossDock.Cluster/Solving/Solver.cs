using CrossDock.Model;
using CrossDock.Planning.Advice;
using CrossDock.Planning.Replanning;
using CrossDock.Search.Evolution;
using CrossDock.Study.Baselines;

namespace CrossDock.Search;

/// <summary>A requirement that the best attempt misses, with the value that it reached.</summary>
public sealed record MissedRequirement(Objective Objective, double Most, double Nearest);

/// <summary>
/// One run's search: it makes the islands and turns what they find into timed, validated plans.
/// It holds the distance matrix, so share one between all the islands of a process; any number of threads may use it.
/// </summary>
internal sealed class Solver
{
    private readonly PlanAssessor assessor;
    private readonly IEngine engine;
    private readonly IReadOnlyList<Plan> validStartPlans;
    private readonly Situation? day;

    /// <param name="instance">Free of faults.</param>
    /// <param name="settings">Free of faults.</param>
    /// <param name="start">
    /// Plans to begin with, for this instance or an earlier form of it. A re-plan takes the driven one.
    /// </param>
    /// <exception cref="BadInputException">
    /// There is a proof that no plan exists, a baseline cannot take the instance, or the instance contradicts the past
    /// of a re-plan.
    /// </exception>
    public Solver(Instance instance, SearchSettings settings, Front? start = null)
        : this(instance, settings, start, resumed: null) { }

    /// <param name="resumed">What this run has found before, to begin with instead.</param>
    internal Solver(Instance instance, SearchSettings settings, Front? start, Front? resumed)
    {
        Instance = instance;
        Settings = settings;
        bool isProvable = !settings.Algorithm.IsBaseline() || instance.Demand.All(row => row.Quantity == 0);
        if (isProvable && Impossibility.Proofs(instance, settings, start) is [_, ..] proofs)
        {
            throw new BadInputException(proofs);
        }

        InstanceIndex index = new(instance);
        day = settings.Replan is { } replan ? new(index, replan, start) : null;
        assessor = new(index, settings, day);
        start = day is null ? resumed ?? start : resumed;
        engine =
            settings.Algorithm.IsBaseline() ? new BaselineEngine(index, settings)
            : day is null ? new Engine(index, settings, start)
            : new ReplanEngine(day, settings, start?.Plans ?? []);
        IEnumerable<Plan> known = (start?.Plans ?? []).Concat((engine as ReplanEngine)?.Tried ?? []);
        validStartPlans =
        [
            .. known.Select(plan => assessor.Assessed(plan).Plan).Prepend(assessor.Driven).OfType<Plan>(),
        ];
    }

    public Instance Instance { get; }

    public SearchSettings Settings { get; }

    /// <summary>Plans that are timed and validated at once.</summary>
    public int Workers { get; init; } = Environment.ProcessorCount;

    public IIsland CreateIsland(int number) => engine.CreateIsland(number);

    public IIsland RestoreIsland(int number, byte[] state) => engine.RestoreIsland(number, state);

    internal int TeamOf(int island) => engine.TeamOf(island);

    /// <summary>
    /// The non-dominated plans among these candidates and the start plans that still hold, thinned to the archive's
    /// size. They are sorted by their values and numbered from 1. A re-plan's offers to pass a limit by a little come
    /// last.
    /// </summary>
    /// <exception cref="InvalidOperationException">
    /// A candidate is no valid plan, which is a bug in the search.
    /// </exception>
    public IReadOnlyList<Plan> Plans(IEnumerable<Candidate> candidates) =>
        Plans(candidates, bug => throw new InvalidOperationException(bug));

    /// <summary>
    /// As <see cref="Plans(IEnumerable{Candidate})"/>, but a candidate that is no valid plan is reported and left out.
    /// </summary>
    public IReadOnlyList<Plan> Plans(IEnumerable<Candidate> candidates, Action<string> reportBug)
    {
        // A re-plan that keeps no required limit is still better than none.
        Candidate[] valid =
        [
            .. candidates.Where(candidate => candidate.IsValid || (day is not null && candidate.Violation < 1)),
        ];
        (Plan? Plan, string? Bug)[] found = new (Plan?, string?)[valid.Length];
        Parallel.For(0, valid.Length, new() { MaxDegreeOfParallelism = Workers }, number =>
            found[number] = Validated(valid[number])
        );
        found.Select(each => each.Bug).OfType<string>().ToList().ForEach(reportBug);

        Plan[] all = [.. validStartPlans.Concat(found.Select(each => each.Plan).OfType<Plan>())];
        return new FrontSelection(assessor, Settings, isReplan: day is not null).Of(all);
    }

    /// <summary>
    /// Adds to a front of these plans what a later re-plan and the reports need to know, if this run is a re-plan.
    /// While nothing has changed, the plan being driven is the recommended one.
    /// </summary>
    public Front Complete(Front front) =>
        day is null
            ? front
            : front with
            {
                Replanned = day.Replanned,
                Recommended = front.Plans.FirstOrDefault(assessor.IsUnchanged)?.Id ?? front.Recommended,
            };

    /// <summary>Adds to a finished front of a day with a spread what the recommended plan's reserve costs.</summary>
    public Front WithReserveCost(Front front) =>
        Instance.Rules.Spread > 0 && engine is Engine
            ? front with
            {
                Reserve = ReserveTrial.Run(new(Instance), Settings, front),
            }
            : front;

    /// <summary>What the best attempt leaves undone when no valid plan was found.</summary>
    public IReadOnlyList<LeftOver> LeftOvers(Candidate attempt)
    {
        HashSet<(string, string)> owed =
        [
            .. Instance.Demand.Where(row => row.DropCost is null).Select(row => (row.Site, row.Product)),
        ];
        if (engine.LeftOvers(attempt) is { } own)
        {
            return own;
        }

        Plan plan = assessor.Declared(engine.Unvalued(attempt));
        return
        [
            .. from lot in (engine as ReplanEngine)?.Returns ?? []
            where !plan.Returned.Any(goods => goods.Product == lot.Goods.Product)
            let cause = $"truck {Wording.Quote(lot.From.State.Name)} has to bring it back, "
                + "but there is no room or no road"
            select new LeftOver(lot.Goods.Site, lot.Goods.Product, lot.Goods.Quantity, [cause]),
            .. assessor
                .Unserved(plan)
                .Where(order => owed.Contains((order.Site, order.Product)))
                .Select(order => new LeftOver(order.Site, order.Product, order.Quantity, [order.Reason])),
        ];
    }

    /// <summary>The requirements that the best attempt misses when no valid plan was found.</summary>
    public IReadOnlyList<MissedRequirement> MissedRequirements(Candidate attempt) =>
        Settings.Requirements.Count > 0 ? assessor.MissedBy(engine.Unvalued(attempt)) : [];

    private (Plan? Plan, string? Bug) Validated(Candidate candidate)
    {
        try
        {
            (Plan? plan, Fault? fault) = assessor.Assessed(engine.Unvalued(candidate));
            return (plan, fault is null ? null : $"The search made a plan that breaks a rule, which is a bug: {fault}");
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            // Only text reaches the user from another node, so the stack trace goes into it.
            return (null, $"The search made a plan that cannot be timed, which is a bug: {failure}");
        }
    }
}
