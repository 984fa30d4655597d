using System.Runtime.InteropServices;
using CrossDock.Search.Solutions;

namespace CrossDock.Search.Timing;

/// <summary>
/// Turns what the other routes have booked in pools and rooms into release times and deadlines for one route's
/// visits. Any timing within those leaves no ledger short.
/// </summary>
internal sealed class Handovers(Solution solution)
{
    private readonly Reservations reservations = solution.Reservations;
    private readonly int poolCount = solution.Problem.PoolCount;

    /// <summary>Whether the ledgers hold all that will be put in, as they do not in the middle of a move.</summary>
    public bool AreAllBooked { get; init; }

    public void Constrain(Route route)
    {
        for (ReadOnlySpan<Movement> rest = CollectionsMarshal.AsSpan(route.Movements); !rest.IsEmpty; )
        {
            int count = 1;
            while (count < rest.Length && rest[count].Ledger == rest[0].Ledger)
            {
                count++;
            }

            Constrain(route, rest[..count]);
            rest = rest[count..];
        }
    }

    /// <summary>When the route next puts something in, as it is booked now.</summary>
    private static double NextGiving(Span<Visit> visits, ReadOnlySpan<Movement> later)
    {
        foreach (ref readonly Movement movement in later)
        {
            if (movement.Amount > 0)
            {
                return visits[movement.Visit].Start;
            }
        }

        return double.PositiveInfinity;
    }

    /// <summary>A truck that takes on goods that it has unloaded itself must leave them their transfer time.</summary>
    private static void Pause(Span<Visit> visits, in Movement giving, int taking)
    {
        double left = giving.Lag - visits[taking].Drive.Minutes;
        for (int between = taking - 1; between > giving.Visit && left > 0; between--)
        {
            left -= visits[between].Minutes + visits[between].Drive.Minutes;
        }

        visits[taking].Pause = double.MaxNative(visits[taking].Pause, left);
    }

    /// <summary>
    /// Between a taking and the route's next giving the ledger is at its lowest. The taking answers for the time
    /// up to a moment in between, and the giving for the time after it.
    /// </summary>
    private void Constrain(Route route, ReadOnlySpan<Movement> own)
    {
        Ledger ledger = reservations[own[0].Ledger];
        Span<Visit> visits = route.Visits;
        double level = AreAllBooked ? 0 : Pending(route, ledger, own);
        double moment = 0;
        int lastGiving = -1;
        for (int number = 0; number < own.Length; number++)
        {
            ref readonly Movement movement = ref own[number];
            ref Visit visit = ref visits[movement.Visit];
            if (movement.Amount > 0)
            {
                double lag = solution.Prices.IsTimed ? movement.Lag : 0;
                visit.Deadline = double.MinNative(visit.Deadline, ledger.ShortFrom(route.Id, level, moment) - lag);
                lastGiving = number;
            }
            else
            {
                moment = NextGiving(visits, own[(number + 1)..]);
                double covered = ledger.CoveredFrom(route.Id, level + movement.Amount, moment);
                visit.Release = double.MaxNative(visit.Release, covered);
                if (lastGiving >= 0)
                {
                    Pause(visits, own[lastGiving], movement.Visit);
                }
            }

            level += movement.Amount;
        }

        solution.Work += 1 + (own.Length + 1) * (1 + ledger.Entries.Length / 4);
    }

    /// <summary>In the middle of a move, what has yet to be put in counts as there from the start.</summary>
    private double Pending(Route route, Ledger ledger, ReadOnlySpan<Movement> own)
    {
        bool isPool = own[0].Ledger < poolCount;
        double moved = 0;
        foreach (ref readonly Movement movement in own)
        {
            moved += isPool || movement.Amount > 0 ? movement.Amount : 0;
        }

        if (isPool)
        {
            return double.MaxNative(0, -ledger.Balance(without: route.Id) - moved);
        }

        // A room may stay as overfull as it is, and be fuller by the loadings that this draft has lost.
        double lost = -moved;
        foreach (ref Movement booked in CollectionsMarshal.AsSpan(solution[route.Id]?.Movements))
        {
            lost += booked.Ledger == own[0].Ledger && booked.Amount > 0 ? booked.Amount : 0;
        }

        return ledger.Overdraft + double.MaxNative(0, lost);
    }
}
