using CrossDock.Search.Problems;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Teams;

/// <summary>
/// Deals out what no route has booked, so that two parts cannot both take it. Other doors than those of a territory's
/// suppliers are open to all, as a share of their day would be too short to use. The merge mends clashes there.
/// </summary>
/// <param name="partOf">By route id.</param>
internal sealed class FreeShares(Solution solution, Territories territories, int[] partOf, int part)
{
    /// <summary>Closures keep this far from bookings, which differ by rounding.</summary>
    private const double Margin = 8 * Grace.Minutes;

    private readonly Problem problem = solution.Problem;

    /// <summary>What goes to the other parts.</summary>
    public Closures Closed() =>
        solution.Prices.IsTimed ? new([.. Doors()], [.. Pools(), .. Rooms()]) : new([], [.. Pools()]);

    /// <summary>By type, the spare trucks that go to the other parts.</summary>
    /// <param name="turn">Decides who gets those that cannot be shared evenly.</param>
    public int[] Trucks(int turn) => Array.ConvertAll(problem.Types, type =>
        {
            int spare = Math.Max(0, type.Count - solution.Accounts.Used(type));
            return spare - (spare + (part + turn + type.Number) % territories.Parts) / territories.Parts;
        });

    /// <summary>The time between the trucks at another territory's supplier.</summary>
    private IEnumerable<Closure> Doors()
    {
        ILookup<int, Visit> visits = solution
            .Routes.SelectMany(route => route.Stops.ToArray())
            .Where(visit => visit.Minutes > 0 && IsForeign(visit.Site))
            .ToLookup(visit => visit.Site);
        foreach (IGrouping<int, Visit> site in visits)
        {
            double free = 0;
            foreach (Visit visit in site.OrderBy(visit => visit.Start))
            {
                if (visit.Start > free + Margin)
                {
                    yield return new(site.Key, free, visit.Start, 1);
                }

                free = Math.Max(free, visit.Depart);
            }

            yield return new(site.Key, free, double.MaxValue, 1);
        }
    }

    private bool IsForeign(int site) =>
        solution.Reservations.Doors[site] is SingleDoor
        && territories.OwnerOf(site) is var owner
        && owner != Problem.None
        && owner != part;

    /// <summary>
    /// The time for which goods lie in a pool: its first half goes to the booking before, which may get later, and its
    /// second half to the one after.
    /// </summary>
    private IEnumerable<Closure> Pools()
    {
        IEnumerable<int> pools = solution
            .Routes.Where(route => partOf[route.Id] == part)
            .SelectMany(route => route.Movements)
            .Select(movement => movement.Ledger)
            .Where(ledger => ledger < problem.PoolCount)
            .Distinct();
        foreach (int pool in pools)
        {
            foreach (
                (Ledger.Entry before, Ledger.Entry after, double balance) in Stretches(solution.Reservations[pool])
            )
            {
                double middle = (before.Time + after.Time) / 2;
                if (!IsOwn(before))
                {
                    yield return new(pool, before.Time, middle - Margin, balance);
                }

                if (!IsOwn(after))
                {
                    yield return new(pool, middle, after.Time - Margin, balance);
                }
            }
        }
    }

    /// <summary>The free room at a dock, in equal shares.</summary>
    private IEnumerable<Closure> Rooms() =>
        from dock in problem.Docks
        where solution.Reservations.RoomAt(dock) is not null
        from stretch in Stretches(solution.Reservations.RoomAt(dock)!)
        select new Closure(
            solution.Reservations.RoomNumber(dock),
            stretch.Before.Time,
            stretch.After.Time - Margin,
            stretch.Balance * (territories.Parts - 1) / territories.Parts
        );

    private bool IsOwn(in Ledger.Entry entry) => entry.Route >= 0 && partOf[entry.Route] == part;

    /// <summary>Between two entries, where the ledger holds anything.</summary>
    private static List<(Ledger.Entry Before, Ledger.Entry After, double Balance)> Stretches(Ledger ledger)
    {
        List<(Ledger.Entry, Ledger.Entry, double)> stretches = [];
        ReadOnlySpan<Ledger.Entry> entries = ledger.Entries;
        double balance = ledger.Opening;
        for (int next = 1; next < entries.Length; next++)
        {
            balance += entries[next - 1].Amount;
            if (balance > Grace.Amount && entries[next].Time > entries[next - 1].Time + 4 * Margin)
            {
                stretches.Add((entries[next - 1], entries[next], balance));
            }
        }

        return stretches;
    }
}
