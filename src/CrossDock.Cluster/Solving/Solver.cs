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
    /// <summary>The search and the validator add up in different orders; values this near are the same.</summary>
    private const double Noise = 0.001;

    /// <summary>
    /// A re-plan also offers a plan that passes limits by up to so many more minutes, if that saves anything.
    /// </summary>
    private const double LittleOverrun = 30;

    private readonly PlanValidator validator;
    private readonly UnservedReasons reasons;
    private readonly IEngine engine;
    private readonly IReadOnlyList<Plan> validStartPlans;
    private readonly Situation? day;

    /// <summary>The plan being driven, if it can go on as it is.</summary>
    private readonly Plan? driven;

    /// <param name="instance">Free of faults.</param>
    /// <param name="settings">Free of faults.</param>
    /// <param name="start">Plans to begin with, for this instance or an earlier form of it. A re-plan takes the driven one.</param>
    /// <exception cref="BadInputException">
    /// There is a proof that no plan exists, a baseline cannot take the instance, or the instance contradicts the past of a re-plan.
    /// </exception>
    public Solver(Instance instance, SearchSettings settings, Front? start = null)
        : this(instance, settings, start, resumed: null)
    {
    }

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
        validator = new(index);
        day = settings.Replan is { } replan ? new(index, replan, start) : null;
        reasons = new(index) { Day = day, Requirements = settings.Requirements };
        start = day is null ? resumed ?? start : resumed;
        engine = settings.Algorithm.IsBaseline() ? new BaselineEngine(index, settings)
            : day is null ? new Engine(index, settings, start)
            : new ReplanEngine(day, settings, start?.Plans ?? []);
        driven = day is { IsOnPlan: true } ? Assessed(day.Replanned.Driven).Plan : null;
        IEnumerable<Plan> known = (start?.Plans ?? []).Concat((engine as ReplanEngine)?.Tried ?? []);
        validStartPlans = [.. known.Select(plan => Assessed(plan).Plan).Prepend(driven).OfType<Plan>()];
    }

    public Instance Instance { get; }

    public SearchSettings Settings { get; }

    /// <summary>Plans that are timed and validated at once.</summary>
    public int Workers { get; init; } = Environment.ProcessorCount;

    public IIsland CreateIsland(int number) => engine.CreateIsland(number);

    public IIsland RestoreIsland(int number, byte[] state) => engine.RestoreIsland(number, state);

    internal int TeamOf(int island) => engine.TeamOf(island);

    /// <summary>
    /// The non-dominated plans among these candidates and the start plans that still hold, thinned to the archive's size.
    /// They are sorted by their values and numbered from 1. A re-plan's offers to pass a limit by a little come last.
    /// </summary>
    /// <exception cref="InvalidOperationException">A candidate is no valid plan, which is a bug in the search.</exception>
    public IReadOnlyList<Plan> Plans(IEnumerable<Candidate> candidates) =>
        Plans(candidates, bug => throw new InvalidOperationException(bug));

    /// <summary>As <see cref="Plans(IEnumerable{Candidate})"/>, but a candidate that is no valid plan is reported and left out.</summary>
    public IReadOnlyList<Plan> Plans(IEnumerable<Candidate> candidates, Action<string> reportBug)
    {
        // A re-plan that keeps no required limit is still better than none.
        Candidate[] valid =
            [.. candidates.Where(candidate => candidate.IsValid || (day is not null && candidate.Violation < 1))];
        (Plan? Plan, string? Bug)[] found = new (Plan?, string?)[valid.Length];
        Parallel.For(0, valid.Length, new() { MaxDegreeOfParallelism = Workers }, number => found[number] = Validated(valid[number]));
        found.Select(each => each.Bug).OfType<string>().ToList().ForEach(reportBug);

        Plan[] all = [.. validStartPlans.Concat(found.Select(each => each.Plan).OfType<Plan>())];
        Plan[] unchanged = [.. all.Where(plan => IsUnchanged(plan) && Missed(plan.Values).Length == 0)];
        unchanged = Array.FindAll(unchanged, kept => Settings.Partial
            || !all.Any(plan => UnitsOwed(plan) < UnitsOwed(kept) && plan.MinutesOver <= kept.MinutesOver));
        bool mayOwe = day is null || Settings.Partial;
        Plan[] fullest = mayOwe ? Least(Required(all), UnitsOwed) : Required(Least(all, UnitsOwed));
        Plan[] plans = Plan.LeastOver(fullest);
        plans = [.. unchanged.Union(Settings.DueTimesFirst ? Least(plans, plan => plan.Values[Objective.Tardiness]) : plans)];
        plans = [.. Pareto.NonDominated(plans, plan => [.. PointOf(plan), plan.MinutesOver])
            .OrderBy(PointOf, Pareto.Lexicographic)];
        plans = [.. Thinned(plans)];
        return
        [
            .. plans.Concat(Offers(fullest, plans)).Select((plan, place) =>
                plan with { Id = place + 1, Unserved = plan.Values[Objective.Unserved] == 0 ? [] : Unserved(plan) }),
        ];
    }

    /// <summary>
    /// Adds to a front of these plans what a later re-plan and the reports need to know, if this run is a re-plan.
    /// While nothing has changed, the plan being driven is the recommended one.
    /// </summary>
    public Front Complete(Front front) => day is null ? front : front with
    {
        Replanned = day.Replanned,
        Recommended = front.Plans.FirstOrDefault(IsUnchanged)?.Id ?? front.Recommended,
    };

    /// <summary>Adds to a finished front of a day with a spread what the recommended plan's reserve costs.</summary>
    public Front WithReserveCost(Front front) => Instance.Rules.Spread > 0 && engine is Engine
        ? front with { Reserve = ReserveTrial.Run(new(Instance), Settings, front) }
        : front;

    /// <summary>What the best attempt leaves undone when no valid plan was found.</summary>
    public IReadOnlyList<LeftOver> LeftOvers(Candidate attempt)
    {
        HashSet<(string, string)> owed = [.. Instance.Demand.Where(row => row.DropCost is null).Select(row => (row.Site, row.Product))];
        if (engine.LeftOvers(attempt) is { } own)
        {
            return own;
        }

        Plan plan = Declared(engine.Unvalued(attempt));
        return
        [
            .. from lot in (engine as ReplanEngine)?.Returns ?? []
               where !plan.Returned.Any(goods => goods.Product == lot.Goods.Product)
               let cause =
                   $"truck {Wording.Quote(lot.From.State.Name)} has to bring it back, but there is no room or no road"
               select new LeftOver(lot.Goods.Site, lot.Goods.Product, lot.Goods.Quantity, [cause]),
            .. Unserved(plan).Where(order => owed.Contains((order.Site, order.Product)))
                .Select(order => new LeftOver(order.Site, order.Product, order.Quantity, [order.Reason])),
        ];
    }

    /// <summary>The requirements that the best attempt misses when no valid plan was found.</summary>
    public IReadOnlyList<MissedRequirement> MissedRequirements(Candidate attempt) =>
        Settings.Requirements.Count > 0 && engine.Unvalued(attempt) is var plan
            ? Missed(Values(plan.Trucks, validator.Assess(plan, partial: true)))
            : [];

    private static Plan[] Least(Plan[] plans, Func<Plan, double> measure)
    {
        double[] measures = Array.ConvertAll(plans, plan => measure(plan));
        double least = measures.DefaultIfEmpty().Min();
        return [.. plans.Where((_, number) => measures[number] <= least + Noise)];
    }

    /// <summary>Unserved, of orders without a drop cost.</summary>
    private double UnitsOwed(Plan plan) => plan.Values[Objective.Unserved] == 0 ? 0
        : reasons.Shortfalls(plan.Trucks).Where(each => Instance.Demand[each.Row].DropCost is null).Sum(each => (long)each.Units);

    private bool IsUnchanged(Plan plan) => ReferenceEquals(plan.Trucks, driven?.Trucks) && day!.IsAsPlanned(plan);

    /// <summary>
    /// The plans that keep the required limits; in a re-plan, if there are none, those that come nearest.
    /// </summary>
    private Plan[] Required(Plan[] plans) => day is null
        ? Array.FindAll(plans, plan => Missed(plan.Values).Length == 0)
        : Least(plans,
            plan => Missed(plan.Values).Sum(limit => 1 + (limit.Nearest - limit.Most) / Math.Max(1, limit.Most)));

    /// <summary>
    /// Of a re-plan's plans that pass limits by a little more than they must, those that no other is as good as.
    /// </summary>
    private List<Plan> Offers(Plan[] plans, Plan[] front)
    {
        double least = plans.Select(plan => plan.MinutesOver).DefaultIfEmpty().Min();
        double[] Point(Plan plan) => [.. PointOf(plan), plan.MinutesOver];
        IEnumerable<Plan> little =
            plans.Where(plan => plan.MinutesOver > least && plan.MinutesOver <= least + LittleOverrun
            && !front.Any(other => Pareto.Covers(Point(other), Point(plan))));
        return Pareto.NonDominated([.. little], Point);
    }

    private double[] PointOf(Plan plan) => plan.Point(Settings.Objectives);

    private MissedRequirement[] Missed(IReadOnlyDictionary<Objective, double> values) =>
    [
        .. Settings.Requirements.Where(limit => values[limit.Objective] > limit.Most + Noise)
            .Select(limit => new MissedRequirement(limit.Objective, limit.Most, values[limit.Objective])),
    ];

    /// <summary>Start plans come on top of a full archive.</summary>
    private IEnumerable<Plan> Thinned(Plan[] plans)
    {
        if (plans.Length <= Settings.ArchiveSize)
        {
            return plans;
        }

        Archive archive = new(Settings.ArchiveSize);
        plans.Index().ToList().ForEach(plan => archive.Offer(new(PointOf(plan.Item), 0, Island: plan.Index, [])));
        return archive.Members.Select(member => member.Island).Order().Select(number => plans[number]);
    }

    private IReadOnlyList<UnservedOrder> Unserved(Plan plan)
    {
        Causes? causes = day is null ? null : new(Instance, day.Replanned, plan);
        return
        [
            .. reasons.Of(plan.Trucks, plan.Trailers).Select(order =>
                order with { Reason = causes?.OfUnserved(order.Site, order.Product) ?? order.Reason }),
        ];
    }

    private Dictionary<Objective, double> Values(IReadOnlyList<Tour> tours, PlanAssessment assessment)
    {
        Dictionary<Objective, double> values = assessment.Values.ToDictionary(value => value.Key, value => Candidate.Rounded(value.Value));
        if (day is not null)
        {
            // While the driven plan holds, even other times for the same stops are a change.
            values[Objective.Changes] = Math.Max(PlanChanges.Count(day.Replanned, tours), driven is null ? 0 : 1);
        }

        return values;
    }

    private Plan Declared(Plan plan) => day?.Declare(plan) ?? plan with { Returned = [], Stranded = [], Overruns = [] };

    private (Plan? Plan, Fault? Fault) Assessed(Plan given)
    {
        Plan plan = Declared(given) with { Id = 0, Unserved = [] };
        PlanAssessment assessment = validator.Assess(plan, Settings.MayLeaveOut());
        Fault? fault = assessment.Faults is [var first, ..] ? first
            : day is null && plan.Trucks.Any(tour => tour.Stops.Any(stop => stop.Diverted is not null))
            ? new("plan", "has a diverted stop, but this is no re-plan")
            : null;
        return fault is null ? (plan with { Values = Values(plan.Trucks, assessment) }, null) : (null, fault);
    }

    private (Plan? Plan, string? Bug) Validated(Candidate candidate)
    {
        try
        {
            (Plan? plan, Fault? fault) = Assessed(engine.Unvalued(candidate));
            return (plan, fault is null ? null : $"The search made a plan that breaks a rule, which is a bug: {fault}");
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            // Only text reaches the user from another node, so the stack trace goes into it.
            return (null, $"The search made a plan that cannot be timed, which is a bug: {failure}");
        }
    }
}
