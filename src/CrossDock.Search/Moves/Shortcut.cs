using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Moves;

/// <summary>
/// Drops a route's ways through docks, or adds one where a table of roads makes that shorter or quicker.
/// </summary>
internal sealed class Shortcut(MoveKit kit) : Move(kit)
{
    public override double Prior => Problem.Docks.Length > 1 || !Solution.Rules.Roads.IsMetric ? Priors.Shortcut : 0;

    public override bool Make(double allowance)
    {
        Route draft = Remover.Edit(AnyRoute().Id);
        bool isChanged = false;
        foreach (ref Visit visit in Rng.Chance(0.5) ? draft.Stops : [])
        {
            isChanged |= visit.IsPass;
            visit.IsPass = false;
        }

        Roads roads = Solution.Rules.Roads;
        int gaps = draft.IsEmpty ? 0 : draft.Visits.Length - 1;
        for (int step = 0, offset = Rng.Next(gaps); step < gaps && !isChanged; step++)
        {
            int number = 1 + (offset + step) % gaps;
            int dock = Rng.Pick(Problem.Docks);
            Visit to = draft.Visits[number];
            Drive saved =
                to.Drive
                - roads.Between(draft.Type, to.From, false, dock)
                - roads.Between(draft.Type, dock, false, to.Site);
            bool gains = Math.Max(saved.Distance, saved.Minutes + saved.Warp) > Shift.Grace;
            if (gains && Solution.Rules.MayStop(draft.Type, dock))
            {
                draft.Insert(number, dock, loads: false);
                draft.Visits[number].IsPass = true;
                isChanged = true;
            }
        }

        Solution.Work += 3 * gaps;
        return isChanged;
    }
}
