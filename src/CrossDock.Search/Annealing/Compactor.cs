using CrossDock.Search.Problems;
using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;
using CrossDock.Search.Timing;

namespace CrossDock.Search.Annealing;

/// <summary>Moves the trucks of a finished plan up in time.</summary>
internal sealed class Compactor(Solution solution, RouteBuilder builder)
{
    /// <summary>
    /// Gives up the slack that the search has left itself. Every truck ends as early as it can at no higher price,
    /// and then leaves as late as that allows.
    /// </summary>
    public void Compact()
    {
        for (int pass = 0; pass < solution.Parameters.Timing.MostCompactions && MoveUp(); pass++) { }

        builder.Scheduler.ShortensDuty = true;
        MoveUp();
        builder.Scheduler.ShortensDuty = false;
    }

    /// <summary>Returns whether any day now ends sooner.</summary>
    private bool MoveUp()
    {
        bool hasGained = builder.Trailers.MoveUp();
        int[] ids = [.. solution.Index.All];
        foreach (int id in ids.OrderBy(id => solution[id]!.Begin))
        {
            Route old = solution[id]!;
            double end = old.End;
            double tardiness = old.Totals.Tardiness;
            Route draft = solution.Draft(old);
            if (!builder.TryPrice(draft, mayBeLate: true, mindsDueTimes: true))
            {
                solution.Discard(draft);
                continue;
            }

            builder.Book(draft, when: 0);
            if (
                solution.Rise > Grace.Minutes
                || draft.End > end + Grace.Minutes
                || draft.Totals.Tardiness > tardiness + Grace.Minutes
                || !solution.Reservations.UnsettledPools().IsEmpty
            )
            {
                solution.RollBack();
                continue;
            }

            hasGained |= draft.End < end - Shift.Grace;
            solution.Commit();
        }

        return hasGained;
    }
}
