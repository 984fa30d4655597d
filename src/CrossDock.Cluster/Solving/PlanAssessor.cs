using CrossDock.Model;
using CrossDock.Planning.Advice;
using CrossDock.Planning.Replanning;

namespace CrossDock.Search;

/// <summary>
/// Validates and values a run's plans, and says what each leaves undone. Any number of threads may use it.
/// </summary>
internal sealed class PlanAssessor
{
    /// <summary>The search and the validator add up in different orders; values this near are the same.</summary>
    public const double Noise = 0.001;

    private readonly Instance instance;
    private readonly SearchSettings settings;
    private readonly Situation? day;
    private readonly PlanValidator validator;
    private readonly UnservedReasons reasons;

    /// <param name="day">Only for a re-plan.</param>
    public PlanAssessor(InstanceIndex index, SearchSettings settings, Situation? day)
    {
        instance = index.Instance;
        this.settings = settings;
        this.day = day;
        validator = new(index);
        reasons = new(index) { Day = day, Requirements = settings.Requirements };
        Driven = day is { IsOnPlan: true } ? Assessed(day.Replanned.Driven).Plan : null;
    }

    /// <summary>The plan being driven, if it can go on as it is.</summary>
    public Plan? Driven { get; }

    /// <summary>The requirements that a plan misses, whether or not it is valid.</summary>
    public MissedRequirement[] MissedBy(Plan attempt) =>
        Missed(Values(attempt.Trucks, validator.Assess(attempt, partial: true)));

    public Plan Declared(Plan plan) => day?.Declare(plan) ?? plan with { Returned = [], Stranded = [], Overruns = [] };

    public (Plan? Plan, Fault? Fault) Assessed(Plan given)
    {
        Plan plan = Declared(given) with { Id = 0, Unserved = [] };
        PlanAssessment assessment = validator.Assess(plan, settings.MayLeaveOut());
        Fault? fault =
            assessment.Faults is [var first, ..] ? first
            : day is null && plan.Trucks.Any(tour => tour.Stops.Any(stop => stop.Diverted is not null))
                ? new("plan", "has a diverted stop, but this is no re-plan")
            : null;
        return fault is null ? (plan with { Values = Values(plan.Trucks, assessment) }, null) : (null, fault);
    }

    private Dictionary<Objective, double> Values(IReadOnlyList<Tour> tours, PlanAssessment assessment)
    {
        Dictionary<Objective, double> values = assessment.Values.ToDictionary(
            value => value.Key,
            value => Candidate.Rounded(value.Value)
        );
        if (day is not null)
        {
            // While the driven plan holds, even other times for the same stops are a change.
            values[Objective.Changes] = Math.Max(PlanChanges.Count(day.Replanned, tours), Driven is null ? 0 : 1);
        }

        return values;
    }

    /// <summary>Unserved, of orders without a drop cost.</summary>
    public double UnitsOwed(Plan plan) =>
        plan.Values[Objective.Unserved] == 0
            ? 0
            : reasons
                .Shortfalls(plan.Trucks)
                .Where(each => instance.Demand[each.Row].DropCost is null)
                .Sum(each => (long)each.Units);

    public bool IsUnchanged(Plan plan) => ReferenceEquals(plan.Trucks, Driven?.Trucks) && day!.IsAsPlanned(plan);

    public MissedRequirement[] Missed(IReadOnlyDictionary<Objective, double> values) =>
        [
            .. settings
                .Requirements.Where(limit => values[limit.Objective] > limit.Most + Noise)
                .Select(limit => new MissedRequirement(limit.Objective, limit.Most, values[limit.Objective])),
        ];

    public IReadOnlyList<UnservedOrder> Unserved(Plan plan)
    {
        Causes? causes = day is null ? null : new(instance, day.Replanned, plan);
        return
        [
            .. reasons
                .Of(plan.Trucks, plan.Trailers)
                .Select(order => order with { Reason = causes?.OfUnserved(order.Site, order.Product) ?? order.Reason }),
        ];
    }
}
