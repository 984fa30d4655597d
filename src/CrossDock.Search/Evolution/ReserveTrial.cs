using CrossDock.Model;

namespace CrossDock.Search.Evolution;

/// <summary>Measures what a plan's reserve costs at least, by a short search from it that keeps none.</summary>
internal static class ReserveTrial
{
    /// <summary>For the recommended plan; null if cost is no objective.</summary>
    public static ReserveCost? Run(InstanceIndex index, SearchSettings settings, Front front)
    {
        if (!settings.Objectives.Contains(Objective.Cost))
        {
            return null;
        }

        Plan plan = front.Plans.First(each => each.Id == front.Recommended);
        SearchSettings trial = settings with
        {
            Objectives = [Objective.Cost],
            Islands = 1,

            // It may not save at the expense of anything else that the run has asked for.
            Requirements =
            [
                .. settings.Requirements,
                .. settings
                    .Objectives.Except([Objective.Cost, Objective.Legs, Objective.Trucks])
                    .Select(objective => new Requirement(objective, plan.Values[objective])),
            ],
        };
        SearchParameters parameters = new() { Reserve = new() { MissedDuty = 0 } };
        Engine engine = new(index, trial, front with { Plans = [plan] }, parameters);
        int generations = Math.Clamp(
            front.Generations.GetValueOrDefault() / parameters.Reserve.TrialParts,
            1,
            parameters.Reserve.MostTrialGenerations
        );
        EpochResult result = engine.CreateIsland(0).RunEpoch(new(generations, 0, 1, []), CancellationToken.None);
        IEnumerable<double> costs =
            from found in result.Discoveries
            where
                found.Shortfall.Tardiness <= plan.Values[Objective.Tardiness]
                && found.Shortfall.Unserved <= plan.Values[Objective.Unserved]
            select found.Values[0];
        return new(plan.Id, costs.Append(plan.Values[Objective.Cost]).Min());
    }
}
