namespace CrossDock.Model;

/// <summary>The plan to put forward when the user has stated no preference.</summary>
public static class Compromise
{
    /// <summary>The per cent of cost that 1% of makespan is worth.</summary>
    internal const double MakespanRate = 0.2;

    /// <summary>Low, since tardiness spans orders of magnitude on a front: halving it is worth 1.4% of cost.</summary>
    private const double TardinessRate = 0.02;

    /// <summary>Added to tardiness and waiting, so that their last minutes are not worth any price.</summary>
    private const double Hour = 60;

    /// <summary>
    /// Stands for 0 in a logarithm or a ratio, so that the other objectives still decide between free plans.
    /// </summary>
    private const double Tiny = 1e-9;

    /// <summary>
    /// The plan with the least ln(cost) + 0.2 ln(makespan) + 0.02 ln(60 + tardiness), of those terms that are
    /// objectives. The others have their price in the cost, and only break ties. Where cost is no objective, it is
    /// a plan that serves the most, and 1% of any other objective is worth 1% of another.
    /// Where changes are an objective, it is the plan that changes least, unless another gains more than it changes.
    /// Only the plans that pass their limits by the least are considered.
    /// </summary>
    /// <exception cref="ArgumentException">There are no plans.</exception>
    public static Plan Of(IReadOnlyList<Objective> objectives, IReadOnlyList<Plan> plans)
    {
        if (plans.Count == 0)
        {
            throw new ArgumentException("A compromise needs at least one plan.", nameof(plans));
        }

        plans = Plan.LeastOver(plans);
        bool costLeads = objectives.Contains(Objective.Cost);
        Term[] terms = [.. objectives.Select(each => new Term(each, Rate(each, costLeads)))];

        // The first of equal scores wins, so this order breaks ties.
        Plan[] eligible =
        [
            .. Eligible(objectives, plans)
                .OrderBy(plan => costLeads ? plan.Values[Objective.Cost] : 0)
                .ThenBy(plan => plan.Point(objectives), Pareto.Lexicographic),
        ];
        return objectives.Contains(Objective.Changes) ? Steadiest(terms, eligible) : Best(terms, eligible);
    }

    private static double Rate(Objective objective, bool costLeads) =>
        objective switch
        {
            Objective.Changes or Objective.Unserved => 0,
            _ when !costLeads => 1,
            Objective.Cost => 1,
            Objective.Makespan => MakespanRate,
            Objective.Tardiness => TardinessRate,
            _ => 0,
        };

    /// <summary>A plan that drops every order ends at 0, which would outweigh any price.</summary>
    private static IEnumerable<Plan> Eligible(IReadOnlyList<Objective> objectives, IReadOnlyList<Plan> plans)
    {
        if (!objectives.Contains(Objective.Cost))
        {
            return objectives.Contains(Objective.Unserved) ? Least(plans, Objective.Unserved) : plans;
        }

        double cheapest = plans.Min(plan => plan.Values[Objective.Cost]);
        return objectives.Contains(Objective.Makespan)
            ? plans.Where(plan => plan.Values[Objective.Makespan] > 0 || plan.Values[Objective.Cost] == cheapest)
            : plans;
    }

    private static IEnumerable<Plan> Least(IReadOnlyList<Plan> plans, Objective objective)
    {
        double least = plans.Min(plan => plan.Values[objective]);
        return plans.Where(plan => plan.Values[objective] == least);
    }

    private static Plan Best(Term[] terms, IEnumerable<Plan> plans) =>
        plans.MinBy(plan => terms.Sum(term => term.Rate * Math.Log(term.Value(plan))))!;

    /// <summary>
    /// To change 1% of the plan's lines and legs must gain 1% of cost, or what is worth as much. A loss beside cost
    /// counts twice in full, not at its rate: the planner may have paid more than that rate for the driven plan.
    /// </summary>
    private static Plan Steadiest(Term[] terms, Plan[] plans)
    {
        Plan least = Best(terms, Least(plans, Objective.Changes));
        int linesAndLegs = least
            .Trucks.SelectMany(tour => tour.Stops)
            .Sum(stop => 1 + stop.Load.Count + stop.Unload.Count);
        double size = Math.Max(1, linesAndLegs);
        Term[] weighed = Array.FindAll(terms, term => term.Rate > 0);
        double Price(Plan plan) =>
            plan.Values[Objective.Changes] / size
            + weighed.Sum(term =>
            {
                double loss = term.Value(plan) / term.Value(least) - 1;
                return loss * (loss > 0 && term.Objective != Objective.Cost ? 2 : term.Rate);
            });
        return plans.Prepend(least).MinBy(Price)!;
    }

    private readonly record struct Term(Objective Objective, double Rate)
    {
        private double Offset => Objective is Objective.Tardiness or Objective.Waiting ? Hour : 0;

        public double Value(Plan plan) => Math.Max(Tiny, Offset + plan.Values[Objective]);
    }
}
