using CrossDock.Search.Insertion;
using CrossDock.Search.Problems;
using CrossDock.Search.Rules;
using CrossDock.Search.Solutions;
using CrossDock.Search.Timing;

namespace CrossDock.Search.Moves;

/// <summary>
/// Edits drafts of routes, with the goods that come off going to the backlog, and then books them. It takes either
/// one echelon of the goods' way, or all echelons, which reopens the choice of source and way. One move treats all
/// shipments of a product alike.
/// </summary>
internal sealed class Remover(Solution solution, RouteBuilder builder, Backlog backlog, Rng rng)
{
    private readonly Problem problem = solution.Problem;
    private readonly List<Route> drafts = [];
    private readonly List<int> unbalanced = [];
    private readonly List<int> released = [];
    private uint salt;
    private double reopenBelow;

    /// <param name="reopenShare">The share of products for which all echelons are taken.</param>
    public void Begin(double reopenShare)
    {
        drafts.ForEach(solution.Discard);
        drafts.Clear();
        unbalanced.Clear();
        released.Clear();
        backlog.Clear();
        salt = (uint)rng.NextBits() | 1;
        reopenBelow = reopenShare * (1L << 32);
    }

    /// <summary>The route as this move has edited it so far, for reading.</summary>
    public Route Current(int id) => DraftOf(id) ?? solution[id]!;

    /// <summary>The draft of a booked route. Its visits keep their numbers until it is booked.</summary>
    public Route Edit(int id)
    {
        if (DraftOf(id) is not { } draft)
        {
            draft = solution.Draft(solution[id]!);
            drafts.Add(draft);
            solution.Work += 4 + draft.Visits.Length / 2;
        }

        return draft;
    }

    /// <summary>
    /// Takes in a draft that was made elsewhere. The route that it replaces is in no other draft's way.
    /// </summary>
    public void Adopt(Route draft)
    {
        drafts.Add(draft);
        if (draft.Id != Problem.None)
        {
            released.Add(draft.Id);
        }
    }

    /// <summary>Goods that may not be split are removed whole.</summary>
    /// <returns>The units that were removed.</returns>
    public int Remove(Route draft, int number, int units)
    {
        ref Shipment shipment = ref draft.Shipments[number];
        units = shipment.MaySplit(problem) ? units : shipment.Units;
        int from = draft.Visits[shipment.Pickup].Site;
        Strand(shipment with { Units = units }, from, draft.Visits[shipment.Delivery].Site);
        draft.Take(number, units);
        return units;
    }

    /// <summary>Removes the goods that are loaded or unloaded from the first of these visits to the last.</summary>
    public void RemoveVisits(Route draft, int first, int last)
    {
        for (int number = draft.Shipments.Length - 1; number >= 0; number--)
        {
            ref Shipment shipment = ref draft.Shipments[number];
            if ((uint)(shipment.Pickup - first) <= last - first || (uint)(shipment.Delivery - first) <= last - first)
            {
                Remove(draft, number, shipment.Units);
            }
        }

        solution.Work += 1 + draft.Shipments.Length / 4;
    }

    /// <summary>Takes in goods that are on no route.</summary>
    public void Strand(in Shipment goods, int from, int to)
    {
        solution.Work += 4;
        if ((uint)(goods.Product + 1) * salt >= reopenBelow)
        {
            backlog.Add(goods, from, to);
            return;
        }

        if (goods.Draws)
        {
            Balance(problem.Pool(from, goods.Product));
        }

        if (goods.Feeds)
        {
            Balance(problem.Pool(to, goods.Product));
        }
        else
        {
            backlog.AddOpen(goods.Order, goods.Units);
        }
    }

    /// <summary>Once the drafts are booked, goods come off the side of this pool that has too many.</summary>
    public void Balance(int pool)
    {
        if (!unbalanced.Contains(pool))
        {
            unbalanced.Add(pool);
        }
    }

    /// <summary>Removes all that is taken from a pool.</summary>
    public void Empty(int pool) => Withdraw(pool, feeds: false, long.MaxValue);

    /// <summary>Gives a draft a spare truck that can make it, or else removes what its own cannot carry.</summary>
    public void Fit(Route draft, bool mayChangeType)
    {
        builder.Sum(draft);
        if (builder.Types.Fits(draft, draft.Type) && builder.Types.MayMake(draft, draft.Type))
        {
            return;
        }

        draft.ChangeType(mayChangeType ? builder.Types.CheapestType(draft, double.PositiveInfinity) : draft.Type);
        Span<Visit> visits = draft.Visits;
        for (int number = draft.Shipments.Length - 1; number >= 0; number--)
        {
            ref Shipment shipment = ref draft.Shipments[number];
            int from = visits[shipment.Pickup].Site;
            int to = visits[shipment.Delivery].Site;
            if (!solution.Rules.MayCarry(draft.Type, shipment.Product, from, to))
            {
                Remove(draft, number, shipment.Units);
            }
        }

        foreach (ref Visit visit in draft.Stops)
        {
            visit.IsPass &= solution.Rules.MayStop(draft.Type, visit.Site);
        }

        for (builder.Sum(draft); !draft.IsEmpty && !builder.Types.Fits(draft, draft.Type); builder.Sum(draft))
        {
            Lighten(draft);
        }
    }

    /// <summary>Books all drafts, and those that balancing the pools calls for.</summary>
    /// <param name="sheds">
    /// Whether a draft that no times fit loses goods until some do. If not, this returns false.
    /// </param>
    public bool TryBook(bool sheds)
    {
        released.ForEach(solution.Unbook);
        released.Clear();
        while (drafts.Count > 0 || unbalanced.Count > 0)
        {
            for (; drafts.Count > 0; drafts.RemoveAt(drafts.Count - 1))
            {
                if (!TryBook(drafts[^1], sheds))
                {
                    return false;
                }
            }

            for (int count = unbalanced.Count; count > 0; count--)
            {
                int pool = unbalanced[0];
                long surplus = solution.Reservations.Surplus(pool);
                unbalanced.RemoveAt(0);
                Withdraw(pool, feeds: surplus > 0, Math.Abs(surplus));
            }
        }

        return true;
    }

    private Route? DraftOf(int id)
    {
        foreach (Route draft in drafts)
        {
            if (draft.Id == id)
            {
                return draft;
            }
        }

        return null;
    }

    private bool TryBook(Route draft, bool sheds)
    {
        for (draft.Tidy(); !draft.IsEmpty || draft.Type.Origin is not null; draft.Tidy())
        {
            if (builder.TryPrice(draft, mayBeLate: false) || (sheds && builder.TryPrice(draft, mayBeLate: true)))
            {
                builder.Book(draft);
                return true;
            }

            if (!sheds)
            {
                return false;
            }

            int last = rng.Chance(solution.Parameters.Ruin.ShedEndRate)
                ? draft.Stops.Length
                : 1 + rng.Next(draft.Stops.Length);
            draft.Visits[last].IsPass = false;
            RemoveVisits(draft, Math.Max(1, last - draft.Stops.Length / solution.Parameters.Ruin.ShedParts), last);
        }

        if (solution[draft.Id] is not null)
        {
            solution.Unbook(draft.Id);
        }

        solution.Discard(draft);
        return true;
    }

    /// <summary>Removes of each shipment, in random order, what is too much while it is on board.</summary>
    private void Lighten(Route draft)
    {
        Capacity capacity = solution.Rules.Capacity;
        Load limit = capacity.Of(draft.Type);
        rng.Shuffle(draft.Shipments);
        for (int number = draft.Shipments.Length - 1; number >= 0; number--)
        {
            Shipment shipment = draft.Shipments[number];
            Span<Visit> onBoard = draft.Visits[shipment.Pickup..shipment.Delivery];
            Load peak = default;
            foreach (ref Visit visit in onBoard)
            {
                peak = Load.Max(peak, visit.OnBoard);
            }

            solution.Work += 1 + onBoard.Length / 4;
            if (capacity.Holds(draft.Type, peak))
            {
                continue;
            }

            Load unit = capacity.Unit(shipment.Product);
            int fitting = capacity.UnitsIn(limit - peak + unit * shipment.Units, shipment.Product);
            int units = Remove(draft, number, Math.Max(1, shipment.Units - fitting));
            foreach (ref Visit visit in onBoard)
            {
                visit.OnBoard -= unit * units;
            }
        }
    }

    /// <summary>The last goods to come and the first to go are those that the rest can do without.</summary>
    private void Withdraw(int pool, bool feeds, long units)
    {
        ReadOnlySpan<Ledger.Entry> entries = solution.Reservations[pool].Entries;
        int offset = solution.Prices.IsTimed || units == 0 ? 0 : rng.Next(entries.Length);
        for (int step = 0; step < entries.Length && units > 0; step++)
        {
            Ledger.Entry entry = entries[(offset + (feeds ? entries.Length - 1 - step : step)) % entries.Length];
            bool mayGo = entry.Amount > 0 == feeds && entry.Route >= 0;
            Route? draft = mayGo && !solution.IsFrozen(entry.Route) ? Edit(entry.Route) : null;
            for (int number = (draft?.Shipments.Length ?? 0) - 1; number >= 0 && units > 0; number--)
            {
                Shipment shipment = draft!.Shipments[number];
                int site = draft.Visits[feeds ? shipment.Delivery : shipment.Pickup].Site;
                if ((feeds ? shipment.Feeds : shipment.Draws) && problem.Pool(site, shipment.Product) == pool)
                {
                    units -= Remove(draft, number, (int)Math.Min(units, shipment.Units));
                }
            }
        }
    }
}
