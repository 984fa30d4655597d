using CrossDock.Model;

namespace CrossDock.Search;

/// <summary>Chooses the plans of a run's front among those that are valid.</summary>
internal sealed class FrontSelection(PlanAssessor assessor, SearchSettings settings, bool isReplan)
{
    /// <summary>
    /// A re-plan also offers a plan that passes limits by up to so many more minutes, if that saves anything.
    /// </summary>
    private const double LittleOverrun = 30;

    /// <summary>Sorted by their values and numbered from 1, with a re-plan's offers last.</summary>
    public IReadOnlyList<Plan> Of(Plan[] all)
    {
        Plan[] unchanged =
        [
            .. all.Where(plan => assessor.IsUnchanged(plan) && assessor.Missed(plan.Values).Length == 0),
        ];
        unchanged = Array.FindAll(unchanged, kept =>
            settings.Partial
            || !all.Any(plan =>
                assessor.UnitsOwed(plan) < assessor.UnitsOwed(kept) && plan.MinutesOver <= kept.MinutesOver
            )
        );
        bool mayOwe = !isReplan || settings.Partial;
        Plan[] fullest = mayOwe ? Least(Required(all), assessor.UnitsOwed) : Required(Least(all, assessor.UnitsOwed));
        Plan[] plans = Plan.LeastOver(fullest);
        plans =
        [
            .. unchanged.Union(settings.DueTimesFirst ? Least(plans, plan => plan.Values[Objective.Tardiness]) : plans),
        ];
        plans =
        [
            .. Pareto
                .NonDominated(plans, plan => [.. PointOf(plan), plan.MinutesOver])
                .OrderBy(PointOf, Pareto.Lexicographic),
        ];
        plans = [.. Thinned(plans)];
        return
        [
            .. plans
                .Concat(Offers(fullest, plans))
                .Select(
                    (plan, place) =>
                        plan with
                        {
                            Id = place + 1,
                            Unserved = plan.Values[Objective.Unserved] == 0 ? [] : assessor.Unserved(plan),
                        }
                ),
        ];
    }

    private static Plan[] Least(Plan[] plans, Func<Plan, double> measure)
    {
        double[] measures = Array.ConvertAll(plans, plan => measure(plan));
        double least = measures.DefaultIfEmpty().Min();
        return [.. plans.Where((_, number) => measures[number] <= least + PlanAssessor.Noise)];
    }

    /// <summary>
    /// The plans that keep the required limits; in a re-plan, if there are none, those that come nearest.
    /// </summary>
    private Plan[] Required(Plan[] plans) =>
        !isReplan
            ? Array.FindAll(plans, plan => assessor.Missed(plan.Values).Length == 0)
            : Least(plans, plan =>
                assessor.Missed(plan.Values).Sum(limit => 1 + (limit.Nearest - limit.Most) / Math.Max(1, limit.Most))
            );

    /// <summary>
    /// Of a re-plan's plans that pass limits by a little more than they must, those that no other is as good as.
    /// </summary>
    private List<Plan> Offers(Plan[] plans, Plan[] front)
    {
        double least = plans.Select(plan => plan.MinutesOver).DefaultIfEmpty().Min();
        double[] Point(Plan plan) => [.. PointOf(plan), plan.MinutesOver];
        IEnumerable<Plan> little = plans.Where(plan =>
            plan.MinutesOver > least
            && plan.MinutesOver <= least + LittleOverrun
            && !front.Any(other => Pareto.Covers(Point(other), Point(plan)))
        );
        return Pareto.NonDominated([.. little], Point);
    }

    private double[] PointOf(Plan plan) => plan.Point(settings.Objectives);

    /// <summary>Start plans come on top of a full archive.</summary>
    private IEnumerable<Plan> Thinned(Plan[] plans)
    {
        if (plans.Length <= settings.ArchiveSize)
        {
            return plans;
        }

        Archive archive = new(settings.ArchiveSize);
        plans.Index().ToList().ForEach(plan => archive.Offer(new(PointOf(plan.Item), 0, Island: plan.Index, [])));
        return archive.Members.Select(member => member.Island).Order().Select(number => plans[number]);
    }
}
