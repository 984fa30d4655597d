using CrossDock.Search.Moves;
using CrossDock.Search.Problems;
using CrossDock.Search.Solutions;
using CrossDock.Search.Timing;

namespace CrossDock.Search.Annealing;

/// <summary>
/// Makes a solution of any routes. Each keeps its times if it can, is timed anew if it must, and loses goods only
/// if that fails too. So a saved plan, a child of two plans and a plan for yesterday's orders all load the same way.
/// </summary>
internal sealed class Loader(Solution solution, RouteBuilder builder, RuinAndRecreate moves)
{
    private readonly Problem problem = solution.Problem;
    private readonly Remover remover = moves.Remover;
    private readonly DoorClashes clashes = new(solution, builder, moves.Remover);
    private readonly RoundTrips roundTrips = new(solution, builder);
    private readonly int[] wanted = new int[solution.Problem.Orders.Length];
    private readonly int[] supply = new int[solution.Problem.Sources.Length];

    /// <param name="drafts">
    /// Where they overlap, the first stay. The solution must be empty, and takes them over.
    /// </param>
    /// <param name="servesMissing">Whether to place what they leave unserved.</param>
    public void Load(List<Route> drafts, bool servesMissing, Clashes onClash = Clashes.None)
    {
        Trim(drafts);
        remover.Begin(reopenShare: 0);
        int[] spare = Array.ConvertAll(problem.Types, type => solution.Prices.IsTimed ? type.Count : int.MaxValue);
        List<Route> misfits = [];
        foreach (Route draft in drafts)
        {
            if (!TakeTruck(draft, spare) || !builder.Types.MayMake(draft, draft.Type) || !TryKeep(draft, onClash))
            {
                misfits.Add(draft);
            }

            solution.Commit();
        }

        foreach (VehicleType type in problem.Types.Where(type => type.Origin is not null && spare[type.Number] > 0))
        {
            misfits.Add(solution.Draft(type));
        }

        foreach (Route misfit in misfits)
        {
            bool settles = onClash is Clashes.Ease or Clashes.Resolve;
            if (!settles || !clashes.TryResolve(misfit, mayOverlap: onClash == Clashes.Ease))
            {
                Mend(misfit);
            }
        }

        foreach (int id in solution.Index.All)
        {
            builder.Survey(solution[id]!);
        }

        for (int order = 0; order < wanted.Length && servesMissing; order++)
        {
            if (wanted[order] > 0)
            {
                moves.Recreate.Backlog.AddOpen(order, wanted[order]);
            }
        }

        moves.Complete();
    }

    /// <summary>
    /// A packed plan's routes in the form that the goal works with. The solution must be empty, and gets the plan's
    /// trailer slots.
    /// </summary>
    public List<Route> Drafts(byte[] packed)
    {
        List<Route> drafts = PackedPlan.Unpack(packed, solution.Problem, solution.Draft);
        builder.Trailers.BookAll(PackedPlan.TrailerStarts(packed, solution.Problem));
        solution.Work += packed.Length / 2;
        if (PackedPlan.IsTimed(packed) || !solution.Prices.IsTimed)
        {
            return PackedPlan.IsTimed(packed) ? InGoalsForm(drafts) : drafts;
        }

        drafts = roundTrips.Deal(roundTrips.Cut(drafts));
        solution.Clear(solution.Prices.Goal);
        return drafts;
    }

    /// <summary>Trucks' days as they are, or as round trips if the goal has no clock.</summary>
    private List<Route> InGoalsForm(List<Route> days) => solution.Prices.IsTimed ? days : roundTrips.Cut(days);

    private bool TryKeep(Route draft, Clashes onClash) =>
        onClash switch
        {
            Clashes.None => builder.TryKeep(draft),
            Clashes.Keep => clashes.TryOverlap(draft),
            _ => !clashes.Has(draft) && builder.TryKeep(draft),
        };

    /// <summary>Takes off what is delivered or picked up too often.</summary>
    private void Trim(List<Route> drafts)
    {
        for (int order = 0; order < wanted.Length; order++)
        {
            wanted[order] = problem.Orders[order].Quantity;
        }

        for (int source = 0; source < supply.Length; source++)
        {
            supply[source] = problem.Sources[source].Quantity;
        }

        List<Route> trimmed = [.. drafts.Where(Trim)];
        trimmed.ForEach(draft => draft.Tidy());

        // If trucks run out, those routes go without that have least left.
        HashSet<Route> last = [.. trimmed];
        drafts.RemoveAll(last.Contains);
        drafts.AddRange(trimmed.OrderByDescending(draft => draft.Shipments.Length));
        drafts.RemoveAll(draft => draft.IsEmpty);
    }

    /// <summary>Returns whether the draft has lost anything.</summary>
    private bool Trim(Route draft)
    {
        bool isTrimmed = false;
        for (int number = draft.Shipments.Length - 1; number >= 0; number--)
        {
            Shipment shipment = draft.Shipments[number];
            int units = Math.Min(shipment.Units, shipment.Feeds ? int.MaxValue : wanted[shipment.Order]);
            units = Math.Min(units, shipment.Draws ? int.MaxValue : supply[shipment.Source]);
            units = shipment.MaySplit(problem) || units == problem.Orders[shipment.Order].Quantity ? units : 0;
            if (!shipment.Draws)
            {
                supply[shipment.Source] -= units;
            }

            if (!shipment.Feeds)
            {
                wanted[shipment.Order] -= units;
            }

            if (units < shipment.Units)
            {
                draft.Take(number, shipment.Units - units);
                isTrimmed = true;
            }
        }

        return isTrimmed;
    }

    /// <summary>Its own type if one is spare, or else a like one. A draft that gets none is emptied.</summary>
    private bool TakeTruck(Route draft, int[] spare)
    {
        VehicleType? type =
            spare[draft.Type.Number] > 0
                ? draft.Type
                : Array.Find(solution.Rules.Peers[draft.Type.Number], peer => spare[peer.Number] > 0);
        if (type is null)
        {
            remover.RemoveVisits(draft, 1, draft.Stops.Length);
            return false;
        }

        spare[type.Number]--;
        draft.ChangeType(type);
        return true;
    }

    private void Mend(Route draft)
    {
        if (draft.IsEmpty && (draft.Type.Origin is null || solution.Accounts.Used(draft.Type) > 0))
        {
            solution.Discard(draft);
            return;
        }

        remover.Fit(draft, mayChangeType: false);
        remover.Adopt(draft);
        remover.TryBook(sheds: true);
        solution.Commit();
    }
}
