using CrossDock.Model;
using CrossDock.Search;

namespace CrossDock.Planning.Advice;

/// <summary>
/// The plans that are known for one variant of a day: those of its own searches, and those of others that hold in it.
/// </summary>
internal sealed class VariantPlans
{
    /// <summary>Values this near are the same.</summary>
    private const double Rounding = 0.001;

    private readonly InstanceIndex index;
    private readonly SearchSettings settings;
    private readonly PlanValidator validator;
    private readonly UnservedReasons reasons;
    private readonly List<Plan> plans = [];
    private readonly List<Front> found = [];
    private double mostCost = double.PositiveInfinity;

    public VariantPlans(Instance instance, SearchSettings settings)
    {
        this.settings = settings;
        index = new(instance);
        validator = new(index);
        reasons = new(index) { Requirements = settings.Requirements };
    }

    /// <summary>What <c>solve</c> would recommend of these plans. Null if there are none.</summary>
    public Plan? Preferred => Recommended(double.PositiveInfinity);

    /// <summary>
    /// How far the costs of the plans that its own searches recommended, and of the preferred one, lie apart.
    /// </summary>
    public double? Noise
    {
        get
        {
            double[] costs = [.. found.Select(RecommendedOf).Append(Preferred).OfType<Plan>().Select(Cost)];
            return found.Count < 2 ? null : Candidate.Rounded(costs.Max() - costs.Min());
        }
    }

    /// <summary>
    /// The plan to compare: the preferred one of those that cost no more than another variant's would here.
    /// </summary>
    private Plan? Shown => Recommended(mostCost);

    /// <summary>
    /// The last step, after all searching. In the end no variant shows a dearer plan than what another shows would be
    /// in it, so one that is only looser is never dearer. Every round lowers a cost to that of a known plan, so it
    /// ends.
    /// </summary>
    public static void Level(IReadOnlyList<VariantPlans> all)
    {
        (VariantPlans From, VariantPlans To)[] pairs =
        [
            .. from giver in all from taker in all where giver != taker select (giver, taker),
        ];
        foreach ((VariantPlans giver, VariantPlans taker) in pairs)
        {
            taker.plans.AddRange(taker.Holding(giver, giver.found.SelectMany(front => front.Plans)));
        }

        bool hasFallen = true;
        while (hasFallen)
        {
            hasFallen = false;
            foreach ((VariantPlans giver, VariantPlans taker) in pairs)
            {
                hasFallen |= taker.Match(giver);
            }
        }
    }

    public void Add(Front front)
    {
        found.Add(front);
        plans.AddRange(front.Plans);
    }

    /// <summary>
    /// Its own front so far and the leading plans of the others, also those that must be repaired. Null if there are
    /// none.
    /// </summary>
    public Front? Start(IEnumerable<VariantPlans> all)
    {
        List<Plan> start = [.. Best(double.PositiveInfinity)];
        foreach (VariantPlans other in all.Where(each => each != this))
        {
            // A start plan that keeps every rule would reach the front as it is, with too little reserve.
            PlanTransfer transfer = new(other.index, index);
            start.AddRange(
                from plan in other.Leaders()
                let moved = transfer.Of(plan)
                where transfer.KeepsReserve(plan) || Valued(moved) is null
                select moved
            );
        }

        return start.Count == 0
            ? null
            : new(index.Instance.Name, settings.Objectives, Numbered(start)) { Partial = settings.Partial };
    }

    /// <summary>The front whose recommended plan is the one to compare. Null without a plan.</summary>
    public Front? Front() =>
        Best(mostCost) is [_, ..] best
            ? FrontBuilder.Build(
                index.Instance,
                settings,
                Numbered(best.Select(Explained)),
                found.Sum(front => front.Generations ?? 0),
                []
            )
            : null;

    public Plan Explained(Plan plan) =>
        plan with
        {
            Unserved = plan.Values[Objective.Unserved] == 0 ? [] : reasons.Of(plan.Trucks, plan.Trailers),
        };

    private static double Cost(Plan plan) => plan.Values[Objective.Cost];

    private static Plan RecommendedOf(Front front) => front.Plans.First(plan => plan.Id == front.Recommended);

    private static Plan[] Numbered(IEnumerable<Plan> plans) =>
        [.. plans.Select((plan, place) => plan with { Id = place + 1 })];

    private static Plan[] Least(IEnumerable<Plan> plans, Func<Plan, double> measure)
    {
        (Plan Plan, double Measure)[] measured = [.. plans.Select(plan => (plan, measure(plan)))];
        double least = measured.Select(each => each.Measure).DefaultIfEmpty().Min();
        return [.. measured.Where(each => each.Measure <= least + Rounding).Select(each => each.Plan)];
    }

    /// <summary>
    /// Takes on the plan that the other shows, if it holds here. True if that changes what this one shows.
    /// </summary>
    private bool Match(VariantPlans other)
    {
        Plan? shown = Shown;
        if (other.Shown is not { } theirs || Holding(other, [theirs]).FirstOrDefault() is not { } rival)
        {
            return false;
        }

        // To serve less is no saving.
        if (shown is not null && UnitsOwed(rival) > UnitsOwed(shown))
        {
            return false;
        }

        bool servesMore = shown is null || UnitsOwed(rival) < UnitsOwed(shown);
        if (!servesMore && Cost(rival) >= Cost(shown!))
        {
            return false;
        }

        plans.Add(rival);
        mostCost = Cost(rival);
        return true;
    }

    private IEnumerable<Plan> Holding(VariantPlans other, IEnumerable<Plan> theirs)
    {
        PlanTransfer transfer = new(other.index, index);
        return theirs.Where(transfer.KeepsReserve).Select(transfer.Of).Select(Valued).OfType<Plan>();
    }

    /// <summary>Null if it breaks a rule or a requirement here.</summary>
    private Plan? Valued(Plan plan)
    {
        PlanAssessment assessment = validator.Assess(plan, settings.Partial);
        return
            assessment.Faults.Count > 0
            || settings.Requirements.Any(limit => assessment.Values[limit.Objective] > limit.Most + Rounding)
            ? null
            : plan with
            {
                Values = assessment.Values.ToDictionary(value => value.Key, value => Candidate.Rounded(value.Value)),
            };
    }

    private IEnumerable<Plan> Leaders() =>
        Best(double.PositiveInfinity) is [_, ..] best
            ? settings
                .Objectives.Union([Objective.Cost])
                .Select(objective => Choice.BestFor(objective, settings.Objectives, best))
                .Prepend(Compromise.Of(settings.Objectives, best))
                .Distinct()
            : [];

    private Plan? Recommended(double dearest) =>
        Best(dearest) is [_, ..] best ? Compromise.Of(settings.Objectives, best) : null;

    /// <summary>
    /// The front of the plans that cost no more than that, judged in the same steps as those of one search.
    /// </summary>
    private Plan[] Best(double dearest)
    {
        Plan[] best = [.. Least(plans, UnitsOwed).Where(plan => Cost(plan) <= dearest)];
        best = settings.DueTimesFirst ? Least(best, plan => plan.Values[Objective.Tardiness]) : best;
        double[] PointOf(Plan plan) => plan.Point(settings.Objectives);
        return [.. Pareto.NonDominated(best, PointOf).OrderBy(PointOf, Pareto.Lexicographic)];
    }

    /// <summary>Unserved, of orders without a drop cost.</summary>
    private double UnitsOwed(Plan plan) =>
        plan.Values[Objective.Unserved] == 0
            ? 0
            : reasons
                .Shortfalls(plan.Trucks)
                .Where(each => index.Instance.Demand[each.Row].DropCost is null)
                .Sum(each => (long)each.Units);
}
