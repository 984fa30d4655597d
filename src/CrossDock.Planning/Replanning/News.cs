using CrossDock.Model;
using static CrossDock.Model.Wording;

namespace CrossDock.Planning.Replanning;

/// <summary>Adds what a re-plan is told to what the front that it starts from knows.</summary>
internal static class News
{
    /// <exception cref="BadInputException">The front lacks the plan, or a row does not fit the day.</exception>
    public static Replanned Of(InstanceIndex index, Replan replan, Front? start)
    {
        Plan driven = DrivenIn(start, replan, index.Instance);
        if (replan.Progress.SelectMany(row => Faults(index, replan.Now, driven, row)).ToArray() is [_, ..] faults)
        {
            throw new BadInputException(faults);
        }

        Replanned? earlier = start!.Replanned;
        Replanned replanned = new(replan.Now, driven, Holds(replan, driven, earlier))
        {
            Reports =
            [
                .. earlier?.Reports ?? [],
                .. replan.Progress.Select(row => new ProgressReport(replan.Now, row)),
            ],
        };
        return replanned.Remembering(index.Instance, earlier);
    }

    private static Plan DrivenIn(Front? start, Replan replan, Instance instance)
    {
        if (start is not { Plans: [_, ..] })
        {
            throw new BadInputException("now", "needs a front to start from, with the plan that is being driven");
        }

        if (start.Replanned is { } earlier && earlier.Now > replan.Now)
        {
            throw new BadInputException(
                "now",
                $"is {Clock(replan.Now, instance)}, "
                    + $"but the front was re-planned later, at {Clock(earlier.Now, instance)}"
            );
        }

        Plan plan = start.Plans.FirstOrDefault(plan => plan.Id == (replan.Plan ?? start.Recommended))
            ?? (
                replan.Plan is null
                    ? Compromise.Of(start.Objectives, start.Plans)
                    : throw new BadInputException(
                        "plan",
                        $"the front has no plan {replan.Plan}; "
                            + $"its ids run from {start.Plans.Min(p => p.Id)} to {start.Plans.Max(p => p.Id)}"
                    )
            );
        return plan.Trucks.CountBy(tour => tour.Truck).FirstOrDefault(tours => tours.Value > 1).Key is { } twice
            ? throw new BadInputException($"plan {plan.Id}", $"lists truck {Quote(twice)} twice")
            : plan;
    }

    private static IEnumerable<Fault> Faults(InstanceIndex index, double now, Plan driven, TruckProgress row)
    {
        Instance instance = index.Instance;
        if (row.Trailer is { } id)
        {
            if (instance.Trailers.FirstOrDefault(each => each.Id == id) is not { } trailer)
            {
                string hint = new NearMiss(instance.Trailers.Select(each => each.Id)).Hint(id);
                yield return new("progress", $"unknown trailer {Quote(id)}{hint}");
            }
            else if (TrailerCheck.Earliest(trailer with { Arrive = row.Arrive ?? 0 }, index.Site(trailer.Site)) is null)
            {
                yield return new(
                    row.Place,
                    $"comes too late to be unloaded before {Quote(trailer.Site)} closes; keep the dock open longer, "
                        + "or take the trailer and its goods out of the day"
                );
            }
        }
        else if (!index.TrucksByName.ContainsKey(row.Truck))
        {
            string hint = new NearMiss(index.TrucksByName.Keys).Hint(row.Truck);
            yield return new(
                "progress",
                $"unknown truck {Quote(row.Truck)}{hint}; must be a name from the trip sheets"
            );
        }
        else if (row.Left > now + Tolerance.Minutes)
        {
            yield return new(
                row.Place,
                $"left is {Clock(row.Left.Value, instance)}, which is after now; "
                    + "for a truck that will leave late, give delay"
            );
        }
        else if (row.Left is not null && driven.Trucks.All(tour => tour.Truck != row.Truck))
        {
            yield return new(row.Place, "has no stop in the plan that is being driven");
        }
    }

    private static TruckHold[] Holds(Replan replan, Plan driven, Replanned? earlier)
    {
        double now = replan.Now;
        Dictionary<string, TruckHold> holds = (earlier?.Holds ?? [])
            .DistinctBy(hold => hold.Truck)
            .ToDictionary(hold => hold.Truck, hold => hold with { Delay = 0 });
        foreach (TruckProgress row in replan.Progress.Where(row => row.Trailer is null))
        {
            // A truck under way loses the minutes on top of those that it is losing already.
            TruckHold before = holds.GetValueOrDefault(row.Truck) ?? new(row.Truck, now, Out: false);
            bool isUnderWay = driven.Trucks.Any(tour => tour.Truck == row.Truck && tour.Until(now).Stops.Count > 0);
            double until = Math.Max(before.Until, (isUnderWay ? Math.Max(before.Until, now) : now) + row.Delay);
            holds[row.Truck] = new(row.Truck, until, row.Out ?? before.Out) { Delay = before.Delay + row.Delay };
        }

        return [.. holds.Values.Where(hold => hold.Out || hold.Until > now)];
    }
}
