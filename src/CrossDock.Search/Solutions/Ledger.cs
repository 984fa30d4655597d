using System.Runtime.InteropServices;
using CrossDock.Search.Problems;

namespace CrossDock.Search.Solutions;

/// <summary>
/// Something that routes put in and take out at booked times, and that must never run short: the goods in a pool,
/// or the free room at a dock. To one truck, the others' entries are release times and deadlines.
/// </summary>
/// <param name="opening">What it holds at first.</param>
internal sealed class Ledger(double opening)
{
    /// <summary>A taking is filed this much late, so that it follows what was put in at the same moment.</summary>
    private const double TakingDelay = 4 * Grace.Minutes;

    private readonly List<Entry> entries = new(2);
    private double overdraft = double.NaN;

    public double Opening => opening;

    /// <summary>In order of time.</summary>
    public ReadOnlySpan<Entry> Entries => CollectionsMarshal.AsSpan(entries);

    /// <summary>Whether the solution has it on its list to check.</summary>
    public bool IsListed { get; set; }

    /// <summary>The most that it is ever short.</summary>
    public double Overdraft => double.IsNaN(overdraft) ? overdraft = Deepest() : overdraft;

    /// <summary>What is left in the end, without one route's entries.</summary>
    public double Balance(int without = Entry.Nobody)
    {
        double balance = opening;
        foreach (ref readonly Entry entry in Entries)
        {
            balance += entry.Route == without ? 0 : entry.Amount;
        }

        return balance;
    }

    public void Add(int route, double time, double amount)
    {
        time += amount < 0 ? TakingDelay : 0;
        int at = entries.Count;
        while (at > 0 && entries[at - 1].Time > time)
        {
            at--;
        }

        entries.Insert(at, new(time, amount, route));
        overdraft = double.NaN;
    }

    /// <summary>Removes all of a route's entries.</summary>
    public void Remove(int route)
    {
        Span<Entry> all = CollectionsMarshal.AsSpan(entries);
        int kept = 0;
        foreach (ref Entry entry in all)
        {
            all[kept] = entry;
            kept += entry.Route == route ? 0 : 1;
        }

        CollectionsMarshal.SetCount(entries, kept);
        overdraft = double.NaN;
    }

    /// <summary>
    /// From when on, up to a moment, the other routes' entries plus <paramref name="own"/> are never short.
    /// </summary>
    public double CoveredFrom(int route, double own, double until)
    {
        double balance = opening + own + Grace.Amount;
        double since = balance >= 0 ? 0 : double.PositiveInfinity;
        foreach (ref readonly Entry entry in Entries)
        {
            if (entry.Route != route && entry.Time <= until)
            {
                balance += entry.Amount;
                since = balance < 0 ? double.PositiveInfinity : double.MinNative(since, entry.Time);
            }
        }

        return since;
    }

    /// <summary>
    /// When, from a moment on, the other routes' entries plus <paramref name="own"/> are first short.
    /// </summary>
    public double ShortFrom(int route, double own, double from)
    {
        double balance = opening + own + Grace.Amount;
        double since = from;
        foreach (ref readonly Entry entry in Entries)
        {
            if (entry.Route != route)
            {
                if (balance < 0 && entry.Time > from)
                {
                    return since;
                }

                balance += entry.Amount;
                since = double.MaxNative(from, entry.Time - TakingDelay);
            }
        }

        return balance < 0 ? since : double.PositiveInfinity;
    }

    private double Deepest()
    {
        double balance = opening;
        double lowest = 0;
        foreach (ref readonly Entry entry in Entries)
        {
            balance += entry.Amount;
            lowest = double.MinNative(lowest, balance);
        }

        return lowest < -2 * Grace.Amount ? -lowest : 0;
    }

    public readonly record struct Entry(double Time, double Amount, int Route)
    {
        /// <summary>The route of what the instance itself puts in or takes.</summary>
        public const int Fixed = -2;

        /// <summary>The route of a <see cref="Closure"/>.</summary>
        public const int Closed = int.MinValue;

        /// <summary>The route of no entry.</summary>
        public const int Nobody = -1;
    }
}
