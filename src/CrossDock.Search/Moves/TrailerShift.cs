using CrossDock.Search.Problems;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Moves;

/// <summary>
/// Gives an inbound trailer another slot, often in front of another trailer. The trucks that load from them are timed
/// again, or give up the goods that would now come too late.
/// </summary>
internal sealed class TrailerShift(MoveKit kit) : Move(kit)
{
    private readonly TrailerSlots slots = kit.Solution.Trailers;
    private readonly List<Route> lifted = [];

    /// <summary>A frozen route could not follow its trailer.</summary>
    public override double Prior => slots.Movable.Length > 0 && !Solution.HasFrozen ? Priors.TrailerShift : 0;

    public override bool Make(double allowance)
    {
        int trailer = Rng.Pick(slots.Movable);
        int other = Rng.Chance(0.5) ? Rival(trailer) : trailer;
        double takenOver = slots.Starts[other];
        slots.Unbook(trailer);
        slots.Unbook(other);
        double from = Rng.Next(4) switch
        {
            0 => 0,
            1 => Kit.Builder.Trailers.RoomFrom(trailer),
            _ when other != trailer && double.IsFinite(takenOver) => takenOver,
            _ => Problem.Trailers[trailer].Earliest
                + Rng.NextDouble() * Parameters.Moves.MostTrailerDelay * Solution.Prices.Objectives.Minutes,
        };
        LiftRoutes(trailer, other, from);
        if (
            !Kit.Builder.Trailers.TryBook(trailer, from)
            || (other != trailer && !Kit.Builder.Trailers.TryBook(other, Kit.Builder.Trailers.RoomFrom(other)))
        )
        {
            return false;
        }

        if (Rng.Chance(0.5))
        {
            lifted.ForEach(RemoveLateGoods);
        }

        return true;
    }

    /// <summary>
    /// Of two trailers at the same dock, the one whose slot is nearer to this one's arrival; or itself.
    /// </summary>
    private int Rival(int trailer)
    {
        Inbound own = Problem.Trailers[trailer];
        int first = Rng.Pick(slots.Movable);
        int second = Rng.Pick(slots.Movable);
        bool isNearer = Math.Abs(slots.Starts[first] - own.Earliest) < Math.Abs(slots.Starts[second] - own.Earliest);
        int rival = second == trailer || (first != trailer && isNearer) ? first : second;
        return Problem.Trailers[rival].Site == own.Site ? rival : trailer;
    }

    /// <summary>
    /// Takes up the routes that load from the two, and by chance those that hold a door where the first would go.
    /// </summary>
    private void LiftRoutes(int trailer, int other, double from)
    {
        (int dock, double earliest, double minutes) = Problem.Trailers[trailer];
        double start = Math.Max(from, earliest);
        bool clearsDoor = Rng.Chance(0.5);
        lifted.Clear();
        foreach (int id in Solution.Index.Visiting(dock))
        {
            if (
                Solution[id] is { } route
                && (LoadsFrom(route, trailer, other) || (clearsDoor && IsAt(route, dock, start, start + minutes)))
            )
            {
                Route draft = Solution.Draft(route);
                lifted.Add(draft);
                Remover.Adopt(draft);
                Solution.Unbook(id);
            }
        }
    }

    private bool LoadsFrom(Route route, int trailer, int other)
    {
        Solution.Work += 1 + route.Shipments.Length / 4;
        foreach (ref Shipment shipment in route.Shipments)
        {
            if (
                !shipment.Draws
                && Problem.Sources[shipment.Source].Trailer is var its
                && (its == trailer || its == other)
            )
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsAt(Route route, int site, double from, double until)
    {
        foreach (ref Visit visit in route.Stops)
        {
            if (visit.Site == site && visit.Start < until && visit.Depart > from)
            {
                return true;
            }
        }

        return false;
    }

    private void RemoveLateGoods(Route draft)
    {
        for (int number = draft.Shipments.Length - 1; number >= 0; number--)
        {
            ref Shipment shipment = ref draft.Shipments[number];
            if (!shipment.Draws && slots.Ready[shipment.Source] > draft.Visits[shipment.Pickup].Start + Grace.Minutes)
            {
                Remover.Remove(draft, number, shipment.Units);
            }
        }
    }
}
